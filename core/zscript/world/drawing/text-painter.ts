/** Paints a text item, and lists its lines for viewers that show real characters. */
import { createBitmap } from '../../../graphics/bitmap.js';
import { OPAQUE } from '../../../graphics/colour.js';
import { type PolygonPainter, rectangleCorners } from '../../../graphics/polygons.js';
import type { PlacedGlyph } from '../../../graphics/text-layout.js';
import type { TextRuns } from '../../../graphics/text-runs.js';
import { tintColour } from '../../../graphics/tint.js';
import type { TextRun } from '../../../machine/picture.js';
import type { GameFont } from './fonts.js';
import type { TextItem } from './items.js';
import { paintOf, sourceFor } from './looks.js';
import { colourOfCode, rampPixel } from './text-colours.js';
import { isColourCode, piecesOf } from './text.js';

export interface TextTarget {
  readonly polygons: PolygonPainter;
  readonly runs: TextRuns;
  readonly width: number;
  readonly smallestGlyph: number;
}

/** For each of `Mono_`: how much of a cell's spare room lies to the left of its glyph. */
const CELL_SHARES = [0, 0, 0.5, 1];
const FAINTEST_LISTED = 0.15;
const NO_IMAGE = createBitmap(0, 0);

export function paintText(item: TextItem, font: GameFont, target: TextTarget): void {
  const [left, top, penX, penY, scaleX, scaleY] = item.placement;
  const { look, clip, monospace, spacing } = item;
  const paint = { ...paintOf(look), clip };
  const painted = font.ink.capitalHeight * scaleY >= target.smallestGlyph;
  let colour = item.colour;
  for (const [row, line] of item.text.split('\n').entries()) {
    const y = top + row * item.lineHeight * penY;
    const glyphs: PlacedGlyph[] = [];
    const colours: number[] = [];
    let x = left;
    for (const character of piecesOf(line)) {
      if (isColourCode(character)) {
        colour = colourOfCode(character.slice(1), item.colour) ?? colour;
        continue;
      }
      const glyph = font.glyph(character.codePointAt(0)!);
      const width = item.cellWidth || (glyph?.advance ?? font.design.spaceWidth);
      const advance = (monospace ? spacing : width + font.design.kerning + spacing) * penX;
      if (glyph && painted) {
        const across = item.cellWidth ? item.cellWidth / glyph.advance : scaleX;
        const start = x + (spacing - width) * (CELL_SHARES[monospace] ?? 0) * penX + glyph.x * across;
        const corners = rectangleCorners(
          start,
          y + glyph.y * scaleY,
          glyph.image.width * across,
          glyph.image.height * scaleY,
        );
        target.polygons.draw(sourceFor(font.imageOf(glyph, colour), look), corners, paint);
      }
      glyphs.push({
        character,
        x: Math.round(x),
        glyph: { image: NO_IMAGE, x: 0, y: 0, advance: Math.round(advance) },
      });
      colours.push(colour);
      x += advance;
    }
    if (glyphs.length === 0 || !(look.alpha >= FAINTEST_LISTED) || !Number.isFinite(x + y + scaleY)) continue;
    const ink = rampPixel(colours[colours.length >> 1], 0.9) ?? font.ink.colour;
    const shown = ((paint.tint ? tintColour(ink, paint.tint) : ink) | OPAQUE) >>> 0;
    const height = Math.max(1, Math.round(font.design.height * scaleY));
    const metrics = { ...font.ink, height, lineHeight: height, glyph: () => undefined };
    const layout = { lines: [{ y: 0, glyphs }], ink: clip };
    target.runs.add(metrics, layout, 0, Math.round(y), clip, {
      colour: shown,
      align: alignmentOf(left, x, target.width),
      role: 'label',
      painted,
    });
  }
}

/** Scripts align text themselves, so the intent is guessed from where it lies. */
function alignmentOf(left: number, right: number, screenWidth: number): TextRun['align'] {
  if (Math.abs(left + right - screenWidth) < screenWidth / 40) return 'centre';
  return left > screenWidth / 2 && right > screenWidth * 0.9 ? 'right' : 'left';
}
