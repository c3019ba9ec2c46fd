/** Time in milliseconds. The host supplies it, and tests can run it by hand. */
export interface Clock {
  now(): number;
  /** Calls back once, after pending input has been read. Returns a function that cancels the call. */
  after(milliseconds: number, callback: () => void): () => void;
}

/** One pending call at a time. */
export class Timer {
  readonly #clock: Clock;
  #cancel: (() => void) | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get isSet(): boolean {
    return this.#cancel !== undefined;
  }

  set(milliseconds: number, callback: () => void): void {
    this.clear();
    this.#cancel = this.#clock.after(milliseconds, () => {
      this.#cancel = undefined;
      callback();
    });
  }

  clear(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }
}
