/** One run of `explore`: opens the game, searches it, and writes a play script for each thing that it finds. */
import { join } from 'node:path';
import { Coverage } from '../../core/debug/coverage.js';
import { framesOf, movesOf } from '../../core/explore/moves.js';
import { Pilot, type Trouble } from '../../core/explore/pilot.js';
import { playAtRandom } from '../../core/explore/random-play.js';
import { Search, type Finding } from '../../core/explore/search.js';
import { replay, Shrinker } from '../../core/explore/shrink.js';
import { mapStory, type StoryMap, type Way } from '../../core/explore/story-map.js';
import { StoryWalk } from '../../core/explore/story-walk.js';
import { inertText } from '../../core/machine/inert-text.js';
import { BUTTONS } from '../../core/machine/input.js';
import { describeLine } from '../../core/machine/source.js';
import { writeJournal } from '../../core/play/recording.js';
import { runScript } from '../../core/play/script.js';
import type { Task } from '../../core/play/task.js';
import { openSession, type OpenedSession, type SessionRequest } from '../session/open-session.js';

/** The frames that shrinking one finding may play: this many replays of it, within bounds. */
const SHRINKING = { replays: 300, leastFrames: 100_000, mostFrames: 1_000_000 } as const;

export interface ExploreOptions {
  readonly frames: number;
  readonly invariants: readonly string[];
  readonly buttons?: readonly string[];
  readonly outputFolder: string;
}

export interface WrittenScript {
  readonly path: string;
  readonly lines: readonly string[];
}

export interface StoryResult extends StoryMap {
  readonly situations: number;
  readonly isComplete: boolean;
  readonly scripts: ReadonlyMap<Way, WrittenScript>;
}

export interface ExploreResult {
  readonly frames: number;
  readonly coverage: Coverage;
  readonly findings: readonly { readonly trouble: Trouble; readonly script: WrittenScript }[];
  /** Invariants that never had a value, each with the reason. */
  readonly unchecked: readonly string[];
  readonly story?: StoryResult;
}

export class Exploration {
  readonly opened: OpenedSession;
  readonly #options: ExploreOptions;
  #search: Search | undefined;
  #shrinker: Shrinker | undefined;
  #isHurried = false;
  readonly #fileNames = new Set<string>();

  static async open(request: SessionRequest, options: ExploreOptions): Promise<Exploration> {
    const unchanging = { ...request, keepsDataUnchanged: true, isInteractive: true };
    let opened = await openSession(unchanging);
    if (opened.session.machine.abilities.storySites && !opened.settings.choose) {
      // A story turns its own pages, so that only its choices are left to make.
      opened.close();
      opened = await openSession({ ...unchanging, choose: [] });
    }
    return new Exploration(opened, options);
  }

  private constructor(opened: OpenedSession, options: ExploreOptions) {
    this.opened = opened;
    this.#options = options;
  }

  get progress(): string {
    if (this.#shrinker) return `shrinking a finding: ${this.#shrinker.best.moves.length} moves`;
    const { frames = 0, findings, coverage } = this.#search ?? {};
    const found = `${coverage?.reached ?? 0} statements reached, ${findings?.size ?? 0} found`;
    return `exploring: frame ${frames} of ${this.#options.frames}, ${found}`;
  }

  /** Ends the search, and has what was found so far written as it is. */
  hurry(): void {
    this.#isHurried = true;
    if (this.#search) this.#search.frameLimit = 0;
    if (this.#shrinker) this.#shrinker.budget = 0;
  }

  /** Throws a `CommandFailure` when the opening script fails. */
  *run(): Task<ExploreResult> {
    const { session, settings } = this.opened;
    const { frames, invariants, buttons = BUTTONS } = this.#options;
    const coverage = new Coverage(session.machine.code);
    yield* this.#playOpening(coverage);
    const pilot = new Pilot(session, invariants);
    const search = (this.#search = new Search(pilot, this.#isHurried ? 0 : frames, coverage));
    const walk = session.machine.abilities.storySites && new StoryWalk(search);
    yield* walk ? walk.run() : playAtRandom(search, settings.seed!, buttons);
    search.stopCounting();

    const findings = [];
    for (const found of search.findings.values()) {
      // A story's route is only its choices, and none of them can be left out.
      const { trouble, moves } = walk ? found : yield* this.#shrink(pilot, found);
      yield* replay(pilot, moves, trouble.key);
      findings.push({ trouble, script: this.#writeFinding(trouble) });
    }
    const story = walk && (yield* this.#writeStory(pilot, walk));
    return { frames: search.frames, coverage, findings, unchecked: pilot.unchecked, story };
  }

  *#playOpening(coverage: Coverage): Task {
    const { session, script } = this.opened;
    const stopCounting = session.debugger.observe(coverage);
    if (script) yield* runScript(session, script);
    stopCounting();
    const { breakpoints } = session.debugger;
    breakpoints.remove(breakpoints.all.map(({ id }) => id));
    session.keepHistory(0);
  }

  *#shrink(pilot: Pilot, finding: Finding): Task<Finding> {
    const { replays, leastFrames, mostFrames } = SHRINKING;
    const budget = Math.min(mostFrames, Math.max(leastFrames, replays * framesOf(finding.moves)));
    this.#shrinker = new Shrinker(pilot, finding, this.#isHurried ? 0 : budget);
    yield* this.#shrinker.run();
    return this.#shrinker.best;
  }

  #writeFinding({ kind, at, message }: Trouble): WrittenScript {
    if (kind === 'invariant') return this.#write(kind, `Breaks the invariant ${message}`, [`expect ${message}`]);
    const place = at ? describeLine(at) : '';
    return this.#write(`${kind} ${place.replace(/^.*\/|\.\w+(?=:)/g, '')}`, `${kind} at ${place}: ${message}`, []);
  }

  *#writeStory(pilot: Pilot, walk: StoryWalk): Task<StoryResult> {
    const map = mapStory(walk.passages, pilot.machine.code.sites);
    const named: [Way, string][] = [
      ...map.endings.flatMap(({ ways }, index) => ways.map((way): [Way, string] => [way, `ending ${index + 1}`])),
      ...map.deadEnds.map((way, index): [Way, string] => [way, `dead end ${index + 1}`]),
    ];
    const scripts = new Map<Way, WrittenScript>();
    for (const [way, name] of named) {
      yield* replay(pilot, movesOf(way.path));
      scripts.set(way, this.#write(name, [name, ...way.route.map(({ label }) => label)].join(' > '), []));
    }
    return { ...map, scripts, situations: walk.situations.size, isComplete: walk.isComplete };
  }

  /** Writes the way to where the game is now. */
  #write(name: string, comment: string, ending: readonly string[]): WrittenScript {
    const { session } = this.opened;
    const stem = (name.toLowerCase().match(/[a-z\d]+/g) ?? []).join('-').slice(0, 60);
    let fileName = `${stem}.play`;
    for (let number = 2; this.#fileNames.has(fileName); number++) fileName = `${stem}.${number}.play`;
    this.#fileNames.add(fileName);
    const path = join(this.#options.outputFolder, fileName);
    const parts = { heading: [`# ${inertText(comment).slice(0, 500)}`], header: [], ending };
    return { path, lines: writeJournal(session, session.options.files!, path, session.timeline.journal, parts) };
  }
}
