/** What the two searches share: a budget of frames, the lines that have run, and the troubles that were met. */
import { Coverage } from '../debug/coverage.js';
import type { Task } from '../play/task.js';
import { framesOf, movesOf, type Move, type Path } from './moves.js';
import type { Pilot, Trouble } from './pilot.js';

export const MAX_FINDINGS = 100;

export interface Finding {
  readonly trouble: Trouble;
  /** It happens in their last frame. */
  readonly moves: readonly Move[];
}

export class Search {
  readonly pilot: Pilot;
  readonly coverage: Coverage;
  readonly findings = new Map<string, Finding>();
  frames = 0;
  /** Lower it to end the search early. */
  frameLimit: number;
  /** Ends the count of lines, so that the game runs in its fast tier again. */
  readonly stopCounting: () => void;

  constructor(pilot: Pilot, frameLimit: number, coverage = new Coverage(pilot.machine.code)) {
    this.pilot = pilot;
    this.frameLimit = frameLimit;
    this.coverage = coverage;
    this.stopCounting = pilot.session.debugger.observe(coverage);
  }

  get isSpent(): boolean {
    return this.frames >= this.frameLimit;
  }

  /** Plays a move after `before`, but no further than a frame at whose end `isCut` holds. Returns what was played. */
  *play(before: Path, move: Move, isCut: () => boolean): Task<Path> {
    const { pilot } = this;
    let path = before;
    if (!pilot.canGoOn || this.isSpent) return path;
    pilot.begin(move);
    for (let frames = 1; frames <= move.frames && pilot.canGoOn && !this.isSpent; frames++) {
      const troubles = yield* pilot.playFrame();
      this.frames++;
      path = { move: { ...move, frames }, before };
      for (const trouble of troubles) this.#note(trouble, path);
      if (isCut()) break;
    }
    yield 'frame';
    return path;
  }

  /** Of several ways to one trouble, the shortest is kept. */
  #note(trouble: Trouble, path: Path): void {
    const known = this.findings.get(trouble.key);
    if (!known && this.findings.size >= MAX_FINDINGS) return;
    const frames = this.pilot.machine.frame;
    if (known && frames >= framesOf(known.moves)) return;
    this.findings.set(trouble.key, { trouble, moves: movesOf(path) });
  }
}
