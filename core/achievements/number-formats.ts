/** How scores and presence values are shown. */

/** An integer's 32 bits, which a format reads as signed or unsigned, or a float. */
export interface Measurement {
  readonly value: number;
  readonly type: 'signed' | 'unsigned' | 'float';
}

/** A float out of range gives the least integer, as it does in C on x86. */
function signed({ value, type }: Measurement): number {
  return type === 'float' && !(Math.abs(value) < 2 ** 31) ? -(2 ** 31) : value | 0;
}

function padded(value: number, digits = 2): string {
  return String(value).padStart(digits, '0');
}

function minutes(count: number): string {
  return `${Math.floor(count / 60)}h${padded(count % 60)}`;
}

function seconds(count: number): string {
  const whole = Math.floor(count / 60);
  return `${whole < 60 ? whole : minutes(whole)}:${padded(count % 60)}`;
}

function hundredths(count: number): string {
  return `${seconds(Math.floor(count / 100))}.${padded(count % 100)}`;
}

function score(value: number): string {
  return value < 0 ? `-${padded(-value, 5)}` : padded(value, 6);
}

/** The sign is lost when the whole part is 0, as in the RetroAchievements runtime. */
function fixedPoint(value: number, digits: number): string {
  return `${Math.trunc(value / 10 ** digits)}.${padded(Math.abs(value) % 10 ** digits, digits)}`;
}

/** As C's `%.Nf`, where an exact tie goes to the even digit. A float times 10^6 is exact in a double. */
export function decimals(value: number, digits: number): string {
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : `${sign}inf`;
  const scaled = Math.abs(value) * 10 ** digits;
  const rounded = scaled % 1 === 0.5 ? 2 * Math.round(scaled / 2) : Math.round(scaled);
  const text = String(BigInt(rounded)).padStart(digits + 1, '0');
  return `${sign}${text.slice(0, -digits)}.${text.slice(-digits)}`;
}

/** A float is never a valid code, as in the RetroAchievements runtime. */
function character({ value, type }: Measurement, isValid: (code: number) => boolean, replacement: string): string {
  if (Object.is(value, 0)) return '';
  return type !== 'float' && value >= 32 && isValid(value) ? String.fromCharCode(value) : replacement;
}

interface NumberFormat {
  /** As files spell it; the first is the one to write. */
  readonly names: readonly string[];
  /** The built-in presence macro that uses it. */
  readonly macro?: string;
  /** It has no `FormatType`, so only its macro reaches it. */
  readonly isMacroOnly?: boolean;
  readonly hasNoCommas?: boolean;
  show(measurement: Measurement): string;
}

const FORMATS: readonly NumberFormat[] = [
  { names: ['VALUE'], macro: 'Number', show: (number) => String(signed(number)) },
  { names: ['UNSIGNED'], macro: 'Unsigned', show: ({ value }) => String(value >>> 0) },
  { names: ['SCORE', 'POINTS', 'OTHER'], macro: 'Score', hasNoCommas: true, show: (number) => score(signed(number)) },
  { names: ['SECS', 'TIMESECS'], macro: 'Seconds', show: ({ value }) => seconds(value >>> 0) },
  { names: ['MILLISECS'], macro: 'Centiseconds', show: ({ value }) => hundredths(value >>> 0) },
  { names: ['FRAMES', 'TIME'], show: ({ value }) => hundredths(Math.floor((Math.imul(value, 10) >>> 0) / 6)) },
  { names: ['MINUTES'], macro: 'Minutes', show: ({ value }) => minutes(value >>> 0) },
  { names: ['SECS_AS_MINS'], macro: 'SecondsAsMinutes', show: ({ value }) => minutes(Math.floor((value >>> 0) / 60)) },
  ...['TENS', 'HUNDREDS', 'THOUSANDS'].map((name, index): NumberFormat => ({
    names: [name],
    show: (number) => String(signed(number) * 10 ** (index + 1)),
  })),
  ...[1, 2, 3].map((digits): NumberFormat => ({
    names: [`FIXED${digits}`],
    macro: `Fixed${digits}`,
    show: (number) => fixedPoint(signed(number), digits),
  })),
  ...[1, 2, 3, 4, 5, 6].map((digits): NumberFormat => ({
    names: [`FLOAT${digits}`],
    macro: `Float${digits}`,
    show: ({ value }) => decimals(Math.fround(value), digits),
  })),
  ...Object.entries({
    Unformatted: ({ value }: Measurement) => String(value >>> 0),
    ASCIIChar: (number: Measurement) => character(number, (code) => code < 127, '?'),
    UnicodeChar: (number: Measurement) =>
      character(number, (code) => code < 0xd800 || (code >= 0xe000 && code <= 0xffff), '\ufffd'),
  }).map(([macro, show]): NumberFormat => {
    return { names: [macro], macro, isMacroOnly: true, hasNoCommas: true, show };
  }),
];

const BY_NAME = new Map(FORMATS.flatMap((format) => format.names.map((name) => [name, format])));

/** From the name of a built-in presence macro to that of its format. */
export const MACRO_FORMATS: ReadonlyMap<string, string> = new Map(
  FORMATS.flatMap(({ macro, names }) => (macro === undefined ? [] : [[macro, names[0]]])),
);

/** From each name that a `FormatType` or a leaderboard may have to the usual one. */
export const FORMAT_TYPES: ReadonlyMap<string, string> = new Map(
  [...BY_NAME].flatMap(([name, format]) => (format.isMacroOnly ? [] : [[name, format.names[0]]])),
);

/** `name` is a value of `MACRO_FORMATS` or `FORMAT_TYPES`. */
export function formatNumber(measurement: Measurement, name: string): string {
  const format = BY_NAME.get(name)!;
  const text = format.show(measurement);
  return format.hasNoCommas ? text : text.replace(/\d+/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ','));
}

export function formatScore(value: number, name: string): string {
  return formatNumber({ value, type: 'signed' }, name);
}
