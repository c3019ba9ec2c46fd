import type { Endpoint } from './serve-flags.js';

const USUAL_PORT = 22;

/** A line for a user to copy. `ssh` needs `-t` to give a terminal to a command. */
export function sshCommand(own: Endpoint, advertised: Endpoint | undefined, command = ''): string {
  const port = advertised?.port ?? own.port;
  const needsTerminal = command !== '' && !command.startsWith('audio');
  const words = [
    'ssh',
    needsTerminal && '-t',
    port !== USUAL_PORT && `-p ${port}`,
    (advertised ?? own).address,
    command,
  ];
  return words.filter(Boolean).join(' ');
}
