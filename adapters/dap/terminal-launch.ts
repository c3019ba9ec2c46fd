/** Has the editor start a game in a terminal of its own, where it can be seen and played. */
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { InputError } from '../../core/machine/errors.js';
import { formatGameLine } from '../../core/play/script-header.js';
import { splitWords } from '../../core/play/words.js';
import { openSession, type SessionRequest } from '../session/open-session.js';
import type { Connection } from './connection.js';
import { newSocketPath } from './sockets.js';

const PATIENCE_MS = 60_000;
const LOOK_INTERVAL_MS = 50;

/** Gives the socket at which the game waits. */
export async function launchInTerminal(
  connection: Connection,
  kind: 'integrated' | 'external',
  request: Omit<SessionRequest, 'mode'>,
): Promise<string> {
  // What is wrong with the game shows here at once, and there only as a socket that never comes.
  (await openSession({ ...request, mode: 'headless', keepsDataUnchanged: true })).close();
  const name = `launched-${process.pid}.sock`;
  const socket = newSocketPath(name);
  const { game, script, dataDir } = request;
  const flags = [
    ...splitWords(formatGameLine({ ...request, game: '.' })).slice(2),
    ...(script === undefined ? [] : ['--script', script]),
    ...(dataDir === undefined ? [] : ['--data-dir', dataDir]),
  ];
  const args = [process.execPath, process.argv[1], 'play', game!, ...flags, '--await-editor', name];
  let refusal: DebugProtocol.Response | undefined;
  connection.runInTerminalRequest({ kind, title: 'halfblock', cwd: process.cwd(), args }, PATIENCE_MS, (response) => {
    if (!response.success) refusal = response;
  });
  for (const end = Date.now() + PATIENCE_MS; !existsSync(socket); await sleep(LOOK_INTERVAL_MS)) {
    if (refusal) throw new InputError(`the editor did not open a terminal: ${refusal.message}`);
    if (Date.now() > end) throw new InputError('the game did not start; its terminal may say why');
  }
  return socket;
}
