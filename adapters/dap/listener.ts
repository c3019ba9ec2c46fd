/** Lets an editor attach to a game that is being played. The protocol's code is loaded only when one does. */
import { chmodSync, rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { InputError, messageOf } from '../../core/machine/errors.js';
import type { GameRunner } from './debuggee.js';
import { nameInSocket, newSocketPath, playingGames } from './sockets.js';

/**
 * `launchName` is the name of the socket at which an editor that has launched the game expects it. Trouble becomes a
 * warning in the log. Returns the function that ends it.
 */
export function listenForEditors(runner: GameRunner, launchName: string | undefined): () => void {
  const { session } = runner;
  const failed = (error: unknown): void => session.warn(`no editor can attach: ${messageOf(error)}`);
  let path: string;
  try {
    playingGames();
    path = newSocketPath(launchName ?? `${process.pid}-${nameInSocket(session.machine.info.title)}.sock`);
    rmSync(path, { force: true });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (process.getuid) failed(error);
    return () => {};
  }

  const visits = new Map<Socket, () => void>();
  const server = createServer((socket) => {
    visits.set(socket, () => {});
    socket.on('error', () => {}).on('close', () => visits.delete(socket));
    void import('./visit.js').then(({ serveEditor }) => {
      if (visits.has(socket)) visits.set(socket, serveEditor(socket, runner));
    });
  });
  server.on('error', failed).unref();
  server.listen(path, () => chmodSync(path, 0o600));
  return () => {
    for (const [socket, end] of visits) {
      end();
      socket.destroySoon();
    }
    visits.clear();
    server.close();
  };
}
