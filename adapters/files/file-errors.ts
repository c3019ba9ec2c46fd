import { InputError, messageOf } from '../../core/machine/errors.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be too large',
  EROFS: 'the disk is read-only',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A failed file operation in plain words: `cannot write save.bin: the disk is full`. */
export function fileError(verb: string, name: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const code = errorCode(error);
  const cause = code === undefined ? messageOf(error) : (CAUSES[code] ?? code);
  return new InputError(`cannot ${verb} ${name}: ${cause}`, { cause: error });
}
