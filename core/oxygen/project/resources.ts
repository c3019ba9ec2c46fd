/** What a project and its mods define, after later definitions have replaced earlier ones. It never changes. */
import type { Bitmap } from '../../machine/picture.js';

interface SpriteBase {
  /** The key as it was spelt, for the debugger. */
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly centreX: number;
  readonly centreY: number;
}

export interface ComponentSprite extends SpriteBase {
  readonly kind: 'component';
  readonly pixels: Uint32Array;
}

export interface PaletteSprite extends SpriteBase {
  readonly kind: 'palette';
  readonly indices: Uint8Array;
}

export type Sprite = ComponentSprite | PaletteSprite;

export interface Font {
  readonly ascender: number;
  readonly descender: number;
  readonly lineHeight: number;
  /** Pixels between glyphs. */
  readonly space: number;
  /** By character code, with redirects resolved. */
  readonly glyphs: ReadonlyMap<number, Bitmap>;
}

export interface RawData {
  readonly bytes: Uint8Array;
  readonly isModded: boolean;
}

/** Keys are string hashes, and colours are 0xAABBGGRR. */
export interface Resources {
  sprite(key: bigint): Sprite | undefined;
  /** One line of a palette file, or as line 0 the colours of a palette sprite's BMP. */
  palette(key: bigint, line: number): Uint32Array | undefined;
  /** A font of the project or of a mod. The renderer has the built-in ones. */
  font(name: string): Font | undefined;
  /** Every version, in loading order. */
  rawData(key: bigint): readonly RawData[];
}
