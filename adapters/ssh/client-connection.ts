/** One TCP connection, from its first byte. It grants a terminal and a command line, and refuses all else. */
import type { Socket } from 'node:net';
import type { AuthContext, Connection, ParsedKey, ServerChannel, Session } from 'ssh2';
import {
  Allowance,
  CHANNELS_PER_CONNECTION,
  MOST_UNSENT_BYTES,
  plainAddress,
  WIRE_RATE,
  type SshLimits,
} from './limits.js';
import { judgeLogin, loginMethods, type Admission } from './login.js';
import { RemoteChannel, type Visitor, type WindowSize } from './remote-channel.js';
import { disconnect, hasUsablePackets, startProtocol, unsentBytes } from './wire.js';

const LONGEST_TEXT = 200;
const CHECK_INTERVAL_MS = 1000;

export interface ConnectionOptions {
  readonly hostKey: ParsedKey;
  readonly admission: Admission;
  readonly limits: SshLimits;
  opened(channel: RemoteChannel): void;
  /** `who` is a bare address before login. The reason may hold the client's own text. */
  refused(who: Visitor | string, reason: string): void;
}

export class ClientConnection {
  readonly address: string;
  readonly #socket: Socket;
  readonly #options: ConnectionOptions;
  readonly #sessions = new Set<Session>();
  readonly #channels = new Set<RemoteChannel>();
  #client: Connection | undefined;
  #visitor: Visitor | undefined;
  #deadline: NodeJS.Timeout | undefined;
  #failedAttempts = 0;
  /** A client tries each of its keys in turn, so these count only if it never gets in. */
  readonly #loginFailures = new Set<string>();
  #isEnding = false;

  constructor(socket: Socket, options: ConnectionOptions) {
    this.address = plainAddress(socket.remoteAddress ?? 'unknown');
    this.#socket = socket;
    this.#options = options;
    socket.setNoDelay(true);
    const allowance = new Allowance(WIRE_RATE.bytesPerSecond, WIRE_RATE.burst);
    socket.on('data', ({ length }) => allowance.take(length) || this.#expel('too much input, too fast'));
    const check = setInterval(() => {
      if (this.#client && unsentBytes(socket, this.#client) > MOST_UNSENT_BYTES)
        this.#expel('the client reads nothing');
    }, CHECK_INTERVAL_MS);
    socket.once('close', () => {
      clearInterval(check);
      this.#ended();
    });
    this.#setDeadline('no login');
    startProtocol(socket, options.hostKey, (client) => this.#serve(client));
  }

  /** Whether it has a channel that has yet to close at both ends. */
  get isBusy(): boolean {
    return this.#sessions.size > 0;
  }

  end(description: string): void {
    if (this.#isEnding) return;
    disconnect(this.#socket, this.#client, `halfblock: ${description}`);
    this.#ended();
  }

  #ended(): void {
    if (this.#isEnding) return;
    this.#isEnding = true;
    clearTimeout(this.#deadline);
    for (const channel of this.#channels) channel.markClosed();
    if (!this.#visitor && this.#loginFailures.size > 0) this.#refuse([...this.#loginFailures].join('; '));
  }

  #refuse(reason: string): void {
    this.#options.refused(this.#visitor ?? this.address, reason);
  }

  #expel(reason: string): void {
    if (this.#isEnding) return;
    if (this.#visitor) this.#refuse(reason);
    else this.#loginFailures.add(reason);
    this.end(reason);
  }

  #setDeadline(lack: string): void {
    const { loginSeconds } = this.#options.limits;
    clearTimeout(this.#deadline);
    if (this.#isEnding) return;
    this.#deadline = setTimeout(() => this.#expel(`${lack} within ${loginSeconds} s`), loginSeconds * 1000);
  }

  #serve(client: Connection): void {
    this.#client = client;
    client.on('error', (error: Error & { level?: string }) => {
      if (!this.#visitor && error.level !== 'socket') this.#loginFailures.add(error.message.slice(0, LONGEST_TEXT));
      this.end('the connection has failed');
    });
    client.on('authentication', (attempt) => this.#authenticate(attempt));
    client.on('session', (accept, reject) => {
      if (this.#sessions.size < CHANNELS_PER_CONNECTION) return this.#openSession(accept());
      this.#refuse(`more than ${CHANNELS_PER_CONNECTION} channels on one connection`);
      reject();
    });
    client.on('tcpip', this.#refusal('port forwarding'));
    client.on('openssh.streamlocal', this.#refusal('socket forwarding'));
    client.on('request', this.#refusal('remote forwarding'));
  }

  /** ssh2 gives no `reject` when the client wants no reply. */
  #refusal(what: string): (accept: unknown, reject: (() => void) | undefined) => void {
    return (_accept, reject) => {
      this.#refuse(`${what} is not offered`);
      reject?.();
    };
  }

  #authenticate(attempt: AuthContext): void {
    if (this.#isEnding) return;
    const { admission, limits } = this.#options;
    const verdict = judgeLogin(attempt, admission);
    if (verdict.kind === 'admitted') {
      const { localAddress = '', localPort = 0 } = this.#socket;
      const reached = { address: plainAddress(localAddress), port: localPort };
      this.#visitor = { address: this.address, name: attempt.username.slice(0, 32), key: verdict.key, reached };
      this.#setDeadline('no game was asked for');
    }
    if (verdict.kind !== 'refused') return attempt.accept();

    // Every client begins by asking which methods there are.
    const isOpening = attempt.method === 'none' && this.#loginFailures.size === 0;
    if (this.#failedAttempts === 0) this.#loginFailures.clear();
    this.#loginFailures.add(verdict.reason);
    if (isOpening || ++this.#failedAttempts < limits.loginAttempts) attempt.reject(loginMethods(admission));
    else this.#expel(`too many attempts to log in; the limit is ${limits.loginAttempts}`);
  }

  #openSession(session: Session): void {
    let size: WindowSize | undefined;
    const environment: { TERM?: string; COLORTERM?: string } = {};
    this.#sessions.add(session);
    session.once('close', () => this.#sessions.delete(session));
    session.on('pty', (accept, _reject, { term, cols, rows }) => {
      size = { columns: cols, rows };
      environment.TERM = term.slice(0, LONGEST_TEXT);
      accept?.();
    });
    session.on('env', (accept, reject, { key, val }) => {
      if (key !== 'COLORTERM') return reject?.();
      environment.COLORTERM = val.slice(0, LONGEST_TEXT);
      accept?.();
    });
    session.on('x11', this.#refusal('X11 forwarding'));
    session.on('auth-agent', this.#refusal('agent forwarding'));
    session.on('sftp', this.#refusal('file transfer (sftp)'));
    session.on('subsystem', this.#refusal('a subsystem'));

    const start = (channel: ServerChannel | undefined, command: string): void => {
      if (!channel || this.#isEnding) return;
      if (!hasUsablePackets(channel)) return this.#expel('the packet size is too small');
      const request = { visitor: this.#visitor!, command: command.slice(0, LONGEST_TEXT), size, environment };
      this.#track(new RemoteChannel(request, session, channel, this.#socket));
    };
    session.on('shell', (accept) => start(accept(), ''));
    session.on('exec', (accept, _reject, { command }) => start(accept(), command));
  }

  #track(channel: RemoteChannel): void {
    clearTimeout(this.#deadline);
    this.#channels.add(channel);
    channel.once('close', () => {
      this.#channels.delete(channel);
      if (this.#channels.size === 0) this.#setDeadline('no game was asked for');
    });
    this.#options.opened(channel);
  }
}
