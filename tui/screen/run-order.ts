/**
 * Orders runs of cells by their colours. Moving the cursor takes about six bytes and changing a colour about
 * eighteen, so it pays to paint all runs of one pair of colours before the next pair, and to keep one of the two.
 */
import type { Colour } from './colour.js';

/*
 * Colours are numbered as they first appear, and a run's key sorts by the pair:
 *
 *   bits 31 to 22 the earlier colour | 21 to 12 the later colour | 11 to 0 the run's own number
 */
export const MOST_RUNS = 1 << 12;
const LAST_NUMBER = (1 << 10) - 1;
const SLOTS = 1 << 12;
const EMPTY = -1;

export class RunOrder {
  count = 0;
  readonly #keys = new Uint32Array(MOST_RUNS);
  readonly #cells = new Int32Array(MOST_RUNS);
  readonly #lengths = new Int32Array(MOST_RUNS);
  /** A hash table from colours to their numbers, and the slots in use. */
  readonly #colours = new Int32Array(SLOTS).fill(EMPTY);
  readonly #numbers = new Uint16Array(SLOTS);
  readonly #usedSlots = new Uint16Array(LAST_NUMBER);
  #colourCount = 0;

  add(cell: number, length: number, foreground: Colour, background: Colour): void {
    const first = this.#numberOf(foreground);
    const second = this.#numberOf(background);
    this.#keys[this.count] = (Math.min(first, second) << 22) | (Math.max(first, second) << 12) | this.count;
    this.#cells[this.count] = cell;
    this.#lengths[this.count++] = length;
  }

  /** Visits the runs in their new order, and forgets them. */
  drain(visit: (cell: number, length: number) => void): void {
    const keys = this.#keys.subarray(0, this.count).sort();
    for (let index = 0; index < keys.length; index++) {
      const run = keys[index] & (MOST_RUNS - 1);
      visit(this.#cells[run], this.#lengths[run]);
    }
    while (this.#colourCount > 0) this.#colours[this.#usedSlots[--this.#colourCount]] = EMPTY;
    this.count = 0;
  }

  /** Once the numbers have run out, all new colours share the last. */
  #numberOf(colour: Colour): number {
    let slot = Math.imul(colour, 0x9e3779b1) >>> 20;
    while (this.#colours[slot] !== EMPTY) {
      if (this.#colours[slot] === colour) return this.#numbers[slot];
      slot = (slot + 1) & (SLOTS - 1);
    }
    if (this.#colourCount === LAST_NUMBER) return LAST_NUMBER;
    this.#colours[slot] = colour;
    this.#usedSlots[this.#colourCount] = slot;
    return (this.#numbers[slot] = this.#colourCount++);
  }
}
