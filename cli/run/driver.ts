import { setImmediate as nextTurn } from 'node:timers/promises';
import { CommandFailure } from '../../core/play/command.js';
import { FrameLimitReached } from '../../core/play/running.js';
import type { Task } from '../../core/play/task.js';
import type { Report } from './report.js';

/** The longest time between turns of the event loop, which flush output and deliver signals. */
const TURN_MS = 20;

/** `cut` is by a signal or a closed output; `limit` by `--frames`. */
export type Outcome = 'done' | 'failed' | 'limit' | 'cut';

/** Runs tasks as fast as it can. */
export class Driver {
  readonly #report: Report;
  readonly #signal: AbortSignal;
  #lastTurn = performance.now();

  constructor(report: Report, signal: AbortSignal) {
    this.#report = report;
    this.#signal = signal;
  }

  /** `place` turns a failure's diagnostic into the one to show. */
  async run(task: Task, place = (failure: CommandFailure) => failure.diagnostic): Promise<Outcome> {
    try {
      while (!this.#signal.aborted && !this.#report.isOutputClosed) {
        if (task.next().done) return 'done';
        if (performance.now() - this.#lastTurn < TURN_MS) continue;
        this.#report.flush();
        await nextTurn();
        this.#lastTurn = performance.now();
      }
      task.return();
      return 'cut';
    } catch (error) {
      if (error instanceof FrameLimitReached) return 'limit';
      if (!(error instanceof CommandFailure)) throw error;
      this.#report.failure(place(error));
      return 'failed';
    } finally {
      this.#report.flush();
    }
  }
}
