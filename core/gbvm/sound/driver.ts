/** What the two music drivers have in common. */
import { struct, type ViewOf } from '../data/layout.js';
import type { Rom } from '../data/rom.js';

/** Either driver's place in its song, and what the rest of the engine changes in it. */
export const PLAYHEAD = struct({
  order: 'u8',
  row: 'u8',
  tick: 'u8',
  ticksPerRow: 'u8',
  /** The channels that the song must leave alone. */
  muted: 'u8',
  /** The number of the wave in the chip. */
  wave: 'u8',
});
export type Playhead = ViewOf<typeof PLAYHEAD>;

/** Makes the next note of the wave channel load its wave. */
export const NO_WAVE = 0xff;

export interface Driver {
  /** The playhead is at zero already, and the driver's own state is blank. */
  start(rom: Rom, song: number): void;
  /** 64 times a second. */
  tick(rom: Rom, song: number): void;
}
