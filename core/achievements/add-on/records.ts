/** What a player has earned in one game. It only grows: loading and rewinding take nothing away. */
import * as v from 'valibot';
import { InputError } from '../../machine/errors.js';
import type { Storage } from '../../machine/host.js';
import { integerIn } from '../../machine/state.js';

const FILE = 'earned.json';
const VERSION = 1;

const DEED = { title: v.string(), altered: v.boolean(), time: v.optional(v.string()) };
const CONTENT = v.object({
  version: v.literal(VERSION),
  unlocks: v.array(v.object(DEED)),
  scores: v.array(v.object({ ...DEED, value: integerIn(-(2 ** 31), 2 ** 31 - 1) })),
});

type Content = v.InferOutput<typeof CONTENT>;
/** `altered` tells that it came after a load, a rewind or an edit. */
export type Unlock = Content['unlocks'][number];
export type Score = Content['scores'][number];

export type RecordStorage = Pick<Storage, 'read' | 'write'>;

export class Records {
  readonly #warn: (text: string) => void;
  #storage: RecordStorage | undefined;
  #content: Content = { version: VERSION, unlocks: [], scores: [] };

  /** Without storage they last as long as the run. */
  constructor(storage: RecordStorage | undefined, warn: (text: string) => void) {
    this.#storage = storage;
    this.#warn = warn;
    this.#read();
  }

  unlock(title: string): Unlock | undefined {
    return this.#content.unlocks.find((unlock) => unlock.title === title);
  }

  /** A score after a load, a rewind or an edit is kept beside the other, and never replaces it. */
  best(title: string, altered: boolean): Score | undefined {
    return this.#content.scores.find((score) => score.title === title && score.altered === altered);
  }

  /** Tells whether it is news: the first unlock, or the first without a mark. */
  addUnlock(unlock: Unlock): boolean {
    this.#read();
    const known = this.unlock(unlock.title);
    if (known && (unlock.altered || !known.altered)) return false;
    this.#content.unlocks = [...this.#content.unlocks.filter((other) => other !== known), unlock];
    this.#write();
    return true;
  }

  /** Tells whether it is a new best. */
  addScore(score: Score, lowerIsBetter: boolean): boolean {
    this.#read();
    const known = this.best(score.title, score.altered);
    const beats = (other: Score | undefined): boolean =>
      !other || (lowerIsBetter ? score.value < other.value : score.value > other.value);
    if (!beats(known) || !beats(this.best(score.title, false))) return false;
    this.#content.scores = [...this.#content.scores.filter((other) => other !== known), score];
    this.#write();
    return true;
  }

  /** Also before each change, since the player may have the game open twice. */
  #read(): void {
    this.#attempt((storage) => {
      const bytes = storage.read(FILE);
      if (bytes) this.#content = parse(bytes);
    });
  }

  #write(): void {
    this.#attempt((storage) =>
      storage.write(FILE, new TextEncoder().encode(`${JSON.stringify(this.#content, undefined, 2)}\n`)),
    );
  }

  #attempt(action: (storage: RecordStorage) => void): void {
    try {
      if (this.#storage) action(this.#storage);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A file that cannot be read is not overwritten either.
      this.#storage = undefined;
      this.#warn(`achievements are not being stored: ${error.message}`);
    }
  }
}

function parse(bytes: Uint8Array): Content {
  let data: { version?: unknown } | null;
  try {
    data = JSON.parse(new TextDecoder().decode(bytes)) as typeof data;
  } catch {
    data = null;
  }
  if (v.is(CONTENT, data)) return data;
  const isNewer = typeof data?.version === 'number' && data.version > VERSION;
  throw new InputError(`${FILE} is ${isNewer ? 'from a newer version of halfblock' : 'damaged'}`);
}
