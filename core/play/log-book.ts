import { inertText } from '../machine/inert-text.js';
import type { LogEntry } from '../machine/log.js';
import { describeLine } from '../machine/source.js';

export const LOG_LIMITS = { entries: 10_000, keptCharacters: 2000, warnings: 10_000 } as const;

export interface BookEntry extends LogEntry {
  /** Counts from 0 through the whole run. */
  readonly id: number;
  /** Where in history it was logged: the leg's index, and how many messages of that leg came before it. */
  readonly leg: number;
  readonly ordinal: number;
}

/** The newest entries of the log, in flat memory. A rewind takes none away. */
export class LogBook {
  /** How many entries there have been. */
  total = 0;
  errors = 0;
  readonly #ring: BookEntry[] = [];
  readonly #warnings = new Set<string>();
  readonly #listeners = new Set<(entry: BookEntry) => void>();
  readonly #unseen = new Set<string>();
  readonly #seen = new Set<string>();

  get length(): number {
    return this.#ring.length;
  }

  /** 0 is the oldest entry that is still kept. */
  at(index: number): BookEntry {
    return this.#ring[(this.total - this.length + index) % LOG_LIMITS.entries];
  }

  last(count: number): BookEntry[] {
    const length = Math.min(count, this.length);
    return Array.from({ length }, (_, index) => this.at(this.length - length + index));
  }

  /** The listener hears the kept entries, then each new one uncut. Returns the function that ends this. */
  follow(listener: (entry: BookEntry) => void): () => void {
    for (const entry of this.last(Infinity)) listener(entry);
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  add({ origin, level, text, at, frame, leg, ordinal }: Omit<BookEntry, 'id'>): void {
    if (level === 'warning' && origin !== 'game') {
      if (this.#warnings.size > LOG_LIMITS.warnings || this.#warnings.has(shortened(text))) return;
      this.#warnings.add(shortened(text));
      if (this.#warnings.size > LOG_LIMITS.warnings) text = `after ${LOG_LIMITS.warnings} warnings, no more are shown`;
    }
    if (level === 'error') this.errors++;
    for (const wanted of this.#unseen) {
      if (!text.includes(wanted)) continue;
      this.#unseen.delete(wanted);
      this.#seen.add(wanted);
    }
    const entry = { origin, level, text, at, frame, leg, ordinal, id: this.total };
    const isLong = text.length > LOG_LIMITS.keptCharacters;
    this.#ring[this.total++ % LOG_LIMITS.entries] = isLong ? { ...entry, text: shortened(text) } : entry;
    for (const listener of this.#listeners) listener(entry);
  }

  /** Makes `contains` know about this text even after its entry has been dropped. */
  lookOutFor(text: string): void {
    (this.contains(text) ? this.#seen : this.#unseen).add(text);
  }

  contains(text: string): boolean {
    return this.#seen.has(text) || this.#ring.some((entry) => entry.text.includes(text));
  }
}

function shortened(text: string): string {
  if (text.length <= LOG_LIMITS.keptCharacters) return text;
  // A slice would keep the whole text alive.
  return `${structuredClone(text.slice(0, LOG_LIMITS.keptCharacters))}...`;
}

export type LogFormat = 'text' | 'json';

/** One line of a log file, without its line break. It holds no control codes. */
export function formatEntry({ frame, level, origin, at, text }: LogEntry, format: LogFormat): string {
  if (format === 'text') return inertText(`${frame} ${level} ${origin} ${at ? describeLine(at) : '-'}: ${text}`);
  const json = JSON.stringify({ frame, level, origin, file: at?.file.name ?? null, line: at?.line ?? null, text });
  return json.replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
