/** A state file with a `game-line` block: a script's first line, which says how to open the game that it is of. */
import { InputError } from '../../core/machine/errors.js';
import { SourceFile } from '../../core/machine/source.js';
import { formatGameLine } from '../../core/play/script-header.js';
import type { Session } from '../../core/play/session.js';
import { decodeStateFile, encodeStateFile } from '../../core/play/state-file.js';

const TAG = 'game-line';

/** The session's state, for a file at `path`. */
export function standaloneState(session: Session, path: string): Uint8Array {
  const state = decodeStateFile(session.saves.encode());
  const line = formatGameLine(session.options.files!.gameSettings(path));
  return encodeStateFile(state.info, { ...state.blocks((tag) => tag !== 'info'), [TAG]: Buffer.from(line) });
}

/** The state's `game` line, as a script at the state's path. */
export function gameLineOf(file: Uint8Array, path: string): SourceFile {
  try {
    const state = decodeStateFile(file);
    const line = Object.values(state.blocks((tag) => tag === TAG)).at(0);
    if (line) return new SourceFile(path, path, new TextDecoder().decode(line));
    throw new InputError(
      `it does not say where its game, '${state.info.title}', is; open the game and use the command 'load'`,
    );
  } catch (error) {
    throw error instanceof InputError ? new InputError(`cannot open ${path}: ${error.message}`) : error;
  }
}
