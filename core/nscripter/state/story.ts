/** What a saved game holds, besides its variables and its place in the script. Colours are 0xRRGGBB. */
import * as v from 'valibot';
import { integerIn } from '../../machine/state.js';
import { SCRIPT_LIMITS } from '../limits.js';
import type { Mode } from '../script/mode-line.js';
import { BOX, FLAG, INT, NUMBER, TEXT, type Infer } from './fields.js';
import { emptyScene, LAYERS, SCENE } from './scene.js';

const FONT_SIZE = integerIn(1, SCRIPT_LIMITS.fontSize);
const GAP = integerIn(0, SCRIPT_LIMITS.fontSize);

/** One step of showing a line of text. `reading/text-line.ts` makes them, and `reading/narrator.ts` takes them. */
export const PIECE = v.object({
  kind: v.picklist(['text', 'log', 'end-log', 'break', 'clear', 'colour', 'speed', 'pause', 'delay', 'mark', 'click']),
  text: TEXT,
  value: INT,
});

export const WINDOW = v.object({
  /** Where text may go. */
  frame: BOX,
  fontWidth: FONT_SIZE,
  fontHeight: FONT_SIZE,
  gapX: GAP,
  gapY: GAP,
  hasShadow: FLAG,
  /** The box behind the text: the scene multiplied by `colour`, or a picture. */
  box: BOX,
  colour: INT,
  picture: v.nullable(TEXT),
});

const ROW = v.object({
  x: NUMBER,
  y: NUMBER,
  spans: v.array(v.object({ text: TEXT, colour: INT })),
  /** It goes on from the row before, which was full. */
  isWrapped: FLAG,
});

/** Positions are in pixels from the frame's corner. While `isOpen`, the cursor is at the end of the last row. */
const PAGE = v.object({ rows: v.array(ROW), x: NUMBER, y: NUMBER, isOpen: FLAG, tag: TEXT });

const BUTTON = v.object({
  id: INT,
  /** A sprite's number; otherwise `box` says where it is. */
  sprite: v.nullable(INT),
  box: BOX,
  /** Where its hover state lies in the `btndef` picture. */
  sheet: v.nullable(v.object({ x: INT, y: INT })),
  control: v.nullable(TEXT),
  /** Of a `cselbtn`, which shows it. */
  text: v.nullable(TEXT),
  /** The comment beside its definition, which usually says what it is. */
  hint: TEXT,
});

const OPTION = v.object({ text: TEXT, label: TEXT });

export const STORY = v.object({
  scene: SCENE,
  shown: LAYERS,
  window: WINDOW,
  page: PAGE,
  pending: v.array(PIECE),
  text: v.object({
    isShown: FLAG,
    isHidden: FLAG,
    hidesForEffects: FLAG,
    colour: INT,
    /** Milliseconds a character; null for the game's default. */
    speed: v.nullable(INT),
    centreX: INT,
    centreY: INT,
    indent: INT,
    hasRuby: FLAG,
    routine: v.nullable(v.object({ label: TEXT, mayRecurse: FLAG })),
  }),
  buttons: v.object({
    list: v.array(BUTTON),
    sheet: v.nullable(TEXT),
    idleControl: v.nullable(TEXT),
    timeout: INT,
    /** The commands, such as `getcursor`, by which further keys end the wait. */
    keys: v.array(TEXT),
    /** Of a `csel` that is being answered. */
    options: v.array(OPTION),
  }),
  trap: v.nullable(v.object({ label: TEXT, left: FLAG, right: FLAG, isPaused: FLAG })),
  allowsMenu: FLAG,
  /** The file that loops on each channel. */
  loops: v.array(v.tuple([TEXT, TEXT])),
});

export type Piece = Readonly<Infer<typeof PIECE>>;
export type TextWindow = Readonly<Infer<typeof WINDOW>>;
export type Row = Infer<typeof ROW>;
export type Page = Infer<typeof PAGE>;
export type Button = Readonly<Infer<typeof BUTTON>>;
export type Story = Infer<typeof STORY>;

export function emptyPage(): Page {
  return { rows: [], x: 0, y: 0, isOpen: false, tag: '' };
}

export function newStory({ width, height }: Mode): Story {
  return {
    scene: emptyScene(),
    shown: [{ kind: 'window' }],
    window: {
      frame: { x: 21, y: 16, width: Math.min(23 * 26, width - 42), height: Math.min(16 * 28, height - 32) },
      fontWidth: 26,
      fontHeight: 26,
      gapX: 0,
      gapY: 2,
      hasShadow: true,
      box: { x: 0, y: 0, width, height },
      colour: 0x999999,
      picture: null,
    },
    page: emptyPage(),
    pending: [],
    text: {
      isShown: false,
      isHidden: false,
      hidesForEffects: true,
      colour: 0xffffff,
      speed: null,
      centreX: 0,
      centreY: 0,
      indent: 0,
      hasRuby: false,
      routine: null,
    },
    buttons: { list: [], sheet: null, idleControl: null, timeout: 0, keys: [], options: [] },
    trap: null,
    allowsMenu: true,
    loops: [],
  };
}
