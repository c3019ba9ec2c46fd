/** The entries that the log panel lists: filtered and folded as they come, at a fixed cost for each. */
import type { LogMessage } from '../../core/machine/log.js';
import { isSameLine } from '../../core/debug/stepping.js';
import { LOG_LIMITS, type BookEntry, type LogBook } from '../../core/play/log-book.js';
import { patternFor } from '../debugger/workbench/surface.js';

export const LEVELS = ['info', 'warning', 'error'] as const satisfies LogMessage['level'][];

export interface LogFilter {
  readonly leastLevel: LogMessage['level'];
  readonly text: string;
  readonly foldsRepeats: boolean;
}

export interface LogRow {
  /** The newest of its repeats. */
  entry: BookEntry;
  count: number;
}

/** Old rows go in batches, so that dropping them costs next to nothing for each. */
const MOST_ROWS = 2 * LOG_LIMITS.entries;

export class LogRows {
  rows: LogRow[] = [];
  /** The user is reading, so no row may move. What then does not fit is only counted. */
  #isHeld = false;
  #unlisted = 0;
  #filter: LogFilter = { leastLevel: 'info', text: '', foldsRepeats: true };
  #pattern = patternFor('');
  readonly #book: LogBook;
  readonly #stopFollowing: () => void;

  constructor(book: LogBook) {
    this.#book = book;
    // A listener hears entries uncut; the book's own copy is the one to keep.
    this.#stopFollowing = book.follow(({ id }) => this.#add(book.at(book.length - (book.total - id))));
  }

  get filter(): LogFilter {
    return this.#filter;
  }

  /** Lists anew what the book still has. */
  set filter(filter: LogFilter) {
    this.#filter = filter;
    this.#pattern = patternFor(filter.text);
    this.rows = [];
    this.#unlisted = 0;
    for (const entry of this.#book.last(Infinity)) this.#add(entry);
  }

  get unlisted(): number {
    return this.#unlisted;
  }

  get isHeld(): boolean {
    return this.#isHeld;
  }

  set isHeld(isHeld: boolean) {
    this.#isHeld = isHeld;
    if (!isHeld && this.#unlisted > 0) this.filter = this.#filter;
  }

  dispose(): void {
    this.#stopFollowing();
  }

  #add(entry: BookEntry): void {
    const { leastLevel, text, foldsRepeats } = this.#filter;
    if (LEVELS.indexOf(entry.level) < LEVELS.indexOf(leastLevel)) return;
    if (text !== '' && !this.#pattern.test(entry.text)) return;
    const last = this.rows.at(-1);
    if (foldsRepeats && last && this.#unlisted === 0 && isRepeat(entry, last.entry)) {
      last.entry = entry;
      last.count++;
    } else if (this.#isHeld && this.rows.length >= MOST_ROWS) this.#unlisted++;
    else {
      if (this.rows.length >= MOST_ROWS) this.rows = this.rows.slice(-LOG_LIMITS.entries);
      this.rows.push({ entry, count: 1 });
    }
  }
}

function isRepeat(entry: BookEntry, last: BookEntry): boolean {
  return entry.text === last.text && entry.level === last.level && isSameLine(entry.at, last.at);
}
