/** The ways to read memory. This table drives the language's functions, the serialized form and the runtime. */

export interface Size {
  /** The function that reads it in RAScript. */
  readonly name: string;
  /** What precedes the address in the serialized form. */
  readonly code: string;
  readonly bytes: 1 | 2 | 3 | 4;
  /** The largest value; Infinity for a float. */
  readonly most: number;
  /** From the bytes taken as a little-endian number. Absent when that number is the value. */
  readonly decode?: (raw: number) => number;
}

function swap(raw: number): number {
  return ((raw << 24) | ((raw & 0xff00) << 8) | ((raw >>> 8) & 0xff00) | (raw >>> 24)) >>> 0;
}

function countBits(raw: number): number {
  const pairs = raw - ((raw >> 1) & 0x55);
  const nibbles = (pairs & 0x33) + ((pairs >> 2) & 0x33);
  return (nibbles + (nibbles >> 4)) & 15;
}

/** The fraction has 23 bits. Exponents outside a float's range behave as in the RetroAchievements runtime. */
function composeFloat(isNegative: boolean, exponent: number, fraction: number): number {
  let magnitude = (1 + fraction / 2 ** 23) * 2 ** exponent;
  if (exponent > 127) magnitude = fraction === 0 ? Infinity : NaN;
  else if (exponent === -127) magnitude = fraction * 2 ** -149;
  return Math.fround(isNegative ? -magnitude : magnitude);
}

const FLOAT_BITS = new DataView(new ArrayBuffer(4));

function single(bits: number): number {
  FLOAT_BITS.setUint32(0, bits);
  return FLOAT_BITS.getFloat32(0);
}

function topOfDouble(bits: number): number {
  return composeFloat(bits >>> 31 === 1, ((bits >>> 20) & 0x7ff) - 1023, (bits & 0xfffff) << 3);
}

function microsoftBinary(bits: number): number {
  const isNegative = (bits & 0x80_0000) !== 0;
  if ((bits & ~0x80_0000) === 0) return isNegative ? -0 : 0;
  return composeFloat(isNegative, (bits >>> 24) - 129, bits & 0x7f_ffff);
}

function float(name: string, code: string, decode: (raw: number) => number): Size {
  return { name, code, bytes: 4, most: Infinity, decode };
}

export const SIZES: readonly Size[] = [
  { name: 'byte', code: '0xH', bytes: 1, most: 0xff },
  { name: 'word', code: '0x ', bytes: 2, most: 0xffff },
  { name: 'tbyte', code: '0xW', bytes: 3, most: 0xff_ffff },
  { name: 'dword', code: '0xX', bytes: 4, most: 0xffff_ffff },
  { name: 'word_be', code: '0xI', bytes: 2, most: 0xffff, decode: (raw) => swap(raw) >>> 16 },
  { name: 'tbyte_be', code: '0xJ', bytes: 3, most: 0xff_ffff, decode: (raw) => swap(raw) >>> 8 },
  { name: 'dword_be', code: '0xG', bytes: 4, most: 0xffff_ffff, decode: swap },
  ...Array.from('MNOPQRST', (letter, bit): Size => {
    return { name: `bit${bit}`, code: `0x${letter}`, bytes: 1, most: 1, decode: (raw) => (raw >> bit) & 1 };
  }),
  { name: 'low4', code: '0xL', bytes: 1, most: 15, decode: (raw) => raw & 15 },
  { name: 'high4', code: '0xU', bytes: 1, most: 15, decode: (raw) => raw >> 4 },
  { name: 'bitcount', code: '0xK', bytes: 1, most: 8, decode: countBits },
  float('float', 'fF', single),
  float('float_be', 'fB', (raw) => single(swap(raw))),
  float('double32', 'fH', topOfDouble),
  float('double32_be', 'fI', (raw) => topOfDouble(swap(raw))),
  float('mbf32', 'fM', (raw) => microsoftBinary(swap(raw))),
  float('mbf32_le', 'fL', microsoftBinary),
];

export function sizeNamed(name: string): Size {
  return SIZES.find((size) => size.name === name)!;
}

/** The little-endian integer of 1 to 4 bytes. */
export function sizeOfBytes(bytes: number): Size {
  return SIZES[bytes - 1];
}

export function isFloatSize({ most }: Size): boolean {
  return most === Infinity;
}

/** The bits that inverting flips. */
export function inversionMask({ name, most }: Size): number {
  return name === 'bitcount' ? 1 : most;
}
