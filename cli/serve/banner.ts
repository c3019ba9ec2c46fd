import type { AddressInfo } from 'node:net';
import { hostname } from 'node:os';
import type { HouseRules } from './messages.js';
import type { Endpoint } from './serve-flags.js';
import { sshCommand } from './ssh-command.js';

interface ServerFacts {
  readonly rules: HouseRules;
  readonly listening: AddressInfo;
  readonly advertised: Endpoint | undefined;
  readonly admitted: string;
  readonly fingerprint: string;
}

/** What the host reads when the server is up. The command to connect comes last. */
export function banner({ rules, listening, advertised, admitted, fingerprint }: ServerFacts): string[] {
  const { address, port } = listening;
  const isLoopback = /^(127\.|::1$)/.test(address);
  const isEverywhere = address === '0.0.0.0' || address === '::';
  return [
    `Games:     ${rules.games.map(({ name }) => name).join(', ')}${rules.allowsDebug ? ', with the debugger' : ''}`,
    `Listening: ${address} port ${port}${isLoopback ? ' (this machine only; --host opens it)' : ''}`,
    `Admitting: ${admitted}`,
    `Host key:  ${fingerprint}`,
    `Connect:   ${sshCommand({ address: isEverywhere ? hostname() : address, port }, advertised)}`,
  ];
}
