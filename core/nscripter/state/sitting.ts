/** The state of one sitting: time, what the game waits for, and how the player reads. A saved game leaves it alone. */
import * as v from 'valibot';
import { integerIn } from '../../machine/state.js';
import type { StartOptions } from '../../machine/system.js';
import { SCRIPT_LIMITS } from '../limits.js';
import { COUNT, FLAG, INT, NUMBER, TEXT, type Infer } from './fields.js';
import { LAYERS } from './scene.js';
import { EFFECT } from './setup.js';

const SIDE = integerIn(1, SCRIPT_LIMITS.screenSide);

const WAIT = v.object({
  /** `options` and `buttons` are choices. A `text-buttons` wait is a click that can also be a button. */
  kind: v.picklist(['time', 'typing', 'click', 'options', 'buttons', 'text-buttons']),
  frame: COUNT,
  since: NUMBER,
  /** When it ends by itself. */
  until: v.nullable(NUMBER),
  /** For `time`, a click ends it. For a click, it ends the page. */
  isSkippable: FLAG,
  isPage: FLAG,
  /** The labels of `options`. */
  options: v.array(TEXT),
  /** The characters that `typing` reveals. */
  length: COUNT,
  /** Set by the player's input: an option's index, or what the waiting command gives the script. */
  answer: v.nullable(INT),
});

export const MENU_KINDS = ['main', 'save', 'load', 'reset', 'end', 'backlog', 'hidden'] as const;

export const TEXT_SPEEDS = ['slow', 'normal', 'fast', 'instant'] as const;

export const SITTING = v.object({
  frame: COUNT,
  inFrame: FLAG,
  steps: COUNT,
  hasEnded: FLAG,
  /** The observer has heard of the next statement. */
  isAnnounced: FLAG,
  /** The observer is yet to hear of a write, or is hearing of one. */
  hasWritten: FLAG,
  isAtWriter: FLAG,
  /** Jumps since the last statement that did anything else. */
  idleJumps: COUNT,
  /** The script's time in milliseconds, which runs ahead within a frame up to `frameEnd`. */
  clock: NUMBER,
  frameEnd: NUMBER,
  stopwatch: NUMBER,
  buttonTime: NUMBER,
  /** The date at `clock` 0, in seconds since 1970. */
  epoch: NUMBER,
  random: INT,
  wait: v.nullable(WAIT),
  /** Kinds below 0 are quakes, whose `count` is the number of shakes. */
  transition: v.nullable(v.object({ effect: EFFECT, count: INT, since: NUMBER, from: LAYERS })),
  screenshot: v.nullish(v.object({ layers: LAYERS, width: SIDE, height: SIDE })),
  /** The line that the log has not got yet. */
  logLine: v.nullable(TEXT),
  /** Characters shown since the last click. */
  unconfirmed: COUNT,

  pads: INT,
  /** The frame in which `pads` last changed. */
  padsSince: v.optional(COUNT),
  keys: v.array(TEXT),
  pointer: v.object({ x: NUMBER, y: NUMBER, left: FLAG, right: FLAG }),
  /** An index into what is offered, or -1. */
  focus: INT,
  /** The button that had it last, so that it stays through a script's polling loop. */
  lastFocused: TEXT,
  /** In the backlog, `focus` counts the pages back. */
  menu: v.nullable(v.object({ kind: v.picklist(MENU_KINDS), focus: INT, isNested: FLAG })),
  notice: v.nullable(v.object({ text: TEXT, untilFrame: COUNT })),
  pace: v.picklist(['click', 'auto', 'skip', 'skip-all']),
  textSpeed: integerIn(0, TEXT_SPEEDS.length - 1),
  /** A click came while text was appearing, so the rest comes at once. */
  isRushed: FLAG,
  owedClicks: COUNT,
  owedChoices: v.array(TEXT),
  autoAdvances: FLAG,
  /** What is left of `--choose`; null when the machine picks nothing by itself. */
  autoChoices: v.nullable(v.array(COUNT)),
  /** Digests of where it has picked by default, with how often. */
  autoVisits: v.array(v.tuple([TEXT, COUNT])),

  /** Oldest first. */
  backlog: v.array(v.object({ text: TEXT, tag: TEXT })),
  /** Saved games: from `saveoff`; from before a text or menu routine; and from the last choices, oldest first. */
  frozenPoint: v.nullable(TEXT),
  routinePoint: v.nullable(TEXT),
  choicePoints: v.array(TEXT),
  hasReadSinceChoice: FLAG,
  /** The stored files that are out of date, and the frame in which any was last written. */
  unstored: v.array(TEXT),
  storedAt: COUNT,
  /** Stored files that could not be read, and so must not be overwritten. */
  unreadable: v.array(TEXT),
});

export type Sitting = Infer<typeof SITTING>;
export type Wait = Infer<typeof WAIT>;
export type MenuKind = (typeof MENU_KINDS)[number];

/** 2020-01-01, until a screen tells the real date. */
const DEFAULT_EPOCH = 1_577_836_800;

export function newSitting({ seed, autoChoices }: StartOptions): Sitting {
  return {
    frame: 0,
    inFrame: false,
    steps: 0,
    hasEnded: false,
    isAnnounced: false,
    hasWritten: false,
    isAtWriter: false,
    idleJumps: 0,
    clock: 0,
    frameEnd: 0,
    stopwatch: 0,
    buttonTime: 0,
    epoch: DEFAULT_EPOCH,
    random: seed | 0,
    wait: null,
    transition: null,
    screenshot: null,
    logLine: null,
    unconfirmed: 0,
    pads: 0,
    padsSince: 0,
    keys: [],
    pointer: { x: -1, y: -1, left: false, right: false },
    focus: -1,
    lastFocused: '',
    menu: null,
    notice: null,
    pace: 'click',
    textSpeed: 1,
    isRushed: false,
    owedClicks: 0,
    owedChoices: [],
    autoAdvances: autoChoices !== undefined,
    autoChoices: autoChoices ? [...autoChoices] : null,
    autoVisits: [],
    backlog: [],
    frozenPoint: null,
    routinePoint: null,
    choicePoints: [],
    hasReadSinceChoice: true,
    unstored: [],
    storedAt: 0,
    unreadable: [],
  };
}
