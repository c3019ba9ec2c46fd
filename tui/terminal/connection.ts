/** The conversation with one terminal: its modes, its input, and what it says that it can do. */
import type { Readable, Writable } from 'node:stream';
import { Timer, type Clock } from '../clock.js';
import type { UserEvent } from '../input/events.js';
import { InputParser, type ParsedInput } from '../input/parser.js';
import {
  guessCapabilities,
  LAST_QUERY,
  LAST_REPLY,
  learnFrom,
  QUERIES,
  type Capabilities,
  type TerminalEnvironment,
} from './capabilities.js';
import { ACKNOWLEDGEMENT, ACKNOWLEDGEMENT_QUERY, Pacer } from './pacer.js';

/** Each mode's way in and way out. They are left in reverse order. */
const MODES: readonly (readonly [enter: string, leave: string])[] = [
  ['\x1b[?1049h', '\x1b[?1049l'], // the alternate screen
  ['\x1b[?25l', '\x1b[?25h'], // no cursor
  ['\x1b[?1003h\x1b[?1006h', '\x1b[?1006l\x1b[?1003l'], // the mouse
  ['\x1b[?1004h', '\x1b[?1004l'], // focus reports
  ['\x1b[?2004h', '\x1b[?2004l'], // bracketed paste
  ['\x1b[>31u', '\x1b[<u'], // the kitty keyboard protocol, with releases and text
];

export const CLEAR_SCREEN = '\x1b[m\x1b[2J';
const ENTER = MODES.map(([enter]) => enter).join('');
/** Puts the terminal back as it was. It first cancels any sequence that was cut off. */
export const RESTORE = `\x18${CLEAR_SCREEN}${MODES.map(([, leave]) => leave)
  .reverse()
  .join('')}`;

/** A lone escape is the Escape key after this long, or after the longer time while a reply is due. */
const ESCAPE_WAIT = 40;
const ESCAPE_WAIT_FOR_REPLY = 3000;
const FIRST_REPLY_WAIT = 1000;
const LAST_REPLY_WAIT = 2000;
const RESYNCHRONISING_INTERVAL = 10_000;

export interface ConnectionOptions {
  readonly input: Pick<Readable, 'on' | 'off'>;
  readonly output: Pick<Writable, 'write' | 'writableLength'>;
  readonly environment: TerminalEnvironment;
  readonly clock: Clock;
}

export interface ConnectionListener {
  event(event: UserEvent): void;
  /** An acknowledgement came, or the capabilities changed. */
  replied(changedCapabilities: boolean): void;
}

export class Connection {
  readonly capabilities: Capabilities;
  readonly pacer = new Pacer();
  isOpen = false;

  readonly #options: ConnectionOptions;
  readonly #listener: ConnectionListener;
  readonly #parser = new InputParser((input) => this.#handle(input));
  readonly #escapeTimer: Timer;
  /** Called in turn by the replies to `LAST_QUERY`. */
  readonly #waiting: (() => void)[] = [];
  #openedAt = 0;
  #resynchronisedAt = -Infinity;
  #lastInputAt = 0;

  constructor(options: ConnectionOptions, listener: ConnectionListener) {
    this.#options = options;
    this.#listener = listener;
    this.#escapeTimer = new Timer(options.clock);
    this.capabilities = guessCapabilities(options.environment);
  }

  /** Bytes that the stream has not passed on yet. */
  get backlog(): number {
    return this.#options.output.writableLength;
  }

  write(data: string | Uint8Array): void {
    this.#options.output.write(data);
  }

  /** Takes the terminal over and asks what it can do. Resolves when it has said so, or has been silent for a while. */
  open(): Promise<void> {
    this.isOpen = true;
    this.#openedAt = this.#options.clock.now();
    this.#options.input.on('data', this.#receive);
    this.pacer.forgetInFlight();
    this.pacer.asked(this.#openedAt);
    this.write(ENTER + ACKNOWLEDGEMENT_QUERY + QUERIES + CLEAR_SCREEN);
    return this.#lastReply(FIRST_REPLY_WAIT);
  }

  /** Gives the terminal back. Resolves once the replies on their way have been read, or the shell would get them. */
  async close(): Promise<void> {
    if (!this.isOpen) return;
    this.isOpen = false;
    const expectsReply = this.capabilities.answered || this.#isReplyDue();
    this.write(expectsReply ? RESTORE + LAST_QUERY : RESTORE);
    if (expectsReply) await this.#lastReply(this.capabilities.answered ? LAST_REPLY_WAIT : FIRST_REPLY_WAIT / 2);
    this.#options.input.off('data', this.#receive);
    this.#escapeTimer.clear();
    for (const stopWaiting of this.#waiting.splice(0)) stopWaiting();
  }

  /** Milliseconds from a query to its reply. */
  async roundTrip(): Promise<number> {
    const start = this.#options.clock.now();
    this.write(LAST_QUERY);
    await this.#lastReply(LAST_REPLY_WAIT);
    return this.#options.clock.now() - start;
  }

  /** For when acknowledgements have stopped: once this is answered, none is still on its way. */
  resynchronise(): void {
    const now = this.#options.clock.now();
    if (now - this.#resynchronisedAt < RESYNCHRONISING_INTERVAL || this.backlog > 0) return;
    this.#resynchronisedAt = now;
    this.write(LAST_QUERY);
    if (this.#waiting.length === 0) this.#waiting.push(() => this.pacer.forgetInFlight());
  }

  #lastReply(patience: number): Promise<void> {
    return new Promise((resolve) => {
      const cancel = this.#options.clock.after(patience, resolve);
      this.#waiting.push(() => {
        cancel();
        resolve();
      });
    });
  }

  #isReplyDue(): boolean {
    if (this.pacer.isHeard) return this.pacer.oldestInFlight !== undefined || this.#waiting.length > 0;
    return !this.capabilities.answered && this.#options.clock.now() - this.#openedAt < FIRST_REPLY_WAIT;
  }

  readonly #receive = (bytes: Uint8Array): void => {
    const now = this.#options.clock.now();
    this.#escapeTimer.clear();
    this.#parser.push(bytes, now - this.#lastInputAt >= ESCAPE_WAIT);
    this.#lastInputAt = now;
    // A reply that is due settles the matter when it comes, and it may be what this escape begins.
    const wait = this.#isReplyDue() ? ESCAPE_WAIT_FOR_REPLY : ESCAPE_WAIT;
    if (this.#parser.isAmbiguous) this.#escapeTimer.set(wait, () => this.#parser.flush());
  };

  #handle(input: ParsedInput): void {
    if (input.kind !== 'reply') {
      if (this.isOpen) this.#listener.event(input);
      return;
    }
    if (input.body === ACKNOWLEDGEMENT) this.pacer.acknowledged(this.#options.clock.now());
    const lesson = learnFrom(input.body);
    Object.assign(this.capabilities, lesson);
    if (LAST_REPLY.test(input.body)) this.#waiting.shift()?.();
    if (this.isOpen) this.#listener.replied(lesson !== undefined);
  }
}
