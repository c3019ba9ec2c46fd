/** Rows from the top. A pixel is 0xAABBGGRR, so that its bytes in memory read red, green, blue, alpha. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint32Array;
}

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** One frame at the game's own resolution; alpha means nothing. The machine reuses it for the next `draw`. */
export interface Picture extends Bitmap {
  /** From back to front. */
  readonly texts: readonly TextRun[];
}

/** One line of text in the picture, or for `story` a passage that the terminal may wrap. */
export interface TextRun extends Rectangle {
  readonly text: string;
  /** 0xAABBGGRR, as the glyphs mostly appear. */
  readonly colour: number;
  /** The point of the box that stays in place when real characters need another width. */
  readonly align: 'left' | 'centre' | 'right';
  readonly role: 'label' | 'story' | 'choice';
  readonly focused?: boolean;
  /** For a story: the indexes in `text` from which on it has another colour, in order. */
  readonly colours?: readonly { readonly from: number; readonly colour: number }[];
  /** For a story: how much of the end of `text` is still to appear. It takes its room already, so that no word jumps. */
  readonly unrevealed?: number;
  /** False when the glyphs were left out, and the viewer must show real characters. */
  readonly painted: boolean;
}

export interface DrawOptions {
  /** Text whose capitals are fewer pixels high than this is listed but not painted. 0 paints all of it. */
  readonly smallestGlyph: number;
}

export const PAINT_ALL_TEXT: DrawOptions = { smallestGlyph: 0 };
