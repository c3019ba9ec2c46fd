/** One session as an editor sees it, whether this adapter has launched the game or a player has. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import { InputError } from '../../core/machine/errors.js';
import { inertText } from '../../core/machine/inert-text.js';
import type { Session } from '../../core/play/session.js';
import { splitCommand } from '../../core/play/words.js';
import type { Connection, Handlers } from './connection.js';
import { EditorBreakpoints, ERROR_FILTER } from './editor-breakpoints.js';
import { currentThreadId, Inspector } from './inspector.js';
import { LogFeed } from './log-feed.js';
import { memoryHandlers } from './memory.js';
import { RunControl } from './run-control.js';
import { Sources } from './sources.js';

const LOOK_INTERVAL_MS = 20;
/** While the past is searched the machine is elsewhere, and only these can be answered. */
const DURING_SEARCH = ['pause', 'threads'];

export const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsFunctionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsDataBreakpointBytes: true,
  supportsEvaluateForHovers: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsReadMemoryRequest: true,
  supportsWriteMemoryRequest: true,
  supportsStepBack: true,
  supportsExceptionInfoRequest: true,
  supportsDelayedStackTraceLoading: true,
  supportsLoadedSourcesRequest: true,
  exceptionBreakpointFilters: [{ filter: ERROR_FILTER, label: 'Failed asserts and logged errors', default: true }],
};

/** Whoever makes the session tick. */
export interface GameRunner {
  readonly session: Session;
  /** There may be work to do, or something new to draw. */
  wake(): void;
  /** The editor has set its breakpoints. */
  begin(): void;
  /** The status with which the debugging session is over, once it is. */
  exitCode?(): number | undefined;
}

export class Debuggee {
  readonly #runner: GameRunner;
  readonly #connection: Connection;
  readonly #control: RunControl;
  readonly #inspector: Inspector;
  readonly #breakpoints: EditorBreakpoints;
  readonly #log: LogFeed;
  readonly #handlers: Handlers;
  readonly #stopListening: () => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    runner: GameRunner,
    connection: Connection,
    editor: DebugProtocol.InitializeRequestArguments,
    stopsOnEntry: boolean,
  ) {
    const { session } = runner;
    const sources = new Sources(session.machine, editor);
    this.#runner = runner;
    this.#connection = connection;
    this.#control = new RunControl(session, connection);
    this.#inspector = new Inspector(session, sources);
    this.#breakpoints = new EditorBreakpoints(session, sources);
    this.#log = new LogFeed(session.log, connection, sources);
    // A script that the player is showing would go on with its next command.
    this.#stopListening = session.on('stop', () => session.pause());
    const handlers: Handlers = {
      ...this.#control.handlers,
      ...this.#inspector.handlers,
      ...this.#breakpoints.handlers,
      ...memoryHandlers(session),
      configurationDone: () => this.#begin(stopsOnEntry),
      evaluate: (args: DebugProtocol.EvaluateArguments) => this.#evaluate(args),
      source: ({ source, sourceReference }: DebugProtocol.SourceArguments) => ({
        content: sources.find({ ...source, sourceReference: source?.sourceReference ?? sourceReference }).text,
      }),
      loadedSources: () => ({ sources: session.machine.code.files.map((file) => sources.describe(file)) }),
    };
    this.#handlers = Object.fromEntries(Object.keys(handlers).map((name) => [name, this.#guarded(name, handlers)]));
  }

  answer(request: DebugProtocol.Request): void {
    void this.#connection.answer(request, this.#handlers);
  }

  /** Takes the editor's breakpoints away. */
  close(): void {
    clearInterval(this.#timer);
    this.#stopListening();
    this.#breakpoints.close();
  }

  #guarded(name: string, handlers: Handlers): Handlers[string] {
    const isEdit = ['setVariable', 'setExpression', 'writeMemory'].includes(name);
    return (args) => {
      if (this.#runner.session.isSearching && !DURING_SEARCH.includes(name)) {
        throw new InputError('a search of the past is running; pause ends it');
      }
      try {
        return isEdit ? this.#control.quietly(() => handlers[name](args)) : handlers[name](args);
      } finally {
        this.#runner.wake();
      }
    };
  }

  #begin(stopsOnEntry: boolean): void {
    if (this.#timer) return;
    this.#runner.begin();
    if (stopsOnEntry) {
      const { session } = this.#runner;
      if (session.machine.inFrame) session.interrupt();
      else this.#control.step('step', 'entry');
    }
    this.#timer = setInterval(() => this.#look(), LOOK_INTERVAL_MS);
  }

  #look(): void {
    const { session } = this.#runner;
    if (session.isSearching || this.#connection.isCongested) return;
    this.#log.flush();
    const exitCode = this.#control.isCommandRunning ? undefined : this.#runner.exitCode?.();
    if (exitCode !== undefined) {
      clearInterval(this.#timer);
      this.#connection.notify('exited', { exitCode });
      return this.#connection.notify('terminated');
    }
    const stopped = this.#control.look();
    if (!stopped) return;
    this.#inspector.forget();
    this.#connection.notify('stopped', {
      ...stopped,
      threadId: currentThreadId(session.machine),
      allThreadsStopped: true,
      hitBreakpointIds: session.stop && this.#breakpoints.hitBy(session.stop),
    });
  }

  /** In the console, what is no expression can be a play command. A leading `>` makes it one. */
  #evaluate({ expression, frameId, context }: DebugProtocol.EvaluateArguments): object {
    const isConsole = context === 'repl';
    if (isConsole && expression.startsWith('>')) return this.#command(expression.slice(1));
    try {
      return this.#inspector.evaluate(expression, frameId);
    } catch (error) {
      const { name } = splitCommand(expression);
      const isCommand = this.#runner.session.commands.all.some((command) => command.name === name);
      if (error instanceof InputError && isConsole && isCommand) return this.#command(expression);
      throw error;
    }
  }

  async #command(line: string): Promise<object> {
    let failure: string[] | undefined;
    const printed = await this.#control.command(line, ({ diagnostic: { message, notes = [] } }) => {
      failure = [message, ...notes.map((note) => note.message)];
    });
    if (failure) throw new InputError(failure.join('\n'));
    return { result: printed.map(inertText).join('\n'), variablesReference: 0 };
  }
}
