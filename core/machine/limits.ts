/** Limits on what a game's files may ask of the host. Each is well above what real games need. */
import { InputError } from './errors.js';

const MEBIBYTE = 1 << 20;

export const LIMITS = {
  /** One read of a file or an archive's entry, once unpacked. */
  fileBytes: 512 * MEBIBYTE,
  textBytes: 64 * MEBIBYTE,
  jsonBytes: 16 * MEBIBYTE,
  jsonDepth: 200,
  archiveBytes: 1024 * MEBIBYTE,
  /** All entries of one archive together. */
  unpackedBytes: 4096 * MEBIBYTE,
  /** The entries of one archive, or below a folder that is searched. */
  entries: 65_535,
  folderDepth: 64,
  pictureSide: 32_768,
  picturePixels: 32 * MEBIBYTE,
  /** What one game keeps in memory of its pictures and data, once decoded. */
  loadedDataBytes: 2048 * MEBIBYTE,
  storedFileBytes: 64 * MEBIBYTE,
} as const;

export function describeSize(bytes: number): string {
  return bytes < MEBIBYTE ? `${bytes} bytes` : `${Math.ceil((bytes / MEBIBYTE) * 10) / 10} MiB`;
}

export function checkSize(name: string, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  throw new InputError(`${name}: too large at ${describeSize(bytes)}; the limit is ${describeSize(limit)}`);
}

export function checkPictureSize(name: string, width: number, height: number): void {
  if (width < 1 || height < 1) throw new InputError(`${name}: the picture is empty (${width}x${height})`);
  if (Math.max(width, height) <= LIMITS.pictureSide && width * height <= LIMITS.picturePixels) return;
  throw new InputError(
    `${name}: the picture is too large at ${width}x${height}; ` +
      `the limit is ${LIMITS.pictureSide} pixels a side and ${LIMITS.picturePixels} in all`,
  );
}
