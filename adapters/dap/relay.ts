/** Joins the editor to a game in another process, which speaks the protocol itself. */
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { InputError } from '../../core/machine/errors.js';
import { fileError } from '../files/file-errors.js';
import { Connection } from './connection.js';
import { nameInSocket, playingGames } from './sockets.js';

/** The relay's own requests, apart from the editor's, which count from 1. */
const OWN_REQUEST = 0;

export function findPlayingGame(pid: number | undefined, title: string | undefined): string {
  const all = playingGames();
  const games = all.filter(
    (game) =>
      (pid === undefined || game.pid === pid) && (title === undefined || game.name.includes(nameInSocket(title))),
  );
  if (games.length === 1) return games[0].socket;
  if (all.length === 0) throw new InputError("no game is being played; start one with 'halfblock play'");
  const list = all.map((game) => `${game.pid} (${game.name})`).join(', ');
  throw new InputError(`${games.length === 0 ? 'no' : 'more than one'} game fits; set 'pid' to one of ${list}`);
}

export class Relay {
  readonly #socket: Socket;
  readonly #game: Connection;
  #answered: (response: DebugProtocol.Response) => void = () => {};

  static async open(path: string, editor: Connection): Promise<Relay> {
    const socket = connect(path);
    try {
      await once(socket, 'connect');
    } catch (error) {
      throw fileError('connect to', path, error);
    }
    return new Relay(socket, editor);
  }

  private constructor(socket: Socket, editor: Connection) {
    this.#socket = socket;
    this.#game = new Connection(socket, socket);
    this.#game.onMessage = (message) => {
      const response = message as DebugProtocol.Response;
      if (message.type === 'response' && response.request_seq === OWN_REQUEST) return this.#answered(response);
      editor.pass(message);
      if (!editor.isCongested || socket.isPaused()) return;
      socket.pause();
      editor.whenDrained(() => socket.resume());
    };
  }

  get closed(): Promise<void> {
    return this.#game.closed;
  }

  /** Throws an `InputError` when the game refuses, or has gone. */
  async request(command: string, args: object): Promise<void> {
    const answer = new Promise<DebugProtocol.Response>((resolve) => (this.#answered = resolve));
    this.answer({ type: 'request', seq: OWN_REQUEST, command, arguments: args });
    const response = await Promise.race([answer, this.closed]);
    if (!response?.success) throw new InputError(response?.message ?? 'the game has closed');
  }

  answer(request: DebugProtocol.Request): void {
    this.#game.pass(request);
  }

  close(): void {
    this.#socket.destroy();
  }
}
