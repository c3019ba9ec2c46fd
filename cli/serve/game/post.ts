import { parentPort } from 'node:worker_threads';
import type { FromGame } from '../messages.js';

/** Bytes in the message should have a buffer to themselves, as all of it is copied. */
export function post(message: FromGame): void {
  parentPort!.postMessage(message);
}

/** A line in the server's log, which no player sees. */
export function note(text: string): void {
  post({ kind: 'note', text });
}
