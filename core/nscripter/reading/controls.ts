/** Turns a frame's buttons and pointer into clicks, moves of the focus and answers. */
import { contains } from '../../graphics/bitmap.js';
import { buttonMask, type Button, type Input } from '../../machine/input.js';
import type { Rectangle } from '../../machine/picture.js';
import type { Engine } from '../engine.js';
import type { Sitting, Wait } from '../state/sitting.js';
import { menuRows } from './menu-layout.js';
import { closeMenu, menuItems, openMainMenu, performAction } from './menus.js';
import { neighbour, offers, setFocus } from './offers.js';
import { takeOwedChoice } from './waits.js';

/** What is new in this frame. */
interface Gestures {
  pressed(button: Button): boolean;
  readonly confirms: boolean;
  /** A held button turns pages, but never picks anything. */
  readonly readsOn: boolean;
  readonly clicks: boolean;
  readonly cancels: boolean;
  readonly points: boolean;
  readonly across: number;
  readonly down: number;
  /** -1 is up. */
  readonly wheel: number;
}

/** In frames. The delay is longer than a terminal holds a button for one press. */
const REPEAT = { delay: 40, interval: 6 } as const;
const RIGHT_CLICK = -1;
const WHEEL_UP = -2;
const WHEEL_DOWN = -3;
/** After each of these commands, the buttons end a `btnwait` with these results. */
const KEY_ANSWERS: Readonly<Record<string, readonly (readonly [Button, number])[]>> = {
  getcursor: [
    ['up', -40],
    ['right', -41],
    ['down', -42],
    ['left', -43],
  ],
  getenter: [['start', -19]],
  getpage: [
    ['l', -12],
    ['r', -13],
  ],
  gettab: [['x', -20]],
  getzxc: [
    ['a', -51],
    ['b', -52],
    ['x', -53],
  ],
};

export function takeInput(engine: Engine, input: Input): void {
  const { sitting, story } = engine;
  const gestures = readGestures(sitting, input);
  if (sitting.menu) return steerMenu(engine, sitting.menu, gestures);
  const { trap } = story;
  const advances = gestures.confirms || gestures.clicks;
  if (trap && !trap.isPaused && ((trap.left && advances) || (trap.right && gestures.cancels)))
    return springTrap(engine);
  const { wait } = sitting;
  const isChoice = wait?.kind === 'options' || wait?.kind === 'buttons';
  if (sitting.pace !== 'click' && !isChoice && (advances || gestures.cancels)) sitting.pace = 'click';
  else if (wait?.kind === 'time' || wait?.kind === 'typing')
    hurry(sitting, wait, advances || gestures.readsOn || gestures.wheel > 0 || gestures.down > 0);
  else if (wait) steerWait(engine, wait, gestures);
}

function readGestures(sitting: Sitting, { pads, keys = [], pointer }: Input): Gestures {
  const before = { pads: sitting.pads, keys: sitting.keys, pointer: sitting.pointer };
  sitting.pads = pads.reduce((all, mask) => all | mask, 0);
  sitting.keys = [...keys];
  const { x, y, left, right } = pointer ?? { ...before.pointer, left: false, right: false };
  sitting.pointer = { x, y, left, right };
  const pressed = (button: Button): boolean => (sitting.pads & ~before.pads & buttonMask(button)) !== 0;
  if (sitting.pads !== before.pads) sitting.padsSince = sitting.frame;
  const heldFor = sitting.frame - (sitting.padsSince ?? sitting.frame);
  const isDue = heldFor >= REPEAT.delay && heldFor % REPEAT.interval === 0;
  const repeated = (button: Button): boolean => isDue && (sitting.pads & buttonMask(button)) !== 0;
  const stepped = (button: Button): number => Number(pressed(button) || repeated(button));
  const tapped = (key: string): number => Number(keys.includes(key) && !before.keys.includes(key));
  return {
    pressed,
    confirms: pressed('a') || pressed('start'),
    readsOn: repeated('a') || repeated('start'),
    clicks: left && !before.pointer.left,
    cancels: pressed('b') || pressed('back') || (right && !before.pointer.right),
    points: x !== before.pointer.x || y !== before.pointer.y || (left && !before.pointer.left),
    across: stepped('right') - stepped('left'),
    down: stepped('down') - stepped('up'),
    wheel: tapped('wheeldown') - tapped('wheelup'),
  };
}

export function springTrap(engine: Engine): void {
  const { story, sitting } = engine;
  engine.jump(story.trap!.label);
  Object.assign(story, { trap: null, pending: [] });
  Object.assign(sitting, { wait: null, transition: null, isAnnounced: false });
}

function hurry(sitting: Sitting, wait: Wait, isAsked: boolean): void {
  if (!isAsked) return;
  wait.answer = 0;
  if (wait.kind === 'typing') sitting.isRushed = true;
}

function pointedAt({ pointer }: Sitting, boxes: readonly { box: Rectangle }[]): number {
  return boxes.findLastIndex(({ box }) => contains(box, pointer.x, pointer.y));
}

function steerWait(engine: Engine, wait: Wait, gestures: Gestures): void {
  const { sitting, story } = engine;
  const { across, down, wheel } = gestures;
  const isScripts = wait.kind === 'buttons' || wait.kind === 'text-buttons';
  const keyAnswers = isScripts ? story.buttons.keys.flatMap((command) => KEY_ANSWERS[command] ?? []) : [];
  const key = keyAnswers.find(([button]) => gestures.pressed(button));
  if (key) return void (wait.answer = key[1]);
  if (!(gestures.confirms || gestures.readsOn || gestures.points || gestures.cancels || across || down || wheel))
    return;

  const all = offers(engine);
  const pointed = pointedAt(sitting, all);
  const isReading =
    wait.kind === 'click' || (isScripts && sitting.focus < 0 && (wait.kind === 'text-buttons' || all.length === 0));
  const scroll = wheel || (isReading ? down : 0);
  if (gestures.points && pointed !== sitting.focus && (pointed >= 0 || wait.kind !== 'options'))
    setFocus(engine, pointed, all);
  if (scroll !== 0 && isScripts && engine.isOn('usewheel')) wait.answer = scroll < 0 ? WHEEL_UP : WHEEL_DOWN;
  else if (scroll < 0 && wait.kind !== 'buttons') performAction(engine, 'lookback');
  else if ((scroll > 0 || gestures.readsOn) && isReading) wait.answer = 0;
  else if ((across || down) && all.length > 0)
    setFocus(engine, neighbour(all, sitting.focus, down === 0 ? across : 0, down), all);
  else if (gestures.cancels && isScripts) wait.answer = RIGHT_CLICK;
  else if (gestures.cancels) openMainMenu(engine);
  else if (gestures.confirms || gestures.clicks) {
    wait.answer = all[gestures.clicks ? pointed : sitting.focus]?.answer ?? (wait.kind === 'options' ? null : 0);
  }
}

function steerMenu(engine: Engine, menu: NonNullable<Sitting['menu']>, gestures: Gestures): void {
  const { sitting } = engine;
  const step = gestures.down || gestures.wheel;
  const picks = gestures.confirms || gestures.clicks;
  if (menu.kind === 'hidden' || menu.kind === 'backlog') {
    menu.focus = Math.min(menu.focus - (menu.kind === 'backlog' ? step : 0), Math.max(0, sitting.backlog.length - 1));
    if (picks || gestures.cancels || menu.focus < 0 || engine.isHurried) sitting.menu = null;
    return;
  }
  if (gestures.cancels) return closeMenu(engine);
  if (!(picks || gestures.points || step || sitting.owedChoices.length > 0)) return;
  const items = menuItems(engine, menu.kind);
  if (sitting.owedChoices.length > 0)
    return items[
      takeOwedChoice(
        engine,
        items.map(({ label }) => label),
      )
    ]?.pick();
  const rows = menuRows(engine);
  const pointed = gestures.points ? (rows[pointedAt(sitting, rows)]?.index ?? -1) : -1;
  menu.focus = pointed >= 0 ? pointed : (menu.focus + step + items.length) % Math.max(1, items.length);
  if (gestures.confirms || (gestures.clicks && pointed >= 0)) items[menu.focus]?.pick();
}
