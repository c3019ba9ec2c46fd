import type { MemoryRegion } from '../machine/inspection.js';
import type { Session } from '../play/session.js';

type Copies = ReadonlyMap<string, Uint8Array>;

/** Which bytes differ from what they were at the last stop, or while the game is at rest, at the stop before. */
export class MemoryChanges {
  readonly #session: Session;
  #before: Copies;
  #latest: Copies;
  #latestMove: number;

  constructor(session: Session) {
    this.#session = session;
    this.#before = this.#latest = this.#copy();
    this.#latestMove = this.#session.debugger.moves;
  }

  /** Call it whenever the game is at rest, before drawing. It costs nothing until the game has moved. */
  noteRest(): void {
    if (this.#session.isSearching || this.#session.debugger.moves === this.#latestMove) return;
    this.#before = this.#latest;
    this.#latest = this.#copy();
    this.#latestMove = this.#session.debugger.moves;
  }

  /** The bytes of a range as they are now, and for each whether it has changed. */
  read(region: MemoryRegion, address: number, length: number): { bytes: Uint8Array; changed: boolean[] } {
    const bytes = region.read(address, length);
    const old =
      (this.#session.debugger.moves === this.#latestMove ? this.#before : this.#latest).get(region.name) ?? [];
    return { bytes, changed: Array.from(bytes, (byte, index) => byte !== old[address - region.start + index]) };
  }

  #copy(): Copies {
    return new Map(
      this.#session.machine.regions.map((region) => [region.name, region.read(region.start, region.size)]),
    );
  }
}
