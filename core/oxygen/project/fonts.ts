import { extensionOf, folderOf, isLitter, joinPath } from '../../machine/files.js';
import { memberOf, membersOf, type JsonNode } from '../../machine/json.js';
import type { Bitmap } from '../../machine/picture.js';
import type { SourceSpan } from '../../machine/source.js';
import { cutBitmap } from './cut.js';
import type { DataReader, DataSource } from './data-reader.js';
import type { Font } from './resources.js';
import { integerOf, scriptText } from './values.js';

const KEYS = ['ascender', 'descender', 'lineheight', 'space', 'texture', 'characters'];

/** By name, as scripts spell it. A font that cannot be read leaves the earlier one of its name. */
export function readFonts(reader: DataReader, sources: readonly DataSource[]): Map<string, Font> {
  const fonts = new Map<string, Font>();
  for (const source of sources) {
    for (const entry of source.files.list(joinPath(source.folder, 'font'))) {
      if (entry.isFolder || isLitter(entry) || extensionOf(entry.name) !== '.json') continue;
      const font = readFont(reader, source, entry.path);
      if (font) fonts.set(scriptText(entry.name.slice(0, -'.json'.length).normalize()), font);
    }
  }
  return fonts;
}

function readFont(reader: DataReader, source: DataSource, path: string): Font | undefined {
  const root = reader.object(source, path);
  if (!root) return undefined;
  reader.checkKeys(root, KEYS);
  const textureName = reader.text(root, 'texture');
  if (textureName === undefined) {
    reader.warn("the font is skipped, because it names no 'texture'", root.at);
    return undefined;
  }
  const { at } = memberOf(root, 'texture')!;
  const texturePath = reader.locate(source, folderOf(path), textureName, (cause) => reader.warn(cause, at));
  const texture = texturePath === undefined ? undefined : reader.image(source, texturePath, at);
  if (!texture) return undefined;

  const metric = (key: string): number => integerOf(memberOf(root, key));
  return {
    ascender: metric('ascender'),
    descender: metric('descender'),
    lineHeight: metric('lineheight'),
    space: metric('space'),
    glyphs: readGlyphs(reader, memberOf(root, 'characters'), texture),
  };
}

function readGlyphs(reader: DataReader, characters: JsonNode | undefined, texture: Bitmap): Map<number, Bitmap> {
  const drawn = new Map<number, Bitmap>();
  const redirects: { code: number; target: number; at: SourceSpan }[] = [];
  for (const [character, { value, at }] of membersOf(characters)) {
    const code = codeOf(character);
    if (typeof value === 'string' && value.startsWith('redirect:')) {
      redirects.push({ code, target: codeOf(value.replace(/^redirect: */, '')), at });
      continue;
    }
    const numbers = reader.integers(characters!, character, ' ', 4);
    if (!numbers) continue;
    const [x, y, width, height] = numbers;
    const glyph = cutBitmap(texture, { x, y, width, height });
    reader.hold(glyph.pixels.byteLength);
    drawn.set(code, glyph);
  }
  const glyphs = new Map(drawn);
  for (const { code, target, at } of redirects) {
    const glyph = drawn.get(target);
    if (glyph) glyphs.set(code, glyph);
    else reader.advise('the redirect is ignored, because its target has no rectangle of its own', at);
  }
  return glyphs;
}

function codeOf(character: string): number {
  return character.normalize().codePointAt(0) ?? 0;
}
