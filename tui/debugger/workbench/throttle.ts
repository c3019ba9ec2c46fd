import type { Desk } from './pane.js';

/** Each throttled piece of work may take one part in this many of the time. */
const TIME_SHARE = 25;

/** Repeats work that follows a running game only as often as the game can spare the time for it. */
export class Throttle {
  readonly #desk: Desk;
  readonly #leastInterval: number;
  #dueAt = -Infinity;

  constructor(desk: Desk, leastInterval = 0) {
    this.#desk = desk;
    this.#leastInterval = leastInterval;
  }

  run(work: () => void): void {
    const { clock } = this.#desk.viewer.terminal;
    const start = clock.now();
    if (start < this.#dueAt && !this.#desk.needsFreshData) return;
    work();
    this.#dueAt = start + Math.max(this.#leastInterval, TIME_SHARE * (clock.now() - start));
  }
}
