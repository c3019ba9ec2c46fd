import type { Socket } from 'node:net';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { InputError } from '../../core/machine/errors.js';
import { Connection, type Handlers } from './connection.js';
import { CAPABILITIES, Debuggee, type GameRunner } from './debuggee.js';

const TAKEN = new WeakSet<GameRunner>();

/** Speaks the protocol on a socket of a game that is being played. Returns the function that ends the visit. */
export function serveEditor(socket: Socket, runner: GameRunner): () => void {
  const connection = new Connection(socket, socket);
  let editor: DebugProtocol.InitializeRequestArguments = { adapterID: '' };
  let debuggee: Debuggee | undefined;

  function leave(): void {
    if (!debuggee) return;
    TAKEN.delete(runner);
    debuggee.close();
    debuggee = undefined;
    const { session } = runner;
    // The player gets a running game back, unless it could only stop again.
    if (session.stop && session.stop.reason !== 'fault') session.resume('retrace');
    session.emit('notice', 'the editor has left');
    runner.begin();
    runner.wake();
  }

  const handlers: Handlers = {
    initialize(args: DebugProtocol.InitializeRequestArguments) {
      editor = args;
      return CAPABILITIES;
    },
    attach({ stopOnEntry }: { stopOnEntry?: boolean }) {
      if (TAKEN.has(runner)) throw new InputError('an editor is attached to that game already');
      TAKEN.add(runner);
      debuggee = new Debuggee(runner, connection, editor, stopOnEntry === true);
      runner.session.emit('notice', 'an editor has attached');
      setImmediate(() => connection.notify('initialized'));
    },
    disconnect({ terminateDebuggee }: DebugProtocol.DisconnectArguments) {
      const isQuitting = debuggee && terminateDebuggee;
      leave();
      setImmediate(() => (isQuitting ? process.kill(process.pid, 'SIGTERM') : socket.end()));
    },
  };
  connection.onMessage = (message) => {
    if (message.type !== 'request') return;
    const request = message as DebugProtocol.Request;
    if (debuggee && !Object.hasOwn(handlers, request.command)) debuggee.answer(request);
    else void connection.answer(request, handlers);
  };
  void connection.closed.then(() => {
    leave();
    socket.destroy();
  });
  return leave;
}
