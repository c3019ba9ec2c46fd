import { packColour } from '../../graphics/colour.js';
import type { VideoRegisters } from './video.js';

/** From light to dark. */
export const GREYS: readonly number[] = [0xe8, 0xa0, 0x58, 0x10].map((level) => packColour(level, level, level));
export const GREENS: readonly number[] = [
  packColour(224, 248, 208),
  packColour(136, 192, 112),
  packColour(52, 104, 86),
  packColour(8, 24, 32),
];

/** Eight palettes of four for the maps come first, then eight for the sprites. */
export const SPRITE_COLOURS = 32;

export function screenColours(registers: VideoRegisters, shades: readonly number[]): Uint32Array {
  const widen = (bits: number): number => ((bits & 31) << 3) | ((bits & 31) >> 2);
  return Uint32Array.from({ length: 2 * SPRITE_COLOURS }, (_, index) => {
    const isSprite = index >= SPRITE_COLOURS;
    if (!registers.isColour)
      return shades[(registers.shades[isSprite ? 1 + ((index >> 2) & 1) : 0] >> (2 * (index & 3))) & 3];
    const [bytes, at] = [
      isSprite ? registers.spriteColours : registers.backgroundColours,
      2 * (index % SPRITE_COLOURS),
    ];
    const word = bytes[at] | (bytes[at + 1] << 8);
    return packColour(widen(word), widen(word >> 5), widen(word >> 10));
  });
}
