/** One viewer's keys and mouse, as input for the game. */
import { BUTTONS, buttonMask, PLAYER_COUNT, type Button, type Input } from '../../core/machine/input.js';
import type { KeyEvent, MouseEvent } from '../input/events.js';
import { HeldKeys, type Control, type HoldTimes } from '../keys/held-keys.js';
import type { Point } from '../picture/placement.js';

const KINDS: Readonly<Partial<Record<Button, Control['kind']>>> = {
  left: 'sideways',
  right: 'sideways',
  up: 'vertical',
  down: 'vertical',
  start: 'brief',
  back: 'brief',
};

/** Players count from 0. */
export function buttonControl(button: Button, player: number): Control {
  return { id: player === 0 ? button : `p${player + 1}.${button}`, kind: KINDS[button] ?? 'button', player };
}

/** Something that is held but is no button of a pad. */
function otherControl(id: string, kind: Control['kind']): Control {
  return { id, kind, player: PLAYER_COUNT };
}

const KEY_PREFIX = 'key.';

export function gameKeyControl(name: string): Control {
  return otherControl(KEY_PREFIX + name, 'brief');
}

export const REWIND = otherControl('rewind', 'button');

const PAD_BITS = new Map(
  Array.from({ length: PLAYER_COUNT }, (_, player) =>
    BUTTONS.map((button) => [buttonControl(button, player).id, { player, mask: buttonMask(button) }] as const),
  ).flat(),
);

export class PlayerInput {
  readonly held: HeldKeys;
  /** The pad that this viewer has to itself. Without one, it has all four. */
  readonly #seat: number | undefined;
  #pointer: Point | undefined;

  constructor(times: HoldTimes, seat: number | undefined) {
    this.held = new HeldKeys(times);
    this.#seat = seat;
  }

  key(event: KeyEvent, control: Control, hasKeyUp: boolean, now: number): void {
    const isShifted = event.name !== event.code;
    // A run that is only presumed would go on after the rewind, into the same pit.
    if (!hasKeyUp && control === REWIND && !this.held.isDown(REWIND, now)) this.held.releaseAll();
    if (!hasKeyUp) this.held.press(control, now, isShifted && control.kind === 'button');
    else if (event.phase === 'press') this.held.keyDown(event.code, control);
  }

  mouse({ action, button }: MouseEvent, pixel: Point | undefined): void {
    this.#pointer = pixel ?? this.#pointer;
    const id = `mouse.${button}`;
    if (action === 'down' && pixel) this.held.keyDown(id, otherControl(id, 'button'));
    else if (action === 'up') this.held.keyUp(id);
    else if (action.startsWith('wheel') && pixel) {
      // A notch of the wheel is one tap of the key `wheelup` or `wheeldown`.
      this.held.keyDown(action, gameKeyControl(action.replace('-', '')));
      this.held.keyUp(action);
    }
  }

  offer(now: number): Input {
    const ids = this.held.offer(now);
    const pads = Array.from({ length: PLAYER_COUNT }, () => 0);
    for (const id of ids) {
      const bit = PAD_BITS.get(id);
      if (bit && (this.#seat === undefined || bit.player === 0)) pads[this.#seat ?? bit.player] |= bit.mask;
    }
    if (this.#seat) return { pads };
    return {
      pads,
      keys: ids.filter((id) => id.startsWith(KEY_PREFIX)).map((id) => id.slice(KEY_PREFIX.length)),
      pointer: this.#pointer && {
        ...this.#pointer,
        left: ids.includes('mouse.left'),
        right: ids.includes('mouse.right'),
      },
    };
  }
}
