/** What `import ... from 'halfblock'` gives. Everything that is exported here is kept in every later release. */
import { fileURLToPath } from 'node:url';
import * as v from 'valibot';
import { CompileError, isError, renderDiagnostic } from '../../core/machine/diagnostics.js';
import { openSession } from '../session/open-session.js';
import { checkedSettings, GAME_OPTIONS } from '../session/settings-schema.js';
import { SessionGame } from './session-game.js';
import type { Game, OpenOptions } from './types.js';

export type { Game, LogEntry, OpenOptions } from './types.js';

/** Opens a folder, an archive, a script or a bundled sample, before its first frame. A `.play` file is played first. */
export async function open(path: string | URL, options: OpenOptions = {}): Promise<Game> {
  const settings = checkedSettings(v.strictObject(GAME_OPTIONS), options);
  const game = path instanceof URL ? fileURLToPath(path) : path;
  if (typeof game !== 'string') throw new TypeError('open() takes the path of a game, or the name of a sample');
  try {
    return new SessionGame(await openSession({ ...settings, game, mode: 'headless', isInteractive: true }));
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw new Error(
      error.diagnostics
        .filter(isError)
        .map((diagnostic) => renderDiagnostic(diagnostic))
        .join('\n'),
    );
  }
}
