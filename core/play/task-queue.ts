import type { Diagnostic } from '../machine/diagnostics.js';
import { CommandFailure } from './command.js';
import type { Progress, Task } from './task.js';

/** Commands and scripts waiting for their turn. A typed command goes ahead of a script, so that hotkeys work during one. */
export class TaskQueue {
  holdsScripts = false;
  readonly #commands: Task[] = [];
  readonly #scripts: Task[] = [];
  readonly #failed: (failure: Diagnostic) => void;
  #lastLane = this.#commands;

  constructor(failed: (failure: Diagnostic) => void) {
    this.#failed = failed;
  }

  get isEmpty(): boolean {
    return this.#commands.length + this.#scripts.length === 0;
  }

  addCommand(task: Task): void {
    this.#commands.push(task);
  }

  addScript(task: Task): void {
    this.#scripts.push(task);
  }

  /** One slice, or nothing when there is no work. `keepsTurn` says that the last task must not be cut in on. */
  work(keepsTurn: boolean): Progress | undefined {
    if (!keepsTurn) this.#lastLane = this.#commands.length > 0 || this.holdsScripts ? this.#commands : this.#scripts;
    const lane = this.#lastLane;
    const task = lane.at(0);
    if (!task) return undefined;
    try {
      const step = task.next();
      if (!step.done) return step.value;
      lane.shift();
    } catch (error) {
      lane.shift();
      if (!(error instanceof CommandFailure)) throw error;
      this.#failed(error.diagnostic);
    }
    return 'busy';
  }

  clear(): void {
    for (const task of [...this.#commands.splice(0), ...this.#scripts.splice(0)]) task.return();
  }
}
