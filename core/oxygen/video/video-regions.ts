/** Video memory as the debugger sees it. */
import type { MemoryRegion } from '../../machine/inspection.js';
import { bytesOf } from '../../machine/state.js';
import type { Vdp } from './vdp.js';

export function videoRegions(vdp: Vdp): MemoryRegion[] {
  return [
    region('vram', vdp.vram, 'big', vramExpression),
    region('vsram', bytesOf(vdp.vsram), 'big'),
    // Little-endian, so that an entry's bytes read red, green, blue, alpha, and its value as `setPaletteColor` takes it.
    region('palettes', bytesOf(vdp.palettes), 'little'),
  ];
}

/** A big-endian region is one of words, whose two bytes are stored the other way round. */
function region(
  name: string,
  stored: Uint8Array,
  byteOrder: MemoryRegion['byteOrder'],
  expressionFor: MemoryRegion['expressionFor'] = () => undefined,
): MemoryRegion {
  const swap = byteOrder === 'big' ? 1 : 0;
  return {
    name,
    start: 0,
    size: stored.length,
    byteOrder,
    expressionFor,
    read: (address, length) => new Uint8Array(length).map((_, index) => stored[(address + index) ^ swap]),
    write: (address, bytes) => bytes.forEach((byte, index) => (stored[(address + index) ^ swap] = byte)),
  };
}

function vramExpression(address: number, size: 1 | 2 | 4): string | undefined {
  const word = (at: number): string => `getVRAM(0x${at.toString(16).padStart(4, '0')})`;
  if (size === 1) return address % 2 === 0 ? `(${word(address)} >> 8)` : `(${word(address - 1)} & 0xff)`;
  if (address % 2 !== 0) return undefined;
  return size === 2 ? word(address) : `((u32(${word(address)}) << 16) | ${word(address + 2)})`;
}
