/** A button's index is its bit in a pad's mask. Each system maps these to its own. */
export const BUTTONS = ['up', 'down', 'left', 'right', 'a', 'b', 'x', 'y', 'l', 'r', 'start', 'back'] as const;
export type Button = (typeof BUTTONS)[number];

export const PLAYER_COUNT = 4;

export function buttonMask(button: Button): number {
  return 1 << BUTTONS.indexOf(button);
}

/** Everything from outside that one frame can depend on. History and recordings are lists of these. */
export interface Input {
  /** One mask of held buttons for each of the `PLAYER_COUNT` players. */
  readonly pads: readonly number[];
  /** Held keys that a game reads by name, such as the debug keys `'0'` to `'9'`. */
  readonly keys?: readonly string[];
  readonly pointer?: Pointer;
  /** The system's own commands (see `System.commands`), delivered as the frame begins. */
  readonly events?: readonly InputEvent[];
}

/** In the picture's pixels. */
export interface Pointer {
  readonly x: number;
  readonly y: number;
  readonly left: boolean;
  readonly right: boolean;
}

export interface InputEvent {
  readonly name: string;
  readonly args: readonly string[];
}

export const NO_INPUT: Input = { pads: [0, 0, 0, 0] };
