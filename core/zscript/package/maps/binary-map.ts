/** Maps in the formats of Doom and Hexen: one lump of fixed-size records for each kind of part. */
import { InputError } from '../../../machine/errors.js';
import { nameAt, viewOf } from '../wad.js';
import { translateLine, translateSector } from './doom-specials.js';
import {
  ACTIVATIONS,
  LINE_FLAGS,
  type MapLine,
  type MapParts,
  type MapSector,
  type MapSide,
  type MapThing,
  NO_PROPERTIES,
  NO_SIDE,
} from './map-data.js';

interface Fields {
  short(offset: number): number;
  word(offset: number): number;
  name(offset: number): string;
  bytes(offset: number, count: number): number[];
}

const SET_IDENTIFICATION = 121;
const THIRD_SKILL = 2;
const MULTIPLAYER_ONLY = 0x10;
const SINGLE_PLAYER = 0x100;

export function readBinaryMap(label: string, lumps: ReadonlyMap<string, Uint8Array>): MapParts {
  const records = <Part>(name: string, size: number, read: (fields: Fields) => Part): Part[] => {
    const bytes = lumps.get(name);
    if (!bytes) throw new InputError(`${label}: the map has no ${name} lump`);
    const view = viewOf(bytes);
    let at = 0;
    const fields: Fields = {
      short: (offset) => view.getInt16(at + offset, true),
      word: (offset) => view.getUint16(at + offset, true),
      name: (offset) => nameAt(bytes, at + offset),
      bytes: (offset, count) => [...bytes.subarray(at + offset, at + offset + count)],
    };
    const parts: Part[] = [];
    for (; at + size <= bytes.length; at += size) parts.push(read(fields));
    return parts;
  };
  const isHexen = lumps.has('BEHAVIOR');
  return {
    format: isHexen ? 'hexen' : 'doom',
    vertexes: records('VERTEXES', 4, (fields) => ({ x: fields.short(0), y: fields.short(2) })),
    sectors: records('SECTORS', 26, (fields) => readSector(fields, isHexen)),
    sides: records('SIDEDEFS', 30, readSide),
    lines: isHexen ? records('LINEDEFS', 16, readHexenLine) : records('LINEDEFS', 14, readDoomLine),
    things: isHexen ? records('THINGS', 20, readHexenThing) : records('THINGS', 10, readDoomThing),
  };
}

function readSector(fields: Fields, isHexen: boolean): MapSector {
  return {
    heights: [fields.short(0), fields.short(2)],
    flats: [fields.name(4), fields.name(12)],
    light: fields.short(20),
    special: isHexen ? fields.word(22) : translateSector(fields.word(22)),
    tags: fields.short(24) === 0 ? [] : [fields.short(24)],
    properties: NO_PROPERTIES,
  };
}

function readSide(fields: Fields): MapSide {
  return {
    offset: { x: fields.short(0), y: fields.short(2) },
    textures: [fields.name(4), fields.name(20), fields.name(12)],
    sector: fields.word(28),
    properties: NO_PROPERTIES,
  };
}

function readEnds(fields: Fields, sidesAt: number): Pick<MapLine, 'v1' | 'v2' | 'sides' | 'properties'> {
  const side = (offset: number): number => (fields.word(offset) === 0xffff ? NO_SIDE : fields.word(offset));
  return {
    v1: fields.word(0),
    v2: fields.word(2),
    sides: [side(sidesAt), side(sidesAt + 2)],
    properties: NO_PROPERTIES,
  };
}

function readDoomLine(fields: Fields): MapLine {
  const tag = fields.short(8);
  return {
    ...readEnds(fields, 10),
    ...translateLine(fields.word(6), tag, fields.word(4)),
    ids: tag === -1 ? [] : [tag],
  };
}

function readHexenLine(fields: Fields): MapLine {
  const flags = fields.word(4);
  const [special, ...args] = fields.bytes(6, 6);
  const trigger = (flags >> 10) & 7;
  const identifies = special === SET_IDENTIFICATION;
  return {
    ...readEnds(fields, 12),
    flags: (flags & ~0x1c00) | (identifies ? (args[1] & 0x7f) * (LINE_FLAGS.blocksEverything << 1) : 0),
    activation: trigger === 7 ? ACTIVATIONS.impact | ACTIVATIONS.projectileCross : 1 << trigger,
    special: identifies ? 0 : special,
    args,
    ids: identifies ? [args[0] + 256 * args[4]] : [],
  };
}

function readDoomThing(fields: Fields): MapThing {
  const flags = fields.word(8);
  return {
    x: fields.short(0),
    y: fields.short(2),
    z: 0,
    angle: fields.short(4),
    type: fields.short(6),
    tid: 0,
    special: 0,
    args: [],
    isAmbush: (flags & 8) !== 0,
    isDormant: false,
    appears: (flags & (THIRD_SKILL | MULTIPLAYER_ONLY)) === THIRD_SKILL,
    properties: NO_PROPERTIES,
  };
}

function readHexenThing(fields: Fields): MapThing {
  const flags = fields.word(12);
  const [special, ...args] = fields.bytes(14, 6);
  return {
    tid: fields.short(0),
    x: fields.short(2),
    y: fields.short(4),
    z: fields.short(6),
    angle: fields.short(8),
    type: fields.short(10),
    special,
    args,
    isAmbush: (flags & 8) !== 0,
    isDormant: (flags & 0x10) !== 0,
    appears: (flags & THIRD_SKILL) !== 0 && (flags & SINGLE_PLAYER) !== 0,
    properties: NO_PROPERTIES,
  };
}
