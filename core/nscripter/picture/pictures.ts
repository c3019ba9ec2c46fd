/** A game's pictures: sizes for the script, and cells with their transparency applied for whoever draws. */
import { createBitmap } from '../../graphics/bitmap.js';
import { OPAQUE, packColour } from '../../graphics/colour.js';
import { InputError } from '../../machine/errors.js';
import { joinPath } from '../../machine/files.js';
import type { Host } from '../../machine/host.js';
import { checkPictureSize } from '../../machine/limits.js';
import type { Bitmap } from '../../machine/picture.js';
import { assetKey, type Assets } from '../files/assets.js';
import { pictureSize, type PictureSize } from '../files/picture-size.js';
import { SizedCache } from '../files/sized-cache.js';
import { readReference } from '../files/stored-pictures.js';
import { SCRIPT_LIMITS } from '../limits.js';
import { textWidth } from '../reading/metrics.js';
import { plainLabel } from '../reading/text-line.js';
import { lookOf, type FileLook, type Look } from './picture-string.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A file name that stands for a plain rectangle, or for stripes of several colours. */
const RECTANGLE = /^>\s*(\d+)\s*,\s*(\d+)\s*,?((?:\s*,?#[\da-f]{6})*)/i;
const NOTHING: Size = { width: 0, height: 0 };
const SMALL_CACHE_BYTES = 4 << 20;
const SMALL_ENTRY_BYTES = 200;

export function pixelOf(colour: number): number {
  return packColour((colour >> 16) & 255, (colour >> 8) & 255, colour & 255);
}

export function isRectangle(file: string): boolean {
  return RECTANGLE.test(file);
}

/** Why a name that stands for a plug-in's layer or effect shows nothing. */
export function plugInProblem(file: string): string | undefined {
  return /^\*\d+$|\.dll(\/|$)/i.test(file) ? `'${file}' needs a plug-in, and plug-ins are not supported` : undefined;
}

export class Pictures {
  readonly #assets: Assets;
  readonly #host: Host;
  readonly #warn: (text: string) => void;
  readonly #looks = new SizedCache<Look>(SMALL_CACHE_BYTES);
  /** A size, or why the file has none. */
  readonly #sizes = new SizedCache<PictureSize | string>(SMALL_CACHE_BYTES);
  readonly #cells = new SizedCache<readonly Bitmap[]>(SCRIPT_LIMITS.pictureCacheBytes);

  constructor(assets: Assets, host: Host, warn: (text: string) => void) {
    this.#assets = assets;
    this.#host = host;
    this.#warn = warn;
  }

  /** A text sprite's markers are gone from it. */
  look(picture: string): Look {
    return this.#looks.get(picture, () => {
      const look = lookOf(picture);
      return { value: look.kind === 'text' ? { ...look, text: plainLabel(look.text) } : look, size: SMALL_ENTRY_BYTES };
    });
  }

  /** Why a file cannot be shown, if that is so. */
  problemOf(file: string): string | undefined {
    const size = plugInProblem(file) ?? this.#fileSize(file);
    return typeof size === 'string' ? size : undefined;
  }

  /** Of one cell. A picture that cannot be shown has none. */
  size(picture: string): Size {
    const look = this.look(picture);
    if (look.kind === 'text') {
      const lines = look.text.split('\n');
      const width = lines.reduce((widest, line) => Math.max(widest, textWidth(line, look)), 0);
      return { width: Math.ceil(width), height: look.fontHeight * lines.length };
    }
    const size = this.#fileSize(look.file);
    if (typeof size === 'string') return NOTHING;
    return { width: Math.floor(size.width / look.cells / (isSplit(look, size) ? 2 : 1)), height: size.height };
  }

  /** Empty for a picture that cannot be shown. */
  cells(picture: string): readonly Bitmap[] {
    return this.#cells.get(picture, () => {
      const look = this.look(picture);
      const cells = look.kind === 'file' ? this.#cut(look, this.size(picture)) : [];
      return { value: cells, size: cells.reduce((total, { pixels }) => total + pixels.byteLength, SMALL_ENTRY_BYTES) };
    });
  }

  #read(file: string): Uint8Array {
    return readReference(this.#host.storage, file) ?? this.#assets.read(file);
  }

  #fileSize(file: string): PictureSize | string {
    return this.#sizes.get(assetKey(file), () => {
      try {
        return { value: this.#measure(file), size: SMALL_ENTRY_BYTES };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { value: error.message, size: SMALL_ENTRY_BYTES };
      }
    });
  }

  #measure(file: string): PictureSize {
    const rectangle = RECTANGLE.exec(file);
    if (rectangle) {
      const [width, height] = [Number(rectangle[1]), Number(rectangle[2])];
      checkPictureSize(file, width, height);
      return { width, height, isPng: true };
    }
    const bytes = this.#read(file);
    const size = pictureSize(bytes);
    if (size) return size;
    const { width, height, format } = this.#host.codecs.decodeImage(bytes, joinPath(file));
    return { width, height, isPng: format === 'png' };
  }

  #decode(file: string): Bitmap | undefined {
    const size = this.#fileSize(file);
    if (typeof size === 'string') return undefined;
    const rectangle = RECTANGLE.exec(file);
    if (rectangle) return stripes(size, rectangle[3]);
    try {
      return this.#host.codecs.decodeImage(this.#read(file), joinPath(file));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#warn(error.message);
      return undefined;
    }
  }

  #cut(look: FileLook, { width, height }: Size): Bitmap[] {
    const source = width > 0 ? this.#decode(look.file) : undefined;
    if (!source) return [];
    const size = this.#fileSize(look.file) as PictureSize;
    const stride = Math.floor(source.width / look.cells);
    const mask = look.mode === 'm' ? this.#decode(look.mask) : undefined;
    const key = isRectangle(look.file) && look.mode !== '#' ? -1 : keyOf(look, source);
    const splits = isSplit(look, size);
    const solid = size.isPng && look.mode !== 'c' ? 0 : OPAQUE;
    return Array.from({ length: look.cells }, (_, index) => {
      const cell = createBitmap(width, height);
      for (let y = 0, to = 0; y < height; y++) {
        for (let x = 0, from = y * source.width + index * stride; x < width; x++, from++) {
          const colour = source.pixels[from];
          const veil = splits
            ? source.pixels[from + width]
            : mask?.pixels[(y % mask.height) * mask.width + (x % mask.width)];
          if (veil !== undefined) cell.pixels[to++] = (colour & 0xffffff) | ((~veil << 8) & OPAQUE);
          else cell.pixels[to++] = (colour & 0xffffff) === key ? 0 : colour | solid;
        }
      }
      return cell;
    });
  }
}

function isSplit(look: FileLook, size: PictureSize): boolean {
  return look.mode === 'a' && !size.isPng;
}

/** The colour that is clear, or -1. A corner that is clear already names none. */
function keyOf({ mode, key }: FileLook, source: Bitmap): number {
  if (mode === '#') return pixelOf(key) & 0xffffff;
  if (mode !== 'l' && mode !== 'r') return -1;
  const corner = source.pixels[mode === 'l' ? 0 : source.width - 1];
  return corner >>> 24 === 255 ? corner & 0xffffff : -1;
}

function stripes({ width, height }: Size, list: string): Bitmap {
  const colours = (list.match(/[\da-f]{6}/gi) ?? ['000000']).map((digits) => pixelOf(Number.parseInt(digits, 16)));
  const bitmap = createBitmap(width, height);
  for (let x = 0; x < width; x++) bitmap.pixels[x] = colours[Math.floor((x * colours.length) / width)];
  for (let y = 1; y < height; y++) bitmap.pixels.copyWithin(y * width, 0, width);
  return bitmap;
}
