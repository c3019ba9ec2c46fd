import type { Argv } from 'yargs';
import type { SessionRequest } from '../../adapters/session/open-session.js';
import type { GameSettings } from '../../core/play/script-header.js';
import { DEFAULT_MAX_STEPS } from '../../core/play/session-options.js';
import { gameFlags, textFlag, wholeNumberFlag, type GameFlags } from '../game-flags.js';

export interface SessionFlags extends GameFlags {
  readonly record: string | undefined;
  readonly history: number | undefined;
}

/** The flags of every command that runs a game in a session. */
export function sessionFlags<Flags>(parser: Argv<Flags>): Argv<Flags & SessionFlags> {
  return gameFlags(parser).options({
    record: textFlag('record', 'File to write what was played to, as a play script'),
    history: wholeNumberFlag('history', 'MiB of memory for going back in time; 0 turns it off', 0, 65_536),
  }) as Argv<Flags & SessionFlags>;
}

/** What decides how the game runs. A flag at its default is left out, so that it hides none on a script's `game` line. */
export function gameSettings(game: string | undefined, flags: GameFlags): GameSettings {
  const { system, encoding, seed, map, tier, achievements } = flags;
  return {
    game,
    system,
    encoding,
    seed,
    map,
    achievements,
    mods: flags.mod,
    modSettings: flags['mod-setting'],
    tier: tier === 'auto' ? undefined : tier,
    maxSteps: flags['max-steps'] === DEFAULT_MAX_STEPS ? undefined : flags['max-steps'],
  };
}

export function sessionRequest(
  game: string | undefined,
  flags: GameFlags & Partial<SessionFlags>,
  mode: SessionRequest['mode'],
): SessionRequest {
  const { script, log, record, history } = flags;
  return {
    ...gameSettings(game, flags),
    mode,
    script,
    log,
    record,
    logFormat: flags['log-format'],
    dataDir: flags['data-dir'],
    historyBytes: history === undefined ? undefined : history * 2 ** 20,
  };
}
