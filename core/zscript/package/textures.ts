/**
 * Every picture of a game by number, decoded when first used. A number follows from the packages alone, never from
 * the order of look-ups, so a saved state needs no table: 0 is no texture, then one for each lump, then the composites.
 */
import { createBitmap } from '../../graphics/bitmap.js';
import { packColour } from '../../graphics/colour.js';
import { overlay } from '../../graphics/overlay.js';
import { InputError } from '../../machine/errors.js';
import type { Codecs } from '../../machine/host.js';
import { checkPictureSize, checkSize, LIMITS } from '../../machine/limits.js';
import type { Bitmap } from '../../machine/picture.js';
import { type Composite, type Patch, USE_TYPES } from './composites.js';
import type { Lump, Lumps, Namespace } from './lumps.js';
import { type Graphic, isPicture, readGraphic, readPalette } from './pictures.js';

/** Its size and offsets are in units, which differ from pixels in a scaled texture. */
export interface Texture extends Graphic {
  readonly width: number;
  readonly height: number;
  /** Why it looks wrong, if it does. */
  readonly flaw?: string;
}

export interface SpriteView {
  readonly texture: number;
  readonly isMirrored: boolean;
}

export const NO_TEXTURE = 0;
export const INVALID_TEXTURE = -1;

const USE_BY_NAMESPACE: Partial<Record<Namespace, number>> = {
  sprites: USE_TYPES.sprite,
  flats: USE_TYPES.flat,
  patches: USE_TYPES.patch,
  graphics: USE_TYPES.graphic,
  textures: USE_TYPES.override,
  global: USE_TYPES.graphic,
};
const GREYS = Uint32Array.from({ length: 256 }, (_, level) => packColour(level, level, level));
const DEEPEST_COMPOSITE = 8;
const MOST_PATCH_PIXELS = 4 * LIMITS.picturePixels;

interface Entry {
  readonly id: number;
  readonly useType: number;
  readonly container: number;
}

export class Textures {
  readonly #lumps: Lumps;
  readonly #codecs: Codecs;
  readonly #composites: readonly Composite[];
  readonly #firstComposite: number;
  /** Later entries win. */
  readonly #byName = new Map<string, Entry[]>();
  /** By sprite name, frame letter and rotation digit. */
  readonly #spriteViews = new Map<string, SpriteView>();
  readonly #decoded = new Map<number, Texture | InputError>();
  readonly #arePictures = new Map<Lump, boolean>();
  readonly palette: Uint32Array | undefined;
  #decodedBytes = 0;

  constructor(lumps: Lumps, composites: readonly Composite[], codecs: Codecs) {
    this.#lumps = lumps;
    this.#codecs = codecs;
    this.#composites = composites;
    this.#firstComposite = 1 + lumps.all.length;
    this.palette = readPalette(lumps);
    const entries: [string, Entry][] = [];
    for (const { name, namespace, index, container, size, isInWad } of lumps.all) {
      const useType = USE_BY_NAMESPACE[namespace];
      if (useType === undefined || size === 0 || (namespace === 'global' && !isInWad)) continue;
      entries.push([name, { id: 1 + index, useType, container }]);
    }
    for (const [index, { name, useType, from }] of composites.entries()) {
      entries.push([name, { id: this.#firstComposite + index, useType, container: from.container }]);
    }
    for (const [name, entry] of entries.sort(([, a], [, b]) => a.container - b.container)) this.#register(name, entry);
  }

  /** One past the last number in use. */
  get count(): number {
    return this.#firstComposite + this.#composites.length;
  }

  /** By short name or by path. A texture of another use is taken only with `triesAny`. */
  find(name: string, useType: number = USE_TYPES.any, triesAny = true): number {
    if (name === '') return INVALID_TEXTURE;
    if (name === '-') return NO_TEXTURE;
    const entries = (this.#byName.get(name.toUpperCase()) ?? []).filter(({ id }) => this.#holdsPicture(id));
    const isSurface = useType === USE_TYPES.wall || useType === USE_TYPES.flat;
    const suits = (entry: Entry): boolean =>
      entry.useType === useType || (isSurface && entry.useType === USE_TYPES.override);
    const found = entries.findLast(suits) ?? (triesAny || useType === USE_TYPES.any ? entries.at(-1) : undefined);
    if (found) return found.id;
    const lump = /[./]/.test(name) ? this.#lumps.atPath(name) : undefined;
    return lump && this.#holdsPicture(1 + lump.index) ? 1 + lump.index : INVALID_TEXTURE;
  }

  nameOf(id: number): string {
    const lump = this.#lumpOf(id);
    if (lump) return USE_BY_NAMESPACE[lump.namespace] === undefined ? lump.path : lump.name;
    return this.#composites[id - this.#firstComposite]?.name ?? '';
  }

  /** `rotation` counts eighths of a turn from the front. */
  spriteView(sprite: string, frame: number, rotation = 0): SpriteView | undefined {
    const stem = sprite.toUpperCase() + String.fromCharCode(65 + frame);
    return this.#spriteViews.get(`${stem}0`) ?? this.#spriteViews.get(`${stem}${(rotation & 7) + 1}`);
  }

  /** Absent for a number without a picture. Throws an `InputError` that names a damaged one. */
  get(id: number, depth = 0): Texture | undefined {
    if (!(id > NO_TEXTURE && id < this.count && Number.isInteger(id))) return undefined;
    let texture = this.#decoded.get(id);
    if (!texture) {
      try {
        texture = this.#decode(id, depth);
        this.#decodedBytes += texture.image.pixels.byteLength;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        texture = error;
      }
      this.#decoded.set(id, texture);
    }
    if (texture instanceof InputError) throw texture;
    return texture;
  }

  #register(name: string, entry: Entry): void {
    this.#byName.set(name, [...(this.#byName.get(name) ?? []).slice(-15), entry]);
    if (entry.useType !== USE_TYPES.sprite) return;
    this.#spriteViews.set(name.slice(0, 6), { texture: entry.id, isMirrored: false });
    if (name.length === 8)
      this.#spriteViews.set(name.slice(0, 4) + name.slice(6), { texture: entry.id, isMirrored: true });
  }

  #lumpOf(id: number): Lump | undefined {
    return id < this.#firstComposite ? this.#lumps.all[id - 1] : undefined;
  }

  /** Only its content tells a picture from the other lumps of a WAD. */
  #holdsPicture(id: number): boolean {
    const lump = this.#lumpOf(id);
    if (!lump || (lump.namespace !== 'global' && USE_BY_NAMESPACE[lump.namespace] !== undefined)) return true;
    if (!this.#arePictures.has(lump))
      this.#arePictures.set(lump, lump.size <= LIMITS.textBytes && isPicture(lump.read()));
    return this.#arePictures.get(lump)!;
  }

  #decode(id: number, depth: number): Texture {
    checkSize('the pictures of this game', this.#decodedBytes, LIMITS.loadedDataBytes);
    const lump = this.#lumpOf(id);
    if (!lump) return this.#compose(this.#composites[id - this.#firstComposite], id, depth);
    let flaw: string | undefined;
    const graphic = readGraphic(lump, this.#codecs, () => {
      if (!this.palette) flaw = "Doom pictures are shown in grey, since no package has a PLAYPAL; add the game's WAD";
      return this.palette ?? GREYS;
    });
    return { ...graphic, width: graphic.image.width, height: graphic.image.height, flaw };
  }

  #compose(composite: Composite, id: number, depth: number): Texture {
    const { name, width, height, scaleX, scaleY } = composite;
    const label = `${composite.from.label}: texture ${name}`;
    if (depth > DEEPEST_COMPOSITE) throw new InputError(`${label} is nested more than ${DEEPEST_COMPOSITE} deep`);
    checkPictureSize(label, width, height);
    const image = createBitmap(width, height);
    let flaw: string | undefined;
    let pixels = 0;
    for (const patch of composite.patches) {
      const part = this.get(this.#findPatch(patch.name, id), depth + 1);
      flaw ??= part ? part.flaw : `${label} lacks its patch ${patch.name}`;
      if ((pixels += part?.image.pixels.length ?? 0) > MOST_PATCH_PIXELS)
        throw new InputError(`${label} has patches of more than the limit of ${MOST_PATCH_PIXELS} pixels`);
      if (part) overlay(image, flipped(part.image, patch), patch.x, patch.y);
    }
    const [left, top] = [composite.left / scaleX, composite.top / scaleY];
    return { image, left, top, width: width / scaleX, height: height / scaleY, flaw };
  }

  /** A composite often has the name of its own patch. */
  #findPatch(name: string, composite: number): number {
    const entries = this.#byName.get(name.toUpperCase())?.filter(({ id }) => id < composite && this.#holdsPicture(id));
    if (!entries) return this.find(name);
    const isPatch = ({ useType }: Entry): boolean => useType === USE_TYPES.patch || useType === USE_TYPES.graphic;
    return (entries.findLast(isPatch) ?? entries.at(-1))?.id ?? INVALID_TEXTURE;
  }
}

function flipped(image: Bitmap, { flipX, flipY }: Patch): Bitmap {
  if (!flipX && !flipY) return image;
  const { width, height } = image;
  const pixels = image.pixels.map((_, at) => {
    const [x, y] = [at % width, Math.floor(at / width)];
    return image.pixels[(flipY ? height - 1 - y : y) * width + (flipX ? width - 1 - x : x)];
  });
  return { width, height, pixels };
}
