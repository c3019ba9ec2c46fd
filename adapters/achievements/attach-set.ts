/** Makes a set watch a session's game. */
import { achievementsAddOn } from '../../core/achievements/add-on/add-on.js';
import { Records, type RecordStorage } from '../../core/achievements/add-on/records.js';
import { diagnosticsOf, readSet, type CompiledSet } from '../../core/achievements/read-set.js';
import { EMPTY_SET } from '../../core/achievements/set.js';
import type { Diagnostic } from '../../core/machine/diagnostics.js';
import { InputError } from '../../core/machine/errors.js';
import { describeLine } from '../../core/machine/source.js';
import type { Game } from '../../core/machine/system.js';
import type { Session } from '../../core/play/session.js';
import { filesOfSet, readSetFile } from './read-set-file.js';

export interface SetRequest {
  readonly game: Game;
  /** The path that the user gave. */
  readonly named: string | undefined;
  /** The sets in the game's folder, used when none is named. */
  readonly found: readonly string[];
  readonly hidesFiles: boolean | undefined;
  readonly storage: RecordStorage | undefined;
}

/**
 * Gives the files to watch for changes. Trouble with a named set is an `InputError`. A set that merely lies in the
 * game's folder only warns, and the game still runs.
 */
export function attachSet(session: Session, { game, named, found, hidesFiles, storage }: SetRequest): string[] {
  const { abilities, info } = session.machine;
  const readByte = abilities.achievementByte;
  const refusal = readByte ? undefined : `${info.system} games have no address map for achievements`;
  if (named !== undefined && refusal) throw new InputError(refusal);
  if (!readByte || (named === undefined && found.length > 1)) {
    session.warn(
      refusal ?? `the game has several achievement sets (${found.join(', ')}); pick one with --achievements`,
    );
    return [];
  }

  const { encoding } = game;
  const reread = (): CompiledSet =>
    named === undefined
      ? readSet(game.files, found[0], { encoding })
      : readSetFile(named, { encoding, hidesFolder: hidesFiles });
  const warn = ({ message, at }: Diagnostic, lead = ''): void =>
    session.warn(`${lead}${at ? `${describeLine(at)}: ` : ''}${message}`);
  let compiled: CompiledSet = { set: EMPTY_SET, warnings: [] };
  try {
    compiled = reread();
  } catch (error) {
    if (named !== undefined) throw error;
    for (const diagnostic of diagnosticsOf(error)) warn(diagnostic, 'achievements are off: ');
  }
  for (const warning of compiled.warnings) warn(warning);

  const records = new Records(storage, (text) => session.warn(text));
  session.attach(achievementsAddOn({ set: compiled.set, reread, readByte, records, now: session.options.now }));
  return filesOfSet(named ?? game.files.hostPath(found[0]));
}
