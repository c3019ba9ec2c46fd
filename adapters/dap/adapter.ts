/** `halfblock dap`: takes an editor's `launch` or `attach`, and hands its further requests to that game. */
import type { Readable, Writable } from 'node:stream';
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as v from 'valibot';
import { InputError } from '../../core/machine/errors.js';
import { fileError } from '../files/file-errors.js';
import { checkedSettings, GAME_OPTIONS, OPTIONAL_TEXT, optionalWholeNumber } from '../session/settings-schema.js';
import { Connection, type Handlers } from './connection.js';
import { CAPABILITIES, Debuggee } from './debuggee.js';
import { HeadlessGame } from './headless-game.js';
import { findPlayingGame, Relay } from './relay.js';
import { launchInTerminal } from './terminal-launch.js';

const STOP_ON_ENTRY = v.optional(v.boolean('true or false'));
const CONSOLES = ['internalConsole', 'integratedTerminal', 'externalTerminal'] as const;

/** Other entries are ignored, since editors add their own. */
export const LAUNCH_SETTINGS = v.object({
  ...GAME_OPTIONS,
  program: OPTIONAL_TEXT,
  script: OPTIONAL_TEXT,
  cwd: OPTIONAL_TEXT,
  console: v.optional(v.picklist(CONSOLES, `one of ${CONSOLES.join(', ')}`)),
  stopOnEntry: STOP_ON_ENTRY,
});

export const ATTACH_SETTINGS = v.object({
  pid: optionalWholeNumber(1, 2 ** 31),
  title: OPTIONAL_TEXT,
  stopOnEntry: STOP_ON_ENTRY,
});

interface Target {
  answer(request: DebugProtocol.Request): void;
  close(quitsGame: boolean | undefined): void | Promise<void>;
}

export class Adapter {
  /** Resolves when the editor has disconnected or gone, and the game has been let go. */
  readonly finished: Promise<void>;
  readonly #connection: Connection;
  #editor: DebugProtocol.InitializeRequestArguments = { adapterID: '' };
  #target: Target | undefined;
  /** Requests wait here for a launch that is under way. */
  #turn = Promise.resolve();

  constructor(input: Readable, output: Writable) {
    this.#connection = new Connection(input, output);
    const disconnected = new Promise<void>((resolve) => {
      this.#connection.onMessage = (message) => {
        if (message.type !== 'request') return;
        const request = message as DebugProtocol.Request;
        if (request.command === 'disconnect') void this.#answer(request).then(resolve);
        else this.#turn = this.#turn.then(() => this.#answer(request));
      };
    });
    this.finished = Promise.race([disconnected, this.#connection.closed]).then(() => this.#close(undefined));
  }

  readonly #handlers: Handlers = {
    initialize: (args: DebugProtocol.InitializeRequestArguments) => {
      this.#editor = args;
      return { ...CAPABILITIES, supportTerminateDebuggee: true };
    },
    launch: (args: unknown) => this.#launch(checkedSettings(LAUNCH_SETTINGS, args)),
    attach: (args: unknown) => {
      const { pid, title, stopOnEntry } = checkedSettings(ATTACH_SETTINGS, args);
      this.#requireNoGame();
      return this.#attach(findPlayingGame(pid, title), stopOnEntry, false);
    },
    disconnect: ({ terminateDebuggee }: DebugProtocol.DisconnectArguments) => this.#close(terminateDebuggee),
  };

  async #answer(request: DebugProtocol.Request): Promise<void> {
    if (Object.hasOwn(this.#handlers, request.command)) return this.#connection.answer(request, this.#handlers);
    if (this.#target) return this.#target.answer(request);
    const refuse = (): never => {
      throw new InputError(`'${request.command}' needs a game; launch one or attach to one`);
    };
    return this.#connection.answer(request, { [request.command]: refuse });
  }

  async #launch(settings: v.InferOutput<typeof LAUNCH_SETTINGS>): Promise<void> {
    const { program: game, cwd, console: place = 'internalConsole', stopOnEntry = false, ...rest } = settings;
    this.#requireNoGame();
    if (game === undefined) throw new InputError("'program' must name a game, a play script or a state");
    try {
      if (cwd !== undefined) process.chdir(cwd);
    } catch (error) {
      throw fileError('enter', cwd!, error);
    }
    if (place !== 'internalConsole') {
      if (!this.#editor.supportsRunInTerminalRequest) throw new InputError(`this editor cannot open an ${place}`);
      const kind = place === 'integratedTerminal' ? 'integrated' : 'external';
      return this.#attach(await launchInTerminal(this.#connection, kind, { ...rest, game }), stopOnEntry, true);
    }
    const runner = await HeadlessGame.open({ ...rest, game }, this.#connection);
    const debuggee = new Debuggee(runner, this.#connection, this.#editor, stopOnEntry);
    this.#target = {
      answer: (request) => debuggee.answer(request),
      close() {
        debuggee.close();
        runner.close();
      },
    };
    setImmediate(() => this.#connection.notify('initialized'));
  }

  async #attach(socket: string, stopOnEntry: boolean | undefined, isLaunched: boolean): Promise<void> {
    const relay = await Relay.open(socket, this.#connection);
    try {
      await relay.request('initialize', this.#editor);
      await relay.request('attach', { stopOnEntry });
    } catch (error) {
      relay.close();
      throw error;
    }
    const target = (this.#target = {
      answer: (request: DebugProtocol.Request) => relay.answer(request),
      async close(quitsGame: boolean | undefined) {
        // A game that has gone by itself needs no goodbye.
        await relay.request('disconnect', { terminateDebuggee: quitsGame ?? isLaunched }).catch(() => {});
        relay.close();
      },
    });
    void relay.closed.then(() => {
      if (this.#target !== target) return;
      this.#target = undefined;
      this.#connection.notify('terminated');
    });
  }

  async #close(quitsGame: boolean | undefined): Promise<void> {
    const target = this.#target;
    this.#target = undefined;
    await target?.close(quitsGame);
  }

  #requireNoGame(): void {
    if (this.#target) throw new InputError('this adapter has a game already');
  }
}
