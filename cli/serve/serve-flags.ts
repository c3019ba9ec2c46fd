import type { Argv } from 'yargs';
import { InputError } from '../../core/machine/errors.js';
import { GAME_POSITIONAL, gameFlags, textFlag, valueFlag, wholeNumberFlag, type GameFlags } from '../game-flags.js';
import { PREFERENCE_FLAGS, type PreferenceFlags } from '../terminal/screen-flags.js';

const WEEK = 7 * 24 * 3600;

/** The limits that a host can change: what each counts, its default, and the least and most that it can be. */
export const LIMIT_FLAGS = {
  'max-connections': ['Connections at once', 100, 1, 10_000],
  'max-per-address': ['Connections at once from one address', 10, 1, 10_000],
  'max-games': ['Games at once', 32, 1, 10_000],
  'max-attempts': ['Keys that a client may try', 10, 1, 1000],
  'login-timeout': ['Seconds to log in', 30, 1, 3600],
  'idle-timeout': ['Seconds without a key press', 1800, 1, WEEK],
  'hang-timeout': ['Seconds for which a game may be unresponsive', 60, 2, 3600],
  'max-stored': ['MiB on disk for each key', 64, 1, 1 << 20],
  'max-keys': ['Keys that have something on disk', 10_000, 0, 10_000_000],
  'max-heap': ['MiB of JavaScript heap for each game', 1024, 16, 65_536],
  history: ['MiB for going back in time, for each game; 0 turns it off', 2, 0, 65_536],
} as const;

export type Limits = Readonly<Record<keyof typeof LIMIT_FLAGS, number>>;

export interface Endpoint {
  readonly address: string;
  readonly port: number | undefined;
}

export interface ServeFlags extends GameFlags, PreferenceFlags, Limits {
  readonly games: string[] | undefined;
  readonly host: string;
  readonly port: number;
  readonly advertise: Endpoint | undefined;
  readonly 'host-key': string | undefined;
  readonly 'authorized-keys': string | undefined;
  readonly public: boolean | undefined;
  readonly 'allow-debug': boolean | undefined;
}

export function serveFlags(parser: Argv): Argv<ServeFlags> {
  const limits = Object.entries(LIMIT_FLAGS).map(([name, [summary, usual, least, most]]) => [
    name,
    { ...wholeNumberFlag(name, summary, least, most), default: usual, group: 'Limits:' },
  ]);
  const group = 'Server:';
  const own = parser.positional('games', { ...GAME_POSITIONAL, array: true }).options({
    host: { ...textFlag('host', 'Address to listen on; 0.0.0.0 or :: for all'), default: '127.0.0.1', group },
    port: { ...wholeNumberFlag('port', 'Port to listen on; 0 for any free one', 0, 65_535), default: 2222, group },
    advertise: { ...valueFlag('HOST[:PORT] to show in the commands that players copy', endpointOf), group },
    'host-key': { ...textFlag('host-key', 'Private key of the server, made if it is missing'), group },
    'authorized-keys': { ...textFlag('authorized-keys', 'Keys to admit, instead of ~/.ssh/authorized_keys'), group },
    public: { type: 'boolean', describe: 'Admit everyone', group },
    'allow-debug': { type: 'boolean', describe: 'Let players open the debugger', group },
    ...(Object.fromEntries(limits) as object),
    ...PREFERENCE_FLAGS,
  });
  return gameFlags(own) as unknown as Argv<ServeFlags>;
}

function endpointOf(text: string): Endpoint {
  const [, name, bracketed, port] = /^(?:(\w[\w.-]*)|\[([\da-f:.]+)\])(?::([1-9]\d*))?$/i.exec(text) ?? [];
  const address = name ?? bracketed;
  if (address === undefined || Number(port) > 65_535) {
    throw new InputError(`--advertise takes HOST, HOST:PORT or [IPV6]:PORT, not '${text}'`);
  }
  return { address, port: port === undefined ? undefined : Number(port) };
}
