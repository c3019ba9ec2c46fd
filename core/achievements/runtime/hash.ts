/** Keys of 52 bits that name parts of a set in saved states by their content. The rule must never change. */

export function mix(key: number, value: number): number {
  const high = Math.imul(Math.floor(key / 2 ** 32) ^ Math.floor(value / 2 ** 32) ^ (value << 3), 0x9e37_79b1);
  const low = Math.imul((key | 0) ^ (value | 0), 0x85eb_ca6b) + high;
  const spread = Math.imul(low ^ (low >>> 15), 0xc2b2_ae35);
  return ((high ^ spread) >>> 12) * 2 ** 32 + ((spread ^ (spread >>> 13)) >>> 0);
}

export function hashText(text: string): number {
  let key = text.length;
  for (let index = 0; index < text.length; index++) key = mix(key, text.charCodeAt(index));
  return key;
}
