/** How scripts' values become text: for `stringformat`, `string.build` and the log. */
import { cutToType, LITERAL, STRING, TRUTH, type TypedValue } from '../lemon/types.js';
import { roundHalfUp } from './maths.js';
import type { ScriptContext } from './script-context.js';

type Texts = Pick<ScriptContext, 'textOf'>;

const SIGNIFICANT_DIGITS = 6;

/** C's `%g`. */
export function generalFormat(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  if (!Number.isFinite(value)) return `${sign}inf`;
  const [digits, exponentText] = roundedToEven(Math.abs(value)).split('e');
  const exponent = Number(exponentText);
  if (exponent >= -4 && exponent < SIGNIFICANT_DIGITS) return sign + String(Number(`${digits}e${exponent}`));
  return `${sign}${Number(digits)}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** JavaScript rounds an exact tie up, and C rounds it to the even digit. */
function roundedToEven(size: number): string {
  const tie = /^(\d\.\d{4}[02468])50*(e.*)$/.exec(size.toExponential(20));
  return tie ? tie[1] + tie[2] : size.toExponential(SIGNIFICANT_DIGITS - 1);
}

function integerFormat(value: number | bigint, letter: string, leastDigits: number): string {
  const signed = typeof value === 'bigint' ? BigInt.asIntN(64, value) : value;
  if (letter === 'd') return (signed < 0 ? '-' : '') + String(signed < 0 ? -signed : signed).padStart(leastDigits, '0');
  const bits = signed < 0 ? BigInt.asUintN(64, BigInt(signed)) : signed;
  return bits.toString(letter === 'x' ? 16 : 2).padStart(leastDigits, '0');
}

/** A placeholder with the plain text before it. */
interface Placeholder {
  readonly before: string;
  readonly letter: string;
  readonly leastDigits: number;
  readonly end: number;
}

const MOST_REMEMBERED_FORMATS = 1024;
const parsedFormats = new Map<string, readonly Placeholder[]>();

function placeholdersOf(format: string): readonly Placeholder[] {
  const known = parsedFormats.get(format);
  if (known) return known;
  let end = 0;
  const found = Array.from(format.matchAll(/%(?:[%sf]|(0[1-9]\d?)?[dbx])/g), ({ 0: whole, 1: digits, index }) => {
    const before = format.slice(end, index);
    end = index + whole.length;
    return { before, letter: whole.at(-1)!, leastDigits: Number(digits ?? 0), end };
  });
  if (parsedFormats.size >= MOST_REMEMBERED_FORMATS) parsedFormats.clear();
  parsedFormats.set(format, found);
  return found;
}

export function stringFormat(texts: Texts, format: string, values: readonly TypedValue[]): string {
  let text = '';
  let copied = 0;
  let next = 0;
  for (const { before, letter, leastDigits, end } of placeholdersOf(format)) {
    // Once the values run out the rest is copied as it stands, even `%%`.
    if (next === values.length) break;
    text += before + (letter === '%' ? '%' : formatOne(texts, letter, leastDigits, values[next++]));
    copied = end;
  }
  return text + format.slice(copied);
}

function formatOne(texts: Texts, letter: string, leastDigits: number, { type, value }: TypedValue): string {
  const isFloat = type.family === 'float';
  if (letter === 's') return (isFloat ? undefined : texts.textOf(BigInt(value))) ?? '<?>';
  if (letter === 'f') return generalFormat(Number(typeof value === 'bigint' ? BigInt.asIntN(64, value) : value));
  if (!isFloat) return integerFormat(value, letter, leastDigits);
  const rounded = type.bits === 32 ? roundHalfUp(Number(value)) : Math.floor(Number(value) + 0.5);
  return integerFormat(Math.abs(rounded) < 2 ** 31 ? rounded : -(2 ** 31), letter, leastDigits);
}

export function stringBuild(texts: Texts, format: string, values: readonly TypedValue[]): string {
  let position = 0;
  return format.replace(/\{\{|\}\}|\{([^}]*)\}|\{([^}]+)$/g, (match, inner?: string, unclosed?: string) => {
    if (inner === undefined) return unclosed ?? match[0];
    const chosen = values[inner === '' ? position : Number.parseInt(inner) || 0] as TypedValue | undefined;
    position++;
    if (!chosen) return '';
    const { type, value } = chosen;
    if (type === STRING) return texts.textOf(BigInt(value)) ?? '';
    if (type.family === 'float') return generalFormat(Number(value));
    return integerFormat(cutToType(BigInt(value), type), 'd', 0);
  });
}

/** Integers show in hexadecimal, with two digits for each byte of their type. */
export function logText(texts: Texts, { type, value }: TypedValue): string {
  if (type === STRING) return texts.textOf(BigInt(value)) ?? '<?>';
  if (type.family === 'float') return generalFormat(Number(value));
  const whole = BigInt(value);
  const fits = (bits: number): boolean => BigInt.asUintN(bits, whole) === whole || BigInt.asIntN(bits, whole) === whole;
  const isUntyped = type === LITERAL || type === TRUTH;
  const bits = isUntyped ? [8, 16, 32, 64].find(fits)! : type.bits;
  const held = isUntyped ? BigInt.asUintN(bits, whole) : cutToType(whole, type);
  return `${held < 0n ? '-' : ''}0x${(held < 0n ? -held : held).toString(16).padStart(bits / 4, '0')}`;
}
