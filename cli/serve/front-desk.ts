/** Reads what each `ssh` command asks for, and gives it a game, a place in someone's game, sound, or a refusal. */
import { LARGEST_WINDOW } from '../../adapters/ssh/limits.js';
import type { RemoteChannel, Visitor } from '../../adapters/ssh/remote-channel.js';
import { InputError, messageOf } from '../../core/machine/errors.js';
import { inertText } from '../../core/machine/inert-text.js';
import { didYouMean } from '../../core/machine/suggest.js';
import { EXIT } from '../command.js';
import { isSameCode } from './codes.js';
import type { HouseRules } from './messages.js';
import { temporaryFolder, type PlayerFolders } from './player-folders.js';
import { Room } from './room.js';
import type { Endpoint, Limits } from './serve-flags.js';
import type { ServerLog } from './server-log.js';
import { SoundStreams } from './sound-streams.js';
import { sshCommand } from './ssh-command.js';

const MOST_WATCHERS = 16;
const STOPPING = 'the server is stopping';

interface DeskOptions {
  readonly rules: HouseRules;
  readonly limits: Limits;
  readonly folders: PlayerFolders;
  readonly log: ServerLog;
  readonly advertised: Endpoint | undefined;
}

interface RemoteCommand {
  readonly usage: string;
  readonly summary: string;
  /** Throws an `InputError` to refuse. */
  run(channel: RemoteChannel, argument: string): void;
}

export class FrontDesk {
  readonly #options: DeskOptions;
  readonly #rooms = new Set<Room>();
  readonly #sound: SoundStreams;
  #roomsOpened = 0;
  #isClosing = false;

  readonly #commands = new Map<string, RemoteCommand>(
    Object.entries<RemoteCommand>({
      play: { usage: '[GAME]', summary: 'plays', run: (channel, game) => this.#play(channel, game, false) },
      debug: {
        usage: '[GAME]',
        summary: 'opens the debugger',
        run: (channel, game) => this.#play(channel, game, true),
      },
      watch: { usage: 'CODE', summary: "shows someone's game", run: (channel, code) => this.#watch(channel, code) },
      join: { usage: 'CODE', summary: 'joins it as another player', run: (channel, code) => this.#join(channel, code) },
      audio: {
        usage: '[CODE]',
        summary: 'streams its sound as WAV',
        run: (channel, code) => this.#hear(channel, code),
      },
      help: { usage: '', summary: 'lists these', run: (channel) => channel.finish(EXIT.success, this.#usage(channel)) },
    }),
  );

  constructor(options: DeskOptions) {
    this.#options = options;
    this.#sound = new SoundStreams(this.#rooms, options.log, options.rules.idleSeconds);
  }

  receive(channel: RemoteChannel): void {
    const { visitor, command: line } = channel.request;
    const [name, ...words] = line.trim().split(/\s+/);
    const command = this.#commands.get(name.toLowerCase() || 'play');
    try {
      if (this.#isClosing) throw new InputError(STOPPING);
      if (!command) throw new InputError(`there is no shell here, and no command '${name}'\n${this.#usage(channel)}`);
      command.run(channel, words.join(' '));
    } catch (error) {
      this.#options.log.refused(visitor, messageOf(error).split('\n')[0]);
      // Only our own messages are known to name no path.
      const message =
        error instanceof InputError ? error.message : "the server has a problem, which is in the host's log";
      channel.finish(EXIT.failure, `halfblock: ${message.split('\n').map(inertText).join('\n')}`);
    }
  }

  /** Saves every game and restores every terminal. */
  async close(): Promise<void> {
    this.#isClosing = true;
    await Promise.all([...this.#rooms].map((room) => room.close(STOPPING)));
    this.#sound.close(STOPPING);
  }

  #commandFor({ reached }: Visitor, command: string): string {
    return sshCommand(reached, this.#options.advertised, command);
  }

  #usage({ request: { visitor } }: RemoteChannel): string {
    const { games, allowsDebug } = this.#options.rules;
    const rows = [...this.#commands]
      .filter(([name]) => name !== 'help' && (name !== 'debug' || allowsDebug))
      .map(([name, { usage, summary }]) => [this.#commandFor(visitor, `${name} ${usage}`), summary]);
    const width = Math.max(...rows.map(([line]) => line.length));
    const names = games.map(({ name }) => name).join(', ');
    return [...rows.map(([line, summary]) => `  ${line.padEnd(width)}  ${summary}`), `The games: ${names}`].join('\n');
  }

  #checkTerminal({ request: { size, visitor, command, environment } }: RemoteChannel): void {
    if (!size) throw new InputError(`a game needs a terminal; use: ${this.#commandFor(visitor, command || 'play')}`);
    if (environment.TERM === 'dumb') throw new InputError("a game needs a full-screen terminal, and TERM is 'dumb'");
    const { columns, rows } = LARGEST_WINDOW;
    if (size.columns <= columns && size.rows <= rows) return;
    throw new InputError(`the window is too large at ${size.columns}x${size.rows}; the limit is ${columns}x${rows}`);
  }

  #play(channel: RemoteChannel, typed: string, startsInDebugger: boolean): void {
    const { rules, limits, folders, log } = this.#options;
    const { visitor } = channel.request;
    if (startsInDebugger && !rules.allowsDebug)
      throw new InputError('the debugger is off; the host can pass --allow-debug');
    const wanted = typed === '' ? undefined : this.#gameNamed(typed);
    this.#checkTerminal(channel);
    const others = [...this.#rooms].filter((room) => room.belongsTo(visitor.key));
    // One that is saving after a cut must not keep its own player out.
    if ([...this.#rooms].filter((room) => !room.isClosing || !others.includes(room)).length >= limits['max-games']) {
      throw new InputError(`the server is full; its limit of games is ${limits['max-games']}`);
    }
    const kept = folders.of(visitor.key);
    const temporary = kept === undefined ? temporaryFolder() : undefined;
    const room = new Room(channel, {
      number: ++this.#roomsOpened,
      setup: {
        rules,
        wanted,
        startsInDebugger,
        isKept: !temporary,
        hasCompany: others.some((other) => !other.isClosing),
      },
      folder: kept ?? temporary!.path,
      // The server may not know yet that a connection has dropped, so its game is asked where it has got to.
      startsAfter: Promise.all(others.map((other) => other.save())),
      limits,
      log,
      commandFor: (guest, command) => this.#commandFor(guest, command),
      heard: (bytes) => this.#sound.send(room, bytes),
      changed: () => this.#sound.update(),
    });
    this.#rooms.add(room);
    this.#sound.update();
    void room.closed.then(() => {
      this.#rooms.delete(room);
      this.#sound.update();
      temporary?.remove();
      log.event(`game ${room.number}: freed; ${this.#rooms.size} running`);
    });
  }

  #gameNamed(typed: string): string {
    const names = this.#options.rules.games.map(({ name }) => name);
    if (names.includes(typed.toLowerCase())) return typed.toLowerCase();
    throw new InputError(
      `there is no game '${typed}'${didYouMean(typed, names) || `; the games are ${names.join(', ')}`}`,
    );
  }

  /** Either code lets its holder watch and listen. */
  #roomWith(code: string): Room {
    if (code === '') throw new InputError('a code is needed; the player whose game it is sees it by pressing c');
    const fits = ({ codes, isClosing }: Room): boolean =>
      !isClosing && (isSameCode(code, codes.watch) || isSameCode(code, codes.join));
    const room = [...this.#rooms].find(fits);
    if (!room) throw new InputError('no game has that code; a code ends when its player leaves');
    return room;
  }

  #watch(channel: RemoteChannel, code: string): void {
    const room = this.#roomWith(code);
    this.#checkTerminal(channel);
    if (room.watchers >= MOST_WATCHERS)
      throw new InputError(`that game is full; its limit of watchers is ${MOST_WATCHERS}`);
    room.admit(channel, undefined, this.#options.folders.of(channel.request.visitor.key));
  }

  #join(channel: RemoteChannel, code: string): void {
    const room = this.#roomWith(code);
    if (!isSameCode(code, room.codes.join)) throw new InputError('that code is for watching, not for joining');
    this.#checkTerminal(channel);
    const pad = room.freePad;
    if (pad === undefined) throw new InputError('that game has four players already; the same code lets you watch');
    room.admit(channel, pad, this.#options.folders.of(channel.request.visitor.key));
  }

  #hear(channel: RemoteChannel, code: string): void {
    const { visitor, size } = channel.request;
    const example = `${this.#commandFor(visitor, `audio ${code}`.trim())} | aplay`;
    if (size)
      throw new InputError(`sound cannot pass through a terminal; without -t, pipe it into a player:\n  ${example}`);
    if (code === '' && !visitor.key)
      throw new InputError("without a key, sound needs a code; the game's help shows the line");
    this.#sound.add(channel, code === '' ? undefined : this.#roomWith(code));
  }
}
