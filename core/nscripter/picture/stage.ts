/** Changes to the scene, and presenting it. */
import { InputError } from '../../machine/errors.js';
import type { Rectangle } from '../../machine/picture.js';
import type { Engine } from '../engine.js';
import { assetKey } from '../files/assets.js';
import { referenceTo } from '../files/stored-pictures.js';
import { SCRIPT_LIMITS } from '../limits.js';
import { parseExpression } from '../script/expression-parser.js';
import { ParseError } from '../script/syntax.js';
import type { Bank, Layer, Sprite } from '../state/scene.js';
import type { Effect } from '../state/setup.js';
import type { Arguments } from '../vm/arguments.js';
import { settlePicture } from './picture-string.js';

export const AT_ONCE: Effect = { kind: 1, duration: 0, mask: '' };
export const QUAKES = { vertical: -1, horizontal: -2, both: -3 } as const;
/** What presenting at once takes, in milliseconds. Games without a timer get their speed from it. */
const PRESENTING_TIME = 2;

/** Reads as much of a picture as the script can observe, and says what is wrong with it. Gives its settled string. */
export function loadPicture(
  engine: Engine,
  picture: string,
  transparency: string = engine.settings.transparency,
): string {
  const settled = settlePicture(picture, {
    transparency,
    font: engine.story.window,
    number: (source) => numberIn(engine, source),
  });
  const look = engine.pictures.look(settled);
  if (look.kind === 'text') return settled;
  const stored = referenceTo(engine.host.storage, look.file);
  if (stored) return settled.slice(0, -look.file.length) + stored;
  for (const file of [look.file, look.mask].filter(Boolean)) {
    const problem = engine.pictures.problemOf(file);
    if (problem !== undefined) engine.warn(problem);
    else if (engine.isOn('filelog')) engine.records.note('pictures', assetKey(file));
  }
  return settled;
}

function numberIn(engine: Engine, source: string): number {
  try {
    return engine.evaluator.number(parseExpression(source).node);
  } catch (error) {
    if (!(error instanceof ParseError || error instanceof InputError)) throw error;
    engine.warn(`'${source}' in a picture's tag is not a number`);
    return 0;
  }
}

export function newSprite(
  engine: Engine,
  picture: string,
  x: number,
  y: number,
  details: Partial<Sprite> = {},
): Sprite {
  const plain = { slot: -1, alpha: 255, cell: 0, isVisible: true, since: engine.sitting.clock, turn: null };
  return { kind: 'sprite', picture, x, y, ...plain, blend: 'alpha', ...details };
}

/** Does nothing to a sprite that is not loaded. */
export function changeSprite(engine: Engine, bank: Bank, number: number, change: Partial<Sprite>): void {
  const sprites = engine.story.scene[bank];
  if (number in sprites) sprites[number] = { ...sprites[number], ...change };
}

export function boxOfSprite(engine: Engine, { picture, x, y }: Sprite): Rectangle {
  return { x, y, ...engine.pictures.size(picture) };
}

/** The scene from back to front. */
export function layersOf({ story: { scene }, settings }: Engine): Layer[] {
  const visible = (bank: Bank): Sprite[] =>
    scene.hiddenBanks.includes(bank)
      ? []
      : Object.values(scene[bank])
          .filter((sprite) => sprite.isVisible)
          .reverse();
  const sprites = visible('sprites');
  const isWindowBack = settings.switches.includes('windowback');
  const only = (condition: boolean, layer: Layer): Layer[] => (condition ? [layer] : []);
  return [
    ...scene.background,
    ...sprites.filter(({ slot }) => slot > settings.humanz),
    ...(scene.hiddenBanks.includes('sprites')
      ? []
      : settings.standingOrder.flatMap((place) => scene.standing[place] ?? [])),
    ...only(isWindowBack, { kind: 'window' }),
    ...sprites.filter(({ slot }) => slot <= settings.humanz),
    ...visible('turned'),
    ...only(scene.nega === 1, { kind: 'nega' }),
    ...only(scene.monocro !== null, { kind: 'monocro', colour: scene.monocro ?? 0 }),
    ...only(scene.nega === 2, { kind: 'nega' }),
    ...Object.values(scene.bars),
    ...Object.values(scene.numbers),
    ...only(!isWindowBack, { kind: 'window' }),
  ];
}

/** Shows the scene as it is. What `blt` drew stays while nothing else has changed, since no pixel is then redrawn. */
export function refresh(engine: Engine): void {
  const { story } = engine;
  const layers = layersOf(engine);
  const isSame =
    story.shown.slice(layers.length).every(({ kind }) => kind === 'blt') &&
    layers.every((layer, index) => isSameLayer(layer, story.shown[index]));
  if (!isSame) story.shown = layers;
}

function isSameLayer(layer: Layer, other: Layer | undefined): boolean {
  return layer === other || (layer.kind === other?.kind && JSON.stringify(layer) === JSON.stringify(other));
}

/** Adds a layer in front. Those that an opaque one hides for good are dropped. */
export function piledOn(engine: Engine, layers: readonly Layer[], added: readonly Layer[]): Layer[] {
  const front = added.at(-1);
  const kept =
    front?.kind === 'blt' ? layers.filter((old) => old.kind !== 'blt' || !covers(front.box, old.box)) : layers;
  if (kept.length + added.length <= SCRIPT_LIMITS.layers) return [...kept, ...added];
  engine.log('halfblock', 'warning', `a picture has at most ${SCRIPT_LIMITS.layers} layers, so the oldest are dropped`);
  return [...kept, ...added].slice(-SCRIPT_LIMITS.layers);
}

function covers(outer: Rectangle, inner: Rectangle): boolean {
  const isAcross = outer.x <= inner.x && outer.x + outer.width >= inner.x + inner.width;
  return isAcross && outer.y <= inner.y && outer.y + outer.height >= inner.y + inner.height;
}

/** From the arguments that begin at `first`: an effect's number, or its kind, duration and mask. */
export function effectFrom(engine: Engine, args: Arguments, first: number): Effect {
  const kind = args.number(first, 1);
  if (args.count > first + 1) {
    const mask = args.count > first + 2 ? loadPicture(engine, args.text(first + 2), 'c') : '';
    return { kind: Math.max(0, kind), duration: args.number(first + 1), mask };
  }
  if (kind === 0 || kind === 1) return { ...AT_ONCE, kind };
  const effect = engine.names.effects.get(kind);
  if (!effect) engine.warn(`effect ${kind} is not defined, so the picture changes at once`);
  return effect ?? AT_ONCE;
}

export function present(engine: Engine, effect: Effect): void {
  if (effect.kind === 0) return;
  const { story } = engine;
  const from = story.shown;
  if (story.text.hidesForEffects) story.text.isShown = false;
  refresh(engine);
  if (effect.kind === 1) engine.spend(PRESENTING_TIME);
  else animate(engine, effect, from, 0);
}

export function animate(engine: Engine, effect: Effect, from: Layer[], count: number): void {
  const { sitting } = engine;
  const since = sitting.clock;
  engine.pause(effect.duration, true);
  if (sitting.wait) sitting.transition = { effect, count, since, from };
}
