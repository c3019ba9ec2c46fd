/** Turns a frame's input into a queue of signals, which the engine's script takes one by one. */
import * as v from 'valibot';
import { BUTTONS, type Input, type Pointer } from '../../machine/input.js';
import { type Key, keyNamed, PAD_KEYS, PLAYER_BUTTONS } from './keys.js';

const SIGNAL = v.object({ kind: v.string(), text: v.string(), numbers: v.array(v.number()) });

export const CONTROLS_SCHEMA = v.object({
  signals: v.array(SIGNAL),
  pad: v.number(),
  keys: v.array(v.string()),
  pointer: v.object({ x: v.number(), y: v.number(), left: v.boolean(), right: v.boolean() }),
  /** `BT_` bits. One that was pressed in this frame counts for it, even if it is up again. */
  held: v.number(),
  pressed: v.number(),
});

export type Signal = v.InferOutput<typeof SIGNAL>;

export class Controls {
  state: v.InferOutput<typeof CONTROLS_SCHEMA> = {
    signals: [],
    pad: 0,
    keys: [],
    pointer: { x: -1, y: -1, left: false, right: false },
    held: 0,
    pressed: 0,
  };

  /** In the order of `Signal`'s fields: the scan code, the code in menus, and the character. */
  key(isDown: boolean, key: Key, inMenu = key): void {
    const character = key.name.length === 1 ? key.name.toLowerCase().charCodeAt(0) : key.character === 32 ? 32 : 0;
    this.send(isDown ? 'KeyDown' : 'KeyUp', '', key.scan, inMenu.character, character);
  }

  send(kind: string, text = '', ...numbers: number[]): void {
    this.state.signals.push({ kind, text, numbers });
  }

  beginFrame({ pads: [pad = 0], keys = [], pointer }: Input): void {
    const { state } = this;
    state.pressed = 0;
    this.#movePointer(pointer ?? { ...state.pointer, left: false, right: false });
    for (const [bit, button] of BUTTONS.entries()) {
      if (((pad ^ state.pad) & (1 << bit)) === 0) continue;
      const [inGame, , inMenu] = PAD_KEYS[button];
      this.key((pad & (1 << bit)) !== 0, keyNamed(inGame)!, keyNamed(inMenu));
    }
    for (const name of new Set([...state.keys, ...keys])) {
      const key = keyNamed(name);
      if (key && keys.includes(name) !== state.keys.includes(name)) this.key(keys.includes(name), key);
    }
    state.pad = pad;
    state.keys = [...keys];
  }

  /** For `+attack` and its kin. Returns whether the name is one of them. */
  setButton(name: string, isDown: boolean): boolean {
    const bit = PLAYER_BUTTONS.indexOf(name.toUpperCase());
    if (bit < 0) return false;
    this.state.held = isDown ? this.state.held | (1 << bit) : this.state.held & ~(1 << bit);
    if (isDown) this.state.pressed |= 1 << bit;
    return true;
  }

  #movePointer({ left, right, ...place }: Pointer): void {
    const old = this.state.pointer;
    const [x, y] = [place.x | 0, place.y | 0];
    if (x !== old.x || y !== old.y) this.send('Move', '', x, y, old.x < 0 ? 0 : x - old.x, old.y < 0 ? 0 : old.y - y);
    if (left !== old.left) this.send(left ? 'ButtonDown' : 'ButtonUp', '', x, y, 0);
    if (right !== old.right) this.send(right ? 'ButtonDown' : 'ButtonUp', '', x, y, 1);
    this.state.pointer = { x, y, left, right };
  }
}
