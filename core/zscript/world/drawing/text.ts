/** Measures and breaks text that may hold colour codes. */
import type { GameFont } from './fonts.js';

export const COLOUR_ESCAPE = '\x1c';

/** A colour code, or one character. */
const PIECE = /\x1c(?:\[[^\]]*\]?|[^])?|[^]/gu;

export function piecesOf(text: string): string[] {
  return text.match(PIECE) ?? [];
}

export function isColourCode(piece: string): boolean {
  return piece[0] === COLOUR_ESCAPE;
}

/** Of the widest line. */
export function measureText(font: GameFont, text: string): number {
  let [widest, width] = [0, 0];
  for (const piece of piecesOf(text)) {
    if (piece === '\n') width = 0;
    else if (!isColourCode(piece)) width += font.widthOf(piece.codePointAt(0)!) + font.design.kerning;
    widest = Math.max(widest, width);
  }
  return widest;
}

function isBlank(piece: string | undefined): boolean {
  return piece !== undefined && ' \t\r\n'.includes(piece);
}

/** Breaks at the last blank that fits, or inside a word that has none. A colour carries over a break that was not asked for. */
export function breakLines(font: GameFont, text: string, widest: number): string[] {
  const pieces = piecesOf(text);
  const lines: string[] = [];
  let colour = '';
  let start = 0;
  while (start < pieces.length) {
    const end = findBreak(font, pieces, start, widest);
    const line = pieces.slice(start, end?.at);
    if (end || !line.every(isBlank)) lines.push(colour + line.join(''));
    if (!end) break;
    colour = end.isAskedFor ? '' : (line.findLast(isColourCode) ?? colour);
    start = end.at;
    while (isBlank(pieces[start]) && pieces[start] !== '\n') start++;
    if (pieces[start] === '\n') start++;
  }
  return lines;
}

function findBreak(
  font: GameFont,
  pieces: readonly string[],
  start: number,
  widest: number,
): { at: number; isAskedFor: boolean } | undefined {
  let width = 0;
  let blank: number | undefined;
  let followsBlank = false;
  for (let at = start; at < pieces.length; at++) {
    const piece = pieces[at];
    if (isColourCode(piece)) continue;
    if (isBlank(piece) && !followsBlank) blank = at;
    followsBlank = isBlank(piece);
    const advance = font.widthOf(piece.codePointAt(0)!);
    if (piece === '\n' || (width > 0 && width + advance > widest))
      return { at: blank ?? at, isAskedFor: piece === '\n' };
    width += advance + font.design.kerning;
  }
  return undefined;
}
