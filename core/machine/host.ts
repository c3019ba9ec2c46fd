import type { FileTree } from './files.js';
import type { LogMessage } from './log.js';
import type { Bitmap } from './picture.js';
import type { SoundCodec } from './sound.js';

/** What the core needs from outside to read a game's files. Each throws an `InputError` that starts with `name`. */
export interface Codecs {
  /** PNG, BMP or JPEG, told by content. */
  decodeImage(bytes: Uint8Array, name: string): DecodedImage;
  /** `name` is also the root's `hostPath`. An entry is unpacked when it is read. */
  openZip(bytes: Uint8Array, name: string): FileTree;
  /** A bzip2 stream of at most `size` bytes. */
  unpackBzip2(packed: Uint8Array, size: number, name: string): Uint8Array;
  /** From a bitmap font for all of Unicode: 16 pixels high, 8 or 16 wide, white where it has ink and clear elsewhere. */
  unicodeGlyph(codePoint: number): Bitmap;
  readonly sounds: SoundCodec;
}

export interface DecodedImage extends Bitmap {
  readonly format: 'png' | 'bmp' | 'jpeg';
  /** False when any transparency comes from a colour key or the palette, which some engines ignore. */
  readonly hasAlphaChannel: boolean;
  /** Present when the file has a palette: one index a pixel, 0xAABBGGRR colours, and the file's bits a pixel. */
  readonly indexed?: { readonly indices: Uint8Array; readonly palette: Uint32Array; readonly depth: number };
}

/**
 * The files that a game keeps for its player, by relative name. History rewinds them with the game, so a machine
 * reads them when it needs them and keeps no copy. Arrays that pass through here are never changed afterwards.
 */
export interface Storage {
  read(name: string): Uint8Array | undefined;
  write(name: string, bytes: Uint8Array): void;
  remove(name: string): void;
  names(): string[];
}

/** A running game's whole view of the outside, besides its files and its input. */
export interface Host {
  readonly codecs: Codecs;
  readonly storage: Storage;
  /**
   * Called as it happens, so `Machine.stack()` is the logger's stack. A machine reports a warning every time; the
   * host shows each text once.
   */
  log(message: LogMessage): void;
}
