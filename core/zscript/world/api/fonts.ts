import type { Glyph } from '../../../graphics/font.js';
import { api } from '../../api/declare.js';
import { fromByteString, toByteString } from '../../vm/byte-text.js';
import { Abort, type Instance, type List } from '../../vm/values.js';
import { type GameFont, OWN_FONTS } from '../drawing/fonts.js';
import { TEXT_COLOURS, textColourNamed } from '../drawing/text-colours.js';
import { breakLines, isColourCode, measureText, piecesOf } from '../drawing/text.js';
import type { World } from '../world.js';
import { counting } from './constants.js';

export function fontOf({ assets }: World, handle: Instance): GameFont {
  const name = handle.get<string>('fontName');
  const font = assets.usable(() => assets.font(name));
  if (!font) throw new Abort(`the font ${name} no longer exists`);
  return font;
}

function fontExists(world: World, name: string): boolean {
  const warn = (message: string): void => world.warn(message);
  return world.assets.usable(() => world.assets.font(name), warn) !== undefined;
}

function glyphsOf(world: World, self: Instance, text: string): (Glyph | undefined)[] {
  const printed = piecesOf(fromByteString(text)).filter((piece) => !isColourCode(piece) && piece > ' ');
  return printed.map((piece) => fontOf(world, self).glyph(piece.codePointAt(0)!));
}

function splitLines(world: World, self: Instance, lines: List<string>, text: string, widest: number): void {
  for (const line of breakLines(fontOf(world, self), fromByteString(text), widest))
    lines.values.push(toByteString(line));
}

const COLOUR_NAMES = TEXT_COLOURS.map(([name]) => name.toUpperCase());
const COLOUR_CODES = [
  ...COLOUR_NAMES.map((name, index) => [name, String.fromCharCode(65 + index)]),
  ...Object.entries({ GREY: 'C', NORMAL: '-', BOLD: '+', CHAT: '*', TEAMCHAT: '!' }),
]
  .map(([name, code]) => `const TEXTCOLOR_${name} = "\\c${code}";`)
  .join('\n');

export const fonts = api<World>('Drawing: fonts')`
  ${COLOUR_CODES}

  /// A font of a package, or one of the engine's. Those have halfblock's own glyphs, so their widths differ from GZDoom's.
  struct Font native {
    enum EColorRange { CR_UNDEFINED = -1, CR_NATIVEPAL = -1, ${counting('CR_', COLOUR_NAMES)}, NUM_TEXT_COLORS, CR_GREY = CR_GRAY }
    ${COLOUR_CODES}
    hidden String fontName;

    hidden static bool Exists(String text) ${fontExists}

    /// Null when there is none.
    static Font GetFont(Name fontname) {
      let found = fontHandles.GetIfExists(fontname);
      if (found || !Exists(fontname)) return found;
      found = new("Font");
      found.fontName = fontname;
      fontHandles.Insert(fontname, found);
      return found;
    }

    static Font FindFont(Name fontname) { return GetFont(fontname); }
    /// \`CR_UNTRANSLATED\` for an unknown name.
    static int FindFontColor(Name color) const ${(_, name: string) => textColourNamed(name)}

    int GetHeight() const ${(world, self: Instance) => fontOf(world, self).design.height}
    int GetDefaultKerning() const ${(world, self: Instance) => fontOf(world, self).design.kerning}
    String GetCursor() const ${(world, self: Instance) => toByteString(fontOf(world, self).design.cursor ?? '_')}
    int GetCharWidth(int code) const ${(world, self: Instance, code: number) => fontOf(world, self).widthOf(code)}
    int GetGlyphHeight(int code) const ${(world, self: Instance, code: number) => fontOf(world, self).glyph(code)?.image.height ?? 0}
    /// Of its widest line. Colour codes take no room.
    int StringWidth(String code, bool localize = true) { return Measure(localize ? StringTable.Localize(code) : code); }
    /// Whether it has a glyph for every character.
    bool CanPrint(String code, bool localize = true) const ${(world, self: Instance, text: string) => glyphsOf(world, self, text).every(Boolean)}
    /// How far a glyph of the text rises above the line.
    int GetMaxAscender(String code, bool localize = true) const ${(world, self: Instance, text: string) => glyphsOf(world, self, text).reduce((most, glyph) => Math.max(most, -(glyph?.y ?? 0)), 0)}
    hidden int Measure(String text) const ${(world, self: Instance, text: string) => measureText(fontOf(world, self), fromByteString(text))}
    hidden void SplitLines(Array<String> lines, String text, int widest) ${splitLines}

    /// Breaks at blanks, so that no line is wider than \`maxlen\`. A colour carries over to the next line.
    BrokenLines BreakLines(String text, int maxlen) {
      let broken = new("BrokenLines");
      SplitLines(broken.lines, text, maxlen);
      for (int i = 0; i < broken.lines.Size(); i++) broken.widths.Push(Measure(broken.lines[i]));
      return broken;
    }

    hidden static void FindOwnFonts() {
      ${[...OWN_FONTS.keys()].map((name) => `${name} = GetFont('${name}');`).join('\n')}
    }
  }

  class BrokenLines native {
    hidden Array<String> lines;
    hidden Array<int> widths;

    int Count() { return lines.Size(); }
    /// Empty past the end.
    String StringAt(int line) { return line >= 0 && line < lines.Size() ? lines[line] : ""; }
    /// -1 past the end.
    int StringWidth(int line) { return line >= 0 && line < lines.Size() ? widths[line] : -1; }
  }

  extend struct Console {
    /// Shows a text in the middle of the screen for \`con_midtime\` seconds, and logs it.
    static void MidPrint(Font fontname, String textlabel, bool bold = false) {
      middleText = StringTable.Localize(textlabel);
      middleFont = fontname ? fontname : SmallFont;
      middleTextEnd = GameTic + int(CVar.FindCVar('con_midtime').GetFloat() * TICRATE);
      if (middleText != "") Printf("%s", middleText);
    }

    /// There is no console on the screen to hide.
    static void HideConsole() {}

    hidden static void DrawMiddleText() {
      if (GameTic >= middleTextEnd) return;
      int scale = max(1, Screen.GetHeight() / 240);
      let broken = middleFont.BreakLines(middleText, Screen.GetWidth() / scale - 16);
      for (int i = 0; i < broken.Count(); i++) {
        double x = (Screen.GetWidth() - broken.StringWidth(i) * scale) / 2;
        double y = Screen.GetHeight() * 3 / 8 + i * (middleFont.GetHeight() + 1) * scale;
        Screen.DrawText(middleFont, Font.CR_GOLD, x, y, broken.StringAt(i), DTA_ScaleX, scale, DTA_ScaleY, scale);
      }
    }
  }

  extend struct Globals {
    readonly Font ${[...OWN_FONTS.keys()].join(', ')};
    hidden Map<Name, Font> fontHandles;
    hidden String middleText;
    hidden Font middleFont;
    hidden int middleTextEnd;
  }`;
