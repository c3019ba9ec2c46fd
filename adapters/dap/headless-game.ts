/** A game that the adapter runs itself, without a screen and as fast as it can. */
import { renderDiagnostic } from '../../core/machine/diagnostics.js';
import type { Session } from '../../core/play/session.js';
import { openSession, type OpenedSession, type SessionRequest } from '../session/open-session.js';
import type { Connection } from './connection.js';
import type { GameRunner } from './debuggee.js';
import { ScriptTape } from './script-tape.js';

const TURN_MS = 8;
const CONGESTION_WAIT_MS = 10;
/** A turn ends after this many entries, so that the editor gets them before the log drops them. */
const ENTRIES_A_TURN = 1000;

export class HeadlessGame implements GameRunner {
  readonly session: Session;
  readonly #opened: OpenedSession;
  readonly #tape: ScriptTape | undefined;
  readonly #connection: Connection;
  #timer: NodeJS.Timeout | undefined;
  #isOver = false;

  static async open(request: Omit<SessionRequest, 'mode'>, connection: Connection): Promise<HeadlessGame> {
    const settings = { ...request, mode: 'headless', isInteractive: true } as const;
    const opened = await openSession(settings);
    if (!opened.script) return new HeadlessGame(opened, undefined, connection);
    const rehearsal = await openSession({ ...settings, keepsDataUnchanged: true });
    rehearsal.session.on('print', (line) => connection.say(line));
    const tape = await ScriptTape.record(rehearsal.session, rehearsal.script!);
    rehearsal.close();
    return new HeadlessGame(opened, tape, connection);
  }

  private constructor(opened: OpenedSession, tape: ScriptTape | undefined, connection: Connection) {
    this.session = opened.session;
    this.#opened = opened;
    this.#tape = tape;
    this.#connection = connection;
    this.session.pause();
    this.session.debugger.stopsOnError = true;
    tape?.insertInto(this.session);
  }

  begin(): void {
    if (this.#opened.isResumed) this.session.debugger.halt({ reason: 'pause' });
    else this.session.resume();
  }

  wake(): void {
    if (!this.#isOver) this.#timer ??= setTimeout(() => this.#turn(), 0);
  }

  exitCode(): number | undefined {
    const { machine, log, stop, isPaused } = this.session;
    if (!this.#isOver && (!machine.ended || (stop && isPaused))) return undefined;
    return log.errors > 0 || this.#tape?.failure ? 1 : 0;
  }

  close(): void {
    this.#isOver = true;
    clearTimeout(this.#timer);
    this.#opened.close();
  }

  #turn(): void {
    this.#timer = undefined;
    const { session } = this;
    if (this.#connection.isCongested) {
      this.#timer = setTimeout(() => this.#turn(), CONGESTION_WAIT_MS);
      return;
    }
    const [end, mostEntries] = [performance.now() + TURN_MS, session.log.total + ENTRIES_A_TURN];
    while (performance.now() < end && session.log.total < mostEntries) {
      const isMoving = !session.isPaused || session.isBusy;
      if (isMoving && this.#tape?.feed(session)) return this.#scriptEnded();
      if (session.tick() === 'idle') return;
    }
    this.wake();
  }

  /** After a failure the game stays there to be looked at. */
  #scriptEnded(): void {
    const { failure } = this.#tape!;
    this.session.interrupt();
    this.#isOver = !failure;
    if (!failure) return;
    this.#connection.say(renderDiagnostic(failure), 'stderr');
    this.session.debugger.halt({ reason: 'error', message: failure.message });
  }
}
