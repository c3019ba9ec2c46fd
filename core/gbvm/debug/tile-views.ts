/** The debugger's pictures of video memory. */
import { createBitmap } from '../../graphics/bitmap.js';
import { describeColour } from '../../graphics/colour.js';
import type { ImageView } from '../../machine/abilities.js';
import type { Bitmap } from '../../machine/picture.js';
import { TILE_BYTES } from '../data/records.js';
import { hex } from '../data/rom.js';
import { GREYS, screenColours, SPRITE_COLOURS } from '../video/colours.js';
import { flippedRow } from '../video/layers.js';
import {
  Attribute,
  BACKGROUND_MAP,
  BANK_TILES,
  MAP_SIDE,
  mapTileIndex,
  OVERLAY_MAP,
  pixelIn,
  VRAM_START,
  type Video,
} from '../video/video.js';

const SHEET_COLUMNS = 16;
const MAPS = [BACKGROUND_MAP, OVERLAY_MAP];

interface Tile {
  readonly index: number;
  readonly attributes: number;
  readonly colours: ArrayLike<number>;
}

function drawGrid(video: Video, columns: number, count: number, tileAt: (position: number) => Tile): Bitmap {
  const bitmap = createBitmap(8 * columns, (8 * count) / columns);
  for (let position = 0; position < count; position++) {
    const { index, attributes, colours } = tileAt(position);
    const corner = 8 * (Math.floor(position / columns) * bitmap.width + (position % columns));
    for (let y = 0; y < 8; y++) {
      const bits = flippedRow(video, index, attributes, y);
      for (let x = 0; x < 8; x++) bitmap.pixels[corner + y * bitmap.width + x] = colours[pixelIn(bits, x)];
    }
  }
  return bitmap;
}

export function tileViews(video: Video, isColour: boolean): ImageView[] {
  const allColours = (): Uint32Array => screenColours(video.registers, GREYS);
  const numbers = (count: number): number[] => Array.from({ length: count }, (_, number) => number);
  const palettes = [
    ...numbers(isColour ? 8 : 1).map((number) => ({ name: `background ${number}`, first: 4 * number })),
    ...numbers(isColour ? 8 : 2).map((number) => ({ name: `sprites ${number}`, first: SPRITE_COLOURS + 4 * number })),
  ];
  const grid = { kind: 'image', tileWidth: 8, tileHeight: 8 } as const;
  const attributesAt = (cell: number): number => (isColour ? video.attributesAt(cell) : 0);
  const tiles: ImageView = {
    ...grid,
    name: 'Tiles',
    variants: ['plain', ...palettes.map(({ name }) => name)],
    draw(variant) {
      const colours = variant === 0 ? GREYS : allColours().subarray(palettes[variant - 1].first);
      return drawGrid(video, SHEET_COLUMNS, BANK_TILES * (isColour ? 2 : 1), (position) => ({
        index: position % BANK_TILES,
        attributes: position < BANK_TILES ? 0 : Attribute.bank,
        colours,
      }));
    },
    describeTile(position) {
      const index = position % BANK_TILES;
      const user = ['sprite', 'sprite and map', 'map'][index >> 7];
      return `${user} tile ${hex(index & 0xff, 2)} at ${hex(VRAM_START + index * TILE_BYTES)}${position < BANK_TILES ? '' : ' in bank 1'}`;
    },
  };
  const maps: ImageView = {
    ...grid,
    name: 'Maps',
    variants: ['background', 'overlay'],
    draw(variant) {
      const colours = allColours();
      return drawGrid(video, MAP_SIDE, MAP_SIDE * MAP_SIDE, (position) => {
        const attributes = attributesAt(MAPS[variant] + position);
        const index = mapTileIndex(video.tileAt(MAPS[variant] + position));
        return { index, attributes, colours: colours.subarray(4 * (attributes & Attribute.palette)) };
      });
    },
    describeTile(position, variant) {
      const cell = MAPS[variant] + position;
      const place = `${position % MAP_SIDE},${Math.floor(position / MAP_SIDE)} at ${hex(cell)}`;
      return `${place}: tile ${hex(video.tileAt(cell), 2)}${isColour ? `, attributes ${hex(attributesAt(cell), 2)}` : ''}`;
    },
  };
  const colourAt = (position: number): number => allColours()[palettes[position >> 2].first + (position & 3)];
  const swatches: ImageView = {
    ...grid,
    name: 'Palettes',
    variants: ['on screen'],
    draw: () =>
      drawGrid(video, 4, 4 * palettes.length, (position) => ({
        index: 0,
        attributes: 0,
        colours: new Uint32Array(4).fill(colourAt(position)),
      })),
    describeTile: (position) =>
      `${palettes[position >> 2].name}, colour ${position & 3}: ${describeColour(colourAt(position))}`,
  };
  return [tiles, maps, swatches];
}
