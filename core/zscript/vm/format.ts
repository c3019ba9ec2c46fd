/** Format strings: C's `printf`, with `%B` for binary and arguments that convert between integers and doubles. */
import { LIMITS } from '../lang/limits.js';
import { Method, ScriptClass } from '../lang/symbols.js';
import { crc32 } from './names.js';
import { exponentText, fixedText, generalText, hexFloatText } from './number-text.js';
import { Abort, Instance } from './values.js';

const SPECIFIER = /%(?:(\d+)\$)?([-+ #0]*)(\*|\d*)(?:\.(\d*))?([^]?)/g;
const RADIXES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, x: 16, X: 16, o: 8, B: 2 };
const KNOWN = /[diuxXoBcfFeEgGaAsp]/;
const WIDEST = 1 << 16;

interface Style {
  readonly letter: string;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
}

export function format(pattern: string, values: readonly unknown[]): string {
  let next = 0;
  let isPositional: boolean | undefined;
  let length = pattern.length;
  const expand = (
    whole: string,
    position: string | undefined,
    flags: string,
    width: string,
    precision: string | undefined,
    letter: string,
  ): string => {
    if (whole === '%%') return '%';
    if (!KNOWN.test(letter)) return letter && whole;
    isPositional ??= position !== undefined;
    if (isPositional !== (position !== undefined)) throw new Abort('a format cannot mix numbered and plain arguments');
    if (position !== undefined) next = Number(position) - 1;
    const take = (): unknown => {
      if (next < 0 || next >= values.length) throw new Abort(`not enough arguments for the format ${whole}`);
      return values[next++];
    };
    const columns = width === '*' ? toInt(expectNumber(take(), whole)) : Number(width);
    const places = precision === undefined ? undefined : Number(precision);
    if (Math.max(Math.abs(columns), places ?? 0) > WIDEST) throw new Abort(`a format may be at most ${WIDEST} wide`);
    const style = { letter, flags: columns < 0 ? `${flags}-` : flags, width: Math.abs(columns), precision: places };
    const text = formatOne(take(), style, whole);
    checkStringLength((length += text.length));
    return text;
  };
  return pattern.includes('%') ? pattern.replace(SPECIFIER, expand) : pattern;
}

export function checkStringLength(length: number): void {
  if (length > LIMITS.stringBytes) throw new Abort(`a string may hold at most ${LIMITS.stringBytes} bytes`);
}

/** A double that does not fit gives the lowest integer, as on x86. */
export function toInt(value: number): number {
  return value > -2147483649 && value < 2147483648 ? value | 0 : -2147483648;
}

export function toUnsigned(value: number): number {
  return Math.abs(value) < 2 ** 63 ? value >>> 0 : 0;
}

export function doubleText(value: number): string {
  return formatDouble(value, { letter: 'f', flags: '', width: 0, precision: 5 });
}

/** A made-up address that is the same in every run. */
export function addressText(value: unknown): string {
  let address = 0;
  if (value instanceof Instance) address = value.id > 0 ? value.id * 16 : crc32(value.type.name);
  else if (value instanceof ScriptClass) address = crc32(`class ${value.name}`);
  else if (value instanceof Method) address = crc32(value.fullName);
  return address.toString(16).padStart(16, '0');
}

function expectNumber(value: unknown, specifier: string): number {
  if (typeof value !== 'number') throw new Abort(`the format ${specifier} expects a number`);
  return value;
}

function formatOne(value: unknown, style: Style, specifier: string): string {
  const { letter, precision } = style;
  if (letter === 's') {
    if (typeof value !== 'string') throw new Abort(`the format ${specifier} expects a string`);
    return pad('', value.slice(0, precision), style, false);
  }
  if (letter === 'p') {
    if (typeof value !== 'object') throw new Abort(`the format ${specifier} expects a pointer`);
    return pad('', addressText(value), style, false);
  }
  const number = expectNumber(value, specifier);
  if (letter === 'c') return pad('', String.fromCharCode(number & 0xff), style, false);
  if (!Object.hasOwn(RADIXES, letter)) return formatDouble(number, style);
  return formatInteger(Number.isInteger(number) && number < 2 ** 32 && number > 0 ? number | 0 : toInt(number), style);
}

function formatInteger(value: number, style: Style): string {
  const { letter, flags, precision } = style;
  const isSigned = letter === 'd' || letter === 'i';
  const magnitude = isSigned ? Math.abs(value) : value >>> 0;
  const bare = precision === 0 && value === 0 ? '' : magnitude.toString(RADIXES[letter]);
  const digits = (letter === 'X' ? bare.toUpperCase() : bare).padStart(precision ?? 0, '0');
  let prefix = isSigned ? signOf(value < 0, flags) : '';
  if (flags.includes('#') && value !== 0) prefix += { x: '0x', X: '0X', o: digits[0] === '0' ? '' : '0' }[letter] ?? '';
  return pad(prefix, digits, style, precision === undefined);
}

function formatDouble(value: number, style: Style): string {
  const { letter, flags, precision } = style;
  const kind = letter.toLowerCase();
  const magnitude = Math.abs(value);
  let prefix = signOf(value < 0 || Object.is(value, -0), flags);
  let digits: string;
  if (!Number.isFinite(value)) digits = Number.isNaN(value) ? 'NaN' : 'Infinity';
  else if (kind === 'f')
    digits = fixedText(magnitude, precision ?? 6) + (precision === 0 && flags.includes('#') ? '.' : '');
  else if (kind === 'e') digits = exponentText(magnitude, precision ?? 6);
  else if (kind === 'g') digits = generalText(magnitude, precision ?? 6, flags.includes('#'));
  else [prefix, digits] = [`${prefix}0x`, hexFloatText(magnitude, precision)];
  const text = pad(prefix, digits, style, Number.isFinite(value));
  return kind === letter || !Number.isFinite(value) ? text : text.toUpperCase();
}

function signOf(isNegative: boolean, flags: string): string {
  return isNegative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
}

function pad(prefix: string, text: string, { flags, width }: Style, takesZeros: boolean): string {
  if (flags.includes('-')) return (prefix + text).padEnd(width);
  if (takesZeros && flags.includes('0')) return prefix + text.padStart(width - prefix.length, '0');
  return (prefix + text).padStart(width);
}
