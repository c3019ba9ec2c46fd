/** The game's 24-bit, big-endian address space. An address is its own offset into the VM's memory. */
import { ScriptFault } from './script-fault.js';

export const ADDRESS_MASK = 0xffffff;

export const ROM = { name: 'rom', start: 0, size: 0x400000 } as const;
export const SHARED = { name: 'shared', start: 0x800000, size: 0x100000 } as const;
export const RAM = { name: 'ram', start: 0xff0000, size: 0x10000 } as const;
export const REGIONS = [RAM, SHARED, ROM] as const;

/** Where the console's other chips were: reads give 0 and writes are dropped. */
const HARDWARE = { start: 0xa00000, size: 0x300000 } as const;

/** Whether memory backs the whole range. `address` is already masked. */
export function isBacked(address: number, length: number): boolean {
  const end = address + length;
  if (address >= RAM.start) return end <= RAM.start + RAM.size;
  return address >= SHARED.start ? end <= SHARED.start + SHARED.size : end <= ROM.size;
}

/** For a range that is not backed: returns if it may be ignored, and faults otherwise. */
export function checkUnbacked(address: number, length: number): void {
  if (address >= HARDWARE.start && address + length <= HARDWARE.start + HARDWARE.size) return;
  const where = `${length} ${length === 1 ? 'byte' : 'bytes'} at 0x${address.toString(16).padStart(6, '0')}`;
  const region = REGIONS.find(({ start, size }) => address >= start && address < start + size);
  throw new ScriptFault(
    region
      ? `bad address: an access of ${where} runs past the end of ${region.name === 'shared' ? 'shared memory' : region.name.toUpperCase()}`
      : `bad address: an access of ${where} is outside ROM, shared memory and RAM`,
  );
}

export class GameMemory {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;

  /** `buffer` holds at least 16 MiB. */
  constructor(buffer: ArrayBuffer) {
    this.#bytes = new Uint8Array(buffer);
    this.#view = new DataView(buffer);
  }

  /** The live bytes of a range, to read or write. Faults when the range is not valid. */
  range(address: number, length: number): Uint8Array {
    const at = this.#locate(address, length);
    return at < 0 ? new Uint8Array(length) : this.#bytes.subarray(at, at + length);
  }

  /** The ranges may overlap. */
  copy(to: number, from: number, length: number): void {
    const target = this.#locate(to, length);
    const source = this.#locate(from, length);
    if (source < 0) this.fill(to, length, 0);
    else if (target >= 0) this.#bytes.copyWithin(target, source, source + length);
  }

  fill(address: number, length: number, value: number): void {
    const at = this.#locate(address, length);
    if (at >= 0) this.#bytes.fill(value, at, at + length);
  }

  read8(address: number): number {
    const at = this.#locate(address, 1);
    return at < 0 ? 0 : this.#bytes[at];
  }

  read16(address: number): number {
    const at = this.#locate(address, 2);
    return at < 0 ? 0 : this.#view.getUint16(at);
  }

  read32(address: number): number {
    const at = this.#locate(address, 4);
    return at < 0 ? 0 : this.#view.getUint32(at);
  }

  write32(address: number, value: number): void {
    const at = this.#locate(address, 4);
    if (at >= 0) this.#view.setUint32(at, value);
  }

  #locate(address: number, length: number): number {
    const at = address & ADDRESS_MASK;
    if (isBacked(at, length)) return at;
    if (length > 0) checkUnbacked(at, length);
    return -1;
  }
}
