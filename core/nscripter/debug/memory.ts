/** The first integer variables as memory, four bytes each, for the memory panel, searches and achievements. */
import type { MemoryLocation, MemoryRegion } from '../../machine/inspection.js';
import type { Engine } from '../engine.js';

const NAME = 'variables';
const MAPPED_VARIABLES = 4096;

export function locationOf(index: number): MemoryLocation | undefined {
  return index >= 0 && index < MAPPED_VARIABLES ? { region: NAME, address: 4 * index, size: 4 } : undefined;
}

/** 0 outside the region. */
export function byteAt({ variables }: Engine, address: number): number {
  return locationOf(Math.floor(address / 4)) ? (variables.number(address >> 2) >>> (8 * (address & 3))) & 255 : 0;
}

export function variablesRegion(engine: Engine): MemoryRegion {
  return {
    name: NAME,
    start: 0,
    size: 4 * MAPPED_VARIABLES,
    byteOrder: 'little',
    read: (address, length) => Uint8Array.from({ length }, (_, offset) => byteAt(engine, address + offset)),
    write(address, bytes) {
      bytes.forEach((byte, offset) => {
        const [index, shift] = [(address + offset) >> 2, 8 * ((address + offset) & 3)];
        engine.setNumber(index, (engine.variables.number(index) & ~(255 << shift)) | (byte << shift));
      });
    },
    expressionFor: (address, size) => (size === 4 && address % 4 === 0 ? `%${address / 4}` : undefined),
  };
}
