/** Text has fixed widths, as in the original: a wide character takes the font's width, and a narrow one half. */
import { eastAsianWidth } from 'get-east-asian-width';

export interface Font {
  readonly fontWidth: number;
  readonly fontHeight: number;
  readonly gapX: number;
}

/** Below it are the alphabets and the punctuation of English, which Japanese fonts would make wide. */
const FIRST_SYMBOL = 0x2100;

export function columnsOf(character: string): number {
  const code = character.codePointAt(0)!;
  if (code < 0x300) return 1;
  return /[\p{M}\p{Cf}]/u.test(character) ? 0 : eastAsianWidth(code, { ambiguousAsWide: code >= FIRST_SYMBOL });
}

export function advanceOf(character: string, { fontWidth, gapX }: Font): number {
  return (columnsOf(character) * (fontWidth + gapX)) / 2;
}

export function textWidth(text: string, font: Font): number {
  let width = 0;
  for (const character of text) width += advanceOf(character, font);
  return width;
}
