/** The switches in `states_defines.h`, with which the original engine is compiled for each game. */
import { C_CONSTANTS } from '../c/engine-headers.js';
import type { CMacro } from '../c/tokens.js';
import { Button } from '../data/records.js';

/** Added to a button's mask when only a new press counts. */
export const NEW_PRESS = 0x100;

const BUTTON_NAMES = Object.entries({ ...Button, a_or_b: Button.a | Button.b, any: 0xff });

/** Each list counts from 0. */
const CHOICES = [
  'DASH_INPUT_INTERACT DASH_INPUT_DOUBLE_TAP DASH_INPUT_DOWN_JUMP DASH_INPUT_A DASH_INPUT_B',
  'DROP_THRU_INPUT_DOWN_HOLD DROP_THRU_INPUT_DOWN_TAP DROP_THRU_INPUT_DOWN_JUMP_HOLD DROP_THRU_INPUT_DOWN_JUMP_TAP',
  'FLOAT_INPUT_HOLD_JUMP FLOAT_INPUT_HOLD_UP',
  'RUN_STYLE_DEFAULT RUN_STYLE_SMOOTH RUN_STYLE_INSTANT',
  'MOVE_TYPE_4_WAY MOVE_TYPE_8_WAY',
  'DIRECTION_TYPE_4_WAY DIRECTION_TYPE_HORIZONTAL',
  'MOVEMENT_TYPE_FREE MOVEMENT_TYPE_LOCK_PERPENDICULAR',
  'ON_PLAYER_COLLISION ON_SCREEN_ENTER',
];

const VALUES = new Map<string, number>([
  ...C_CONSTANTS,
  ...Object.entries({ EVERY_FRAME: 0, SPREAD_2: 1, SPREAD_4: 3 }),
  ...CHOICES.flatMap((names) => names.split(' ').map((name, index): [string, number] => [name, index])),
  ...BUTTON_NAMES.flatMap(([name, mask]): [string, number][] => [
    [`INPUT_${name.toUpperCase()}`, mask],
    [`INPUT_${name.toUpperCase()}_PRESSED`, mask | NEW_PRESS],
  ]),
]);

export class Features {
  readonly #values = new Map<string, number>();

  /** `constants` are the names of `game_globals.i`, such as animation states. */
  constructor(macros: ReadonlyMap<string, CMacro>, constants: (name: string) => number | undefined) {
    for (const [name, { body }] of macros) {
      const values = body.map((token) => VALUES.get(token) ?? constants(token) ?? Number(token));
      this.#values.set(
        name,
        values.reduce((all, value) => all | value, 0),
      );
    }
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  value(name: string, otherwise = 0): number {
    return this.#values.get(name) ?? otherwise;
  }
}
