/** Folders of one player that share one limit on their size. */
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, fileError } from '../../../adapters/files/file-errors.js';
import { openDiskStorage } from '../../../adapters/storage/disk-storage.js';
import { InputError } from '../../../core/machine/errors.js';
import type { Storage } from '../../../core/machine/host.js';
import { describeSize } from '../../../core/machine/limits.js';

/** Files and folders count in whole blocks, so that very many small ones are limited too. */
const BLOCK = 4096;

/** `folder` lies in the player's `root`. The disk is measured at each write, since other games may share it. */
export function openPlayerStorage(folder: string, root: string, limit: number): Storage {
  const storage = openDiskStorage(folder);
  return {
    ...storage,
    write(name, bytes) {
      try {
        const growth = inBlocks(bytes.length) - sizeOnDisk(join(folder, name));
        if (growth > 0 && sizeOnDisk(root) + growth > limit) {
          throw new InputError(`cannot write ${name}: this server stores at most ${describeSize(limit)} for a player`);
        }
      } catch (error) {
        throw fileError('write', name, error);
      }
      storage.write(name, bytes);
    },
  };
}

function inBlocks(bytes: number): number {
  return Math.max(1, Math.ceil(bytes / BLOCK)) * BLOCK;
}

function sizeOnDisk(path: string): number {
  try {
    const status = statSync(path);
    if (!status.isDirectory()) return inBlocks(status.size);
    return readdirSync(path).reduce((sum, name) => sum + sizeOnDisk(join(path, name)), BLOCK);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return 0;
    throw error;
  }
}
