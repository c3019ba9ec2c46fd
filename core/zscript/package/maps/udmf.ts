/** Maps in the Universal Doom Map Format: blocks such as `linedef { v1 = 0; }` in the lump TEXTMAP. */
import type { SourceFile } from '../../../machine/source.js';
import { numberOf, ScanError, Scanner, type Token, unescape } from '../scanner.js';
import { translateLine, translateSector } from './doom-specials.js';
import {
  type LineAction,
  type MapLine,
  type MapParts,
  type MapSector,
  type MapSide,
  type MapThing,
  MOST_PARTS,
  NO_SIDE,
} from './map-data.js';

/** The key of each bit, from the lowest. */
const FLAG_KEYS = `blocking blockmonsters twosided dontpegtop dontpegbottom secret blocksound dontdraw mapped
  repeatspecial - - - monsteractivate blockplayers blockeverything zoneboundary jumpover blockfloaters clipmidtex
  wrapmidtex midtex3d checkswitchrange firstsideonly blockprojectiles blockuse blocksight blockhitscan
  midtex3dimpassible`.split(/\s+/);
const ACTIVATION_KEYS = `playercross playeruse monstercross impact playerpush missilecross passuse anycross monsteruse
  monsterpush playeruseback`.split(/\s+/);

/** The namespaces whose specials have Doom's numbers. */
const DOOM_NAMESPACES = ['doom', 'zdoomtranslated', 'heretic', 'strife'];

class Block {
  readonly start: Token;
  readonly properties = new Map<string, string | number>();

  constructor(start: Token) {
    this.start = start;
  }

  /** Without `usual`, the key must be there. */
  number(key: string, usual?: number): number {
    const value = this.properties.get(key) ?? usual;
    if (typeof value === 'number') return value;
    throw new ScanError(`this ${this.start.text} needs a number for '${key}'`, this.start);
  }

  name(key: string): string {
    return String(this.properties.get(key) ?? '-');
  }

  has(key: string): boolean {
    return Boolean(this.properties.get(key));
  }

  bits(keys: readonly string[]): number {
    return keys.reduce((bits, key, index) => (this.has(key) ? bits | (1 << index) : bits), 0);
  }

  args(): number[] {
    return [0, 1, 2, 3, 4].map((index) => this.number(`arg${index}`, 0));
  }

  ids(none: number): number[] {
    const more = String(this.properties.get('moreids') ?? '').match(/-?\d+/g) ?? [];
    return [this.number('id', none), ...more.map(Number)].filter((id) => id !== none);
  }
}

export function readTextMap(file: SourceFile): MapParts {
  const scanner = new Scanner(file);
  const blocks = new Map(['vertex', 'sector', 'sidedef', 'linedef', 'thing'].map((kind) => [kind, [] as Block[]]));
  let namespace = '';
  while (scanner.hasMore) {
    const start = scanner.value('a block or a key');
    const kind = start.text.toLowerCase();
    if (scanner.accept('{')) {
      const block = readBlock(scanner, start);
      const most = kind === 'sidedef' ? 2 * MOST_PARTS : MOST_PARTS;
      if ((blocks.get(kind)?.push(block) ?? 0) > most)
        throw new ScanError(`more than the limit of ${most} ${kind} blocks`, start);
    } else if (kind === 'namespace') namespace = String(readValue(scanner)).toLowerCase();
    else readValue(scanner);
  }
  const isDoom = DOOM_NAMESPACES.includes(namespace);
  const all = (kind: string): Block[] => blocks.get(kind)!;
  return {
    format: 'udmf',
    vertexes: all('vertex').map((block) => ({ x: block.number('x'), y: block.number('y') })),
    sectors: all('sector').map((block) => sectorOf(block, isDoom)),
    sides: all('sidedef').map(sideOf),
    lines: all('linedef').map((block) => lineOf(block, isDoom)),
    things: all('thing').map(thingOf),
  };
}

function readBlock(scanner: Scanner, start: Token): Block {
  const block = new Block(start);
  while (!scanner.closesBlock()) block.properties.set(scanner.value('a key').text.toLowerCase(), readValue(scanner));
  return block;
}

function readValue(scanner: Scanner): string | number {
  scanner.expect('=');
  const token = scanner.value('a value');
  scanner.expect(';');
  if (token.kind === 'string') return unescape(token.text);
  const truth = ['false', 'true'].indexOf(token.text.toLowerCase());
  const number = truth >= 0 ? truth : numberOf(token.text);
  if (Number.isFinite(number)) return number;
  throw new ScanError(`'${token.text}' is not a number, a string, true or false`, token);
}

function sectorOf(block: Block, isDoom: boolean): MapSector {
  const special = block.number('special', 0);
  return {
    heights: [block.number('heightfloor', 0), block.number('heightceiling', 0)],
    flats: [block.name('texturefloor'), block.name('textureceiling')],
    light: block.number('lightlevel', 160),
    special: isDoom ? translateSector(special) : special,
    tags: block.ids(0),
    properties: block.properties,
  };
}

function sideOf(block: Block): MapSide {
  return {
    offset: { x: block.number('offsetx', 0), y: block.number('offsety', 0) },
    textures: [block.name('texturetop'), block.name('texturemiddle'), block.name('texturebottom')],
    sector: block.number('sector'),
    properties: block.properties,
  };
}

function lineOf(block: Block, isDoom: boolean): MapLine {
  return {
    ...actionOf(block, isDoom),
    v1: block.number('v1'),
    v2: block.number('v2'),
    sides: [block.number('sidefront'), block.number('sideback', NO_SIDE)],
    ids: block.ids(-1),
    properties: block.properties,
  };
}

function actionOf(block: Block, isDoom: boolean): LineAction {
  const [flags, special] = [block.bits(FLAG_KEYS), block.number('special', 0)];
  if (!isDoom) return { flags, special, activation: block.bits(ACTIVATION_KEYS), args: block.args() };
  const action = translateLine(special, block.number('arg0', 0) || Math.max(0, block.number('id', 0)), flags & 0x1ff);
  return { ...action, flags: action.flags | flags };
}

function thingOf(block: Block): MapThing {
  return {
    x: block.number('x'),
    y: block.number('y'),
    z: block.number('height', 0),
    angle: block.number('angle', 0),
    type: block.number('type'),
    tid: block.number('id', 0),
    special: block.number('special', 0),
    args: block.args(),
    isAmbush: block.has('ambush'),
    isDormant: block.has('dormant'),
    appears: block.has('skill3') && block.has('single'),
    properties: block.properties,
  };
}
