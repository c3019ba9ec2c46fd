/** Video memory and the port that scripts reach it through. */
import { packColour } from '../../graphics/colour.js';
import type { SourceLine } from '../../machine/source.js';
import type { Registers } from './registers.js';

export const VRAM_SIZE = 0x10000;
export const PALETTE_SIZE = 512;
const MOST_LOGGED_WRITES = 4096;

/** Names the line that is running. */
export type Trace = () => SourceLine | undefined;

/** Writes of one line, one after the other. */
export interface VramWrite {
  readonly address: number;
  bytes: number;
  /** Of the first word. */
  readonly value: number;
  readonly at: SourceLine | undefined;
}

export class Vdp {
  /** Words lie low byte first, as in the original, where that shows in an access at an odd address. */
  readonly vram = new Uint8Array(VRAM_SIZE);
  readonly words = new Uint16Array(this.vram.buffer);
  /** Each holds one row of a pattern. */
  readonly patternRows = new Int32Array(this.vram.buffer);
  readonly vsram = new Uint16Array(64);
  /** The primary palette, then the secondary. */
  readonly palettes = new Uint32Array(2 * PALETTE_SIZE);

  /** While set, writes to VRAM are listed. The list is no part of the state. */
  trace: Trace | undefined;
  readonly writes: VramWrite[] = [];
  unlistedWrites = 0;

  readonly #registers: Registers;

  constructor(registers: Registers) {
    this.#registers = registers;
  }

  readWord(address: number): number {
    return this.vram[address & 0xffff] | (this.vram[(address + 1) & 0xffff] << 8);
  }

  writeWord(address: number, value: number): void {
    this.#store(address, value);
    if (this.trace) this.#list(address, 2, this.trace());
  }

  /** An odd count is rounded up. */
  fill(address: number, bytes: number, value: number): void {
    if (address % 2 === 0) this.words.fill(value, address / 2, (address + bytes + 1) >> 1);
    else for (let offset = 0; offset < bytes; offset += 2) this.#store(address + offset, value);
    if (this.trace && bytes > 0) this.#list(address, bytes, this.trace());
  }

  /** Copies big-endian words to VRAM at the port's address, whatever its target is. */
  copyToVram(source: Uint8Array): void {
    const { portIncrement, portAddress } = this.#registers;
    let address = portAddress;
    for (let from = 0; from < source.length; from += 2) {
      this.#store(address, (source[from] << 8) | source[from + 1]);
      if (this.trace && portIncrement !== 2) this.#list(address, 2, this.trace());
      address = (address + portIncrement) & 0xffff;
    }
    if (this.trace && portIncrement === 2 && source.length > 0) this.#list(portAddress, source.length, this.trace());
    this.#registers.portAddress = address;
  }

  openPort(target: Registers['portTarget'], address: number): void {
    this.#registers.portTarget = target;
    this.#registers.portAddress = address;
  }

  /** Colours cannot be read back: they give undefined, and the address stays. */
  readPort(): number | undefined {
    const { portTarget } = this.#registers;
    if (portTarget === 'cram') return undefined;
    const address = this.#advancePort();
    return portTarget === 'vram' ? this.readWord(address) : this.vsram[(address >> 1) & 63];
  }

  /** False when the word was meant for a colour past the palette's end. */
  writePort(value: number): boolean {
    const { portTarget } = this.#registers;
    const address = this.#advancePort();
    if (portTarget === 'vram') this.writeWord(address, value);
    else if (portTarget === 'vsram') this.vsram[(address >> 1) & 63] = value;
    else if (address >> 1 < PALETTE_SIZE) this.setColour(address >> 1, unpackColour(value, address >> 1));
    else return false;
    return true;
  }

  /** Sets both palettes. */
  setColour(index: number, colour: number): void {
    this.palettes[index] = colour;
    this.setSecondaryColour(index, colour);
  }

  setSecondaryColour(index: number, colour: number): void {
    this.palettes[PALETTE_SIZE + index] = colour;
  }

  forgetWrites(): void {
    if (this.writes.length > 0) this.writes.length = 0;
    this.unlistedWrites = 0;
  }

  #advancePort(): number {
    const { portAddress, portIncrement } = this.#registers;
    this.#registers.portAddress = (portAddress + portIncrement) & 0xffff;
    return portAddress;
  }

  #store(address: number, value: number): void {
    this.vram[address] = value;
    this.vram[(address + 1) & 0xffff] = value >> 8;
  }

  #list(address: number, bytes: number, at: SourceLine | undefined): void {
    const last = this.writes.at(-1);
    const goesOn = last && last.address + last.bytes === address && last.at?.file === at?.file;
    if (goesOn && last.at?.line === at?.line) last.bytes += bytes;
    else if (this.writes.length >= MOST_LOGGED_WRITES) this.unlistedWrites++;
    else this.writes.push({ address, bytes, value: this.readWord(address), at });
  }
}

/** Reads `0000BBB0GGG0RRR0` or `1BBBBBGGGGGRRRRR`. The first entry of each line of 16 is transparent. */
export function unpackColour(packed: number, index: number): number {
  const alpha = index % 16 === 0 ? 0 : 255;
  if (packed & 0x8000) return packColour(fiveBits(packed), fiveBits(packed >> 5), fiveBits(packed >> 10), alpha);
  return packColour(((packed >> 1) & 7) * 36, ((packed >> 5) & 7) * 36, ((packed >> 9) & 7) * 36, alpha);
}

function fiveBits(bits: number): number {
  return Math.min((bits & 31) * 9, 255);
}
