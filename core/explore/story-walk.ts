/**
 * Walks a story by its choices. A situation is a choice with the stack and the variables at it; two routes to one
 * situation have the same future, so it is followed once. The option that has been picked least goes next, which
 * reaches the far end of a story long before its variants are exhausted.
 */
import { bytesBeyond } from '../debug/snapshot.js';
import type { Choice } from '../machine/abilities.js';
import type { Observer } from '../machine/inspection.js';
import { describeLine, type SourceLine } from '../machine/source.js';
import { digestOf } from '../play/digest.js';
import type { Task } from '../play/task.js';
import type { Path } from './moves.js';
import type { Mark } from './pilot.js';
import type { Search } from './search.js';
import { valuesOf } from './seen-values.js';

export const STORY_LIMITS = { situations: 20_000, atOnePlace: 2000, bytes: 512 * 2 ** 20, idleFrames: 3600 } as const;
const REMEMBERED_TEXTS = 200;

/** An option that was picked, counted from 1. */
export interface Pick {
  readonly number: number;
  readonly label: string;
}

/** The stretch of story after one pick, or from the start, and where it led. */
export interface Passage {
  readonly from: Situation | undefined;
  readonly route: readonly Pick[];
  readonly path: Path;
  /** The sites of the last texts that it showed. */
  readonly texts: readonly number[];
  /** The sites of the calls that the last of them was shown in, outermost first. */
  readonly callers: readonly number[];
  readonly at: SourceLine | undefined;
  /** `stall` goes on for ever without a choice, `stuck` is a fault or a hang, and `unknown` was cut off by a limit. */
  readonly leadsTo: Situation | 'end' | 'stall' | 'stuck' | 'unknown';
}

export interface Situation {
  /** The stack and the options, without the variables. */
  readonly place: string;
  readonly at: SourceLine | undefined;
  readonly choices: readonly Choice[];
  /** How it was first reached. */
  readonly route: readonly Pick[];
  readonly path: Path;
  readonly followsText: boolean;
  /** One for each option that has been tried. */
  readonly passages: Passage[];
}

interface Untried {
  readonly situation: Situation;
  readonly mark: Mark;
  readonly bytes: number;
  readonly index: number;
}

export class StoryWalk implements Observer {
  readonly situations = new Map<string, Situation>();
  readonly passages: Passage[] = [];
  readonly #search: Search;
  readonly #isText: Uint8Array;
  /** By place and option. */
  readonly #options = new Map<string, { picks: number; readonly waiting: Untried[] }>();
  readonly #countAtPlace = new Map<string, number>();
  #bytes = 0;
  /** By site: the number of the last passage that ran it. */
  readonly #ranIn: Int32Array;
  #texts: number[] = [];
  #callers: number[] = [];
  /** The last site at each depth of calls. */
  #chain: number[] = [];
  #lastSite = -1;
  #idleFrames = 0;

  constructor(search: Search) {
    const { code, abilities } = search.pilot.machine;
    this.#search = search;
    this.#isText = new Uint8Array(code.sites.length);
    this.#ranIn = new Int32Array(code.sites.length).fill(-1);
    for (const site of abilities.storySites!()) this.#isText[site] = 1;
  }

  /** Every option of every situation has been followed to where it leads. */
  get isComplete(): boolean {
    const isOpen = ({ passages, choices }: Situation): boolean => passages.length < choices.length;
    return ![...this.situations.values()].some(isOpen) && this.passages.every(({ leadsTo }) => leadsTo !== 'unknown');
  }

  *run(): Task {
    const { pilot } = this.#search;
    const stopObserving = pilot.session.debugger.observe(this);
    try {
      yield* this.#follow(undefined);
      for (let next; !this.#search.isSpent && (next = this.#takeUntried());) yield* this.#follow(next);
    } finally {
      stopObserving();
    }
  }

  statement(site: number, depth: number): false {
    this.#lastSite = this.#chain[depth - 1] = site;
    if (this.#isText[site]) this.#callers = this.#chain.slice(0, depth - 1);
    if (this.#ranIn[site] !== this.passages.length) this.#idleFrames = 0;
    this.#ranIn[site] = this.passages.length;
    if (this.#isText[site] && this.#texts.push(site) > 2 * REMEMBERED_TEXTS) this.#texts.splice(0, REMEMBERED_TEXTS);
    return false;
  }

  wrote(): false {
    return false;
  }

  #takeUntried(): Untried | undefined {
    let least;
    for (const option of this.#options.values()) {
      if (option.waiting.length > 0 && option.picks < (least?.picks ?? Infinity)) least = option;
    }
    if (least) least.picks++;
    return least?.waiting.shift();
  }

  *#follow(untried: Untried | undefined): Task {
    const search = this.#search;
    const { pilot } = search;
    const { machine } = pilot;
    const from = untried?.situation;
    const choice = untried && from!.choices[untried.index];
    const route = choice ? [...from!.route, { number: untried.index + 1, label: choice.label }] : [];
    const base = untried?.mark ?? pilot.start;
    pilot.goTo(base);
    this.#bytes -= untried?.bytes ?? 0;
    this.#texts = [];
    this.#callers = [];
    this.#chain = [];
    this.#idleFrames = 0;

    let choices = choice ? [] : (machine.abilities.choices?.() ?? []);
    const hasArrived = (): boolean => {
      choices = machine.abilities.choices?.() ?? [];
      return choices.length > 0 || ++this.#idleFrames > STORY_LIMITS.idleFrames;
    };
    const move = { buttons: [], frames: Infinity, event: choice?.event };
    const path = choices.length > 0 ? undefined : yield* search.play(from?.path, move, hasArrived);

    const at = machine.code.sites[this.#lastSite];
    const followsText = this.#texts.length > 0 || from?.followsText === true;
    let leadsTo: Passage['leadsTo'] = this.#idleFrames > STORY_LIMITS.idleFrames ? 'stall' : 'unknown';
    if (!pilot.canGoOn) leadsTo = pilot.isStuck ? 'stuck' : 'end';
    else if (choices.length > 0) leadsTo = this.#situationOf({ choices, route, path, followsText }, base) ?? 'unknown';
    const passage = {
      from,
      route,
      path,
      texts: this.#texts.slice(-REMEMBERED_TEXTS),
      callers: this.#callers,
      at,
      leadsTo,
    };
    this.passages.push(passage);
    from?.passages.push(passage);
  }

  /** Nothing when there is no room for a new one. */
  #situationOf(arrival: Omit<Situation, 'place' | 'at' | 'passages'>, base: Mark): Situation | undefined {
    const { pilot } = this.#search;
    const stack = pilot.machine.stack();
    const lines = stack.map(({ at }) => at && describeLine(at));
    const place = JSON.stringify([lines, arrival.choices.map(({ label }) => label)]);
    // A variable that is zero or empty is the same as one that is not in use yet.
    const values = [pilot.machine.globals(), ...stack.map((frame) => frame.locals())].flatMap((variables) =>
      [...valuesOf(variables)].flatMap(([name, value]) => (value ? `${name}=${value}` : [])),
    );
    const key = digestOf([new TextEncoder().encode([place, ...values].join('\0'))]);
    const count = this.#countAtPlace.get(place) ?? 0;
    const { situations, atOnePlace, bytes: mostBytes } = STORY_LIMITS;
    const isFull = this.situations.size >= situations || count >= atOnePlace || this.#bytes > mostBytes;
    if (this.situations.has(key) || (isFull && count > 0)) return this.situations.get(key);

    const situation = { ...arrival, place, at: stack.find(({ at }) => at)?.at, passages: [] };
    this.situations.set(key, situation);
    this.#countAtPlace.set(place, count + 1);
    const mark = pilot.mark(base);
    const bytes = bytesBeyond(mark.snapshot, base.snapshot);
    this.#bytes += bytes;
    for (const index of arrival.choices.keys()) {
      const option = this.#options.get(`${index} ${place}`) ?? { picks: 0, waiting: [] };
      this.#options.set(`${index} ${place}`, option);
      option.waiting.push({ situation, mark, index, bytes: bytes / arrival.choices.length });
    }
    return situation;
  }
}
