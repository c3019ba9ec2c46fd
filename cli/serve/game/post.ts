import { parentPort } from 'node:worker_threads';
import type { FromGame } from '../messages.js';

/** Bytes in the message must have a buffer to themselves, as it is handed over. */
export function post(message: FromGame): void {
  parentPort!.postMessage(message, 'bytes' in message ? [message.bytes.buffer as ArrayBuffer] : []);
}

/** A line in the server's log, which no player sees. */
export function note(text: string): void {
  post({ kind: 'note', text });
}
