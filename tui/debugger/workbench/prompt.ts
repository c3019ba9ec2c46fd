import { InputError } from '../../../core/machine/errors.js';
import type { Rectangle } from '../../../core/machine/picture.js';
import type { KeyEvent, MouseEvent } from '../../input/events.js';
import type { Grid } from '../../screen/grid.js';
import { truncate, wrap } from '../../screen/text.js';
import { THEME } from '../../screen/theme.js';
import { LineEditor } from './line-editor.js';
import type { Overlay } from './pane.js';
import { SELECTED } from './surface.js';

export interface PromptOptions {
  readonly label: string;
  readonly text?: string;
  /** The first thing typed replaces the text. */
  readonly isSelected?: boolean;
  /** An `InputError` from this or from `change` is shown, and the text stays to be corrected. */
  accept(text: string): void;
  change?(text: string): void;
  cancel?(): void;
  /** The part of `text` from `start` on can become one of `words`. */
  complete?(text: string): Completions;
}

export interface Completions {
  readonly start: number;
  readonly words: readonly string[];
}

const MOST_PROBLEM_LINES = 3;

/** Asks for one line, in the lower edge of the panel that wants it. */
export class Prompt implements Overlay {
  readonly #options: PromptOptions;
  readonly #editor: LineEditor;
  #problem = '';
  #isSelected: boolean;

  constructor(options: PromptOptions) {
    this.#options = options;
    this.#editor = new LineEditor(options.text);
    this.#isSelected = options.isSelected ?? false;
  }

  draw(grid: Grid, _area: Rectangle, near: Rectangle): void {
    const [y, limit] = [near.y + near.height, near.x + near.width];
    const style = { colour: THEME.bright, background: THEME.bar };
    grid.fill({ ...near, y, height: 1 }, THEME.bar);
    const label = ` ${truncate(this.#options.label, Math.floor(near.width * 0.6))} `;
    const start = grid.write(near.x, y, label, { colour: THEME.onAccent, background: THEME.accent }, limit);
    this.#editor.draw(grid, start + 1, y, limit, this.#isSelected ? { ...style, background: SELECTED } : style);

    const lines = this.#problem === '' ? [] : wrap(this.#problem, near.width - 2).slice(0, MOST_PROBLEM_LINES);
    lines.forEach((line, index) => {
      const row = y - lines.length + index;
      grid.fill({ ...near, y: row, height: 1 }, THEME.bar);
      grid.write(near.x + 1, row, line, { ...style, colour: THEME.error }, limit);
    });
  }

  key(event: KeyEvent): 'close' | void {
    if (event.name === 'escape') return this.#cancel();
    if (event.name === 'enter')
      return this.#attempt(() => this.#options.accept(this.#editor.text)) ? 'close' : undefined;
    if (event.text !== undefined || event.name === 'backspace') this.#replaceSelected();
    this.#isSelected = false;
    const completions = event.name === 'tab' ? this.#options.complete?.(this.#editor.beforeCursor) : undefined;
    if (completions) completeWord(this.#editor, completions);
    if (completions || this.#editor.key(event)) this.#changed();
  }

  paste(text: string): void {
    this.#replaceSelected();
    this.#editor.insert(text.trim());
    this.#changed();
  }

  mouse({ action }: MouseEvent): 'close' | void {
    if (action === 'down') return this.#cancel();
  }

  #replaceSelected(): void {
    if (this.#isSelected) this.#editor.text = '';
    this.#isSelected = false;
  }

  #cancel(): 'close' {
    this.#options.cancel?.();
    return 'close';
  }

  #changed(): void {
    this.#attempt(() => this.#options.change?.(this.#editor.text));
  }

  #attempt(action: () => void): boolean {
    try {
      action();
      this.#problem = '';
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#problem = error.message;
      return false;
    }
  }
}

/** Types as much as all the words have in common. */
export function completeWord(editor: LineEditor, { start, words }: Completions): void {
  if (words.length === 0) return;
  const [first] = words;
  const agreesAt = (index: number): boolean =>
    words.every((word) => word[index]?.toLowerCase() === first[index].toLowerCase());
  let length = 0;
  while (length < first.length && agreesAt(length)) length++;
  editor.beforeCursor = editor.beforeCursor.slice(0, start) + first.slice(0, length);
}
