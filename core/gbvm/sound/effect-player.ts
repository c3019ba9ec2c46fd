/**
 * Plays sound effects, which are lists of register writes. Each tick of 1/256 s that does something has a header, and
 * then its commands:
 *
 *   wwwwcccc   wait w more ticks afterwards; c commands follow
 *   rrrrrttt   t is 0-3 for a channel or 4 for the master registers, and a byte follows for each bit of r
 *   00000101   16 bytes of a wave follow; with 00000110 it is also played once, at 8,192 samples a second
 *   00000111   the end
 */
import { struct, type ViewOf } from '../data/layout.js';
import { BANK_SIZE, type Rom } from '../data/rom.js';
import type { Chip } from './chip.js';
import { Channel, Control, Part, PART_COUNT, Register, SWITCHED_ON, WAVE_BYTES } from './registers.js';

export const EFFECT = struct({
  /** 0 when none plays. */
  start: 'far',
  offset: 'u16',
  wait: 'u8',
  priority: 'u8',
  /** The music leaves these alone meanwhile. */
  channels: 'u8',
});

const Command = { loadWave: 5, playWave: 6, end: 7 } as const;
const SAMPLE_PERIOD = 0x700;
/** Two ticks, so that the next piece of a sample comes before the channel stops. */
const SAMPLE_LENGTH = 0xfe;
const FULL_WAVE_LEVEL = 0x20;

/** Returns whether the effect goes on. One without an end stops where its bank does. */
export function tickEffect(effect: ViewOf<typeof EFFECT>, rom: Rom, chip: Chip): boolean {
  if (effect.wait > 0) {
    effect.wait--;
    return true;
  }
  let at = effect.start + effect.offset;
  const header = rom.byte(at++);
  for (let left = header & 15; left > 0; left--) {
    const command = rom.byte(at++);
    const target = command & 7;
    if (target === Command.end) return false;
    if (target >= Command.loadWave) {
      chip.loadWave(rom.slice(at, WAVE_BYTES));
      at += WAVE_BYTES;
      if (command === Command.playWave) playSample(chip);
      continue;
    }
    for (let part = 0; part < PART_COUNT; part++) if (command & (0x80 >> part)) chip.set(target, part, rom.byte(at++));
  }
  effect.wait = header >> 4;
  effect.offset = at - effect.start;
  return (at & 0xffff) < 2 * BANK_SIZE;
}

export function endsWithin(rom: Rom, start: number, most: number): boolean {
  for (let size = 0; size < most;) {
    for (let left = rom.byte(start + size++) & 15; left > 0 && size < most; left--) {
      const command = rom.byte(start + size++);
      if ((command & 7) === Command.end) return true;
      if ((command & 7) >= Command.loadWave) size += WAVE_BYTES;
      else for (let part = 0; part < PART_COUNT; part++) if (command & (0x80 >> part)) size++;
    }
  }
  return false;
}

function playSample(chip: Chip): void {
  chip.write(Register.waveSwitch, SWITCHED_ON);
  chip.set(Channel.wave, Part.length, SAMPLE_LENGTH);
  chip.set(Channel.wave, Part.envelope, FULL_WAVE_LEVEL);
  chip.setPeriod(Channel.wave, SAMPLE_PERIOD, Control.trigger | Control.usesLength);
}
