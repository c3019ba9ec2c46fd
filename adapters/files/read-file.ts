import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { checkSize, LIMITS } from '../../core/machine/limits.js';
import { fileError } from './file-errors.js';

export interface ReadOptions {
  /** How messages name the file; its path by default. */
  readonly name?: string;
  readonly offset?: number;
  readonly length?: number;
  readonly limit?: number;
}

/** A file or a range of it; a pipe is read to its end. Throws an `InputError` that names it. */
export function readFileBytes(path: string, options: ReadOptions = {}): Uint8Array {
  const { name = path, offset = 0, length = Infinity, limit = LIMITS.fileBytes } = options;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const status = fstatSync(descriptor);
    if (status.isFIFO() || status.isDirectory()) return new Uint8Array(readFileSync(descriptor));
    const size = Math.max(0, Math.min(length, status.size - offset));
    checkSize(name, size, limit);
    const bytes = new Uint8Array(size);
    let filled = 0;
    while (filled < size) {
      const count = readSync(descriptor, bytes, filled, size - filled, offset + filled);
      if (count === 0) break;
      filled += count;
    }
    return bytes.subarray(0, filled);
  } catch (error) {
    throw fileError('read', name, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
