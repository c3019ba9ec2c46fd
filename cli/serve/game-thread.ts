/** Starts a game's thread, and ends it by force when it hangs, outgrows its heap or will not finish. */
import { Worker } from 'node:worker_threads';
import { errorCode } from '../../adapters/files/file-errors.js';
import { HEARTBEAT_MS, type FromGame, type RoomSetup, type ToGame } from './messages.js';
import type { Limits } from './serve-flags.js';

/** To save and to restore the terminals. */
const ENDING_SECONDS = 20;
const UNRESPONSIVE_SECONDS = 3;
/** V8 would grow this to 48 MiB for each game, and frames leave too little garbage to need it. */
const YOUNG_HEAP_MIB = 3;
/** As much as the main thread has, so that a game nests as deeply here as under `play`. */
const STACK_MIB = 4;

export interface ThreadFailure {
  /** Fit for a player to see. */
  readonly reason: string;
  /** For the host alone, as it may name paths. */
  readonly detail?: string;
}

export class GameThread {
  /** Resolves to what went wrong, if anything did. */
  readonly ended: Promise<ThreadFailure | undefined>;
  readonly #limits: Limits;
  readonly #early: ToGame[] = [];
  #worker: Worker | undefined;
  #failure: ThreadFailure | undefined;
  /** Counted in beats of this thread's own timer, so that a pause of the whole process blames no game. */
  #silentSeconds = 0;
  #endingSeconds: number | undefined;

  constructor(setup: RoomSetup, startsAfter: Promise<unknown>, limits: Limits, receive: (message: FromGame) => void) {
    this.#limits = limits;
    this.ended = startsAfter
      .then(() => this.#run(setup, receive))
      .catch((error: unknown) => ({ reason: 'the game cannot be started', detail: String(error) }));
  }

  get isEnding(): boolean {
    return this.#endingSeconds !== undefined;
  }

  get isUnresponsive(): boolean {
    return this.#silentSeconds >= UNRESPONSIVE_SECONDS;
  }

  send(message: ToGame): void {
    if (this.#worker) this.#worker.postMessage(message);
    else this.#early.push(message);
  }

  /** It has been given a reason to end by itself. */
  expectEnd(): void {
    this.#endingSeconds ??= 0;
  }

  async #run(workerData: RoomSetup, receive: (message: FromGame) => void): Promise<ThreadFailure | undefined> {
    const heap = this.#limits['max-heap'];
    const worker = new Worker(new URL('game/main.js', import.meta.url), {
      workerData,
      resourceLimits: {
        maxYoungGenerationSizeMb: YOUNG_HEAP_MIB,
        maxOldGenerationSizeMb: heap,
        stackSizeMb: STACK_MIB,
      },
    });
    this.#worker = worker;
    for (const message of this.#early.splice(0)) worker.postMessage(message);
    worker.on('message', (message: FromGame) => {
      this.#silentSeconds = 0;
      receive(message);
    });
    worker.on('error', (error) => {
      const isOutOfMemory = errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY';
      this.#failure ??= isOutOfMemory
        ? { reason: `the game needs more memory than the limit of ${heap} MiB` }
        : { reason: 'the game has crashed', detail: error.stack ?? String(error) };
    });
    let watchdog: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      worker.once('exit', () => resolve());
      watchdog = setInterval(() => this.#hasHung() && resolve(), HEARTBEAT_MS);
    });
    // Not awaited: a thread that is stuck in a system call ends only when that returns.
    void worker.removeAllListeners('message').terminate();
    clearInterval(watchdog);
    this.expectEnd();
    return this.#failure;
  }

  #hasHung(): boolean {
    const limit = this.#limits['hang-timeout'];
    const isLate = this.#endingSeconds !== undefined && ++this.#endingSeconds > ENDING_SECONDS;
    if (++this.#silentSeconds <= limit && !isLate) return false;
    const detail = isLate ? `it did not end within ${ENDING_SECONDS} s` : `no sign of it for ${limit} s`;
    this.#failure ??= { reason: 'the game has stopped responding', detail };
    return true;
  }
}
