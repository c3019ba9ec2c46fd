/** What a script defines, mostly before `game`. It outlasts `reset`, and is no part of a saved game. */
import * as v from 'valibot';
import type { Mode } from '../script/mode-line.js';
import { FLAG, INT, TEXT, type Infer } from './fields.js';
import { WINDOW } from './story.js';

export const EFFECT = v.object({ kind: INT, duration: INT, mask: TEXT });

export const SETTINGS = v.object({
  /** Commands without parameters that switch something on, such as `globalon`. */
  switches: v.array(TEXT),
  hasBegun: FLAG,
  transparency: v.picklist(['l', 'c', 'a', 'r']),
  humanz: INT,
  underline: INT,
  /** The standing places from back to front. */
  standingOrder: v.array(INT),
  /** Slow, middle and fast. */
  speeds: v.pipe(v.array(INT), v.length(3)),
  defaultFontSize: INT,
  stopCharacters: TEXT,
  stopRows: INT,
  autoClick: INT,
  autoDelay: INT,
  choiceColours: v.tuple([INT, INT]),
  backlogColour: INT,
  menu: v.nullable(v.array(v.tuple([TEXT, TEXT]))),
  saveSlots: INT,
  /** The titles of the save and load menus, and the word for a slot. */
  saveNames: v.tuple([TEXT, TEXT, TEXT]),
  routines: v.object({ pretext: v.nullable(TEXT), load: v.nullable(TEXT), menu: v.nullable(TEXT) }),
  /** The story's text settings at `game`, which `reset` returns to. */
  firstRoutine: v.nullable(v.object({ label: TEXT, mayRecurse: FLAG })),
  firstRuby: FLAG,
  volumes: v.object({ music: INT, voice: INT, effects: INT }),
  channelVolumes: v.array(v.tuple([INT, INT])),
  loadedWaves: v.array(v.tuple([INT, TEXT])),
  fadeIn: INT,
  fadeOut: INT,
});

export const NAMES = v.object({
  numbers: v.array(v.tuple([TEXT, INT])),
  strings: v.array(v.tuple([TEXT, TEXT])),
  subroutines: v.array(TEXT),
  effects: v.array(v.tuple([INT, EFFECT])),
  windows: v.array(v.tuple([TEXT, WINDOW])),
  bounds: v.array(v.tuple([INT, v.tuple([INT, INT])])),
});

export type Effect = Readonly<Infer<typeof EFFECT>>;
export type Settings = Infer<typeof SETTINGS>;

export class Names {
  readonly numbers: Map<string, number>;
  readonly strings: Map<string, string>;
  readonly subroutines: Set<string>;
  readonly effects: Map<number, Effect>;
  readonly windows: Map<string, Infer<typeof WINDOW>>;
  /** The `intlimit` of each variable that has one. */
  readonly bounds: Map<number, [number, number]>;

  constructor(packed?: Infer<typeof NAMES>) {
    this.numbers = new Map(packed?.numbers);
    this.strings = new Map(packed?.strings);
    this.subroutines = new Set(packed?.subroutines);
    this.effects = new Map(packed?.effects);
    this.windows = new Map(packed?.windows);
    this.bounds = new Map(packed?.bounds);
  }

  get count(): number {
    return this.numbers.size + this.strings.size + this.effects.size + this.windows.size + this.bounds.size;
  }

  pack(): Infer<typeof NAMES> {
    return {
      numbers: [...this.numbers],
      strings: [...this.strings],
      subroutines: [...this.subroutines],
      effects: [...this.effects],
      windows: [...this.windows],
      bounds: [...this.bounds],
    };
  }
}

export function defaultSettings({ height }: Mode): Settings {
  return {
    switches: [],
    hasBegun: false,
    transparency: 'l',
    humanz: 499,
    underline: height,
    standingOrder: [1, 2, 3],
    speeds: [40, 20, 10],
    defaultFontSize: 26,
    stopCharacters: '',
    stopRows: 0,
    autoClick: 0,
    autoDelay: -40,
    choiceColours: [0xffffff, 0xbbbbbb],
    backlogColour: 0xffff66,
    menu: null,
    saveSlots: 9,
    saveNames: ['Save', 'Load', 'Slot'],
    routines: { pretext: null, load: null, menu: null },
    firstRoutine: null,
    firstRuby: false,
    volumes: { music: 100, voice: 100, effects: 100 },
    channelVolumes: [],
    loadedWaves: [],
    fadeIn: 0,
    fadeOut: 0,
  };
}
