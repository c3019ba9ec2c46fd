/** How the engine reads values out of its JSON files, where numbers are mostly written as strings. */
import type { JsonNode } from '../../machine/json.js';
import { hashBytes } from '../lemon/string-hash.js';

/** The decimal or `0x` number that the text starts with, in 64 bits; 0 when there is none. */
export function bigIntegerIn(text: string): bigint {
  const match = /^\s*([-+]?)(0x[\da-f]{1,32}|\d{1,32})/i.exec(text);
  if (!match) return 0n;
  return BigInt.asUintN(64, match[1] === '-' ? -BigInt(match[2]) : BigInt(match[2]));
}

/** The same, as a signed 32-bit number. */
export function integerIn(text: string): number {
  return Number(BigInt.asIntN(32, bigIntegerIn(text)));
}

/** Whether the text is a number and nothing else. */
export function isInteger(text: string): boolean {
  return /^[-+]?(0x[\da-f]+|\d+)$/i.test(text.trim());
}

export function integerOf(node: JsonNode | undefined): number {
  if (typeof node?.value === 'number') return node.value | 0;
  return typeof node?.value === 'string' ? integerIn(node.value) : 0;
}

export function isTrue(node: JsonNode | undefined): boolean {
  return node?.value === true || node?.value === 'true' || integerOf(node) !== 0;
}

export interface AddressRange {
  readonly first: number;
  readonly last: number;
}

/** `"from - to"` or a single address. Undefined for anything else, and when the ends are in the wrong order. */
export function rangeIn(text: string): AddressRange | undefined {
  const parts = text.split('-');
  if (parts.length > 2 || !parts.every(isInteger)) return undefined;
  const [first, last = first] = parts.map((part) => integerIn(part) >>> 0);
  return first <= last ? { first, last } : undefined;
}

/** Text as a script holds it: one character for each byte of its UTF-8. */
export function scriptText(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('');
}

/** The hash that a script gets by writing this text as a string. */
export function keyOf(text: string): bigint {
  return hashBytes(new TextEncoder().encode(text));
}
