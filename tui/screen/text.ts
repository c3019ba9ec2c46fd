/** Measuring and wrapping text in terminal cells. */
import { eastAsianWidth } from 'get-east-asian-width';
import { inertText } from '../../core/machine/inert-text.js';

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
const NEVER_STARTS_A_LINE = /[、。，．！？：；）」』】〉》…‥ーぁぃぅぇぉっゃゅょァィゥェォッャュョ]/u;

export function cellsOfCharacter(codePoint: number): 0 | 1 | 2 {
  if (codePoint < 0x300) return 1;
  return ZERO_WIDTH.test(String.fromCodePoint(codePoint)) ? 0 : eastAsianWidth(codePoint);
}

/** The text as it is shown: control codes spelt out, tabs as spaces, and accents joined to their letters. */
export function printable(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return inertText(text)
    .replaceAll('\t', '    ')
    .replace(/\p{Cs}/gu, '\ufffd')
    .normalize('NFC');
}

export function widthOf(text: string): number {
  let width = 0;
  for (const character of printable(text)) width += cellsOfCharacter(character.codePointAt(0)!);
  return width;
}

/** At most `width` cells, ending in an ellipsis if anything was cut. */
export function truncate(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let kept = '';
  let used = 1;
  for (const character of printable(text)) {
    used += cellsOfCharacter(character.codePointAt(0)!);
    if (used > width) break;
    kept += character;
  }
  return width > 0 ? `${kept}…` : '';
}

/** Exactly `width` cells. */
export function fitted(text: string, width: number): string {
  const kept = truncate(text, width);
  return kept + ' '.repeat(Math.max(0, width - widthOf(kept)));
}

/** Breaks at line ends, at spaces and beside wide characters, and inside a word only when it is too long. */
export function wrap(text: string, width: number): string[] {
  return text.split(/\r?\n/).flatMap((line) => wrapLine(printable(line), Math.max(2, width)));
}

function wrapLine(text: string, width: number): string[] {
  const lines: string[] = [];
  let line = '';
  let used = 0;
  let breakAt = 0;
  let mayBreak = false;
  for (const character of text) {
    const cells = cellsOfCharacter(character.codePointAt(0)!);
    const isSpace = character === ' ';
    if ((mayBreak || cells === 2) && !isSpace && !NEVER_STARTS_A_LINE.test(character)) breakAt = line.length;
    while (!isSpace && used + cells > width) {
      const cut = breakAt || line.length;
      lines.push(line.slice(0, cut).trimEnd());
      line = line.slice(cut);
      used = widthOf(line);
      breakAt = 0;
    }
    line += character;
    used += cells;
    mayBreak = isSpace || cells === 2;
  }
  return [...lines, line.trimEnd()];
}
