import { PALETTE_SIZE, VRAM_SIZE } from '../video/vdp.js';
import type { BindingGroup } from './binding.js';
import { bind, READ_ONLY, type VideoContext } from './video-context.js';

function read(context: VideoContext): number {
  const word = context.video.vdp.readPort();
  if (word === undefined) context.warn('CRAM cannot be read; VDP.readData16 gives 0');
  return word ?? 0;
}

function write(context: VideoContext, word: number): void {
  if (!context.video.vdp.writePort(word)) context.warn(`a write to CRAM lies past its ${PALETTE_SIZE} colours`);
}

function fitsVram(context: VideoContext, address: number, bytes: number): boolean {
  if (address + bytes <= VRAM_SIZE) return true;
  context.warn(`a write of ${bytes} bytes at 0x${address.toString(16)} runs past the end of VRAM, and is left out`);
  return false;
}

function copyToVram(context: VideoContext, source: number, bytes: number): void {
  if (bytes % 2 !== 0) context.warn(`a copy to VRAM takes an even number of bytes, not ${bytes}`);
  const { vdp, registers } = context.video;
  if (fitsVram(context, registers.portAddress, bytes & ~1)) vdp.copyToVram(context.memory.range(source, bytes & ~1));
}

function fillVram(context: VideoContext, value: number, address: number, bytes: number): void {
  if (!fitsVram(context, address, bytes)) return;
  context.video.vdp.fill(address, bytes, value);
  context.video.registers.portAddress = (address + bytes) % VRAM_SIZE;
}

export const VDP_BINDINGS: BindingGroup<VideoContext> = {
  title: 'Video memory',
  bindings: [
    bind(
      'u16 getVRAM(u16 vramAddress)',
      'Reads a word of VRAM.',
      ({ video }, address) => video.vdp.readWord(address),
      READ_ONLY,
    ),
    bind('void setVRAM(u16 vramAddress, u16 value)', 'Writes a word of VRAM.', ({ video }, address, value) =>
      video.vdp.writeWord(address, value),
    ),
    ...(['Read', 'Write'] as const).flatMap((direction) => [
      bind(
        `void VDP.setupVRAM${direction}(u16 vramAddress)`,
        'Points the data port at VRAM, for reads and writes alike.',
        ({ video }, address) => video.vdp.openPort('vram', address),
      ),
      bind(
        `void VDP.setupVSRAM${direction}(u16 vsramAddress)`,
        'Points the data port at the 64 words of vertical scroll values.',
        ({ video }, address) => video.vdp.openPort('vsram', address),
      ),
      bind(
        `void VDP.setupCRAM${direction}(u16 cramAddress)`,
        'Points the data port at the palette, two bytes an entry. It cannot be read.',
        ({ video }, address) => video.vdp.openPort('cram', address),
      ),
    ]),
    bind(
      'void VDP.setWriteIncrement(u16 increment)',
      'Sets how many bytes the data port moves on after each word; 2 at first.',
      ({ video }, increment) => {
        video.registers.portIncrement = increment;
      },
    ),
    bind('u16 VDP.readData16()', 'Reads a word from the data port.', read),
    bind(
      'u32 VDP.readData32()',
      'Reads two words, the high one first.',
      (context) => read(context) * 0x10000 + read(context),
    ),
    bind('void VDP.writeData16(u16 value)', 'Writes a word to the data port.', write),
    bind('void VDP.writeData32(u32 value)', 'Writes two words, the high one first.', (context, value) => {
      write(context, value >>> 16);
      write(context, value & 0xffff);
    }),
    bind(
      'void VDP.copyToVRAM(u32 address, u16 bytes)',
      "Copies memory to VRAM at the data port's address, moving on by its increment.",
      copyToVram,
    ),
    bind(
      'void VDP.fillVRAMbyDMA(u16 fillValue, u16 vramAddress, u16 bytes)',
      'Fills VRAM with a word, and leaves the data port just after it.',
      fillVram,
    ),
    bind('void VDP.zeroVRAM(u16 bytes)', "Clears VRAM from the data port's address on.", (context, bytes) =>
      fillVram(context, 0, context.video.registers.portAddress, bytes),
    ),
    bind(
      'void VDP.copyToVRAMbyDMA(u32 sourceAddress, u16 vramAddress, u16 bytes)',
      'Points the data port at VRAM and copies memory there.',
      (context, source, address, bytes) => {
        context.video.vdp.openPort('vram', address);
        copyToVram(context, source, bytes);
      },
    ),
    bind(
      'void VDP.copyToCRAMbyDMA(u32 sourceAddress, u16 vramAddress, u16 bytes)',
      'Points the data port at the palette and copies packed colours there.',
      (context, source, address, bytes) => {
        context.video.vdp.openPort('cram', address);
        for (let offset = 0; offset < bytes; offset += 2) write(context, context.memory.read16(source + offset));
      },
    ),
  ],
};
