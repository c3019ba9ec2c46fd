/** The lines that never ran, as `3-7, 12`. Lines without code do not split a range. */
export function missedRanges(counts: ReadonlyMap<number, number>): string[] {
  const ranges: [number, number][] = [];
  let isInRange = false;
  for (const [line, count] of [...counts].sort(([a], [b]) => a - b)) {
    if (count === 0 && isInRange) ranges.at(-1)![1] = line;
    else if (count === 0) ranges.push([line, line]);
    isInRange = count === 0;
  }
  return ranges.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`));
}

export function linesReached(counts: ReadonlyMap<number, number>): number {
  return [...counts.values()].filter((count) => count > 0).length;
}

/** Rounded down, so that only all of it reads as 100%. */
export function percentage(part: number, whole: number): string {
  return `${(whole === 0 ? 100 : Math.floor((1000 * part) / whole) / 10).toFixed(1)}%`;
}
