/** The keyboard as scripts know it, the keys that the pad's buttons stand for, and what those are bound to. */
import type { Button } from '../../machine/input.js';

export interface Key {
  /** As a binding spells it. */
  readonly name: string;
  /** `InputEvent.KeyScan`. */
  readonly scan: number;
  /** `UiEvent.KeyChar`. */
  readonly character: number;
}

/** Each with its constant in `InputEvent`, its scan code, and its code in `UiEvent`. */
// prettier-ignore
export const SPECIAL_KEYS: readonly [constant: string, scan: number, character: number][] = [
  ['Escape', 0x01, 27], ['Backspace', 0x0e, 8], ['Tab', 0x0f, 9], ['Enter', 0x1c, 13], ['Space', 0x39, 32],
  ['UpArrow', 0xc8, 11], ['DownArrow', 0xd0, 10], ['LeftArrow', 0xcb, 5], ['RightArrow', 0xcd, 6],
  ['Home', 0xc7, 3], ['End', 0xcf, 4], ['PgUp', 0xc9, 2], ['PgDn', 0xd1, 1], ['Ins', 0xd2, 0], ['Del', 0xd3, 26],
  ['LShift', 0x2a, 0], ['LCtrl', 0x1d, 0], ['LAlt', 0x38, 0], ['Pause', 0xc5, 0],
  ...Array.from({ length: 12 }, (_, index): [string, number, number] => [`F${index + 1}`, index + (index < 10 ? 0x3b : 0x4d), 14 + index]),
  ...Array.from({ length: 8 }, (_, index): [string, number, number] => [`Mouse${index + 1}`, 0x100 + index, 0]),
  ['MWheelUp', 0x198, 0], ['MWheelDown', 0x199, 0],
];

const ROWS: readonly [firstScan: number, characters: string][] = [
  [0x02, '1234567890-='],
  [0x10, 'qwertyuiop[]'],
  [0x1e, "asdfghjkl;'`"],
  [0x2b, '\\zxcvbnm,./'],
];

export const KEYS: readonly Key[] = [
  ...SPECIAL_KEYS.map(([constant, scan, character]) => ({
    name: constant.replace(/^L(?=[A-Z])/, ''),
    scan,
    character,
  })),
  ...ROWS.flatMap(([first, row]) =>
    Array.from(row.toUpperCase(), (name, index) => ({ name, scan: first + index, character: name.charCodeAt(0) })),
  ),
];

/** How terminals and halfblock's settings spell the keys that bindings spell otherwise. */
// prettier-ignore
const OTHER_SPELLINGS = new Map(Object.entries({
  up: 'uparrow', down: 'downarrow', left: 'leftarrow', right: 'rightarrow', pageup: 'pgup', pagedown: 'pgdn',
  insert: 'ins', delete: 'del', wheelup: 'mwheelup', wheeldown: 'mwheeldown',
}));
const KEYS_BY_NAME = new Map(KEYS.map((key) => [key.name.toLowerCase(), key]));

export function keyNamed(name: string): Key | undefined {
  const spelt = name.toLowerCase();
  return KEYS_BY_NAME.get(OTHER_SPELLINGS.get(spelt) ?? spelt);
}

/** The bits of `BT_`, from the lowest. */
export const PLAYER_BUTTONS = `ATTACK USE JUMP CROUCH TURN180 ALTATTACK RELOAD ZOOM SPEED STRAFE MOVERIGHT MOVELEFT BACK
  FORWARD RIGHT LEFT LOOKUP LOOKDOWN MOVEUP MOVEDOWN SHOWSCORES USER1 USER2 USER3 USER4 RUN`.split(/\s+/);

/** The key that a button is in the game, what that key is bound to, and the key that it is in a menu. */
export const PAD_KEYS: Readonly<Record<Button, readonly [inGame: string, binding: string, inMenu: string]>> = {
  up: ['UpArrow', '+forward', 'UpArrow'],
  down: ['DownArrow', '+back', 'DownArrow'],
  left: ['LeftArrow', '+left', 'LeftArrow'],
  right: ['RightArrow', '+right', 'RightArrow'],
  a: ['Ctrl', '+attack', 'Enter'],
  b: ['Space', '+use', 'Escape'],
  x: ['Shift', '+jump', 'Backspace'],
  y: ['Alt', '+altattack', 'Tab'],
  l: ['PgUp', '+crouch', 'PgUp'],
  r: ['PgDn', '+reload', 'PgDn'],
  start: ['Enter', '+user1', 'Enter'],
  back: ['Escape', '+user2', 'Escape'],
};

const OTHER_BINDINGS = {
  W: '+forward',
  S: '+back',
  A: '+moveleft',
  D: '+moveright',
  Mouse1: '+attack',
  Mouse2: '+altattack',
};

/** By scan code. A package's default binding takes only a key that is free. */
export function bindingsWith(defaults: ReadonlyMap<string, string>): Map<number, string> {
  const pairs = [...defaults, ...Object.entries(OTHER_BINDINGS), ...Object.values(PAD_KEYS)];
  return new Map(
    pairs.flatMap(([name, command]): [number, string][] => (keyNamed(name) ? [[keyNamed(name)!.scan, command]] : [])),
  );
}
