import type { Pane } from './pane.js';

/** Which pane has the focus, and which of those that share a place is in front. */
export class TabOrder {
  #focused: Pane;
  #previous: Pane;
  readonly #raisedAt = new WeakMap<Pane, number>();
  #raises = 0;

  constructor(focused: Pane) {
    this.#focused = this.#previous = focused;
    this.raise(focused);
  }

  get focused(): Pane {
    return this.#focused;
  }

  /** The one that had the focus before. */
  get previous(): Pane {
    return this.#previous;
  }

  focus(pane: Pane): void {
    if (pane !== this.#focused) [this.#previous, this.#focused] = [this.#focused, pane];
    this.raise(pane);
  }

  /** Brings it in front of its fellows, unless one of them has the focus. */
  raise(pane: Pane): void {
    this.#raisedAt.set(pane, ++this.#raises);
  }

  frontOf(panes: readonly Pane[]): Pane {
    if (panes.includes(this.#focused)) return this.#focused;
    const raisedAt = (pane: Pane): number => this.#raisedAt.get(pane) ?? 0;
    return panes.reduce((front, pane) => (raisedAt(pane) > raisedAt(front) ? pane : front));
  }
}
