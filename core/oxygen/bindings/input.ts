import type { Pads } from '../pads.js';
import { binder, type Binding, type BindingGroup } from './binding.js';

interface InputContext {
  readonly pads: Pads;
}

const bind = binder<InputContext>();
const READS = { readOnly: true };
const INERT = { inert: true };

type ButtonTest = (context: InputContext, player: number, button: number) => boolean;

const isSet = (masks: readonly number[], player: number, button: number): boolean =>
  button < 16 && ((masks[player] ?? 0) & (1 << button)) !== 0;
const isDown: ButtonTest = ({ pads }, player, button) => isSet(pads.current, player, button);
const wasDown: ButtonTest = ({ pads }, player, button) => isSet(pads.previous, player, button);
const isPressed: ButtonTest = (context, player, button) =>
  isDown(context, player, button) && !wasDown(context, player, button);
const isReleased: ButtonTest = (context, player, button) =>
  wasDown(context, player, button) && !isDown(context, player, button);

function byIndex(name: string, description: string, test: ButtonTest): Binding<InputContext> {
  return {
    signature: `u8 ${name}(u8 index)`,
    description: `${description} The index is the button plus 0x10 times the player.`,
    run: (context, index: number) => test(context, (index >> 4) & 3, index & 15),
    ...READS,
  };
}

const DOWN = 'Whether a button is held.';
const PRESSED = 'Whether a button went down in this frame.';
const RELEASED = 'Whether a button went up in this frame.';

export const INPUT_BINDINGS: BindingGroup<InputContext> = {
  title: 'Input',
  bindings: [
    bind(
      'u16 Input.getController(u8 player)',
      'The held buttons. From bit 0: up, down, left, right, B, X, A, start, R, Y, L, back.',
      ({ pads }, player) => pads.current[player] ?? 0,
      READS,
    ),
    bind(
      'u16 Input.getControllerPrevious(u8 player)',
      'The buttons held in the frame before.',
      ({ pads }, player) => pads.previous[player] ?? 0,
      READS,
    ),
    bind('bool Input.buttonDown(u8 player, u8 button)', DOWN, isDown, READS),
    bind('bool Input.buttonPressed(u8 player, u8 button)', PRESSED, isPressed, READS),
    bind('bool Input.buttonReleased(u8 player, u8 button)', RELEASED, isReleased, READS),
    byIndex('Input.buttonDown', DOWN, isDown),
    byIndex('Input.buttonPressed', PRESSED, isPressed),
    byIndex('Input.buttonReleased', RELEASED, isReleased),
    byIndex('buttonDown', DOWN, isDown),
    byIndex('buttonPressed', PRESSED, isPressed),
    ...Array.from({ length: 10 }, (_, digit) => ({
      signature: `u8 Key${digit}()`,
      description: '1 while the debug key with that digit is held.',
      run: ({ pads }: InputContext) => (pads.debugKeys >> digit) & 1,
      ...READS,
      isProperty: true,
    })),
    bind('void Input.setTouchInputMode(u8 mode)', 'Chooses what a touch screen does.', () => {}, INERT),
    bind('void Input.resetControllerRumble(s8 player)', 'Stops rumble.', () => {}, INERT),
    bind(
      'void Input.setControllerRumble(s8 player, float low, float high, u16 milliseconds)',
      'Starts rumble.',
      () => {},
      INERT,
    ),
    bind('void Input.setControllerLEDs(u8 player, u32 colour)', "Sets a controller's light.", () => {}, INERT),
  ],
};
