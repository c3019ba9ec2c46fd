/** What the player can pick from: the options of a choice, or buttons. */
import { contains } from '../../graphics/bitmap.js';
import { joinPath, nameOf } from '../../machine/files.js';
import type { Rectangle } from '../../machine/picture.js';
import type { Engine } from '../engine.js';
import { fileOfPicture } from '../picture/picture-string.js';
import { isRectangle } from '../picture/pictures.js';
import { boxOfSprite, changeSprite, refresh } from '../picture/stage.js';
import { sourceOf } from '../script/syntax.js';
import type { Button, TextWindow } from '../state/story.js';
import { textWidth } from './metrics.js';
import { rowHeight } from './page.js';

export interface Offer {
  /** What picking it gives the waiting command. */
  readonly answer: number;
  readonly box: Rectangle;
  /** When it is drawn as text, and by nothing else. */
  readonly text?: string;
  readonly button?: Button;
}

/** A button whose picture is missing can still be seen and picked. */
const LEAST_SIDE = 16;
/** How far after a `btnwait` the jumps that its buttons lead to are looked for. */
const STATEMENTS_SEARCHED = 200;
const CONTROL = /([pcm])\s*(\d+)(?:\s*,\s*(-?\d+))?(?:\s*,\s*(-?\d+))?|s\s*(\d+)\s*,\s*\(([^)]*)\)/gi;

export function offers(engine: Engine): Offer[] {
  const {
    story,
    sitting: { wait },
  } = engine;
  if (wait?.kind === 'options') return optionOffers(engine, wait.options);
  if (wait?.kind !== 'buttons' && wait?.kind !== 'text-buttons') return [];
  return story.buttons.list.flatMap((button) => {
    if (button.sprite === null) return { answer: button.id, box: button.box, text: button.text ?? undefined, button };
    if (!(button.sprite in story.scene.sprites)) return [];
    const box = boxOfSprite(engine, story.scene.sprites[button.sprite]);
    return { answer: button.id, box: box.width > 0 ? box : { ...box, width: LEAST_SIDE, height: LEAST_SIDE }, button };
  });
}

/** Without the blanks that scripts centre an option with, which move its box instead. */
export function textOffer(window: TextWindow, label: string, x: number, y: number): { text: string; box: Rectangle } {
  const text = label.trim();
  const indent = textWidth(label.slice(0, label.length - label.trimStart().length), window);
  return {
    text,
    box: { x: x + indent, y, width: Math.max(LEAST_SIDE, textWidth(text, window)), height: window.fontHeight },
  };
}

/** Below the page's text, or higher up if they would leave the screen. */
function optionOffers({ story: { page, window }, program }: Engine, labels: readonly string[]): Offer[] {
  const { frame } = window;
  const step = Math.min(rowHeight(window), program.mode.height / labels.length);
  const top = Math.min(
    frame.y + page.y + (page.isOpen ? rowHeight(window) : 0),
    program.mode.height - labels.length * step,
  );
  return labels.map((label, index) => ({ answer: index, ...textOffer(window, label, frame.x, top + index * step) }));
}

export function isCentredIn(inner: Rectangle, outer: Rectangle): boolean {
  return contains(outer, inner.x + (inner.width >> 1), inner.y + (inner.height >> 1));
}

/** A picture of a word cannot be read as text, so its name comes from whatever the script says about it. */
export function labelOf(engine: Engine, offer: Offer): string {
  if (offer.text !== undefined) return offer.text;
  const { sprite, hint, id } = offer.button!;
  const { sprites } = engine.story.scene;
  const own = sprite === null ? undefined : sprites[sprite];
  for (const candidate of own ? [own, ...Object.values(sprites)] : Object.values(sprites)) {
    const look = engine.pictures.look(candidate.picture);
    if (look.kind !== 'text' || !candidate.isVisible || look.text.trim() === '') continue;
    if (isCentredIn(boxOfSprite(engine, candidate), offer.box)) return look.text.trim();
  }
  const file = own ? fileOfPicture(own.picture) : '';
  const stem = isRectangle(file) ? '' : nameOf(joinPath(file)).replace(/\.\w+$/, '');
  return hint || stem || targetOf(engine, id) || `button ${id}`;
}

/** From the first `if %v == ID` after the wait: the label that it goes to, and the aliases that it assigns before. */
function targetOf({ program: { statements }, flow }: Engine, id: number): string {
  const following = statements.slice(flow.current, flow.current + STATEMENTS_SEARCHED);
  const result = following.at(0)?.args.map(sourceOf).at(0);
  const test = following.findIndex(({ text, args: [node] }) => {
    if (text !== 'if' || node?.kind !== 'binary' || node.operator !== '==') return false;
    return node.right.kind === 'number' && node.right.value === id && sourceOf(node.left) === result;
  });
  const line = following.filter(({ lineEnd }, index) => index > test && lineEnd === following[test]?.lineEnd);
  const words = line.flatMap(({ args }) =>
    args.flatMap((node) => (node.kind === 'label' || node.kind === 'name' ? node : [])),
  );
  const target = words.findIndex(({ kind }) => kind === 'label');
  return words
    .slice(0, target + 1)
    .reverse()
    .map(({ name }) => name)
    .join(' ');
}

/** Moves the focus, with all that the script has asked to happen on hovering. -1 is none. */
export function setFocus(engine: Engine, index: number, all: readonly Offer[] = offers(engine)): void {
  const { sitting, story } = engine;
  const [left, entered] = [all[sitting.focus]?.button, all[index]?.button];
  sitting.focus = index;
  if (index >= 0) sitting.lastFocused = keyOf(all[index]);
  if (sitting.wait?.kind === 'options') return;
  const { sprites } = story.scene;
  const before = Object.values(sprites);
  if (left && left.sprite !== null) changeSprite(engine, 'sprites', left.sprite, { cell: 0 });
  applyControl(engine, story.buttons.idleControl);
  if (entered && entered.sprite !== null) changeSprite(engine, 'sprites', entered.sprite, { cell: 1, isVisible: true });
  applyControl(engine, entered?.control ?? null);
  if (Object.values(sprites).some((sprite, at) => sprite !== before[at])) refresh(engine);
}

/** Where the focus starts: on the button that had it, else on the first, unless a click should go on with the text. */
export function firstFocus({ sitting }: Engine, all: readonly Offer[]): number {
  if (all.length === 0 || sitting.wait?.kind === 'text-buttons') return -1;
  return sitting.wait?.kind === 'options'
    ? 0
    : Math.max(
        0,
        all.findIndex((offer) => keyOf(offer) === sitting.lastFocused),
      );
}

function keyOf({ answer, box }: Offer): string {
  return [answer, box.x, box.y].join();
}

export function applyControl(engine: Engine, control: string | null): void {
  for (const [, letter, sprite, first, second, channel, file] of control?.matchAll(CONTROL) ?? []) {
    const change = (details: Parameters<typeof changeSprite>[3]): void =>
      changeSprite(engine, 'sprites', Number(sprite), details);
    if (channel !== undefined) engine.sound.play(String(Number(channel) % 50), file, false);
    else if (/c/i.test(letter)) change({ isVisible: false });
    else if (/p/i.test(letter)) change({ isVisible: true, cell: Number(first ?? 0) | 0 });
    else change({ isVisible: true, x: Number(first ?? 0) | 0, y: Number(second ?? 0) | 0 });
  }
}

/** The nearest offer in a direction; where there is none, the next one in the list. */
export function neighbour(all: readonly Offer[], index: number, across: number, down: number): number {
  if (index < 0 || index >= all.length) return across + down > 0 ? 0 : all.length - 1;
  const from = all[index].box;
  const costs = all.map(({ box }) => {
    const [x, y] = [box.x + box.width / 2 - from.x - from.width / 2, box.y + box.height / 2 - from.y - from.height / 2];
    const ahead = x * across + y * down;
    const [size, aside] =
      across === 0
        ? [from.height + box.height, Math.abs(x) - (from.width + box.width) / 2]
        : [from.width + box.width, Math.abs(y) - (from.height + box.height) / 2];
    return ahead > size / 8 ? ahead + 4 * Math.max(0, aside) + Math.abs(x * down + y * across) / 1000 : Infinity;
  });
  const least = Math.min(...costs);
  return least < Infinity ? costs.indexOf(least) : (index + across + down + all.length) % all.length;
}
