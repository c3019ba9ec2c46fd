import { findLogged, goToLogged } from '../../core/debug/log-moments.js';
import { describeCall } from '../../core/debug/stop.js';
import { InputError } from '../../core/machine/errors.js';
import { nameOf } from '../../core/machine/files.js';
import type { BookEntry } from '../../core/play/log-book.js';
import type { Desk, Handlers, Hint, Pane } from '../debugger/workbench/pane.js';
import { Prompt } from '../debugger/workbench/prompt.js';
import { drawRow } from '../debugger/workbench/row.js';
import { Scroller, SIDEWAYS_STEP } from '../debugger/workbench/scroller.js';
import { dim, withMatches, type Surface } from '../debugger/workbench/surface.js';
import { TextSearch } from '../debugger/workbench/text-search.js';
import { Menu } from '../dialogs/menu.js';
import type { Span } from '../screen/grid.js';
import { truncate } from '../screen/text.js';
import { THEME } from '../screen/theme.js';
import { LEVELS, LogRows, type LogFilter, type LogRow } from './log-rows.js';

const LEVEL_COLOURS = { info: THEME.text, warning: THEME.warning, error: THEME.error };
const LEVEL_CAPTIONS = { info: '', warning: 'warnings and errors', error: 'errors' };
const MOST_CALLS = 100;

/** The log. It follows the newest entry while the cursor is on that. */
export class LogPane implements Pane {
  readonly name = 'Log';
  readonly handlers: Handlers;
  readonly #desk: Desk;
  readonly #list: LogRows;
  readonly #scroller = new Scroller();
  readonly #search: TextSearch;
  #left = 0;

  constructor(desk: Desk) {
    this.#desk = desk;
    this.#list = new LogRows(desk.session.log);
    this.#search = new TextSearch(desk, {
      scroller: this.#scroller,
      textAt: (index) => this.#list.rows[index].entry.text,
      // The newest match is the one that is wanted first.
      direction: -1,
      before: () => this.#hold(),
    });
    this.handlers = {
      ...this.#scroller.handlers({ before: () => this.#catchUp(), after: () => this.#followIfAtEnd() }),
      ...this.#search.handlers,
      'panel.left': () => void (this.#left = Math.max(0, this.#left - SIDEWAYS_STEP)),
      'panel.right': () => void (this.#left += SIDEWAYS_STEP),
      'panel.open': () => this.#withEntry((entry) => this.#openSource(entry)),
      'panel.details': () => this.#withEntry((entry) => this.#showStack(entry)),
      'panel.leave': () => this.#leave(),
      'panel.filter': () => this.#askForFilter(),
      'panel.variant': () => {
        const next = (LEVELS.indexOf(this.#list.filter.leastLevel) + 1) % LEVELS.length;
        this.#refilter({ leastLevel: LEVELS[next] });
      },
      'log.fold': () => this.#refilter({ foldsRepeats: !this.#list.filter.foldsRepeats }),
      'log.rewind': () => this.#withEntry((entry) => this.#rewindTo(entry)),
    };
  }

  hints(): Hint[] {
    const debugging: Hint[] = [
      ['panel.open', 'source'],
      ['log.rewind', 'rewind'],
      ['panel.details', 'stack'],
    ];
    return [
      ...(this.#list.isHeld ? [['panel.last', 'follow'] as const] : []),
      ['panel.search', 'search'],
      ['panel.filter', 'filter'],
      ['panel.variant', 'level'],
      ...(this.#desk.viewer.may('debug') ? debugging : []),
      ['log.fold', this.#list.filter.foldsRepeats ? 'unfold' : 'fold'],
    ];
  }

  caption(): string {
    const { filter, isHeld, rows, unlisted } = this.#list;
    const newer = rows.length - 1 - this.#scroller.cursor + unlisted;
    const parts = [LEVEL_CAPTIONS[filter.leastLevel], filter.text && `"${filter.text}"`];
    return [...parts, isHeld ? `${newer} newer` : 'following'].filter(Boolean).join(' · ');
  }

  draw(surface: Surface): void {
    const scroller = this.#scroller;
    this.#catchUp(surface.height);
    const rows = scroller.visible.map((index) => this.#list.rows[index]);
    const digits = Math.max(4, ...rows.map(({ entry }) => String(entry.frame).length));
    rows.forEach((row, y) => {
      const { at } = row.entry;
      const isCursor = scroller.top + y === scroller.cursor && (surface.hasFocus || this.#list.isHeld);
      const spans = this.#spansOf(row, digits, surface.width);
      drawRow(surface, y, spans, at && `${nameOf(at.file.name)}:${at.line}`, isCursor, this.#left);
    });
    scroller.drawBar(surface);
    if (rows.length > 0) return;
    surface.explain(this.#desk.session.log.total === 0 ? 'Nothing has been logged.' : 'No entry fits the filter.');
  }

  click(_x: number, y: number): void {
    const index = this.#scroller.top + y;
    if (index >= this.#scroller.count) return;
    const wasSelected = this.#list.isHeld && index === this.#scroller.cursor;
    this.#list.isHeld = true;
    this.#scroller.moveTo(index);
    if (wasSelected) this.#withEntry((entry) => this.#showStack(entry));
  }

  scroll(rows: number): void {
    const scroller = this.#scroller;
    this.#catchUp();
    scroller.scroll(rows);
    if (rows > 0 && scroller.top + scroller.height >= scroller.count) scroller.moveTo(scroller.count);
    this.#followIfAtEnd();
  }

  dispose(): void {
    this.#list.dispose();
  }

  #spansOf({ entry: { frame, level, origin, text }, count }: LogRow, digits: number, width: number): Span[] {
    const colour = LEVEL_COLOURS[level];
    const tag = [origin === 'game' ? '' : origin, level === 'info' ? '' : level].filter(Boolean).join(' ');
    return [
      dim(` ${String(frame).padStart(digits)} `),
      { text: count > 1 ? `×${count} ` : '', colour: THEME.key },
      { text: tag && `${tag}: `, colour, bold: true },
      ...withMatches([{ text: text.slice(0, 2 * (this.#left + width)), colour }], this.#search.text),
    ];
  }

  #catchUp(height?: number): void {
    if (!this.#list.isHeld) this.#scroller.cursor = this.#list.rows.length;
    this.#scroller.resize(this.#list.rows.length, height);
  }

  #hold(): void {
    this.#catchUp();
    this.#list.isHeld = this.#list.rows.length > 0;
  }

  #followIfAtEnd(): void {
    this.#list.isHeld = this.#scroller.cursor < this.#scroller.count - 1;
  }

  #refilter(changes: Partial<LogFilter>): void {
    this.#list.isHeld = false;
    this.#list.filter = { ...this.#list.filter, ...changes };
  }

  /** False when there is neither a search nor a filter to end. */
  #leave(): boolean {
    const { text } = this.#list.filter;
    const isNarrowed = text !== '' || this.#search.text !== '';
    this.#search.text = '';
    if (text !== '') this.#refilter({ text: '' });
    return isNarrowed;
  }

  #askForFilter(): void {
    const { text } = this.#list.filter;
    const apply = (typed: string): void => this.#refilter({ text: typed });
    this.#desk.ask(new Prompt({ label: 'Only with', text, change: apply, accept: apply, cancel: () => apply(text) }));
  }

  #withEntry(use: (entry: BookEntry) => void): void {
    if (!this.#desk.viewer.may('debug')) throw new InputError('that needs the debugger, which is not allowed here');
    this.#catchUp();
    const row = this.#list.rows.at(this.#scroller.cursor);
    if (row) use(row.entry);
  }

  #openSource({ at }: BookEntry): void {
    if (!at) throw new InputError('no script line logged this entry');
    this.#desk.openSource(at);
  }

  #rewindTo(entry: BookEntry): void {
    const { session } = this.#desk;
    if (session.isBusy) session.interrupt();
    goToLogged(session, entry);
  }

  #showStack(entry: BookEntry): void {
    const { session, viewer } = this.#desk;
    const found = findLogged(session, entry);
    if (!found) throw new InputError('that entry is no longer in history, so its stack is not known');
    const width = viewer.terminal.columns - 12;
    const calls = found.stack.slice(0, MOST_CALLS).map((call, depth) => ({
      label: truncate(describeCall(call, depth), width),
      choose: () => call.at && this.#desk.openSource(call.at),
    }));
    const rewind = { label: `Go back in time to it, in frame ${entry.frame}`, choose: () => this.#rewindTo(entry) };
    const title = truncate(entry.text, width);
    viewer.openDialog(new Menu({ title, hint: 'Enter goes there · Esc closes', items: () => [...calls, rewind] }));
  }
}
