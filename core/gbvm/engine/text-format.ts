/** The bytes of a text: its `%` formats, and what it says without its control codes. */
import { charactersOf } from '../data/characters.js';
import { nearTo } from '../data/layout.js';
import { FONT, FontFlag, type Font } from '../data/records.js';
import type { Rom } from '../data/rom.js';
import type { Program } from '../project/program.js';
import type { Engine } from './engine.js';

export const Code = {
  speed: 1,
  font: 2,
  goTo: 3,
  move: 4,
  literal: 5,
  waitForButton: 6,
  paper: 7,
  direction: 8,
  nothing: 9,
  newLine: 10,
  palette: 11,
  scrollLine: 13,
} as const;

/** By code. */
export const PARAMETER_BYTES = [0, 1, 1, 2, 2, 0, 1, 1, 1, 0, 0, 1];
const MOST_CHARACTERS = 255;

/** The font with that number, or else the first. */
export function fontNumbered({ rom, roots, fontCount }: Program, number: number): { font: Font; far: number } {
  const far = rom.far(roots.fonts + 3 * (number < fontCount ? number : 0));
  return { font: rom.view(FONT, far), far };
}

/** The number of a character's drawing. */
export function glyphOf(rom: Rom, { font, far }: ReturnType<typeof fontNumbered>, character: number): number {
  return font.attr & FontFlag.recode ? rom.byte(nearTo(far, font.recodeTable + (character & font.mask))) : character;
}

/** Avatars are drawn as the characters of a font that has only 64 of them. */
export function isAvatarFont({ mask }: Font): boolean {
  return mask === 0x3f;
}

function digitsOf(value: number, places: number, isBackward: boolean): number[] {
  const sign = value < 0 ? '-' : '';
  const room = Math.max(0, places - sign.length);
  const digits = String(Math.abs(value));
  const text = sign + (room > 0 ? digits.padStart(room, '0').slice(-room) : digits);
  const codes = Array.from(text, (character) => character.charCodeAt(0));
  return isBackward ? codes.reverse() : codes;
}

/** Fills the text buffer from the string at `start`. Returns the address after that string. */
export function formatText(engine: Engine, start: number, argument: (index: number) => number): number {
  const { rom, ram } = engine;
  const bytes: number[] = [];
  let [at, used] = [start, 0];
  for (let byte; (byte = rom.byte(at++)) !== 0;) {
    const format = byte === 0x25 ? String.fromCharCode(rom.byte(at)) : '';
    if (/[dDctf%]/.test(format)) at++;
    if (format === 'd' || format === 'D') {
      const places = format === 'D' && rom.byte(at) !== 0 ? rom.byte(at++) - 0x30 : 0;
      bytes.push(...digitsOf(argument(used++), places, ram.vwfDirection !== 0));
    } else if (format === 'c') bytes.push(argument(used++));
    else if (format === 't') bytes.push(Code.speed, argument(used++) + 2);
    else if (format === 'f') bytes.push(Code.font, argument(used++) + 1);
    else bytes.push(byte);
  }
  if (bytes.length > MOST_CHARACTERS)
    engine.warn(`the text has ${bytes.length} bytes, and is cut to ${MOST_CHARACTERS}`);
  ram.uiTextData.fill(0).set(bytes.slice(0, MOST_CHARACTERS));
  return at;
}

/** The loaded text on one line. */
export function plainText({ ram: { uiTextData } }: Engine): string {
  const kept: number[] = [];
  for (let at = 0, byte; (byte = uiTextData[at++]); at += PARAMETER_BYTES[byte] ?? 0) {
    const shown =
      byte === Code.literal ? uiTextData[at++] : byte === Code.newLine || byte === Code.scrollLine ? 0x20 : byte;
    if (shown >= 0x20) kept.push(shown);
  }
  return charactersOf(kept);
}
