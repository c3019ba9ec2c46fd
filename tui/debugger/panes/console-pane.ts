import { renderDiagnostic } from '../../../core/machine/diagnostics.js';
import { usageOf } from '../../../core/play/command.js';
import { splitCommand } from '../../../core/play/words.js';
import { PANEL } from '../../dialogs/dialog.js';
import type { KeyEvent } from '../../input/events.js';
import type { Colour } from '../../screen/colour.js';
import { clamp, type Span } from '../../screen/grid.js';
import { wrap } from '../../screen/text.js';
import { THEME } from '../../screen/theme.js';
import { LineEditor } from '../workbench/line-editor.js';
import type { Desk, Handlers, Hint, Pane } from '../workbench/pane.js';
import { completeWord } from '../workbench/prompt.js';
import { dim, type Surface } from '../workbench/surface.js';

const MOST = { lines: 5000, characters: 4000, history: 500, completions: 60 };
/** Enter on an empty line does these again. */
const REPEATED = new Set(['step', 'next', 'finish', 'back', 'continue', 'reverse-continue', 'wait', 'rewind']);
const WELCOME = "Type 'help' for the commands. Tab completes, and ↑ recalls.";

/** Takes play commands, and shows what all commands print. */
export class ConsolePane implements Pane {
  readonly name = 'Console';
  readonly handlers: Handlers = {
    'panel.page-up': () => this.scroll(-this.#pageRows),
    'panel.page-down': () => this.scroll(this.#pageRows),
    'panel.up': () => this.#recall(-1),
    'panel.down': () => this.#recall(1),
    'panel.open': () => this.#submit(),
    'panel.next': () => this.#complete(),
    'panel.leave': () => this.#leave(),
  };

  readonly #desk: Desk;
  readonly #editor = new LineEditor();
  readonly #history: string[] = [];
  readonly #subscriptions: (() => void)[];
  #lines: Span[] = [dim(WELCOME)];
  /** In the history. Its length stands for the line being written, which `#draft` keeps meanwhile. */
  #recalled = 0;
  #draft = '';
  #rowsBack = 0;
  #pageRows = 1;

  constructor(desk: Desk) {
    this.#desk = desk;
    const { session } = desk;
    this.#subscriptions = [
      session.on('print', (line) => this.#print(line, THEME.text)),
      session.on('notice', (line) => this.#print(line, THEME.dim)),
      session.on('failure', (failure) => this.#print(renderDiagnostic(failure, 'name'), THEME.error)),
      session.on('stop', ({ reason, message }) => {
        if (message !== undefined && (reason === 'fault' || reason === 'error')) this.#print(message, THEME.error);
      }),
    ];
  }

  hints(): Hint[] {
    return [
      ['panel.leave', this.#editor.text === '' ? 'leaves' : 'clears'],
      ['panel.next', 'completes'],
      ['panel.page-up', 'scrolls'],
    ];
  }

  caption(): string {
    return this.#rowsBack > 0 ? `${this.#rowsBack} newer` : '';
  }

  draw(surface: Surface): void {
    const room = surface.height - 1;
    const rows = this.#lastRows(room + this.#rowsBack, surface.width - 2);
    this.#pageRows = Math.max(1, room - 1);
    this.#rowsBack = clamp(this.#rowsBack, 0, rows.length - room);
    const shown = rows.slice(Math.max(0, rows.length - this.#rowsBack - room), rows.length - this.#rowsBack);
    shown.forEach((row, y) => surface.write(1, y, [row]));

    const y = shown.length;
    const start = surface.write(1, y, [{ text: '> ', colour: surface.hasFocus ? THEME.accent : THEME.dim }]);
    const style = { ...PANEL, colour: THEME.bright };
    const end = this.#editor.draw(surface.grid, start, y, surface.width, style, surface.hasFocus);
    surface.write(end + 1, y, [dim(this.#usage())]);
  }

  key(event: KeyEvent): boolean {
    return this.#editor.key(event);
  }

  /** Each whole line runs. */
  paste(text: string): void {
    const lines = text.split(/\r\n|\r|\n/);
    lines.forEach((line, index) => {
      this.#editor.insert(line);
      if (index < lines.length - 1 && this.#editor.text.trim() !== '') this.#submit();
    });
  }

  scroll(rows: number): void {
    this.#rowsBack = Math.max(0, this.#rowsBack - rows);
  }

  dispose(): void {
    for (const unsubscribe of this.#subscriptions) unsubscribe();
  }

  #print(text: string, colour: Colour): void {
    if (this.#lines.length >= 2 * MOST.lines) this.#lines = this.#lines.slice(-MOST.lines);
    this.#lines.push({ text: text.length > MOST.characters ? `${text.slice(0, MOST.characters)}…` : text, colour });
    this.#desk.viewer.terminal.requestPaint();
  }

  /** At least `count`, if there are as many. */
  #lastRows(count: number, width: number): Span[] {
    const rows: Span[] = [];
    for (let index = this.#lines.length - 1; index >= 0 && rows.length < count; index--) {
      const line = this.#lines[index];
      for (const text of wrap(line.text, width).reverse()) rows.push({ ...line, text });
    }
    return rows.reverse();
  }

  /** Of the command whose name has just been typed. */
  #usage(): string {
    const [, name] = /^\s*(\S+) $/.exec(this.#editor.text.toLowerCase()) ?? [];
    const command = this.#desk.session.commands.all.find((candidate) => candidate.name === name);
    return command ? `${usageOf(command).slice(name.length).trim()}  ${command.summary}` : '';
  }

  #submit(): void {
    const last = this.#history.at(-1);
    const line = this.#editor.text.trim() || (last && REPEATED.has(splitCommand(last).name) ? last : '');
    this.#editor.text = '';
    this.#rowsBack = 0;
    if (line === '') return;
    if (line !== last && this.#history.push(line) > MOST.history) this.#history.shift();
    this.#recalled = this.#history.length;
    this.#print(`> ${line}`, THEME.key);
    this.#desk.session.submit(line);
  }

  #recall(step: 1 | -1): void {
    if (this.#recalled === this.#history.length) this.#draft = this.#editor.text;
    this.#recalled = clamp(this.#recalled + step, 0, this.#history.length);
    this.#editor.text = this.#history[this.#recalled] ?? this.#draft;
  }

  /** On an empty line the key goes to the next panel. */
  #complete(): boolean {
    const { session } = this.#desk;
    const typed = this.#editor.beforeCursor;
    if (this.#editor.text === '') return false;
    const completions = session.commands.complete(session, typed);
    const { words } = completions;
    completeWord(this.#editor, completions);
    if (words.length === 1 && !/\s/.test(typed.trim()) && !typed.endsWith(' ')) this.#editor.insert(' ');
    if (words.length < 2 || this.#editor.beforeCursor !== typed) return true;
    const more = words.length > MOST.completions ? `  and ${words.length - MOST.completions} more` : '';
    this.#print(words.slice(0, MOST.completions).join('  ') + more, THEME.dim);
    return true;
  }

  #leave(): void {
    if (this.#editor.text === '') this.#desk.focusPrevious();
    this.#editor.text = '';
    this.#recalled = this.#history.length;
  }
}
