/** Listens, and counts connections. It knows nothing of games: whoever starts it gets each channel that is opened. */
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf } from '../../core/machine/errors.js';
import { errorCode } from '../files/file-errors.js';
import { ClientConnection, type ConnectionOptions } from './client-connection.js';
import { addressGroup, plainAddress } from './limits.js';
import { turnAway } from './wire.js';

/** For clients to take their last output and hang up by themselves. */
const FAREWELL_MS = 2000;

const LISTEN_FAILURES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the port is in use; choose another with --port',
  EACCES: 'permission denied; ports below 1024 need privileges',
  EADDRNOTAVAIL: 'this machine has no such address',
  ENOTFOUND: 'no such host',
  EAI_AGAIN: 'the name cannot be looked up',
};

export class SshServer {
  readonly #options: ConnectionOptions;
  readonly #listener = createServer((socket) => this.#accept(socket));
  readonly #connections = new Set<ClientConnection>();

  constructor(options: ConnectionOptions) {
    this.#options = options;
  }

  /** Throws an `InputError`. Port 0 is any free one. */
  async listen(host: string, port: number): Promise<AddressInfo> {
    try {
      await once(this.#listener.listen(port, host), 'listening');
    } catch (error) {
      const cause = LISTEN_FAILURES[errorCode(error) ?? ''] ?? messageOf(error);
      throw new InputError(`cannot listen on ${host} port ${port}: ${cause}`);
    }
    this.#listener.on('error', (error) => this.#options.refused('a connection', error.message));
    return this.#listener.address() as AddressInfo;
  }

  /** Takes no more connections, waits for `finishChannels`, then ends those that are left. */
  async close(finishChannels: () => Promise<void>): Promise<void> {
    const closed = once(this.#listener.close(), 'close');
    const end = (connection: ClientConnection): void => connection.end('the server is stopping');
    [...this.#connections].filter(({ isBusy }) => !isBusy).forEach(end);
    await finishChannels();
    await Promise.race([closed, sleep(FAREWELL_MS, undefined, { ref: false })]);
    this.#connections.forEach(end);
    await closed;
  }

  #accept(socket: Socket): void {
    // 'close' follows, and that is where a connection is cleared up.
    socket.on('error', () => {});
    const address = plainAddress(socket.remoteAddress ?? 'unknown');
    const objection = this.#objectionTo(address);
    if (objection !== undefined) {
      this.#options.refused(address, objection);
      return turnAway(socket, `halfblock: ${objection}`);
    }
    const connection = new ClientConnection(socket, this.#options);
    this.#connections.add(connection);
    socket.once('close', () => this.#connections.delete(connection));
  }

  #objectionTo(address: string): string | undefined {
    const { connections, connectionsPerAddress } = this.#options.limits;
    if (this.#connections.size >= connections) return `the server is full; its limit of connections is ${connections}`;
    const group = addressGroup(address);
    const neighbours = [...this.#connections].filter((other) => addressGroup(other.address) === group);
    if (neighbours.length < connectionsPerAddress) return undefined;
    return `too many connections from one address; the limit is ${connectionsPerAddress}`;
  }
}
