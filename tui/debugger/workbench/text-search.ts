import { InputError } from '../../../core/machine/errors.js';
import type { Desk, Handlers } from './pane.js';
import { Prompt } from './prompt.js';
import type { Scroller } from './scroller.js';
import { patternFor } from './surface.js';

export interface Searched {
  readonly scroller: Scroller;
  textAt(index: number): string;
  /** Which way the next match lies. */
  readonly direction: 1 | -1;
  /** Runs before the cursor is read or moved. */
  before?(): void;
}

/** Searches the rows of a pane as the user types, going round at the ends. */
export class TextSearch {
  /** What to mark; empty when there is no search. */
  text = '';
  readonly handlers: Handlers;
  readonly #desk: Desk;
  readonly #searched: Searched;

  constructor(desk: Desk, searched: Searched) {
    this.#desk = desk;
    this.#searched = searched;
    this.handlers = {
      'panel.search': () => this.#ask(),
      'panel.next-match': () => this.#again(searched.direction),
      'panel.previous-match': () => this.#again(-searched.direction),
    };
  }

  #ask(): void {
    const { scroller, direction } = this.#searched;
    this.#searched.before?.();
    const origin = scroller.cursor;
    const change = (text: string): void => {
      this.text = text;
      scroller.jumpTo(origin);
      if (text !== '') this.#find(origin, direction);
    };
    this.#desk.ask(new Prompt({ label: 'Search', change, accept: change, cancel: () => change('') }));
  }

  #again(step: number): void {
    if (this.text === '') return this.#ask();
    this.#searched.before?.();
    this.#find(this.#searched.scroller.cursor + step, step);
  }

  #find(start: number, step: number): void {
    const { scroller } = this.#searched;
    const pattern = patternFor(this.text);
    for (let tried = 0; tried < scroller.count; tried++) {
      const index = (start + step * tried + scroller.count) % scroller.count;
      if (pattern.test(this.#searched.textAt(index))) return scroller.jumpTo(index);
    }
    throw new InputError(`'${this.text}' is not here`);
  }
}
