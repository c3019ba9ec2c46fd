import type { MemoryLocation, MemoryRegion } from '../../machine/inspection.js';
import { ADDRESS_MASK, RAM, REGIONS } from '../vm/game-memory.js';

export function locate(unmasked: number, size: number): MemoryLocation | undefined {
  const address = unmasked & ADDRESS_MASK;
  const region = REGIONS.find(({ start, size: length }) => address >= start && address + size <= start + length);
  return region && { region: region.name, address, size };
}

export function memoryRegions(bytes: Uint8Array): MemoryRegion[] {
  return REGIONS.map((region) => ({
    ...region,
    byteOrder: 'big',
    read: (address, length) => bytes.slice(address, address + length),
    write: (address, written) => bytes.set(written, address),
    expressionFor: (address, size) => `u${size * 8}[0x${address.toString(16).padStart(6, '0')}]`,
  }));
}

/** RetroAchievements sees the Mega Drive's RAM as emulators keep it, with the bytes of each word swapped. */
export function achievementByte(bytes: Uint8Array, address: number): number {
  return address < RAM.size ? bytes[RAM.start + (address ^ 1)] : 0;
}
