const KEPT_FRAMES = 240;
const PERIOD = 1000;

/** How fast a game runs, for the performance display and the debugger's graph. */
export class FrameStatistics {
  /** Frames in the last whole second of play. */
  rate = 0;
  readonly #times = new Float32Array(KEPT_FRAMES);
  #count = 0;
  #periodStart = -Infinity;
  #countAtPeriodStart = 0;

  add(now: number, milliseconds: number): void {
    if (now - this.#periodStart >= PERIOD) {
      this.rate = ((this.#count - this.#countAtPeriodStart) * 1000) / (now - this.#periodStart);
      this.#periodStart = now;
      this.#countAtPeriodStart = this.#count;
    }
    this.#times[this.#count++ % KEPT_FRAMES] = milliseconds;
  }

  /** Milliseconds that each of the last frames took to run, oldest first. At most 240. */
  recent(frames: number): number[] {
    const length = Math.min(frames, this.#count, KEPT_FRAMES);
    return Array.from({ length }, (_, index) => this.#times[(this.#count - length + index) % KEPT_FRAMES]);
  }
}
