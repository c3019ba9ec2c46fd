/**
 * Ogg Vorbis and MP3 decode on a thread of their own, into shared memory. A track so starts to play after its first
 * pages, and a listener who must miss nothing can wait without leaving the frame loop.
 */
import { Worker } from 'node:worker_threads';
import { InputError } from '../../core/machine/errors.js';
import { type DecoderJob, type Decoding, FAILED } from './decoding.js';

/** Enough for the first pages of a clip, so that an effect keeps its attack, and well under a frame. */
const FIRST_WAIT_MS = 8;
/** A game that starts with a sound waits once for the thread to come up, before anything moves. */
const STARTUP_MS = 500;
const STALLED_MS = 60_000;
const BROKEN = 'its sound data is damaged and cannot be decoded';

export class DecoderThread {
  #worker: Worker | undefined;
  #startedAt = 0;
  #failure: string | undefined;

  start(): Worker {
    if (!this.#worker) {
      this.#worker = new Worker(new URL('decoder-worker.js', import.meta.url), { execArgv: [] });
      this.#worker.on('error', (error) => (this.#failure = `the sound decoder stopped: ${error.message}`));
      this.#worker.unref();
      this.#startedAt = performance.now();
    }
    return this.#worker;
  }

  decode(request: Omit<DecoderJob, 'progress'>): Decoding {
    const progress = new Int32Array(new SharedArrayBuffer(4));
    // Posting a view would copy the whole buffer behind it.
    const bytes = new Uint8Array(request.bytes);
    this.start().postMessage({ ...request, bytes, progress } satisfies DecoderJob, [bytes.buffer]);
    Atomics.wait(progress, 0, 0, Math.max(FIRST_WAIT_MS, this.#startedAt + STARTUP_MS - performance.now()));
    return { samples: request.samples, reach: (_start, end, mustWait) => this.#reach(progress, end, mustWait) };
  }

  #reach(progress: Int32Array, end: number, mustWait: boolean): void {
    for (let ready = Atomics.load(progress, 0); ready < end; ready = Atomics.load(progress, 0)) {
      if (ready === FAILED) throw new InputError(BROKEN);
      if (this.#failure !== undefined) throw new InputError(this.#failure);
      if (!mustWait) return;
      if (Atomics.wait(progress, 0, ready, STALLED_MS) === 'timed-out') this.#failure = 'the sound decoder hangs';
    }
  }
}
