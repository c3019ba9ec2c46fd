/** The reserved words. Type names, `property` and `default` are not among them: they also serve as identifiers. */
import type { Version } from '../symbols.js';
import { version } from '../versions.js';

const ALWAYS = `
  abstract action alignof auto break case char class const continue cross deprecated do dot else enum extend false final
  for goto if in is let long meta mixin native null out override private protected readonly replaces return sizeof
  states static stop struct super switch transient true ulong until var vararg virtual volatile while`;

const LATER: readonly (readonly [Version, string])[] = [
  [version(2, 4), 'ui play clearscope virtualscope version'],
  [version(3, 4), 'internal'],
  [version(3, 7), 'flagdef'],
  [version(4, 9), 'nullptr'],
  [version(4, 10), 'foreach'],
  [version(4, 12), 'function sealed'],
  [version(4, 15, 1), 'unsafe'],
];

/** Each with the version that reserves it. */
export const KEYWORDS: ReadonlyMap<string, Version> = new Map(
  [[0, ALWAYS] as const, ...LATER].flatMap(([since, words]) =>
    words
      .trim()
      .split(/\s+/)
      .map((word) => [word, since] as const),
  ),
);
