import * as v from 'valibot';
import { MOST_VOICES } from '../../audio/mixer.js';
import { integerIn } from '../../machine/state.js';

const byte = integerIn(0, 0xff);
const id = integerIn(1, Number.MAX_SAFE_INTEGER);

/** A channel within a context. Sounds stop, hold and modify each other only within one. */
const SLOT = { channel: byte, context: byte };

const INSTANCE = v.object({
  /** That of its voice, and the value of its `AudioInstance`. */
  id,
  /** The version that the script asked for. Under a modifier, the voice plays another. */
  version: v.string(),
  key: v.string(),
  ...SLOT,
  /** Held by an override, during which the script cannot pause or resume it. */
  isHeld: v.boolean(),
});

/** While the instance `by` plays, the slot is held. */
const OVERRIDE = v.object({ by: id, ...SLOT });

const MODIFIER = v.object({ ...SLOT, postfix: v.string(), speed: v.pipe(v.number(), v.minValue(0.1), v.maxValue(10)) });

export const PLAYER_STATE = v.object({
  instances: v.pipe(v.array(INSTANCE), v.maxLength(MOST_VOICES)),
  overrides: v.array(OVERRIDE),
  modifiers: v.array(MODIFIER),
});

export type PlayerState = v.InferOutput<typeof PLAYER_STATE>;
export type Instance = v.InferOutput<typeof INSTANCE>;
export type Slot = Pick<Instance, 'channel' | 'context'>;

export function isInSlot(item: Slot, slot: Slot): boolean {
  return item.channel === slot.channel && item.context === slot.context;
}
