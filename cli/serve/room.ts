/**
 * One player's thread, as the main thread sees it, with the channels of that player and of the guests. However the
 * thread ends, each of them gets its terminal back and a reason.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import type { KeyIdentity } from '../../adapters/ssh/public-key.js';
import type { RemoteChannel, Visitor, WindowSize } from '../../adapters/ssh/remote-channel.js';
import { inertText } from '../../core/machine/inert-text.js';
import { PLAYER_COUNT } from '../../core/machine/input.js';
import { RESTORE } from '../../tui/terminal/connection.js';
import { EXIT } from '../command.js';
import { newCode } from './codes.js';
import { GameThread } from './game-thread.js';
import type { Farewell, FromGame, RoomSetup, ScreenSetup } from './messages.js';
import { Outbox } from './outbox.js';
import type { Limits } from './serve-flags.js';
import { describeVisitor, type ServerLog } from './server-log.js';

/** For another game of the same key to save. */
const SAVE_WAIT_MS = 5000;
/** Dragging a window's corner sends many sizes, and each costs a new screen. */
const RESIZE_INTERVAL_MS = 50;
/** Ctrl+C, plain and in the kitty keyboard protocol. */
const INTERRUPT = /\x03|\x1b\[99(:\d*)*;5[u:;]/;

export interface RoomOptions {
  /** As the log calls the game. */
  readonly number: number;
  readonly setup: Omit<RoomSetup, 'player' | 'invitations'>;
  readonly folder: string;
  readonly startsAfter: Promise<unknown>;
  readonly limits: Limits;
  readonly log: ServerLog;
  commandFor(visitor: Visitor, command: string): string;
  heard(sound: Uint8Array): void;
  /** A guest has come, or anyone has gone. */
  changed(): void;
}

interface Occupant {
  readonly channel: RemoteChannel;
  readonly setup: ScreenSetup;
  readonly outbox: Outbox;
  readonly arrivedAt: number;
}

export class Room {
  readonly number: number;
  readonly codes = { watch: newCode(), join: newCode() } as const;
  /** Resolves when the thread has ended and everyone has been told. */
  readonly closed: Promise<void>;
  readonly #options: RoomOptions;
  readonly #key: KeyIdentity | undefined;
  readonly #thread: GameThread;
  readonly #occupants = new Map<number, Occupant>();
  readonly #awaitingSave: (() => void)[] = [];
  #screensOpened = 0;
  #isHeard = false;

  constructor(channel: RemoteChannel, options: RoomOptions) {
    const { visitor } = channel.request;
    this.number = options.number;
    this.#options = options;
    this.#key = visitor.key;
    const player = { ...this.#seat(channel, 0, options.folder), folder: options.folder };
    const invitations = {
      watch: options.commandFor(visitor, `watch ${this.codes.watch}`),
      join: options.commandFor(visitor, `join ${this.codes.join}`),
    };
    const setup = { ...options.setup, player, invitations };
    this.#thread = new GameThread(setup, options.startsAfter, options.limits, (message) => this.#receive(message));
    this.closed = this.#thread.ended.then((failure) => {
      if (failure?.detail) this.#note(`${failure.reason}: ${failure.detail}`);
      for (const [id, occupant] of this.#occupants) {
        occupant.channel.write(RESTORE);
        this.#seeOut(id, { status: EXIT.failure, reason: failure?.reason ?? 'the game has closed' });
      }
    });
  }

  get isClosing(): boolean {
    return this.#thread.isEnding;
  }

  get watchers(): number {
    return [...this.#occupants.values()].filter(({ setup }) => setup.pad === undefined).length;
  }

  get freePad(): number | undefined {
    const taken = new Set([...this.#occupants.values()].map(({ setup }) => setup.pad));
    return Array.from({ length: PLAYER_COUNT }, (_, pad) => pad).find((pad) => !taken.has(pad));
  }

  /** Sound is mixed only while someone listens. */
  set isHeard(isHeard: boolean) {
    if (isHeard !== this.#isHeard) this.#thread.send({ kind: 'listeners', areAny: (this.#isHeard = isHeard) });
  }

  belongsTo(key: KeyIdentity | undefined): boolean {
    return key !== undefined && key.digest === this.#key?.digest;
  }

  /** When the key last came in, if it is here. */
  arrivalOf(key: KeyIdentity | undefined): number | undefined {
    const isTheirs = ({ channel }: Occupant): boolean => channel.request.visitor.key?.digest === key?.digest;
    return key && [...this.#occupants.values()].findLast(isTheirs)?.arrivedAt;
  }

  /** Without a pad, as a watcher. */
  admit(channel: RemoteChannel, pad: number | undefined, folder: string | undefined): void {
    this.#thread.send({ kind: 'guest', setup: this.#seat(channel, pad, folder) });
    this.#options.changed();
  }

  /** Resolves when the player's place is on disk, or when waiting for it is hopeless. */
  async save(): Promise<void> {
    const saved = new Promise<void>((resolve) => this.#awaitingSave.push(resolve));
    this.#thread.send({ kind: 'save' });
    await Promise.race([saved, this.closed, sleep(SAVE_WAIT_MS, undefined, { ref: false })]);
  }

  close(reason: string): Promise<void> {
    for (const id of this.#occupants.keys()) this.#dismiss(id, reason);
    return this.closed;
  }

  #note(text: string): void {
    this.#options.log.event(`game ${this.number}: ${text}`);
  }

  #seat(channel: RemoteChannel, pad: number | undefined, folder: string | undefined): ScreenSetup {
    const { visitor, size, environment } = channel.request;
    const id = this.#screensOpened++;
    const outbox = new Outbox();
    const setup: ScreenSetup = {
      id,
      name: visitor.name,
      pad,
      size: size!,
      environment,
      folder,
      soundCommand: this.#options.commandFor(visitor, visitor.key ? 'audio' : `audio ${this.codes.watch}`),
      outbox: outbox.memory,
    };
    this.#occupants.set(id, { channel, setup, outbox, arrivedAt: performance.now() });
    this.#note(`joined by ${describeVisitor(visitor)}, as ${pad === undefined ? 'a watcher' : `player ${pad + 1}`}`);
    this.#follow(channel, id);
    return setup;
  }

  #follow(channel: RemoteChannel, screen: number): void {
    let newSize: WindowSize | undefined;
    const resize = (): void => {
      this.#thread.send({ kind: 'resize', screen, size: newSize! });
      newSize = undefined;
    };
    channel.on('resize', (size) => {
      if (!newSize) setTimeout(resize, RESIZE_INTERVAL_MS);
      newSize = size;
    });
    channel.on('input', (bytes) => {
      // A view would take the whole buffer behind it along.
      this.#thread.send({ kind: 'input', screen, bytes: new Uint8Array(bytes) });
      if (!this.#thread.isUnresponsive || !INTERRUPT.test(bytes.toString('latin1'))) return;
      channel.write(RESTORE);
      this.#seeOut(screen, { status: EXIT.failure, reason: 'the game is not responding' });
    });
    channel.once('flood', () => {
      this.#options.log.refused(channel.request.visitor, 'too much input, too fast');
      this.#dismiss(screen, 'too much input, too fast');
    });
    channel.once('close', () => {
      this.#seeOut(screen, { status: EXIT.failure, reason: 'the connection was cut' });
      this.#thread.send({ kind: 'gone', screen });
    });
  }

  #dismiss(screen: number, reason: string): void {
    this.#thread.send({ kind: 'dismiss', screen, farewell: { status: EXIT.failure, reason } });
    if (screen === 0) this.#thread.expectEnd();
  }

  #seeOut(screen: number, { status, reason, advice }: Farewell): void {
    const channel = this.#occupants.get(screen)?.channel;
    if (!channel) return;
    this.#occupants.delete(screen);
    if (screen === 0) this.#thread.expectEnd();
    this.#note(`left by ${describeVisitor(channel.request.visitor)}: ${reason}`);
    const text = [status !== EXIT.success && reason, advice].filter(Boolean).join('; ');
    channel.finish(status, text ? `halfblock: ${inertText(text)}` : undefined);
    this.#options.changed();
  }

  #receive(message: FromGame): void {
    switch (message.kind) {
      case 'output': {
        const occupant = this.#occupants.get(message.screen);
        const { parcel } = message;
        return occupant?.channel.write(occupant.outbox.unpack(parcel), () => occupant.outbox.release(parcel));
      }
      case 'left':
        return this.#seeOut(message.screen, message.farewell);
      case 'sound':
        return this.#options.heard(message.bytes);
      case 'note':
        return this.#note(message.text);
      case 'log':
        return this.#options.log.fromGame(this.number, message.lines);
      case 'saved':
        return this.#awaitingSave.shift()?.();
      case 'alive':
    }
  }
}
