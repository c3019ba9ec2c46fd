/** What one `ssh` command has asked for, and the streams to it. */
import { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import type { ServerChannel, Session } from 'ssh2';
import { Allowance, INPUT_RATE } from './limits.js';
import type { KeyIdentity } from './public-key.js';

export interface Visitor {
  readonly address: string;
  /** As typed before the `@`. It proves nothing. */
  readonly name: string;
  /** Absent only on a public server. */
  readonly key: KeyIdentity | undefined;
  /** The server's own end of the connection. */
  readonly reached: { readonly address: string; readonly port: number };
}

export interface WindowSize {
  readonly columns: number;
  readonly rows: number;
}

export interface ChannelRequest {
  readonly visitor: Visitor;
  /** Empty for a plain login. */
  readonly command: string;
  /** Absent without a terminal. */
  readonly size: WindowSize | undefined;
  readonly environment: { readonly TERM?: string; readonly COLORTERM?: string };
}

interface ChannelEvents {
  input: [bytes: Buffer];
  resize: [size: WindowSize];
  /** It has sent more than `INPUT_RATE` allows, and nothing more is read. */
  flood: [];
  /** Once, whichever side ended it. */
  close: [];
}

export class RemoteChannel extends EventEmitter<ChannelEvents> {
  readonly request: ChannelRequest;
  readonly #channel: ServerChannel;
  readonly #socket: Socket;
  #isOpen = true;

  constructor(request: ChannelRequest, session: Session, channel: ServerChannel, socket: Socket) {
    super();
    this.request = request;
    this.#channel = channel;
    this.#socket = socket;
    const allowance = new Allowance(INPUT_RATE.bytesPerSecond, INPUT_RATE.burst);
    let isFlooded = false;
    channel.on('data', (bytes: Buffer) => {
      if (isFlooded || !this.#isOpen) return;
      isFlooded = !allowance.take(bytes.length);
      if (isFlooded) this.emit('flood');
      else this.emit('input', bytes);
    });
    for (const stream of [channel, channel.stderr]) stream.on('error', () => this.markClosed());
    session.on('close', () => this.markClosed());
    session.on('window-change', (_accept, _reject, { cols, rows }) => this.emit('resize', { columns: cols, rows }));
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** Bytes that have not left this process. */
  get backlog(): number {
    return this.#channel.writableLength + this.#socket.writableLength;
  }

  /** `sent` is called when they have left this process. */
  write(data: Uint8Array | string, sent?: () => void): void {
    if (!this.#isOpen) return;
    this.#channel.write(data, () => {
      // ssh2 calls back as soon as the client's window allows, however much the socket holds.
      if (sent && this.#socket.writableLength > 0 && this.#socket.writable) this.#socket.write('', sent);
      else sent?.();
    });
  }

  /** Shows lines to the user, apart from any output that is being piped. */
  tell(text: string): void {
    if (!this.#isOpen) return;
    if (this.request.size) this.write(`${text}\n`.replaceAll('\n', '\r\n'));
    else this.#channel.stderr.write(`${text}\n`);
  }

  /** `ssh` exits with the status. */
  finish(status: number, text?: string): void {
    if (!this.#isOpen) return;
    if (text !== undefined) this.tell(text);
    this.#channel.exit(status);
    this.#channel.end();
    this.markClosed();
  }

  markClosed(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.emit('close');
  }
}
