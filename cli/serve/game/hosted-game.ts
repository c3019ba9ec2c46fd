/** One run of one game for a remote player: its session, its loop, and the keeping of the player's place. */
import { openSession, type OpenedSession } from '../../../adapters/session/open-session.js';
import { InputError } from '../../../core/machine/errors.js';
import { formatEntry, type LogFormat } from '../../../core/play/log-book.js';
import type { Session } from '../../../core/play/session.js';
import { GameLoop, type SoundOutput } from '../../../tui/play/game-loop.js';
import { SYSTEM_CLOCK } from '../../terminal/system-clock.js';
import type { RoomSetup, ServedGame } from '../messages.js';
import { Place, type PlaceNote } from './place.js';
import { openPlayerStorage } from './player-storage.js';
import { note, post } from './post.js';

/** A frame that has taken this many milliseconds may never end, and resuming in it would trap the player. */
const ENDLESS_FRAME = 1000;
const LOG_INTERVAL_MS = 100;
const MOST_LOG_LINES = 2000;

export class HostedGame {
  readonly session: Session;
  readonly loop: GameLoop;
  readonly isResumed: boolean = false;
  /** Why the place could not be read or written, last time that it could not. */
  problem: string | undefined;
  readonly #opened: OpenedSession;
  readonly #place: Place | undefined;
  readonly #startedAt = SYSTEM_CLOCK.now();
  readonly #epoch = Date.now() - this.#startedAt;
  readonly #flushLog: () => void;

  /** Throws as `openSession` does. */
  static async open(game: ServedGame, setup: RoomSetup, sound: SoundOutput, startsOver: boolean): Promise<HostedGame> {
    const { rules, player } = setup;
    const opened = await openSession({
      ...game.request,
      dataDir: player.folder,
      hidesFiles: true,
      openStorage: (folder) => openPlayerStorage(folder, player.folder, rules.storedBytes),
    });
    const place = setup.isKept ? new Place(player.folder, game, rules.storedBytes) : undefined;
    return new HostedGame(opened, place, setup, sound, startsOver);
  }

  private constructor(
    opened: OpenedSession,
    place: Place | undefined,
    { rules }: RoomSetup,
    sound: SoundOutput,
    startsOver: boolean,
  ) {
    const { session, script } = opened;
    this.session = session;
    this.#opened = opened;
    this.#place = place;
    this.#flushLog = rules.logFormat ? forwardLog(session, rules.logFormat) : () => {};
    session.on('stop', ({ reason, message }) => reason === 'fault' && note(`fault: ${message}`));
    // Those of a day when the debugger was allowed would stop a game that has none.
    if (!rules.allowsDebug) session.debugger.breakpoints.all = [];
    if (place && !startsOver) this.isResumed = this.#attempt('resumed', () => place.resume(session.saves));
    if (this.isResumed) session.keepHistory(rules.historyBytes);
    else if (script) session.startScript(script);
    if (place) this.#attempt('kept', () => (place.claim(this.#note(this.#startedAt, false)), true));
    this.loop = new GameLoop(session, SYSTEM_CLOCK, sound);
  }

  /**
   * `usedAt` is when the player last pressed a key. True when the next game will go on from here. After a fault the
   * earlier place stays, and after the game's end none does.
   */
  keepPlace(usedAt: number, hasLeft = false): boolean {
    const { machine, stop, saves, isSearching } = this.session;
    const isBroken = machine.fault !== undefined || stop?.reason === 'fault' || this.loop.frameTime > ENDLESS_FRAME;
    const place = this.#place;
    if (!place || isBroken || isSearching) return false;
    const state = machine.ended ? undefined : saves.encode();
    return this.#attempt('kept', () => place.keep(this.#note(usedAt, hasLeft), state)) && state !== undefined;
  }

  close(): void {
    this.loop.stop();
    this.#opened.close();
    this.#flushLog();
  }

  #note(usedAt: number, hasLeft: boolean): PlaceNote {
    return { playedAt: Math.round(this.#epoch + Math.max(this.#startedAt, usedAt)), hasLeft };
  }

  #attempt(verb: string, work: () => boolean): boolean {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.problem = `your game cannot be ${verb}: ${error.message}`;
      this.session.warn(this.problem);
      note(`the game cannot be ${verb}: ${error.message}`);
      return false;
    }
  }
}

/** Returns the function that sends what is waiting. */
function forwardLog(session: Session, format: LogFormat): () => void {
  const lines: string[] = [];
  let dropped = 0;
  const flush = (): void => {
    if (dropped > 0) {
      const text = `${dropped} entries came too fast for this file`;
      lines.push(formatEntry({ frame: session.machine.frame, level: 'warning', origin: 'halfblock', text }, format));
    }
    dropped = 0;
    if (lines.length > 0) post({ kind: 'log', lines: lines.splice(0) });
  };
  session.log.follow((entry) => {
    if (lines.length === 0) setTimeout(flush, LOG_INTERVAL_MS);
    if (lines.length < MOST_LOG_LINES) lines.push(formatEntry(entry, format));
    else dropped++;
  });
  return flush;
}
