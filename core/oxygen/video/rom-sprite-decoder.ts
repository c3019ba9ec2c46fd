/** Builds palette sprites from the console's patterns and from mappings that say where its pieces go. */
import type { PaletteSprite } from '../project/resources.js';
import type { GameMemory } from '../vm/game-memory.js';
import { unpackModules } from './kosinski.js';
import { FLIP_X, FLIP_Y, lineStart, PATTERN } from './patterns.js';

const PATTERN_BYTES = 32;
const MOST_PATTERNS = PATTERN + 1;
const PIECE_BYTES = 6;
export const MOST_PIECES = 1024;

export interface RomSpriteSource {
  readonly encoding: 'uncompressed' | 'character' | 'object' | 'kosinski';
  readonly patterns: number;
  /** The address of each frame's list of patterns; for uncompressed patterns, their number. */
  readonly table: number;
  readonly mappings: number;
  readonly frame: number;
  /** Taken off each piece's name entry. */
  readonly entryOffset: number;
}

/** One pattern of a piece. */
interface Tile {
  readonly x: number;
  readonly y: number;
  readonly pattern: number;
  readonly entry: number;
}

export function romSpriteKey({ patterns, table, mappings, frame }: RomSpriteSource): bigint {
  const key = (BigInt(patterns) << 42n) ^ (BigInt(table) << 25n) ^ (BigInt(mappings) << 8n) ^ BigInt(frame);
  return BigInt.asUintN(64, key);
}

export function romSpriteName(key: bigint): string {
  return `0x${key.toString(16).padStart(16, '0')}`;
}

/** Gives nothing when the sprite would have more than `mostPixels`. */
export function decodeRomSprite(
  memory: GameMemory,
  source: RomSpriteSource,
  mostPixels: number,
  warn: (text: string) => void,
): PaletteSprite | undefined {
  const name = romSpriteName(romSpriteKey(source));
  const patterns = readPatterns(memory, source);
  const count = Math.floor(patterns.length / PATTERN_BYTES);
  const wanted = count === 0 ? [] : readTiles(memory, source, (text) => warn(`ROM sprite ${name} ${text}`));
  const tiles = wanted.filter(({ pattern }) => pattern < count);
  if (tiles.length < wanted.length) warn(`ROM sprite ${name} uses a pattern past the ${count} that it has`);

  const [left, width] = extent(tiles.map(({ x }) => x));
  const [top, height] = extent(tiles.map(({ y }) => y));
  if (width * height > mostPixels) return undefined;
  const indices = new Uint8Array(width * height);
  for (const { x, y, pattern, entry } of tiles.toReversed()) {
    for (let pixel = 0; pixel < 64; pixel++) {
      const from = pixel ^ (entry & FLIP_X ? 0o07 : 0) ^ (entry & FLIP_Y ? 0o70 : 0);
      const colour = (patterns[pattern * PATTERN_BYTES + (from >> 1)] >> (from & 1 ? 0 : 4)) & 15;
      if (colour !== 0) indices[(y - top + (pixel >> 3)) * width + x - left + (pixel & 7)] = colour | lineStart(entry);
    }
  }
  return { kind: 'palette', name, width, height, centreX: 0 - left, centreY: 0 - top, indices };
}

/** Where tiles at these positions start, and the length that they cover, rounded up to a multiple of 4. */
function extent(positions: readonly number[]): [start: number, length: number] {
  if (positions.length === 0) return [0, 0];
  const start = Math.min(...positions);
  return [start, (Math.max(...positions) + 8 - start + 3) & ~3];
}

/** Tables start with one offset for each frame. */
function frameData(memory: GameMemory, table: number, frame: number): number {
  return table + memory.read16(table + frame * 2);
}

function readPatterns(memory: GameMemory, { encoding, patterns, table, frame }: RomSpriteSource): Uint8Array {
  if (encoding === 'uncompressed') return memory.range(patterns, table * PATTERN_BYTES);
  if (encoding === 'kosinski') return unpackModules(memory, patterns);
  const list = frameData(memory, table, frame);
  const runs = memory.read16(list) + (encoding === 'object' ? 1 : 0);
  const result = new Uint8Array((MOST_PATTERNS + 16) * PATTERN_BYTES);
  let total = 0;
  for (let run = 0; run < runs && total < MOST_PATTERNS; run++) {
    const word = memory.read16(list + 2 + run * 2);
    const first = encoding === 'object' ? (word >> 4) & PATTERN : word & 0xfff;
    const count = (encoding === 'object' ? word & 15 : word >> 12) + 1;
    result.set(memory.range(patterns + first * PATTERN_BYTES, count * PATTERN_BYTES), total * PATTERN_BYTES);
    total += count;
  }
  return result.subarray(0, total * PATTERN_BYTES);
}

/** From front to back. */
function readTiles(memory: GameMemory, source: RomSpriteSource, warn: (text: string) => void): Tile[] {
  const mapping = frameData(memory, source.mappings, source.frame);
  const pieces = memory.read16(mapping);
  if (pieces > MOST_PIECES) warn(`has ${pieces} pieces; only the first ${MOST_PIECES} are used`);
  const tiles: Tile[] = [];
  for (let piece = 0; piece < Math.min(pieces, MOST_PIECES); piece++) {
    const at = mapping + 2 + piece * PIECE_BYTES;
    const top = (memory.read8(at) << 24) >> 24;
    const size = memory.read8(at + 1);
    const entry = memory.read16(at + 2) - source.entryOffset;
    const left = (memory.read16(at + 4) << 16) >> 16;
    const [columns, rows] = [((size >> 2) & 3) + 1, (size & 3) + 1];
    for (let index = 0; index < columns * rows; index++) {
      const [column, row] = [Math.floor(index / rows), index % rows];
      const x = left + 8 * (entry & FLIP_X ? columns - 1 - column : column);
      const y = top + 8 * (entry & FLIP_Y ? rows - 1 - row : row);
      tiles.push({ x, y, pattern: (entry + index) & PATTERN, entry });
    }
  }
  return tiles;
}
