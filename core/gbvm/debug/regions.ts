/** Memory at the addresses that a Game Boy has it. */
import type { MemoryRegion } from '../../machine/inspection.js';
import { hex } from '../data/rom.js';
import type { Engine } from '../engine/engine.js';
import { RAM_START } from '../engine/ram.js';
import { VRAM_BANK_SIZE, VRAM_START } from '../video/video.js';

const SPRITE_TABLE_START = 0xfe00;

function region(name: string, start: number, bytes: Uint8Array): MemoryRegion {
  return {
    name,
    start,
    size: bytes.length,
    byteOrder: 'little',
    read: (address, length) => bytes.slice(address - start, address - start + length),
    write: (address, values) => bytes.set(values, address - start),
    expressionFor: () => undefined,
  };
}

export function memoryRegions(engine: Engine): MemoryRegion[] {
  const { memory, video, program } = engine;
  const banks = program.isColour ? ['vram', 'vram1'] : ['vram'];
  return [
    { ...region('ram', RAM_START, memory), expressionFor: (address, size) => `u${8 * size}[${hex(address)}]` },
    ...banks.map((name, bank) =>
      region(name, VRAM_START, video.bytes.subarray(bank * VRAM_BANK_SIZE, (bank + 1) * VRAM_BANK_SIZE)),
    ),
    region('oam', SPRITE_TABLE_START, video.registers.sprites),
  ];
}

/** RetroAchievements uses the console's own addresses. */
export function achievementByte({ memory, video }: Engine, address: number): number {
  if (address >= VRAM_START && address < VRAM_START + VRAM_BANK_SIZE) return video.bytes[address - VRAM_START];
  return memory[address - RAM_START] ?? 0;
}
