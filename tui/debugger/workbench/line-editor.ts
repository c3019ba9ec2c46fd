import type { KeyEvent } from '../../input/events.js';
import type { Grid, Style } from '../../screen/grid.js';
import { widthOf } from '../../screen/text.js';

const MOST_CHARACTERS = 4000;

/** One line of text being typed, with the keys that shells have. */
export class LineEditor {
  #characters: string[] = [];
  #cursor = 0;

  constructor(text = '') {
    this.text = text;
  }

  get text(): string {
    return this.#characters.join('');
  }

  set text(text: string) {
    this.#characters = [];
    this.#cursor = 0;
    this.insert(text);
  }

  get beforeCursor(): string {
    return this.#characters.slice(0, this.#cursor).join('');
  }

  set beforeCursor(text: string) {
    this.#remove(0, this.#cursor);
    this.insert(text);
  }

  insert(text: string): void {
    const room = MOST_CHARACTERS - this.#characters.length;
    const added = Array.from(text.slice(0, 2 * room).replace(/[\t\r\n]+/g, ' ')).slice(0, room);
    this.#characters.splice(this.#cursor, 0, ...added);
    this.#cursor += added.length;
  }

  /** False for a key that neither types nor edits. */
  key({ name, text }: KeyEvent): boolean {
    const [cursor, end] = [this.#cursor, this.#characters.length];
    const wordStart = (): number => Array.from(this.beforeCursor.trimEnd()).lastIndexOf(' ') + 1;
    if (name === 'left') this.#cursor = Math.max(0, cursor - 1);
    else if (name === 'right') this.#cursor = Math.min(end, cursor + 1);
    else if (name === 'home' || name === 'ctrl+a') this.#cursor = 0;
    else if (name === 'end' || name === 'ctrl+e') this.#cursor = end;
    else if (name === 'backspace') this.#remove(Math.max(0, cursor - 1), cursor);
    else if (name === 'delete' || name === 'ctrl+d') this.#remove(cursor, cursor + 1);
    else if (name === 'ctrl+w') this.#remove(wordStart(), cursor);
    else if (name === 'ctrl+u') this.#remove(0, cursor);
    else if (name === 'ctrl+k') this.#remove(cursor, end);
    else if (text === undefined) return false;
    else this.insert(text);
    return true;
  }

  /** Shows the part around the cursor, and returns the column after it. */
  draw(grid: Grid, x: number, y: number, limit: number, style: Style, showsCursor = true): number {
    let first = this.#cursor;
    for (let used = 2; first > 0; first--) {
      used += widthOf(this.#characters[first - 1]);
      if (used > limit - x) break;
    }
    const spans = [
      { text: this.#characters.slice(first, this.#cursor).join('') },
      { text: this.#characters[this.#cursor] ?? ' ', inverse: showsCursor },
      { text: this.#characters.slice(this.#cursor + 1).join('') },
    ];
    return grid.writeSpans(x, y, spans, style, limit);
  }

  #remove(start: number, end: number): void {
    this.#characters.splice(start, end - start);
    this.#cursor = start;
  }
}
