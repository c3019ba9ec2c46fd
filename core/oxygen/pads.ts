import * as v from 'valibot';
import { BUTTONS, PLAYER_COUNT, type Button, type Input } from '../machine/input.js';
import { integerIn } from '../machine/state.js';

/** In the order of their bits in `Input.getController`. */
const ENGINE_BUTTONS: readonly Button[] = [
  'up',
  'down',
  'left',
  'right',
  'b',
  'x',
  'a',
  'start',
  'r',
  'y',
  'l',
  'back',
];
const ENGINE_BITS = BUTTONS.map((button) => 1 << ENGINE_BUTTONS.indexOf(button));

const MASKS = v.pipe(v.array(integerIn(0, 0xffff)), v.length(PLAYER_COUNT));
export const PADS = v.object({ current: MASKS, previous: MASKS, debugKeys: integerIn(0, 0x3ff) });

/** What scripts can ask about the input, as it was latched when the frame began. */
export type Pads = Readonly<v.InferOutput<typeof PADS>>;

export const NOTHING_HELD: Pads = { current: [0, 0, 0, 0], previous: [0, 0, 0, 0], debugKeys: 0 };

export function latch(before: Pads, { pads, keys = [] }: Input): Pads {
  return {
    current: before.current.map((_, player) => engineMask(pads[player] ?? 0)),
    previous: before.current,
    debugKeys: keys.reduce((mask, key) => (/^\d$/.test(key) ? mask | (1 << Number(key)) : mask), 0),
  };
}

function engineMask(held: number): number {
  return held === 0 ? 0 : ENGINE_BITS.reduce((mask, bit, index) => (held & (1 << index) ? mask | bit : mask), 0);
}
