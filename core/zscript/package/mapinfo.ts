/** MAPINFO: event handlers, player classes, editor numbers and what describes a map. Everything else is skipped. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import type { Lump, Lumps } from './lumps.js';
import { numberOf, readLump, ScanError, Scanner, type Token, unescape } from './scanner.js';

/** Each key in lower case, with its values. A flag has none. */
export type Settings = Map<string, Token[]>;

export interface MapDefinition {
  /** Starts with `$` when LANGUAGE has it. */
  readonly title: string;
  readonly settings: Settings;
}

export interface MapInfo {
  /** The class names, each with its place. */
  readonly eventHandlers: Token[];
  readonly gameInfo: Settings;
  /** By map name in upper case. */
  readonly maps: Map<string, MapDefinition>;
  readonly editorNumbers: Map<number, Token>;
}

const MOST_INCLUDES = 1000;
const DEEPEST_INCLUDE = 32;
/** Every map has its own copy of the defaults. */
const MOST_DEFAULTS = 500;
const MOST_MAPS = 10_000;
const HANDLER_KEYS = ['addeventhandlers', 'eventhandlers'];

export function readMapInfo(lumps: Lumps, diagnostics: Diagnostic[]): MapInfo {
  const preferred = lumps.named('ZMAPINFO');
  const overridden = new Set(preferred.map(({ container }) => container));
  const plain = lumps.named('MAPINFO').filter(({ container }) => !overridden.has(container));
  const reader = new MapInfoReader(lumps, diagnostics);
  for (const lump of [...preferred, ...plain].sort((a, b) => a.index - b.index)) reader.read(lump, 0);
  return reader.info;
}

class MapInfoReader {
  readonly info: MapInfo = { eventHandlers: [], gameInfo: new Map(), maps: new Map(), editorNumbers: new Map() };
  readonly #lumps: Lumps;
  readonly #diagnostics: Diagnostic[];
  #defaults: Settings = new Map();
  #includes = 0;
  #maps = 0;

  constructor(lumps: Lumps, diagnostics: Diagnostic[]) {
    this.#lumps = lumps;
    this.#diagnostics = diagnostics;
  }

  read(lump: Lump, depth: number): void {
    if (depth === 0) this.#defaults = new Map();
    readLump(this.#lumps, lump, this.#diagnostics, (file) => {
      const scanner = new Scanner(file, { semicolonComments: true });
      while (scanner.hasMore) {
        if (scanner.accept('include')) this.#include(scanner.value('a file name'), lump, depth);
        else if (scanner.accept('gameinfo')) this.#readGameInfo(scanner);
        else if (scanner.accept('doomednums')) this.#readEditorNumbers(scanner);
        else if (scanner.accept('map')) this.#readMap(scanner);
        else if (scanner.accept('defaultmap')) this.#readDefaults(scanner, new Map());
        else if (scanner.accept('adddefaultmap')) this.#readDefaults(scanner, this.#defaults);
        else if (scanner.accept('{')) scanner.skipBlock();
        else scanner.take();
      }
    });
  }

  #include(name: Token, from: Lump, depth: number): void {
    const lump = this.#lumps.included(name.text, from.container);
    if (!lump) throw new ScanError(`the included file '${name.text}' does not exist`, name);
    if (depth >= DEEPEST_INCLUDE || ++this.#includes > MOST_INCLUDES) {
      throw new ScanError(`more than ${MOST_INCLUDES} includes, or more than ${DEEPEST_INCLUDE} levels of them`, name);
    }
    this.read(lump, depth + 1);
  }

  #readDefaults(scanner: Scanner, defaults: Settings): void {
    const start = scanner.next;
    for (const [key, values] of optionalBlock(scanner)) defaults.set(key, values);
    if (defaults.size > MOST_DEFAULTS)
      throw new ScanError(`more than the limit of ${MOST_DEFAULTS} default keys`, start);
    this.#defaults = defaults;
  }

  #readGameInfo(scanner: Scanner): void {
    scanner.expect('{');
    for (const [key, values] of readSettings(scanner)) {
      if (HANDLER_KEYS.includes(key)) for (const value of values) this.info.eventHandlers.push(value);
      else this.info.gameInfo.set(key, values);
    }
  }

  #readEditorNumbers(scanner: Scanner): void {
    scanner.expect('{');
    for (const [key, [className]] of readSettings(scanner)) {
      if (className && Number.isInteger(numberOf(key))) this.info.editorNumbers.set(numberOf(key), className);
    }
  }

  #readMap(scanner: Scanner): void {
    const first = scanner.value("the map's name");
    const name = /^\d+$/.test(first.text) ? `MAP${first.text.padStart(2, '0')}` : first.text.toUpperCase();
    if (++this.#maps > MOST_MAPS) throw new ScanError(`more than the limit of ${MOST_MAPS} maps`, first);
    const isLookedUp = scanner.accept('lookup');
    const title = scanner.sees('{') ? name : unescape(scanner.value("the map's title").text);
    const settings = new Map([...this.#defaults, ...optionalBlock(scanner)]);
    this.info.maps.set(name, { title: isLookedUp ? `$${title}` : title, settings });
  }
}

/** Hexen's older syntax has no braces. Its keys are skipped like any unknown word. */
function optionalBlock(scanner: Scanner): [string, Token[]][] {
  return scanner.accept('{') ? readSettings(scanner) : [];
}

function readSettings(scanner: Scanner): [string, Token[]][] {
  const settings: [string, Token[]][] = [];
  while (!scanner.closesBlock()) {
    if (scanner.accept('{')) {
      scanner.skipBlock();
      continue;
    }
    const key = scanner.value('a key').text.toLowerCase();
    const values: Token[] = [];
    if (HANDLER_KEYS.includes(key) && !scanner.sees('=')) throw scanner.expected("'='");
    if (scanner.accept('=')) {
      do values.push(scanner.value(`a value for ${key}`));
      while (scanner.accept(','));
    }
    settings.push([key, values]);
  }
  return settings;
}
