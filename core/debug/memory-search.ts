import { InputError } from '../machine/errors.js';
import type { MemoryLocation, MemoryRegion } from '../machine/inspection.js';
import type { Machine } from '../machine/machine.js';
import { regionNamed } from './memory-range.js';

export const COMPARISONS = ['equal', 'changed', 'unchanged', 'greater', 'less'] as const;
export type Comparison = (typeof COMPARISONS)[number];

const TESTS: Readonly<Record<Comparison, (value: number, other: number) => boolean>> = {
  equal: (value, other) => value === other,
  changed: (value, other) => value !== other,
  unchanged: (value, other) => value === other,
  greater: (value, other) => value > other,
  less: (value, other) => value < other,
};

export interface Candidate {
  readonly location: MemoryLocation;
  readonly value: number;
  /** At the last step of the search. */
  readonly previous: number;
  readonly expression: string | undefined;
}

/** Finds where a value lives by ruling addresses out, step by step. Values are unsigned, at any alignment. */
export class MemorySearch {
  readonly regionName: string;
  readonly size: 1 | 2 | 4;
  readonly #machine: Machine;
  #offsets: Uint32Array;
  #previous: DataView;

  constructor(machine: Machine, regionName: string, size: 1 | 2 | 4) {
    this.#machine = machine;
    this.regionName = regionName;
    this.size = size;
    this.#previous = this.#read();
    this.#offsets = new Uint32Array(Math.max(0, this.#previous.byteLength - size + 1)).map((_, index) => index);
  }

  get count(): number {
    return this.#offsets.length;
  }

  /** Compares with `value`, or else with the last step. A negative value stands for its two's complement. */
  narrow(comparison: Comparison, value?: number): void {
    const span = 2 ** (8 * this.size);
    if (value !== undefined && (value >= span || value < -span / 2)) {
      throw new InputError(`${value} does not fit in ${this.size === 1 ? 'a byte' : `${this.size} bytes`}`);
    }
    const wanted = value === undefined ? undefined : (value + span) % span;
    const now = this.#read();
    const valueAt = this.#reader();
    const test = TESTS[comparison];
    this.#offsets = this.#offsets.filter(
      (offset) =>
        offset + this.size <= now.byteLength && test(valueAt(now, offset), wanted ?? valueAt(this.#previous, offset)),
    );
    this.#previous = now;
  }

  candidates(first: number, count: number): Candidate[] {
    const region = this.#region;
    const valueAt = this.#reader();
    return Array.from(this.#offsets.subarray(first, first + count), (offset) => {
      const address = region.start + offset;
      return {
        location: { region: region.name, address, size: this.size },
        value: valueAt(viewOf(region.read(address, this.size)), 0),
        previous: valueAt(this.#previous, offset),
        expression: region.expressionFor(address, this.size),
      };
    });
  }

  get #region(): MemoryRegion {
    return regionNamed(this.#machine, this.regionName);
  }

  #read(): DataView {
    const region = this.#region;
    return viewOf(region.read(region.start, region.size));
  }

  #reader(): (view: DataView, offset: number) => number {
    const isLittleEndian = this.#region.byteOrder === 'little';
    if (this.size === 1) return (view, offset) => view.getUint8(offset);
    if (this.size === 2) return (view, offset) => view.getUint16(offset, isLittleEndian);
    return (view, offset) => view.getUint32(offset, isLittleEndian);
  }
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
