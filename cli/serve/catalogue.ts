import { parse, resolve } from 'node:path';
import { openSession } from '../../adapters/session/open-session.js';
import { sessionRequest } from '../run/session-flags.js';
import type { ServedGame } from './messages.js';
import type { ServeFlags } from './serve-flags.js';

/** Opens each game once, so that the host and not a player meets its errors. Throws as `openSession` does. */
export async function checkGames(paths: readonly string[], flags: ServeFlags): Promise<ServedGame[]> {
  const games: ServedGame[] = [];
  for (const path of new Set(paths)) {
    const own = { ...flags, record: undefined, log: undefined, 'data-dir': undefined };
    const request = sessionRequest(path, own, 'screen');
    const { session, close } = await openSession({ ...request, mode: 'headless' });
    const { system, id, title } = session.machine.info;
    close();
    games.push({ name: unusedName(path, games), system, id, title, request });
  }
  return games;
}

function unusedName(path: string, games: readonly ServedGame[]): string {
  const words = parse(resolve(path))
    .name.toLowerCase()
    .match(/[\p{L}\d]+/gu);
  const stem = words?.join('-') ?? 'game';
  let name = stem;
  for (let number = 2; games.some((game) => game.name === name); number++) name = `${stem}-${number}`;
  return name;
}
