/**
 * A play script as the input of each frame. A stop cuts a script's `wait` short, after which it would play a different
 * game. So the script first runs without stops in a session of its own, and the one that is debugged gets its input.
 */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { stateOf } from '../../core/debug/snapshot.js';
import type { Diagnostic } from '../../core/machine/diagnostics.js';
import { NO_INPUT, type Input } from '../../core/machine/input.js';
import { CommandFailure } from '../../core/play/command.js';
import { entriesOf, type Journal } from '../../core/play/journal.js';
import { runScript, type PlayScript } from '../../core/play/script.js';
import type { Session } from '../../core/play/session.js';
import { complete } from '../../core/play/task.js';

const SLICES_A_TURN = 100;

interface Stretch {
  readonly firstFrame: number;
  readonly input: Input;
  /** Edits that come before it. */
  readonly commands: readonly string[];
}

export class ScriptTape {
  readonly failure: Diagnostic | undefined;
  readonly #start: Journal;
  /** The last one is where the script ends. */
  readonly #stretches: Stretch[] = [];
  #fedFrame = -1;

  static async record(session: Session, script: PlayScript): Promise<ScriptTape> {
    let failure;
    let slices = 0;
    try {
      for (const _progress of runScript(session, script)) if (++slices % SLICES_A_TURN === 0) await nextTurn();
    } catch (error) {
      if (!(error instanceof CommandFailure)) throw error;
      failure = error.diagnostic;
    }
    return new ScriptTape(entriesOf(session.timeline.journal), failure);
  }

  private constructor(entries: readonly Journal[], failure: Diagnostic | undefined) {
    this.failure = failure;
    [this.#start] = entries;
    let firstFrame = this.#start.kind === 'state' ? this.#start.frame + Number(this.#start.inFrame) : 0;
    let commands: string[] = [];
    for (const entry of entries) {
      if (entry.kind === 'command') commands.push(entry.line);
      if (entry.kind !== 'frames') continue;
      this.#stretches.push({ firstFrame, input: entry.input, commands });
      firstFrame += entry.count;
      commands = [];
    }
    this.#stretches.push({ firstFrame, input: NO_INPUT, commands });
  }

  /** Takes a new session to the state that the script loaded, if it did. */
  insertInto(session: Session): void {
    const start = this.#start;
    if (start.kind === 'state') session.debugger.replaceState(() => session.world.load(stateOf(start.snapshot)), start);
  }

  /** Call it before each tick. True when the game has just arrived at the script's end. */
  feed(session: Session): boolean {
    const { machine, timeline, controls } = session;
    if (machine.inFrame || timeline.isInPast || session.isSearching || machine.frame === this.#fedFrame) return false;
    this.#fedFrame = machine.frame;
    const stretch = this.#stretches.findLast(({ firstFrame }) => firstFrame <= machine.frame);
    if (!stretch) return false;
    const { events = [], ...held } = stretch.input;
    controls.live = held;
    if (stretch.firstFrame < machine.frame) return false;
    for (const event of events) controls.send(event);
    for (const line of stretch.commands) complete(session.execute(line));
    return stretch === this.#stretches.at(-1);
  }
}
