/**
 * `halfblock serve`. The main thread has the connections and runs no game. Each player gets a thread (see `Room`),
 * which runs the game and draws the screens of that player and of any guests.
 */
import { homedir } from 'node:os';
import { join } from 'node:path';
import { AuthorizedKeys } from '../../adapters/ssh/authorized-keys.js';
import { openHostKey } from '../../adapters/ssh/host-key.js';
import type { Admission } from '../../adapters/ssh/login.js';
import { identityOf } from '../../adapters/ssh/public-key.js';
import { SshServer } from '../../adapters/ssh/ssh-server.js';
import { dataFolder } from '../../adapters/storage/data-folder.js';
import { InputError } from '../../core/machine/errors.js';
import { EXIT, type ExitStatus } from '../command.js';
import { preferencesOf } from '../terminal/screen-flags.js';
import { banner } from './banner.js';
import { checkGames } from './catalogue.js';
import { FrontDesk } from './front-desk.js';
import type { HouseRules } from './messages.js';
import { governPictures } from './picture-governor.js';
import { PlayerFolders } from './player-folders.js';
import type { ServeFlags } from './serve-flags.js';
import { ServerLog } from './server-log.js';

const MEBIBYTE = 2 ** 20;
const ENDING_SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP'] as const;

export async function serve(flags: ServeFlags): Promise<ExitStatus> {
  if (!flags.games?.length) throw new InputError('name the games to host, as in: halfblock serve ember');
  const log = new ServerLog();
  const { admission, admitted } = admissionOf(flags, log);
  const rules: HouseRules = {
    games: await checkGames(flags.games, flags),
    preferences: preferencesOf(flags),
    allowsDebug: flags['allow-debug'] ?? false,
    idleSeconds: flags['idle-timeout'],
    storedBytes: flags['max-stored'] * MEBIBYTE,
    historyBytes: flags.history * MEBIBYTE,
    pictureInterval: governPictures(),
    logFormat: flags.log === undefined ? undefined : flags['log-format'],
  };
  const data = join(dataFolder(flags['data-dir']), 'server');
  const folders = new PlayerFolders(join(data, 'players'), flags['max-keys'], (text) => log.event(text));
  const hostKey = openHostKey(flags['host-key'] ?? join(data, 'host-key'), (text) => log.warn(text));
  if (flags.log !== undefined) log.keepGameLogs(flags.log, flags['log-format']);

  const desk = new FrontDesk({ rules, limits: flags, folders, log, advertised: flags.advertise });
  const server = new SshServer({
    hostKey,
    admission,
    limits: {
      connections: flags['max-connections'],
      connectionsPerAddress: flags['max-per-address'],
      loginSeconds: flags['login-timeout'],
      loginAttempts: flags['max-attempts'],
    },
    opened: (channel) => desk.receive(channel),
    refused: (who, reason) => log.refused(who, reason),
  });
  const stopped = new Promise<string>((resolve) => ENDING_SIGNALS.forEach((signal) => process.on(signal, resolve)));
  const listening = await server.listen(flags.host, flags.port);
  // A fault in serving one connection must not end everyone's game.
  process.on('uncaughtException', (error) => log.warn(`internal error: ${error.stack}`));
  const { fingerprint } = identityOf(hostKey);
  log.print(banner({ rules, listening, advertised: flags.advertise, admitted, fingerprint }));

  log.event(`stopping on ${await stopped}`);
  await server.close(() => desk.close());
  log.event('stopped');
  log.close();
  return EXIT.success;
}

function admissionOf(flags: ServeFlags, log: ServerLog): { admission: Admission; admitted: string } {
  const named = flags['authorized-keys'];
  if (flags.public) {
    if (named === undefined) return { admission: 'public', admitted: 'everyone (--public)' };
    throw new InputError('--public admits everyone, so --authorized-keys would have no effect; give only one of them');
  }
  const path = named ?? join(homedir(), '.ssh', 'authorized_keys');
  const keys = new AuthorizedKeys(path, (text) => log.warn(text));
  const { size } = keys.read();
  if (size > 0) return { admission: keys, admitted: `${size} ${size === 1 ? 'key' : 'keys'} from ${path}` };
  throw new InputError(
    [
      `nobody could log in: ${path} ${keys.exists ? 'has no key that can be admitted' : 'does not exist'}. Do one of these:`,
      "  add each player's public key to that file, one a line",
      '  name another file, as in --authorized-keys ~/.ssh/id_ed25519.pub (ssh-keygen makes one)',
      '  admit everyone with --public',
    ].join('\n'),
  );
}
