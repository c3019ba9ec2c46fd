// Turns canvases into the files that an Oxygen project loads. A set of files is an object from path to content.
import { Canvas } from './canvas.js';
import { times } from './shapes.js';

const SHEET_WIDTH = 400;
const PATTERN_SIZE = 8;

export const toJson = (value) => Buffer.from(`${JSON.stringify(value, null, '\t')}\n`);

/** A sprite whose position is the middle of its bottom edge. */
export const standing = (canvas) => ({ canvas, centre: [canvas.width >> 1, canvas.height] });

export const centred = (canvas) => ({ canvas, centre: [canvas.width >> 1, canvas.height >> 1] });

/** The sprites NAME_0, NAME_1 and so on. */
export const frames = (name, count, draw) => Object.fromEntries(times(count, (n) => [`${name}_${n}`, draw(n)]));

/** Packs sprites row by row into FOLDER/NAME.png, which FOLDER/NAME.json describes. */
export function spriteSheet(folder, name, sprites) {
  const placed = [];
  let [left, top, bottom] = [0, 0, 0];
  for (const [key, { canvas, centre }] of Object.entries(sprites)) {
    if (left + canvas.width > SHEET_WIDTH) [left, top] = [0, bottom];
    placed.push({ key, canvas, centre, left, top });
    left += canvas.width;
    bottom = Math.max(bottom, top + canvas.height);
  }

  const sheet = new Canvas(SHEET_WIDTH, bottom);
  const definitions = {};
  for (const { key, canvas, centre, left, top } of placed) {
    sheet.paste(canvas, left, top);
    const box = [left, top, canvas.width, canvas.height];
    definitions[key] = { File: `${name}.png`, Rect: box.join(), Center: centre.join() };
  }
  return { [`${folder}/${name}.png`]: sheet.toPng(), [`${folder}/${name}.json`]: toJson(definitions) };
}

/** A palette of one line. */
export function paletteFile(name, colours) {
  const canvas = new Canvas(colours.length, 1);
  canvas.pixels.set(colours);
  return { [`data/palettes/${name}.png`]: canvas.toPng() };
}

/** One file for each key, and the index that names them. */
export function rawDataFiles(indexName, contents) {
  const files = {};
  const index = {};
  for (const [key, bytes] of Object.entries(contents)) {
    files[`data/rawdata/${key}.bin`] = bytes;
    index[key] = { File: `${key}.bin` };
  }
  return { ...files, [`data/rawdata/${indexName}.json`]: toJson(index) };
}

/** Cuts a canvas of palette indices into VDP patterns, row by row: 8x8 pixels, two pixels a byte. */
export function patternsOf(canvas) {
  const columns = canvas.width / PATTERN_SIZE;
  return times((columns * canvas.height) / PATTERN_SIZE, (pattern) => {
    const bytes = times(32, (offset) => {
      const x = (pattern % columns) * PATTERN_SIZE + (offset % 4) * 2;
      const y = Math.floor(pattern / columns) * PATTERN_SIZE + Math.floor(offset / 4);
      return (canvas.at(x, y) << 4) | canvas.at(x + 1, y);
    });
    return Buffer.from(bytes);
  });
}

/** A picture as its distinct patterns, to be loaded at pattern number `first`, and the name table that shows them. */
export function planeOf(canvas, first, limit) {
  const patterns = patternsOf(canvas).map((pattern) => pattern.toString('hex'));
  const distinct = [...new Set(patterns)];
  if (distinct.length > limit) throw new Error(`The picture needs ${distinct.length} patterns, and ${limit} fit.`);
  const names = Buffer.alloc(patterns.length * 2);
  patterns.forEach((pattern, index) => names.writeUInt16BE(first + distinct.indexOf(pattern), index * 2));
  return { patterns: Buffer.from(distinct.join(''), 'hex'), names };
}

/** The original engine does not start without a ROM, even if the game reads nothing from it. */
export const blankRom = () => ({ 'data/blank-rom.bin': Buffer.alloc(512) });
