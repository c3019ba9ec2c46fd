/**
 * Moves a game for an editor, and keeps the editor told whether it runs. A player in a terminal can move it too, so
 * this looks at the session rather than trusting its own requests.
 */
import type { DebugProtocol } from '@vscode/debugprotocol';
import { describeStop, type Stop } from '../../core/debug/stop.js';
import { InputError } from '../../core/machine/errors.js';
import { inertText } from '../../core/machine/inert-text.js';
import { CommandFailure } from '../../core/play/command.js';
import type { Session } from '../../core/play/session.js';
import type { Task } from '../../core/play/task.js';
import type { Connection, Handlers } from './connection.js';

const REASONS: Readonly<Record<Stop['reason'], string>> = {
  breakpoint: 'breakpoint',
  condition: 'breakpoint',
  watch: 'data breakpoint',
  step: 'step',
  pause: 'pause',
  log: 'step',
  error: 'exception',
  fault: 'exception',
  'add-on': 'breakpoint',
};

type StoppedBody = Omit<DebugProtocol.StoppedEvent['body'], 'threadId'>;

export class RunControl {
  readonly #session: Session;
  readonly #connection: Connection;
  #editorThinks: 'running' | 'stopped' = 'running';
  /** The debugger's count of moves, when the editor was last told and at the last look. */
  #shownMoves = -1;
  #seenMoves = -1;
  #commandsRunning = 0;
  #reasonForStep = 'step';

  constructor(session: Session, connection: Connection) {
    this.#session = session;
    this.#connection = connection;
  }

  readonly handlers: Handlers = {
    continue: () => {
      this.#editorThinks = 'running';
      this.#session.resume('retrace');
      return { allThreadsContinued: true };
    },
    pause: () => {
      this.#editorThinks = 'running';
      this.#session.interrupt();
    },
    next: () => this.step('next'),
    stepIn: () => this.step('step'),
    stepOut: () => this.step('finish'),
    stepBack: () => this.step('back'),
    reverseContinue: () => this.step('reverse-continue'),
    exceptionInfo: () => {
      const { stop } = this.#session;
      if (stop?.message === undefined) throw new InputError('the game has not stopped at a fault or an error');
      return { exceptionId: stop.reason, description: inertText(stop.message), breakMode: 'always' };
    },
  };

  get isCommandRunning(): boolean {
    return this.#commandsRunning > 0;
  }

  /** A step that cannot be made says why, and the game stops where it is. */
  step(line: string, reason = 'step'): void {
    this.#editorThinks = 'running';
    this.#reasonForStep = reason;
    this.#session.pause();
    this.#session.debugger.selectedFrame = 0;
    void this.command(line, (failure) => {
      if (!this.#session.machine.ended) this.#connection.say(failure.message);
    });
  }

  /** Runs a play command in its turn, and gives what it printed. */
  command(line: string, failed: (failure: CommandFailure) => void): Promise<string[]> {
    this.#commandsRunning++;
    return new Promise((resolve) => {
      const task = tracked(this.#session, line, failed, (printed) => {
        this.#commandsRunning--;
        resolve(printed);
      });
      task.next();
      this.#session.submit(task);
    });
  }

  /** Runs a change that the editor knows of, so that it is not told of a new stop. */
  quietly<Result>(change: () => Result): Result {
    const wasShown = this.#shownMoves === this.#session.debugger.moves;
    const result = change();
    if (wasShown) this.#shownMoves = this.#session.debugger.moves;
    return result;
  }

  /** Call it often. Gives the stop that the editor must now be told of, if there is one. */
  look(): StoppedBody | undefined {
    const { isPaused, stop, debugger: gameDebugger } = this.#session;
    const { moves } = gameDebugger;
    const isMoving = !isPaused || (stop === undefined && moves !== this.#seenMoves);
    this.#seenMoves = moves;
    if (isMoving || this.isCommandRunning) {
      const hasLeft = this.#editorThinks === 'stopped' && moves !== this.#shownMoves;
      if (!hasLeft) return undefined;
      this.#editorThinks = 'running';
      this.#connection.notify('continued', { threadId: 1, allThreadsContinued: true });
      return undefined;
    }
    if (this.#editorThinks === 'stopped' && moves === this.#shownMoves) return undefined;
    const isNew = moves !== this.#shownMoves || stop?.reason === 'fault';
    this.#editorThinks = 'stopped';
    this.#shownMoves = moves;
    return stop && isNew ? this.#describe(stop) : { reason: 'pause' };
  }

  #describe(stop: Stop): StoppedBody {
    const reason = stop.reason === 'step' ? this.#reasonForStep : REASONS[stop.reason];
    this.#reasonForStep = 'step';
    const text = stop.message ?? describeStop(stop).slice(0, -1).join('; ');
    if (text === '') return { reason };
    // An error is in the log already.
    if (stop.reason !== 'error') this.#connection.say(text, stop.reason === 'fault' ? 'stderr' : 'console');
    return { reason, text: inertText(text), description: inertText(text) };
  }
}

/** It yields once before it starts, so that `ended` is called even when the queue is cleared before its turn. */
function* tracked(
  session: Session,
  line: string,
  failed: (failure: CommandFailure) => void,
  ended: (printed: string[]) => void,
): Task {
  const printed: string[] = [];
  let stopListening;
  try {
    yield 'busy';
    stopListening = session.on('print', (text) => printed.push(text));
    yield* session.execute(line);
  } catch (error) {
    if (!(error instanceof CommandFailure)) throw error;
    failed(error);
  } finally {
    stopListening?.();
    ended(printed);
  }
}
