/** The fonts that packages bring: folders below `fonts`, FONTDEFS, font lumps, and Doom's `STCFN` patches. */
import { createBitmap } from '../../graphics/bitmap.js';
import type { Glyph } from '../../graphics/font.js';
import { overlay } from '../../graphics/overlay.js';
import type { Diagnostic } from '../../machine/diagnostics.js';
import { nameOf } from '../../machine/files.js';
import { USE_TYPES } from './composites.js';
import { type FontDesign, readFontFile, spaceWidthOf } from './font-files.js';
import type { Lump, Lumps } from './lumps.js';
import { readLump, Scanner } from './scanner.js';
import type { Texture, Textures } from './textures.js';

/** What FONTDEFS or a `font.inf` says about a font. */
export interface FontDefinition {
  /** Such as `STCFN%03d`. */
  template?: string;
  cursor?: string;
  readonly numbers: Map<string, number[]>;
  /** The picture's name for each character. */
  readonly pictures: Map<number, string>;
}

const NUMBER_KEYS = ['base', 'first', 'count', 'spacewidth', 'kerning', 'fontheight', 'cellsize', 'scale'];
const WORD_KEYS = [
  'notranslation',
  'donttranslate',
  'ignoreoffsets',
  'translationtype',
  'minluminosity',
  'maxluminosity',
];
const DOOM_FONT: FontDefinition = { template: 'STCFN%03d', numbers: new Map(), pictures: new Map() };
const MOST_CHARACTERS = 0x10000;

/** By name in upper case. */
export function readFontDefinitions(lumps: Lumps, diagnostics: Diagnostic[]): Map<string, FontDefinition> {
  const definitions = new Map<string, FontDefinition>();
  for (const lump of lumps.named('FONTDEFS')) {
    readLump(lumps, lump, diagnostics, (file) => {
      const scanner = new Scanner(file);
      while (scanner.hasMore) {
        const name = scanner.value("a font's name").text.toUpperCase();
        const definition: FontDefinition = { numbers: new Map(), pictures: new Map() };
        scanner.expect('{');
        while (!scanner.closesBlock()) readKey(scanner, definition);
        definitions.set(name, definition);
      }
    });
  }
  return definitions;
}

function readKey(scanner: Scanner, definition: FontDefinition): void {
  const first = scanner.take();
  const key = first.text.toLowerCase();
  if (key === 'template') definition.template = scanner.value('a template').text;
  else if (key === 'cursor') definition.cursor = scanner.value('a character').text;
  else if (WORD_KEYS.includes(key)) scanner.restOfLine(first);
  else if (NUMBER_KEYS.includes(key)) {
    const numbers = [scanner.number('a number')];
    if (scanner.accept(',')) numbers.push(scanner.number('a number'));
    definition.numbers.set(key, numbers);
  } else definition.pictures.set(first.text.codePointAt(0) ?? 0, scanner.value("a picture's name").text);
}

export class PackageFonts {
  readonly #lumps: Lumps;
  readonly #textures: Textures;
  readonly #definitions: ReadonlyMap<string, FontDefinition>;

  constructor(lumps: Lumps, textures: Textures, definitions: ReadonlyMap<string, FontDefinition>) {
    this.#lumps = lumps;
    this.#textures = textures;
    this.#definitions = definitions;
  }

  /** `name` is in upper case. Throws an `InputError` for a damaged font. */
  read(name: string): FontDesign | undefined {
    const definition = this.#definitions.get(name);
    if (definition) return this.#fromDefinition(definition);
    if (name === 'SMALLFONT')
      return this.#fromFiles(name) ?? this.#fromFiles('DEFSMALLFONT') ?? this.#fromDefinition(DOOM_FONT);
    return this.#fromFiles(name) ?? (name === 'BIGFONT' ? this.#fromFiles('DBIGFONT') : undefined);
  }

  #fromFiles(name: string): FontDesign | undefined {
    const prefix = `FONTS/${name}/`;
    const folder = this.#lumps.all.filter(({ path }) => path.toUpperCase().startsWith(prefix));
    if (folder.length > 0) return this.#fromFolder(folder);
    const lump = this.#lumps.atPath(name) ?? this.#lumps.last(name) ?? this.#lumps.last(name, 'graphics');
    return lump && readFontFile(lump.read(), lump.label);
  }

  #fromDefinition(definition: FontDefinition): FontDesign | undefined {
    const names = new Map(definition.pictures);
    const number = (key: string, usual: number): number => definition.numbers.get(key)?.[0] ?? usual;
    for (let index = 0; definition.template && index < Math.min(number('count', 223), MOST_CHARACTERS); index++) {
      const digits = (_: string, width: string): string => String(number('base', 33) + index).padStart(+width, '0');
      names.set(number('first', 33) + index, definition.template.replace(/%0?(\d?)d/, digits));
    }
    const glyphs = new Map<number, Glyph>();
    for (const [code, name] of names) {
      const texture = this.#textures.get(this.#textures.find(name, USE_TYPES.graphic));
      if (texture) glyphs.set(code, glyphOf(texture));
    }
    return designOf(glyphs, definition);
  }

  /** Each picture is named for its character in hexadecimal. With `CellSize`, it is a sheet that starts there. */
  #fromFolder(folder: readonly Lump[]): FontDesign | undefined {
    const definition: FontDefinition = { numbers: new Map(), pictures: new Map() };
    const information = folder.findLast(({ path }) => nameOf(path).toLowerCase() === 'font.inf');
    const scanner = information && new Scanner(this.#lumps.text(information).file);
    while (scanner?.hasMore) readKey(scanner, definition);
    const [cellWidth = 0, cellHeight = 0] = definition.numbers.get('cellsize') ?? [];
    const glyphs = new Map<number, Glyph>();
    for (const lump of folder) {
      const digits = /^([\da-f]{1,6})\.\w+$/i.exec(nameOf(lump.path))?.[1];
      const texture = digits === undefined ? undefined : this.#textures.get(this.#textures.find(lump.path));
      if (!texture) continue;
      const parts =
        cellWidth >= 1 && cellHeight >= 1 ? cellsOf(texture, cellWidth | 0, cellHeight | 0) : [glyphOf(texture)];
      for (const [index, glyph] of parts.entries()) glyphs.set(parseInt(digits!, 16) + index, glyph);
    }
    return designOf(glyphs, definition);
  }
}

function glyphOf({ image, left, top }: Texture): Glyph {
  return { image, x: -left, y: -top, advance: image.width };
}

function cellsOf({ image: sheet }: Texture, width: number, height: number): Glyph[] {
  const columns = Math.floor(sheet.width / width);
  const length = Math.min(columns * Math.floor(sheet.height / height), MOST_CHARACTERS);
  return Array.from({ length }, (_, index) => {
    const image = createBitmap(width, height);
    overlay(image, sheet, -(index % columns) * width, -Math.floor(index / columns) * height);
    return { image, x: 0, y: 0, advance: width };
  });
}

function designOf(glyphs: Map<number, Glyph>, { numbers, cursor }: FontDefinition): FontDesign | undefined {
  if (glyphs.size === 0) return undefined;
  const tallest = [...glyphs.values()].reduce((most, { image, y }) => Math.max(most, image.height + Math.abs(y)), 0);
  return {
    glyphs,
    height: numbers.get('fontheight')?.[0] ?? tallest,
    spaceWidth: numbers.get('spacewidth')?.[0] ?? spaceWidthOf(glyphs),
    kerning: numbers.get('kerning')?.[0] ?? 0,
    cursor,
  };
}
