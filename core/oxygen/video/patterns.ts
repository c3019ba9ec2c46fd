/**
 * Patterns are drawn straight from VRAM, a row of 8 pixels at a time. A row is one integer with the leftmost pixel in
 * its top four bits. Pixel 0 is transparent, so clipping a row or hiding part of it is clearing bits.
 *
 *   name entry:  P L L Y X n n n n n n n n n n n     priority, palette line, flips, pattern
 */
export const PRIORITY = 0x8000;
export const FLIP_Y = 0x1000;
export const FLIP_X = 0x0800;
export const PATTERN = 0x07ff;

/** The first palette entry of the entry's line. */
export function lineStart(entry: number): number {
  return (entry >> 9) & 0x30;
}

/** Row `y` of a name entry, with both flips applied. */
export function patternRow(patternRows: Int32Array, entry: number, y: number): number {
  const stored = patternRows[((entry & PATTERN) << 3) | (entry & FLIP_Y ? 7 - y : y)];
  if ((entry & FLIP_X) === 0) return (stored << 16) | (stored >>> 16);
  const bytes = ((stored & 0x00ff00ff) << 8) | ((stored >>> 8) & 0x00ff00ff);
  return ((bytes & 0x0f0f0f0f) << 4) | ((bytes >>> 4) & 0x0f0f0f0f);
}

/** Keeps the pixels from `left` up to `right` of a row that starts at `x` and has at least one of them. */
export function clipRow(row: number, x: number, left: number, right: number): number {
  if (x < left) row &= -1 >>> ((left - x) * 4);
  if (x + 8 > right) row &= -1 << ((x + 8 - right) * 4);
  return row;
}

export function paintRow(pixels: Uint32Array, at: number, row: number, colours: Uint32Array, line: number): void {
  const hasNoGap = (((row - 0x11111111) | 0) & ~row & 0x88888888) === 0;
  if (hasNoGap) {
    pixels[at] = colours[line | (row >>> 28)];
    pixels[at + 1] = colours[line | ((row >>> 24) & 15)];
    pixels[at + 2] = colours[line | ((row >>> 20) & 15)];
    pixels[at + 3] = colours[line | ((row >>> 16) & 15)];
    pixels[at + 4] = colours[line | ((row >>> 12) & 15)];
    pixels[at + 5] = colours[line | ((row >>> 8) & 15)];
    pixels[at + 6] = colours[line | ((row >>> 4) & 15)];
    pixels[at + 7] = colours[line | (row & 15)];
    return;
  }
  for (; row !== 0; row <<= 4, at++) {
    if (row >>> 28 !== 0) pixels[at] = colours[line | (row >>> 28)];
  }
}

/** Sets a flag under each visible pixel. */
export function flagRow(flags: Uint8Array, at: number, row: number): void {
  for (; row !== 0; row <<= 4, at++) {
    if (row >>> 28 !== 0) flags[at] = 1;
  }
}

/** Clears the pixels that lie over a flag. */
export function hideFlagged(flags: Uint8Array, at: number, row: number): number {
  for (let pixel = 0; pixel < 8; pixel++) {
    const bits = 0xf0000000 >>> (pixel * 4);
    if ((row & bits) !== 0 && flags[at + pixel] !== 0) row &= ~bits;
  }
  return row;
}
