/** Numbers to text and back, as C does it. */

/** The decimal digits of `|value| * 10^places`, rounded exactly with ties to even. */
function scaledDigits(value: number, places: number): string {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  const bits = view.getBigUint64(0);
  const exponent = Number((bits >> 52n) & 0x7ffn);
  const fraction = (bits & ((1n << 52n) - 1n)) | (exponent === 0 ? 0n : 1n << 52n);
  const shift = Math.max(exponent, 1) - 1075;
  const power = 10n ** BigInt(Math.abs(places));
  const top = (fraction << BigInt(Math.max(shift, 0))) * (places > 0 ? power : 1n);
  const bottom = (1n << BigInt(Math.max(-shift, 0))) * (places < 0 ? power : 1n);
  const [whole, twiceRest] = [top / bottom, (top % bottom) * 2n];
  return String(twiceRest > bottom || (twiceRest === bottom && whole & 1n) ? whole + 1n : whole);
}

/** `%f` of a finite magnitude. */
export function fixedText(magnitude: number, places: number): string {
  // `toFixed` is exact too, but rounds a tie up. Only a number with few binary places can be one.
  const mayTie = !Number.isInteger(magnitude) && Number.isInteger(magnitude * 2 ** (places + 1));
  if (magnitude < 1e21 && places <= 100 && !mayTie) return magnitude.toFixed(places);
  const digits = scaledDigits(magnitude, places).padStart(places + 1, '0');
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

function significantDigits(magnitude: number, count: number): { digits: string; exponent: number } {
  if (magnitude === 0) return { digits: '0'.repeat(count), exponent: 0 };
  const exponent = Number(magnitude.toExponential(20).split('e')[1]);
  const digits = scaledDigits(magnitude, count - 1 - exponent);
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
}

/** `%e` of a finite magnitude. */
export function exponentText(magnitude: number, places: number): string {
  const { digits, exponent } = significantDigits(magnitude, places + 1);
  const power = `${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return `${digits[0]}${places > 0 ? '.' : ''}${digits.slice(1)}e${power}`;
}

/** `%g` of a finite magnitude. */
export function generalText(magnitude: number, precision: number, keepsZeros: boolean): string {
  const count = Math.max(precision, 1);
  const { exponent } = significantDigits(magnitude, count);
  const isPlain = exponent >= -4 && exponent < count;
  const text = isPlain ? fixedText(magnitude, count - 1 - exponent) : exponentText(magnitude, count - 1);
  return keepsZeros || !text.includes('.') ? text : text.replace(/\.?0*(?=e|$)/, '');
}

/** `%a` of a finite magnitude, without its `0x`. */
export function hexFloatText(magnitude: number, places?: number): string {
  let exponent = magnitude === 0 ? 0 : Math.max(-1022, Math.floor(Math.log2(magnitude)));
  if (magnitude > 2 ** -1022 && magnitude / 2 ** exponent < 1) exponent--;
  const scale = 16 ** Math.min(places ?? 13, 13);
  const [whole, fraction = ''] = (Math.round((magnitude / 2 ** exponent) * scale) / scale).toString(16).split('.');
  const digits = fraction.padEnd(places ?? 0, '0');
  return `${whole}${digits && '.'}${digits}p${exponent < 0 ? '' : '+'}${exponent}`;
}

/** As `strtoll`, cut to 32 bits. Base 0 goes by the prefix. */
export function parseInteger(text: string, base: number): number {
  const [, sign, rest] = /^[ \t-\r]*([-+]?)(\w{0,200})/.exec(text)!;
  const isHex = (base === 0 || base === 16) && /^0x[\da-f]/i.test(rest);
  const radix = isHex ? 16 : base || (rest[0] === '0' ? 8 : 10);
  if (radix < 2 || radix > 36) return 0;
  let value = 0n;
  for (const character of isHex ? rest.slice(2) : rest) {
    const digit = parseInt(character, radix);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(radix) + BigInt(digit);
  }
  if (value >= 1n << 63n) return sign === '-' ? 0 : -1;
  return Number(BigInt.asIntN(32, sign === '-' ? -value : value));
}

/** As `strtod`. */
export function parseDouble(text: string): number {
  const [, sign, rest] = /^[ \t-\r]*([-+]?)([^]*)/.exec(text)!;
  const hex = /^0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([-+]?\d+))?/i.exec(rest);
  let magnitude: number;
  if (hex) magnitude = parseInt(hex[1] + hex[2], 16) * 2 ** (Number(hex[3] ?? 0) - 4 * hex[2].length);
  else if (/^(inf|nan)/i.test(rest)) magnitude = /^i/i.test(rest) ? Infinity : NaN;
  else if (/^\.?\d/.test(rest)) magnitude = parseFloat(rest);
  else return 0;
  return sign === '-' ? -magnitude : magnitude;
}
