/** Finds a map among the lumps, reads it in its format, and checks that its parts refer to parts that exist. */
import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { InputError } from '../../../machine/errors.js';
import { checkSize, LIMITS } from '../../../machine/limits.js';
import { SourceFile } from '../../../machine/source.js';
import { didYouMean } from '../../../machine/suggest.js';
import { decodeText } from '../../../machine/text.js';
import { type Lump, type Lumps, shortNameOf } from '../lumps.js';
import { wadContents } from '../wad.js';
import { readBinaryMap } from './binary-map.js';
import { type MapData, type MapLine, type MapParts, type MapSide, MOST_PARTS, NO_SIDE } from './map-data.js';
import { readTextMap } from './udmf.js';

const BINARY_LUMPS =
  'THINGS LINEDEFS SIDEDEFS VERTEXES SEGS SSECTORS NODES SECTORS REJECT BLOCKMAP BEHAVIOR SCRIPTS'.split(' ');
const MOST_LUMPS = 64;
const MOST_LISTED = 12;

/** By name: the marker of each map in a WAD, or its own WAD below `maps`. */
export function listMaps(lumps: Lumps): Map<string, Lump> {
  const maps = new Map<string, Lump>();
  for (const lump of lumps.all) {
    const next = lumps.all[lump.index + 1];
    const isMarker = lump.isInWad && next?.container === lump.container && ['THINGS', 'TEXTMAP'].includes(next.name);
    if (isMarker || /^maps\/[^/]+\.wad$/i.test(lump.path))
      maps.set(isMarker ? lump.name : shortNameOf(lump.path), lump);
  }
  return maps;
}

/** Throws an `InputError` that names the map and the cause. */
export function readMap(lumps: Lumps, wanted: string): MapData {
  const name = wanted.toUpperCase();
  const maps = listMaps(lumps);
  const marker = maps.get(name);
  if (!marker) throw missingMap(wanted, [...maps.keys()]);
  const [label, ...rest] = marker.isInWad
    ? lumps.all.slice(marker.index, marker.index + MOST_LUMPS).filter(({ container }) => container === marker.container)
    : wadContents(marker.label, marker.read());
  const isText = rest[0]?.name === 'TEXTMAP';
  const parts = new Map<string, Uint8Array>();
  for (const lump of rest) {
    if (parts.has(lump.name) || (isText ? lump.name === 'ENDMAP' : !BINARY_LUMPS.includes(lump.name))) break;
    const bytes = lump.read();
    checkSize(`${marker.label}: ${lump.name}`, bytes.length, LIMITS.textBytes);
    parts.set(lump.name, bytes);
  }
  const map = isText ? readTextMap(textOf(marker, parts.get('TEXTMAP')!)) : readBinaryMap(marker.label, parts);
  const digest = md5.create();
  if (!isText) digest.update(label.read());
  for (const part of isText ? ['TEXTMAP', 'BEHAVIOR'] : ['THINGS', 'LINEDEFS', 'SIDEDEFS', 'SECTORS', 'BEHAVIOR']) {
    if (parts.has(part)) digest.update(parts.get(part)!);
  }
  return { ...withOwnSides(map, marker.label), name, checksum: bytesToHex(digest.digest()) };
}

function missingMap(name: string, known: readonly string[]): InputError {
  if (known.length === 0)
    return new InputError(`no map is named ${name}: the packages have no maps; add a WAD with --mod`);
  const listed =
    known.slice(0, MOST_LISTED).join(', ') +
    (known.length > MOST_LISTED ? ` and ${known.length - MOST_LISTED} more` : '');
  return new InputError(`no map is named ${name}${didYouMean(name, known)} (the maps are ${listed})`);
}

function textOf({ label, hostPath }: Lump, bytes: Uint8Array): SourceFile {
  return new SourceFile(`${label}/TEXTMAP`, `${hostPath}/TEXTMAP`, decodeText(bytes, label).text);
}

/** Lines may share a side in the file, but each gets its own. A line without length is left out. */
function withOwnSides(map: MapParts, label: string): MapParts {
  const part = <Part>(parts: readonly Part[], index: number, kind: string, owner: string): Part => {
    if (parts[index] !== undefined) return parts[index];
    throw new InputError(`${label}: ${owner} refers to ${kind} ${index}, but the map has ${parts.length}`);
  };
  if (map.sectors.length === 0 || map.lines.length === 0)
    throw new InputError(`${label}: the map has no sectors or no lines`);
  for (const kind of ['vertexes', 'lines', 'sectors', 'things'] as const) {
    if (map[kind].length > MOST_PARTS)
      throw new InputError(`${label}: ${map[kind].length} ${kind} are more than the limit of ${MOST_PARTS}`);
  }
  const sides: MapSide[] = [];
  const lines: MapLine[] = [];
  for (const [index, line] of map.lines.entries()) {
    const [from, to] = [line.v1, line.v2].map((vertex) => part(map.vertexes, vertex, 'vertex', `line ${index}`));
    if (from.x === to.x && from.y === to.y) continue;
    if (line.sides[0] === NO_SIDE) throw new InputError(`${label}: line ${index} has no front side`);
    const own = (number: number): number => {
      if (number === NO_SIDE) return NO_SIDE;
      const side = part(map.sides, number, 'side', `line ${index}`);
      part(map.sectors, side.sector, 'sector', `side ${number}`);
      return sides.push(side) - 1;
    };
    lines.push({ ...line, sides: [own(line.sides[0]), own(line.sides[1])] });
  }
  return { ...map, sides, lines };
}
