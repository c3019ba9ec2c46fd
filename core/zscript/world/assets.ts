/** What is decoded from a game's packages when first asked for. It is no part of the state, so machines share it. */
import { InputError } from '../../machine/errors.js';
import type { SoundClip } from '../../machine/sound.js';
import type { Contents } from '../package/contents.js';
import { PackageFonts } from '../package/fonts.js';
import { Geometry } from '../package/maps/geometry.js';
import type { MapData } from '../package/maps/map-data.js';
import { readMap } from '../package/maps/read-map.js';
import { openSound } from '../package/sounds.js';
import { Textures } from '../package/textures.js';
import { GameFont, ownFont } from './drawing/fonts.js';

export interface LoadedMap {
  readonly map: MapData;
  readonly geometry: Geometry;
}

/** Scripts may ask for any number of names that do not exist. */
const MOST_REMEMBERED = 10_000;

export class Assets {
  readonly contents: Contents;
  readonly textures: Textures;
  readonly #packageFonts: PackageFonts;
  readonly #fonts = new Map<string, GameFont | InputError | undefined>();
  readonly #maps = new Map<string, LoadedMap | InputError>();
  readonly #clips = new Map<string, SoundClip | InputError | undefined>();

  constructor(contents: Contents) {
    this.contents = contents;
    this.textures = new Textures(contents.lumps, contents.composites, contents.codecs);
    this.#packageFonts = new PackageFonts(contents.lumps, this.textures, contents.fonts);
  }

  /** This and the two below throw an `InputError` for what is damaged. */
  font(name: string): GameFont | undefined {
    return remembered(this.#fonts, name.toUpperCase(), (key) => {
      const design = this.#packageFonts.read(key) ?? ownFont(key);
      return design && new GameFont(design);
    });
  }

  map(name: string): LoadedMap {
    return remembered(this.#maps, name.toUpperCase(), () => {
      const map = readMap(this.contents.lumps, name);
      return { map, geometry: new Geometry(map) };
    });
  }

  /** By a lump's path or name. */
  clip(name: string): SoundClip | undefined {
    return remembered(this.#clips, name, () => {
      const { lumps, codecs } = this.contents;
      const lump = lumps.atPath(name) ?? lumps.last(name, 'sounds') ?? lumps.last(name, 'music') ?? lumps.last(name);
      return lump && openSound(lump, codecs.sounds);
    });
  }

  /** Absent for what is damaged, which `complain` is told. */
  usable<Asset>(load: () => Asset, complain?: (message: string) => void): Asset | undefined {
    try {
      return load();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complain?.(error.message);
      return undefined;
    }
  }
}

function remembered<Asset>(known: Map<string, Asset | InputError>, key: string, load: (key: string) => Asset): Asset {
  if (!known.has(key)) {
    if (known.size >= MOST_REMEMBERED) known.clear();
    try {
      known.set(key, load(key));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      known.set(key, error);
    }
  }
  const asset = known.get(key)!;
  if (asset instanceof InputError) throw asset;
  return asset;
}
