import { closeSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { formatEntry, type LogBook, type LogFormat } from '../../core/play/log-book.js';
import { errorCode, fileError } from '../files/file-errors.js';
import { makeFolder } from '../files/make-folder.js';
import { LineWriter } from './line-writer.js';

/** Writes the log to a file as it happens, and returns the function that closes it. `failed` is called at most once. */
export function writeLogFile(
  log: LogBook,
  path: string,
  format: LogFormat,
  failed: (message: string) => void,
): () => void {
  let descriptor: number;
  try {
    makeFolder(dirname(path));
    descriptor = openSync(path, 'w');
  } catch (error) {
    throw fileError('write', path, error);
  }
  const writer = new LineWriter(descriptor, (error) => {
    if (errorCode(error) !== 'EPIPE') failed(`${fileError('write', path, error).message}; the log file ends here`);
  });
  const unfollow = log.follow((entry) => writer.write(formatEntry(entry, format)));
  return () => {
    unfollow();
    writer.flush();
    closeSync(descriptor);
  };
}
