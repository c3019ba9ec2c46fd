/**
 * The patterns of GBT Player, to which GB Studio converts MOD files. A row is a cell for each channel:
 *
 *   00000000                     nothing
 *   0010vvvv                     volume
 *   01iieeee pppppppp            instrument, effect and its parameter
 *   1nnnnnnn 00iivvvv            note, instrument and volume     wave: 00vviiii    noise: 0N00vvvv
 *   1nnnnnnn 10iieeee pppppppp   note, instrument and effect     wave: 1eeeiiii    noise: 1N00eeee
 *
 * The noise's note is its pitch register, whose highest bit is N.
 */
import { nearTo } from '../data/layout.js';
import type { Rom } from '../data/rom.js';

export const CellFlag = { note: 0x80, effect: 0x40, volume: 0x20 } as const;
/** In the byte after a note. */
export const NOTE_HAS_EFFECT = 0x80;
const MOST_PATTERNS = 255;

export function cellBytes(rom: Rom, cell: number): number {
  const first = rom.byte(cell);
  if (first & CellFlag.note) return rom.byte(cell + 1) & NOTE_HAS_EFFECT ? 3 : 2;
  return first & CellFlag.effect ? 2 : 1;
}

export function skipCells(rom: Rom, start: number, count: number): number {
  let cell = start;
  for (let left = count; left > 0; left--) cell += cellBytes(rom, cell);
  return cell;
}

/** A song is a list of its patterns' addresses, which ends with 0. */
export function patternsOf(rom: Rom, song: number): number[] {
  const patterns: number[] = [];
  for (let address; patterns.length < MOST_PATTERNS && (address = rom.word(song + 2 * patterns.length));) {
    patterns.push(nearTo(song, address));
  }
  return patterns;
}
