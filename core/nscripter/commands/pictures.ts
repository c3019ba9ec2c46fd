import type { Engine } from '../engine.js';
import {
  animate,
  effectFrom,
  layersOf,
  loadPicture,
  newSprite,
  piledOn,
  present,
  QUAKES,
  refresh,
} from '../picture/stage.js';
import { clamp, inRange, ScriptFault } from '../script-fault.js';
import type { Layer } from '../state/scene.js';
import type { Arguments } from '../vm/arguments.js';
import { calledAs, command, type Command } from './command.js';
import { namesOf } from './values.js';

const PLACES = 'lcr';
const TRANSPARENCIES = new Map([
  ['leftup', 'l'],
  ['copy', 'c'],
  ['alpha', 'a'],
  ['righttup', 'r'],
  ['rightup', 'r'],
] as const);
const LAST_BAR = 99;

/** From 1, the left. `a` is all three. */
function placesOf(args: Arguments): number[] {
  const letter = args.keyword(0).charAt(0);
  if (letter === 'a') return [1, 2, 3];
  if (letter === '' || !PLACES.includes(letter)) throw new ScriptFault("a standing picture's place is l, c or r");
  return [PLACES.indexOf(letter) + 1];
}

function backgroundOf(engine: Engine, args: Arguments): Layer[] {
  const { width, height } = engine.program.mode;
  const ground = args.colourOrText(0);
  if (typeof ground === 'number') return [{ kind: 'fill', colour: ground, box: { x: 0, y: 0, width, height } }];
  if (ground === '') return [];
  // A background is opaque, whatever its tag says.
  const picture = loadPicture(engine, ground.replace(/^:[^/;]*/, ':c'), 'c');
  const size = engine.pictures.size(picture);
  return [newSprite(engine, picture, Math.trunc((width - size.width) / 2), Math.trunc((height - size.height) / 2))];
}

function stand(engine: Engine, args: Arguments): void {
  const picture = loadPicture(engine, args.text(1));
  const { width, height } = engine.pictures.size(picture);
  for (const place of placesOf(args)) {
    const x = Math.floor((engine.program.mode.width * place) / 4) - (width >> 1);
    engine.story.scene.standing[place] = newSprite(engine, picture, x, engine.settings.underline - height);
  }
  present(engine, effectFrom(engine, args, 2));
}

function withoutWindow(layers: readonly Layer[]): Layer[] {
  return layers.filter(({ kind }) => kind !== 'window');
}

function draw(engine: Engine, layers: readonly Layer[]): void {
  engine.story.scene.canvas = piledOn(engine, engine.story.scene.canvas, layers);
}

function drawSprite(engine: Engine, args: Arguments): void {
  const { sprites } = engine.story.scene;
  const [number, cell, alpha, x, y] = args.numbers(0, 5);
  const turn =
    calledAs(args) === 'drawsp2' ? { scaleX: args.number(5), scaleY: args.number(6), angle: args.number(7) } : null;
  if (number in sprites) draw(engine, [{ ...sprites[number], cell, alpha: clamp(alpha, 0, 255), x, y, turn }]);
}

export const PICTURE_COMMANDS: readonly Command[] = [
  command(
    'bg background[,effect,ms,mask]',
    'Sets the background to a picture or a colour, and removes standing pictures',
    (engine, args) => {
      Object.assign(engine.story.scene, { background: backgroundOf(engine, args), standing: {} });
      present(engine, effectFrom(engine, args, 1));
    },
  ),
  command('ld place,picture[,effect,ms,mask]', 'Shows a standing picture at `l`, `c` or `r`', stand),
  command('cl place[,effect,ms,mask]', 'Removes a standing picture; `a` is all', (engine, args) => {
    for (const place of placesOf(args)) delete engine.story.scene.standing[place];
    present(engine, effectFrom(engine, args, 1));
  }),
  command('tal place,alpha[,effect,ms,mask]', "Sets a standing picture's alpha", (engine, args) => {
    const { standing } = engine.story.scene;
    for (const place of placesOf(args))
      if (place in standing) standing[place] = { ...standing[place], alpha: clamp(args.number(1), 0, 255) };
    present(engine, effectFrom(engine, args, 2));
  }),
  command('print effect[,ms,mask]', 'Presents the changes so far', (engine, args) =>
    present(engine, effectFrom(engine, args, 0)),
  ),
  command('repaint', 'Draws the scene afresh', (engine) => void (engine.story.shown = layersOf(engine))),
  command('effect id,kind[,ms,mask]', 'Names an effect', (engine, args) => {
    const effect =
      args.count > 2 ? effectFrom(engine, args, 1) : { kind: Math.max(0, args.number(1)), duration: 0, mask: '' };
    namesOf(engine).effects.set(args.number(0), effect);
  }),
  command('quake|quakex|quakey count,ms', 'Presents the changes so far, and shakes the screen', (engine, args) => {
    refresh(engine);
    const kind = { quakex: QUAKES.horizontal, quakey: QUAKES.vertical }[calledAs(args)] ?? QUAKES.both;
    animate(engine, { kind, duration: args.number(1), mask: '' }, [], clamp(args.number(0), 0, 1000));
  }),
  command('flushout ms', 'Fades to white', (engine, args) => {
    const box = { x: 0, y: 0, width: engine.program.mode.width, height: engine.program.mode.height };
    Object.assign(engine.story.scene, { background: [{ kind: 'fill', colour: 0xffffff, box }], standing: {} });
    present(engine, { kind: 10, duration: args.number(0), mask: '' });
  }),
  command('monocro colour', 'Tints the scene; `off` ends it', ({ story: { scene } }, args) => {
    scene.monocro = args.word(0) === 'off' ? null : args.colour(0);
  }),
  command(
    'nega mode',
    'Inverts the scene: 1 before `monocro`, 2 after it, 0 not',
    ({ story }, args) => void (story.scene.nega = args.number(0)),
  ),
  command(
    'transmode mode',
    'The transparency without a tag: `leftup`, `rightup`, `copy` or `alpha`',
    ({ settings }, args) => {
      const mode = TRANSPARENCIES.get(args.keyword(0) as 'copy');
      if (!mode) throw new ScriptFault("'transmode' takes leftup, rightup, copy or alpha");
      settings.transparency = mode;
    },
  ),
  command(
    'humanz sprite',
    'Sprites above this number go behind the standing pictures',
    ({ settings }, args) => void (settings.humanz = args.number(0)),
  ),
  command('humanorder letters[,effect,ms,mask]', 'Orders the standing pictures from the front', (engine, args) => {
    const order = Array.from(args.text(0).toLowerCase() + 'rcl', (letter) => PLACES.indexOf(letter) + 1);
    engine.settings.standingOrder = [...new Set(order)].filter((place) => place > 0).reverse();
    present(engine, effectFrom(engine, args, 1));
  }),
  command(
    'underline y',
    'The line that standing pictures stand on',
    ({ settings }, args) => void (settings.underline = args.number(0)),
  ),
  command('bar number,value,x,y,width,height,most,colour', 'Sets a bar', ({ story }, args) => {
    const [value, box, most] = [args.number(1), args.box(2), args.number(6)];
    const width = most > 0 ? Math.trunc((box.width * Math.max(0, value)) / most) : 0;
    story.scene.bars[inRange("a bar's number", args.number(0), 0, LAST_BAR)] = {
      kind: 'fill',
      colour: args.colour(7),
      box: { ...box, width },
    };
  }),
  command('barclear', 'Removes all bars', ({ story }) => void (story.scene.bars = {})),
  command('prnum number,value,x,y,width,height,colour', 'Shows a number', (engine, args) => {
    const [number, value, x, y, width, height] = args.numbers(0, 6);
    const picture = `:s/${2 * width},${height},0;#${args.colour(6).toString(16).padStart(6, '0')}${String(value).padStart(3)}`;
    engine.story.scene.numbers[inRange("a number's slot", number, 0, LAST_BAR)] = newSprite(engine, picture, x, y);
  }),
  command('prnumclear', 'Removes all numbers', ({ story }) => void (story.scene.numbers = {})),
  command(
    'blt x,y,width,height,sheetX,sheetY,sheetWidth,sheetHeight',
    'Copies part of the `btndef` picture straight to the screen',
    (engine, args) => {
      const { story } = engine;
      const [box, from, picture] = [args.box(0), args.box(4), story.buttons.sheet];
      if (picture !== null && from.width > 0 && from.height > 0)
        story.shown = piledOn(engine, story.shown, [{ kind: 'blt', picture, from, box }]);
      engine.spend();
    },
  ),
  command('bgcopy|bgcpy', 'Makes the screen the background', (engine) => {
    engine.story.scene.background = piledOn(engine, [], withoutWindow(engine.story.shown));
  }),
  command('drawclear', 'Clears the drawing surface', ({ story }) => void (story.scene.canvas = [])),
  command('drawfill red,green,blue', 'Fills it', ({ story, program: { mode } }, args) => {
    const colour = args.numbers(0, 3).reduce((all, channel) => (all << 8) | (channel & 255), 0);
    story.scene.canvas = [{ kind: 'fill', colour, box: { x: 0, y: 0, width: mode.width, height: mode.height } }];
  }),
  command('drawbg', 'Draws the background on it', (engine) => draw(engine, engine.story.scene.background)),
  command(
    'drawsp|drawsp2 sprite,cell,alpha,x,y[,scaleX,scaleY,degrees]',
    'Draws a sprite on it; the second form by its centre',
    drawSprite,
  ),
  command('draw', 'Shows it', (engine) => {
    engine.story.shown = [...engine.story.scene.canvas, { kind: 'window' }];
    engine.spend(2);
  }),
];
