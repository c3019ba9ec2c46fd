import gifenc from 'gifenc';

/** Index 0 keeps the pixel of the frame before, which leaves 255 for colours. */
export const UNCHANGED = 0;
const MOST_COLOURS = 255;

export interface IndexedFrame {
  readonly indices: Uint8Array;
  readonly palette: number[][];
}

/** The pixels that differ from `previous`: exact when they have few enough colours, and else quantised. */
export function indexFrame(pixels: Uint32Array, previous: Uint32Array | undefined): IndexedFrame {
  const indices = new Uint8Array(pixels.length);
  const colours = new Map<number, number>();
  let lastColour = -1;
  let lastIndex = UNCHANGED;
  for (let at = 0; at < pixels.length; at++) {
    const colour = pixels[at];
    if (colour === previous?.[at]) continue;
    if (colour !== lastColour) {
      if (!colours.has(colour)) colours.set(colour, colours.size + 1);
      if (colours.size > MOST_COLOURS) return quantise(pixels, previous);
      lastColour = colour;
      lastIndex = colours.get(colour)!;
    }
    indices[at] = lastIndex;
  }
  const palette = [0, ...colours.keys()].map((colour) => [colour & 0xff, (colour >> 8) & 0xff, (colour >> 16) & 0xff]);
  return { indices, palette };
}

function quantise(pixels: Uint32Array, previous: Uint32Array | undefined): IndexedFrame {
  const rgba = new Uint8Array(pixels.buffer);
  const palette = gifenc.quantize(rgba, MOST_COLOURS);
  const indices = gifenc.applyPalette(rgba, palette);
  for (let at = 0; at < indices.length; at++) indices[at] = pixels[at] === previous?.[at] ? UNCHANGED : indices[at] + 1;
  return { indices, palette: [[0, 0, 0], ...palette] };
}
