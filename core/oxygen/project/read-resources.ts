/** Everything is decoded at once, so that a game does not change when its files do, and faults show at the start. */
import { filesBelow, joinPath } from '../../machine/files.js';
import { memberOf } from '../../machine/json.js';
import { ROM } from '../vm/game-memory.js';
import type { DataReader, DataSource } from './data-reader.js';
import { readFonts } from './fonts.js';
import type { RawData, Resources } from './resources.js';
import type { RomInjection } from './rom.js';
import { readSprites } from './sprites.js';
import { integerIn, keyOf } from './values.js';

const PALETTE_SIDE = 256;

/** `sources` are in loading order. */
export function readResources(
  reader: DataReader,
  sources: readonly DataSource[],
): { resources: Resources; injections: RomInjection[] } {
  const { sprites, ownPalettes, sheetPalettes } = readSprites(reader, sources);
  const palettes = new Map([...sheetPalettes, ...readPalettes(reader, sources), ...ownPalettes]);
  const fonts = readFonts(reader, sources);
  const { versions, injections } = readRawData(reader, sources);
  const resources: Resources = {
    sprite: (key) => sprites.get(key),
    palette: (key, line) => palettes.get(lineKey(key, line)),
    font: (name) => fonts.get(name),
    rawData: (key) => versions.get(key) ?? [],
  };
  return { resources, injections };
}

/** The lines of a palette have consecutive keys, and scripts may count on that. */
function lineKey(key: bigint, line: number): bigint {
  return line === 0 ? key : BigInt.asUintN(64, key + BigInt(line));
}

function readPalettes(reader: DataReader, sources: readonly DataSource[]): Map<bigint, Uint32Array> {
  const lines = new Map<bigint, Uint32Array>();
  for (const source of sources) {
    for (const { path, name } of filesBelow(source.files, joinPath(source.folder, 'palettes'), '.png')) {
      const image = reader.image(source, path);
      if (!image) continue;
      const key = keyOf(name.slice(0, -'.png'.length).normalize());
      for (let line = 0; line < Math.min(image.height, PALETTE_SIDE); line++) {
        const start = line * image.width;
        lines.set(lineKey(key, line), image.pixels.subarray(start, start + Math.min(image.width, PALETTE_SIDE)));
      }
    }
  }
  return lines;
}

function readRawData(
  reader: DataReader,
  sources: readonly DataSource[],
): { versions: Map<bigint, RawData[]>; injections: RomInjection[] } {
  const versions = new Map<bigint, RawData[]>();
  const injections: RomInjection[] = [];
  for (const source of sources) {
    for (const { key: name, node, folder } of reader.definitions(source, 'rawdata')) {
      reader.checkKeys(node, ['File', 'RomInject']);
      const fileName = reader.text(node, 'File');
      if (fileName === undefined) continue;
      const { at } = memberOf(node, 'File')!;
      const path = reader.locate(source, folder, fileName, (cause) => reader.advise(cause, at));
      const bytes = path === undefined ? undefined : reader.bytes(source, path, at);
      if (!bytes) continue;
      const key = keyOf(name);
      if (!versions.has(key)) versions.set(key, []);
      versions.get(key)!.push({ bytes, isModded: source.isMod });

      const target = reader.text(node, 'RomInject');
      if (target === undefined) continue;
      const address = integerIn(target) >>> 0;
      if (address < ROM.size) injections.push({ address, bytes });
      else reader.warn("'RomInject' is ignored, because the ROM ends at 0x3fffff", memberOf(node, 'RomInject')!.at);
    }
  }
  return { versions, injections };
}
