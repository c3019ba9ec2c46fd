/** An item is saved as an array: its kind, and then its fields in the order of these schemas. That keeps history small. */
import * as v from 'valibot';
import { integerIn } from '../../machine/state.js';
import { BLEND_MODES, type Item, LONGEST_FONT_KEY, LONGEST_TEXT, type SpriteItem } from './items.js';
import { FLOAT, S32, SHARES, U16, U8 } from './registers.js';

const U32 = integerIn(0, 0xffff_ffff);
const KEY = v.pipe(v.bigint(), v.minValue(0n), v.maxValue(2n ** 64n - 1n));
const PALETTE_CHOICE = v.nullable(v.strictTuple([KEY, U8]));
const PLACE = { queue: U16, x: S32, y: S32 };
const AREA = { ...PLACE, width: S32, height: S32 };

export const FONT_KEY = v.pipe(v.string(), v.maxLength(LONGEST_FONT_KEY));

const ITEM = v.variant('kind', [
  v.object({ kind: v.literal('vdp-sprite'), ...PLACE, size: integerIn(0, 15), entry: U16, tint: U32, added: U32 }),
  v.object({
    kind: v.literal('sprite'),
    ...PLACE,
    key: KEY,
    flags: U8,
    blend: integerIn(0, BLEND_MODES.length - 1),
    paletteOffset: U16,
    pose: v.nullable(v.union([v.strictTuple([FLOAT, FLOAT]), v.strictTuple([FLOAT, FLOAT, FLOAT]), SHARES])),
    tint: v.nullable(SHARES),
    added: v.nullable(SHARES),
    primary: PALETTE_CHOICE,
    secondary: PALETTE_CHOICE,
  }),
  v.object({ kind: v.literal('mask'), ...AREA }),
  v.object({ kind: v.literal('viewport'), ...AREA }),
  v.object({ kind: v.literal('rectangle'), ...AREA, colour: U32, usesGlobalTint: v.boolean() }),
  v.object({
    kind: v.literal('text'),
    ...PLACE,
    font: FONT_KEY,
    text: v.pipe(v.string(), v.maxLength(LONGEST_TEXT)),
    colour: U32,
    alignment: integerIn(1, 9),
    spacing: integerIn(-128, 127),
    usesGlobalTint: v.boolean(),
  }),
]);

const FIELDS = new Map<unknown, string[]>(
  ITEM.options.map(({ entries }) => [entries.kind.literal, Object.keys(entries)]),
);

export function packItem(item: Item): unknown[] {
  return (FIELDS.get(item.kind) ?? []).map((field) => item[field as keyof Item]);
}

function nameFields(values: unknown[]): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  FIELDS.get(values[0])?.forEach((field, index) => (fields[field] = values[index]));
  return fields;
}

export const SAVED_ITEM: v.GenericSchema<unknown, Item> = v.pipe(
  v.array(v.unknown()),
  v.transform((values): unknown => nameFields(values)),
  ITEM,
);

export const SAVED_SPRITE: v.GenericSchema<unknown, SpriteItem> = v.pipe(
  v.array(v.unknown()),
  v.transform((values): unknown => nameFields(values)),
  ITEM.options[1],
);
