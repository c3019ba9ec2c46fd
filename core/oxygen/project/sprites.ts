/** Sprite definitions. A `.png` gives a component sprite, and any other file a palette sprite. */
import { extensionOf } from '../../machine/files.js';
import type { DecodedImage } from '../../machine/host.js';
import { memberOf } from '../../machine/json.js';
import { LIMITS } from '../../machine/limits.js';
import type { Rectangle } from '../../machine/picture.js';
import { clipped, copyArea, cutBitmap } from './cut.js';
import type { DataReader, DataSource, Definition } from './data-reader.js';
import type { Sprite } from './resources.js';
import { bigIntegerIn, keyOf } from './values.js';

export interface SpriteTable {
  readonly sprites: Map<bigint, Sprite>;
  /** The colours of a whole-file sprite, or of the first one cut from a sheet. They beat a palette file of that key. */
  readonly ownPalettes: Map<bigint, Uint32Array>;
  /** The colours of a sheet's further sprites, which yield to a palette file. */
  readonly sheetPalettes: Map<bigint, Uint32Array>;
}

interface Sheet {
  readonly indices: Uint8Array;
  readonly palette: Uint32Array;
  hasOwner: boolean;
}

export function readSprites(reader: DataReader, sources: readonly DataSource[]): SpriteTable {
  const table: SpriteTable = { sprites: new Map(), ownPalettes: new Map(), sheetPalettes: new Map() };
  const sheets = new Map<DecodedImage, Sheet | undefined>();
  for (const source of sources) {
    for (const definition of reader.definitions(source, 'sprites'))
      addSprite(reader, source, definition, table, sheets);
  }
  return table;
}

function addSprite(
  reader: DataReader,
  source: DataSource,
  { key: name, node, folder }: Definition,
  table: SpriteTable,
  sheets: Map<DecodedImage, Sheet | undefined>,
): void {
  reader.checkKeys(node, ['File', 'Rect', 'Center']);
  const fileName = reader.text(node, 'File');
  if (fileName === undefined) return;
  const { at } = memberOf(node, 'File')!;
  const key = /^0x[\da-fA-F]+$/.test(name) ? bigIntegerIn(name) : keyOf(name);
  const [centreX, centreY] = reader.integers(node, 'Center', ',', 2) ?? [0, 0];
  const base = { name, centreX, centreY };
  const path = reader.locate(source, folder, fileName, (cause) => reader.warn(cause, at));
  const image = path === undefined ? undefined : reader.image(source, path, at);
  const isComponent = extensionOf(fileName) === '.png';

  if (image && !isComponent && !sheets.has(image)) {
    sheets.set(image, sheetOf(image));
    const advice = 'save it as a BMP with 256 colours at most, or as a .png';
    if (!image.indexed) reader.warn(`'${fileName}' has no palette, so it cannot give a palette sprite; ${advice}`, at);
  }
  const sheet = image && !isComponent ? sheets.get(image) : undefined;
  if (!image || !(isComponent || sheet)) {
    const empty = { ...base, width: 0, height: 0 };
    table.sprites.set(
      key,
      isComponent
        ? { ...empty, kind: 'component', pixels: new Uint32Array(0) }
        : { ...empty, kind: 'palette', indices: new Uint8Array(0) },
    );
    return;
  }

  const cut = readRectangle(reader, node, image);
  const rectangle = cut ?? { x: 0, y: 0, width: image.width, height: image.height };
  if (!sheet) {
    const bitmap = cutBitmap(image, rectangle);
    if (cut) reader.hold(bitmap.pixels.byteLength);
    table.sprites.set(key, { ...base, kind: 'component', ...bitmap });
    return;
  }

  const [width, height] = [rectangle.width, rectangle.height].map((size) => Math.ceil(Math.max(0, size) / 4) * 4);
  reader.hold(width * height);
  const indices = copyArea(
    sheet.indices,
    image.width,
    clipped(image, rectangle),
    new Uint8Array(width * height),
    width,
  );
  table.sprites.set(key, { ...base, kind: 'palette', width, height, indices });
  (cut && sheet.hasOwner ? table.sheetPalettes : table.ownPalettes).set(key, sheet.palette);
  if (cut) sheet.hasOwner = true;
}

/** Undefined when the sprite is the whole picture. */
function readRectangle(reader: DataReader, node: Definition['node'], image: DecodedImage): Rectangle | undefined {
  const [x, y, width, height] = reader.integers(node, 'Rect', ',', 4) ?? [0, 0, 0, 0];
  if (width === 0) return undefined;
  const rectangle = { x, y, width, height };
  const { at } = memberOf(node, 'Rect')!;
  if (Math.max(width, height) > LIMITS.pictureSide) {
    reader.warn(`'Rect' is ignored, because a side is over the limit of ${LIMITS.pictureSide} pixels`, at);
    return undefined;
  }
  if (clipped(image, rectangle).width === 0) {
    reader.advise(`the rectangle lies outside the picture of ${image.width}x${image.height}`, at);
  }
  return rectangle;
}

function sheetOf({ indexed, format, width }: DecodedImage): Sheet | undefined {
  if (!indexed) return undefined;
  const palette = indexed.palette.slice();
  palette[0] &= 0x00ffffff;
  const indices = format === 'bmp' && indexed.depth === 1 ? withBytesMirrored(indexed.indices, width) : indexed.indices;
  return { indices, palette, hasOwner: false };
}

/** The engine takes the pixels of a 1-bit BMP from the low bit up, so each group of eight shows mirrored. */
function withBytesMirrored(indices: Uint8Array, width: number): Uint8Array {
  return indices.map((_, index) => {
    const x = index % width;
    return (x ^ 7) < width ? indices[index - x + (x ^ 7)] : 0;
  });
}
