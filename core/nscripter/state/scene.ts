/**
 * Pictures as data. The scene is what commands have set up; presenting it lists its layers from back to front. No
 * state holds a pixel, and a layer never changes, so the scene and any number of presented lists share them.
 */
import * as v from 'valibot';
import { SCRIPT_LIMITS } from '../limits.js';
import { BOX, FLAG, INT, NUMBER, TEXT, type Infer } from './fields.js';

const SPRITE = v.object({
  kind: v.literal('sprite'),
  /** A picture string with nothing left to defaults or aliases. */
  picture: TEXT,
  /** Its number in the first bank, by which buttons know it; otherwise -1. */
  slot: INT,
  x: NUMBER,
  y: NUMBER,
  alpha: INT,
  cell: INT,
  isVisible: FLAG,
  /** When its animation began. */
  since: NUMBER,
  /** For the second bank, whose `x` and `y` are the centre. Percentages, and degrees anticlockwise. */
  turn: v.nullable(v.object({ scaleX: INT, scaleY: INT, angle: INT })),
  blend: v.picklist(['alpha', 'add', 'subtract']),
});

const FILL = v.object({ kind: v.literal('fill'), colour: INT, box: BOX });

const LAYER = v.variant('kind', [
  SPRITE,
  FILL,
  v.object({ kind: v.literal('blt'), picture: TEXT, from: BOX, box: BOX }),
  v.object({ kind: v.literal('monocro'), colour: INT }),
  /** The text box goes at `window`, when it is shown. */
  v.object({ kind: v.picklist(['nega', 'window']) }),
]);

export const LAYERS = v.pipe(v.array(LAYER), v.maxLength(2 * SCRIPT_LIMITS.layers));

function numbered<Schema extends v.GenericSchema>(item: Schema): v.GenericSchema<Record<string, Infer<Schema>>> {
  return v.record(v.pipe(TEXT, v.regex(/^\d{1,4}$/)), item) as v.GenericSchema<Record<string, Infer<Schema>>>;
}

export const SCENE = v.object({
  background: LAYERS,
  /** Numbered 1, 2 and 3 from the left. */
  standing: numbered(SPRITE),
  sprites: numbered(SPRITE),
  turned: numbered(SPRITE),
  numbers: numbered(SPRITE),
  bars: numbered(FILL),
  hiddenBanks: v.array(TEXT),
  monocro: v.nullable(INT),
  nega: INT,
  /** What the `draw` commands have put together. */
  canvas: LAYERS,
});

export type Sprite = Readonly<Infer<typeof SPRITE>>;
export type Layer = Readonly<Infer<typeof LAYER>>;
export type Scene = Infer<typeof SCENE>;
export type Bank = 'sprites' | 'turned';

export function emptyScene(): Scene {
  const banks = { standing: {}, sprites: {}, turned: {}, numbers: {}, bars: {} };
  return { background: [], ...banks, hiddenBanks: [], monocro: null, nega: 0, canvas: [] };
}
