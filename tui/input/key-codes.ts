/** Names for what terminals send: plain bytes, xterm's sequences and the kitty keyboard protocol. */
import type { KeyEvent } from './events.js';

const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
const SUPER = 8 | 16 | 32;

const CONTROL_KEYS: Readonly<Record<number, string>> = {
  8: 'backspace',
  9: 'tab',
  10: 'enter',
  13: 'enter',
  27: 'escape',
  32: 'space',
  127: 'backspace',
};

/** By the last letter of `CSI 1;modifiers X` or `SS3 X`. */
const LETTER_KEYS: Readonly<Record<string, string>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  F: 'end',
  H: 'home',
  P: 'f1',
  Q: 'f2',
  R: 'f3',
  S: 'f4',
};

const FUNCTION_KEY_NUMBERS = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24];

/** By the number of `CSI number;modifiers ~`. */
const TILDE_KEYS: Readonly<Record<number, string>> = {
  1: 'home',
  2: 'insert',
  3: 'delete',
  4: 'end',
  5: 'pageup',
  6: 'pagedown',
  7: 'home',
  8: 'end',
  ...Object.fromEntries(FUNCTION_KEY_NUMBERS.map((number, index) => [number, `f${index + 1}`])),
};

const FIRST_KEYPAD_CODE = 57399;
const KEYPAD_KEYS = [
  ...Array.from('0123456789./*-+', (character) => `kp${character}`),
  ...'enter = , left right up down pageup pagedown home end insert delete'.split(' '),
];

export const NAMED_KEYS: readonly string[] = [
  ...new Set([CONTROL_KEYS, LETTER_KEYS, TILDE_KEYS, KEYPAD_KEYS].flatMap((table) => Object.values(table))),
].filter((name) => name.length > 1);

function prefixOf(modifiers: number): string {
  const parts = [modifiers & CTRL && 'ctrl+', modifiers & ALT && 'alt+', modifiers & SHIFT && 'shift+'];
  return (modifiers & SUPER ? 'super+' : '') + parts.filter(Boolean).join('');
}

function namedKey(code: string, modifiers: number, phase: KeyEvent['phase'], text?: string): KeyEvent {
  return { kind: 'key', name: prefixOf(modifiers) + code, code, phase, text };
}

/** A character that arrived as itself, after an escape if `withAlt`. */
export function plainKey(character: string, withAlt: boolean): KeyEvent {
  const byte = character.codePointAt(0)!;
  const alt = withAlt ? ALT : 0;
  if (byte in CONTROL_KEYS) return namedKey(CONTROL_KEYS[byte], alt, 'press', byte === 32 && !alt ? ' ' : undefined);
  if (byte < 32) {
    return namedKey(byte === 0 ? 'space' : String.fromCharCode(byte + 64).toLowerCase(), CTRL | alt, 'press');
  }
  return { ...namedKey(character, alt, 'press', alt ? undefined : character), code: character.toLowerCase() };
}

/** The key of `CSI parameters final` or `SS3 final`, if it is one. */
export function sequenceKey(parameters: string, final: string): KeyEvent | undefined {
  const [codes, [modifierField = 0, phaseField] = [], typed = []] = parameters
    .split(';')
    .map((field) => field.split(':').map(Number));
  const modifiers = Math.max(0, modifierField - 1);
  const phase = phaseField === 3 ? 'release' : phaseField === 2 ? 'repeat' : 'press';
  if (final === 'u') return kittyKey(codes, modifiers, phase, typed);
  if (final === 'Z') return namedKey('tab', SHIFT, phase);
  const code = final === '~' ? TILDE_KEYS[codes[0]] : LETTER_KEYS[final];
  return code === undefined ? undefined : namedKey(code, modifiers, phase);
}

function kittyKey(codes: number[], modifiers: number, phase: KeyEvent['phase'], typed: number[]): KeyEvent | undefined {
  const [key, shifted, onLatinLayout] = codes;
  const sent = String.fromCodePoint(...typed.filter(isCharacter)) || undefined;
  const isChord = (modifiers & (CTRL | ALT | SUPER)) !== 0;
  const named = CONTROL_KEYS[key] ?? KEYPAD_KEYS[key - FIRST_KEYPAD_CODE];
  if (named !== undefined) {
    const implied = named === 'space' ? ' ' : /^kp(.)$/.exec(named)?.[1];
    return namedKey(named, modifiers, phase, isChord ? undefined : (sent ?? implied));
  }
  if (!isCharacter(key)) return sent === undefined ? undefined : { kind: 'key', name: '', code: '', phase, text: sent };

  const own = String.fromCodePoint(key);
  const withShift = isCharacter(shifted) ? String.fromCodePoint(shifted) : own.toUpperCase();
  // On a Cyrillic or Greek layout, a binding means the key in the same place.
  const code = key > 0x24f && isCharacter(onLatinLayout) ? String.fromCodePoint(onLatinLayout) : own;
  const character = modifiers & SHIFT ? (code === own ? withShift : code.toUpperCase()) : code;
  const text = isChord ? undefined : (sent ?? (modifiers & SHIFT ? withShift : own));
  return { kind: 'key', name: prefixOf(modifiers & ~SHIFT) + character, code, phase, text };
}

/** Kitty numbers its other keys, such as Shift itself, in the private use area. */
function isCharacter(codePoint: number): boolean {
  return codePoint >= 32 && codePoint <= 0x10_ffff && (codePoint < 0xd800 || codePoint > 0xf8ff);
}
