import { InputError } from '../machine/errors.js';
import type { MemoryLocation } from '../machine/inspection.js';
import type { Machine } from '../machine/machine.js';
import { hexOf } from '../play/bytes.js';
import { describeRange, parseRange, regionOf } from './memory-range.js';
import { callsOf, type WatchChange } from './stop.js';

export const MAX_WATCH_BYTES = 4096;

/** Something whose changes are noticed by comparing it after every write, which catches any writer. */
export interface Watched {
  readonly target: string;
  readonly location?: MemoryLocation;
  /** Nothing while it has no value, as for a local whose function has returned. */
  read(): string | undefined;
}

/** `target` is a memory range or an expression, whose locals are those of stack frame `frame`. */
export function compileWatch(machine: Machine, target: string, frame: number): Watched {
  const range = parseRange(target);
  if (range) return watchRange(machine, target, range);
  const compiled = machine.compileExpression(target, frame);
  compiled.evaluate();
  const expression = compiled.lasting?.() ?? compiled;
  const read = (): string | undefined => {
    try {
      return expression.evaluate().text;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  return { target, location: expression.location, read };
}

function watchRange(machine: Machine, target: string, location: MemoryLocation): Watched {
  const region = regionOf(machine, location);
  if (location.size > MAX_WATCH_BYTES) throw new InputError(`a watch covers at most ${MAX_WATCH_BYTES} bytes`);
  let last: Uint8Array | undefined;
  let text = '';
  const read = (): string => {
    const bytes = region.read(location.address, location.size);
    if (!last?.every((byte, index) => byte === bytes[index])) text = hexOf(bytes);
    last = bytes;
    return text;
  };
  return { target, location, read };
}

/** What the game's scripts asked to have watched, leaving out ranges that cannot be. */
export function requestedWatches(machine: Machine): Watched[] {
  return (machine.abilities.requestedWatches?.() ?? []).flatMap((location) => {
    try {
      return watchRange(machine, describeRange(location), location);
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

export class ChangeDetector {
  readonly #machine: Machine;
  readonly #watched: readonly Watched[];
  #values: (string | undefined)[] = [];

  constructor(machine: Machine, watched: readonly Watched[]) {
    this.#machine = machine;
    this.#watched = watched;
    this.resync();
  }

  resync(): void {
    this.#values = this.#watched.map((watched) => watched.read());
  }

  /** What has changed since the last call, if anything has. */
  poll(): WatchChange[] | undefined {
    let changes: WatchChange[] | undefined;
    for (let index = 0; index < this.#watched.length; index++) {
      const before = this.#values[index];
      const after = this.#watched[index].read();
      if (after === before) continue;
      this.#values[index] = after;
      if (before === undefined || after === undefined) continue;
      (changes ??= []).push({ target: this.#watched[index].target, before, after, stack: callsOf(this.#machine) });
    }
    return changes;
  }
}
