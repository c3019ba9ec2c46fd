import type { Engine } from '../engine.js';
import { SCRIPT_LIMITS } from '../limits.js';
import { cellCount } from '../picture/picture-string.js';
import { changeSprite, loadPicture, newSprite } from '../picture/stage.js';
import { breakLine, rowText, write } from '../reading/page.js';
import { plainLabel } from '../reading/text-line.js';
import { clamp, inRange } from '../script-fault.js';
import { colourText } from '../script/syntax.js';
import type { Bank, Sprite } from '../state/scene.js';
import { emptyPage } from '../state/story.js';
import type { Arguments } from '../vm/arguments.js';
import { calledAs, command, type Command } from './command.js';

const LAST_SPRITE = 999;

function bankOf(args: Arguments): Bank {
  return calledAs(args).includes('2') ? 'turned' : 'sprites';
}

function spriteNumber(args: Arguments): number {
  return inRange("a sprite's number", args.number(0), 0, LAST_SPRITE);
}

/** The first argument, or the range from it to the second. */
export function spriteNumbers(args: Arguments, isRange: boolean): number[] {
  if (!isRange) return [args.number(0)];
  const [first, last] = args
    .numbers(0, 2)
    .map((number) => clamp(number, 0, LAST_SPRITE))
    .sort((a, b) => a - b);
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}

function spriteOf({ story }: Engine, args: Arguments): Sprite | undefined {
  return story.scene[bankOf(args)][args.number(0)];
}

function alphaOf(value: number): number {
  return clamp(value, 0, 255);
}

function turnOf(args: Arguments, first: number): NonNullable<Sprite['turn']> {
  const [scaleX, scaleY, angle] = args.numbers(first, 3);
  return { scaleX, scaleY, angle };
}

function load(engine: Engine, args: Arguments): void {
  const [name, bank, number] = [calledAs(args), bankOf(args), spriteNumber(args)];
  const isTurned = bank === 'turned';
  engine.story.scene[bank][number] = newSprite(
    engine,
    loadPicture(engine, args.text(1)),
    args.number(2, 0),
    args.number(3, 0),
    {
      slot: isTurned ? -1 : number,
      alpha: alphaOf(args.number(isTurned ? 7 : 4, 255)),
      isVisible: !name.startsWith('lsph'),
      turn: isTurned ? turnOf(args, 4) : null,
      blend: name.endsWith('add') ? 'add' : name.endsWith('sub') ? 'subtract' : 'alpha',
    },
  );
}

function move(engine: Engine, args: Arguments): void {
  const sprite = spriteOf(engine, args);
  const bank = bankOf(args);
  const isRelative = calledAs(args).startsWith('m');
  const changed = (old: number | undefined, index: number): number =>
    ((isRelative ? (old ?? 0) : 0) + args.number(index)) | 0;
  const alphaIndex = bank === 'turned' ? 6 : 3;
  const old = sprite?.turn;
  changeSprite(engine, bank, args.number(0), {
    x: changed(sprite?.x, 1),
    y: args.count > 2 ? changed(sprite?.y, 2) : sprite?.y,
    turn: old ? { scaleX: changed(old.scaleX, 3), scaleY: changed(old.scaleY, 4), angle: changed(old.angle, 5) } : null,
    alpha: args.count > alphaIndex ? alphaOf(changed(sprite?.alpha, alphaIndex)) : sprite?.alpha,
  });
}

/** `cell first,last,chosen[,on,off]` gives one sprite of a range another cell than the rest. */
function pickCell(engine: Engine, args: Arguments): void {
  const isRange = args.count > 2;
  for (const number of spriteNumbers(args, isRange)) {
    const cell = !isRange ? args.number(1) : number === args.number(2) ? args.number(3, 1) : args.number(4, 0);
    changeSprite(engine, 'sprites', number, { cell, since: engine.sitting.clock });
  }
}

/** A text sprite of several rows. Without a layout of its own, it has that of the text box. */
function loadPassage(engine: Engine, args: Arguments, hasLayout: boolean, colour: number): void {
  const size = (index: number, least: number): number => clamp(args.number(index), least, SCRIPT_LIMITS.fontSize);
  const own = hasLayout ? { fontWidth: size(6, 1), fontHeight: size(7, 1), gapX: size(8, 0) } : {};
  const font = { ...engine.story.window, ...own };
  const width = hasLayout ? args.number(4) * (font.fontWidth + font.gapX) : font.frame.width;
  const sheet = { page: emptyPage(), window: { ...font, frame: { ...font.frame, width, height: Infinity } } };
  for (const line of plainLabel(args.text(1)).split(/[\n\\]/)) {
    write(sheet, line, colour);
    breakLine(sheet);
  }
  const picture = `:s/${font.fontWidth},${font.fontHeight},${font.gapX};${colourText(colour)}${sheet.page.rows.map(rowText).join('\n')}`;
  const slot = spriteNumber(args);
  engine.story.scene.sprites[slot] = newSprite(engine, picture, args.number(2), args.number(3), { slot });
}

export const SPRITE_COMMANDS: readonly Command[] = [
  command('lsp|lsph sprite,picture[,x,y,alpha]', 'Loads a sprite by its corner, shown or hidden', load),
  command(
    'lsp2|lsph2|lsp2add|lsph2add|lsp2sub|lsph2sub sprite,picture,x,y,scaleX,scaleY,degrees[,alpha]',
    'Loads a sprite of the second bank by its centre',
    load,
  ),
  command(
    'strsp|strsph sprite,text,x,y,columns,rows,width,height,gapX,gapY,bold,shadow[,colour,...]',
    'Makes a sprite of wrapped text',
    (engine, args) => {
      loadPassage(engine, args, true, args.count > 12 ? args.colour(12) : 0xffffff);
      changeSprite(engine, 'sprites', args.number(0), { isVisible: calledAs(args) === 'strsp' });
    },
  ),
  command(
    'logsp|logsp2|logsp2utf sprite,text,x,y[,...]',
    'Makes a sprite of text, wrapped as in the text box',
    (engine, args) => {
      const last = args.count - 1;
      loadPassage(engine, args, false, args.node(last).kind === 'colour' ? args.colour(last) : 0xffffff);
    },
  ),
  command('csp|csp2 sprite[,last]', 'Deletes sprites; -1 is all', ({ story: { scene } }, args) => {
    if (args.number(0) === -1) scene[bankOf(args)] = {};
    else for (const number of spriteNumbers(args, args.count > 1)) delete scene[bankOf(args)][number];
  }),
  command('vsp|vsp2 sprite[,last],flag', 'Shows or hides sprites', (engine, args) => {
    const isVisible = args.number(Math.max(1, args.count - 1)) !== 0;
    for (const number of spriteNumbers(args, args.count > 2)) changeSprite(engine, bankOf(args), number, { isVisible });
  }),
  command('msp|amsp sprite,x[,y,alpha]', 'Moves a sprite by, or to', move),
  command(
    'msp2|amsp2 sprite,x,y,scaleX,scaleY,degrees[,alpha]',
    'Moves, scales and turns a sprite of the second bank by, or to',
    move,
  ),
  command('cell sprite,cell[,...]', "Picks a sprite's cell, from 0", pickCell),
  command(
    'allsphide|allspresume|allsp2hide|allsp2resume',
    'Hides a whole bank, or shows it again',
    ({ story: { scene } }, args) => {
      const others = scene.hiddenBanks.filter((bank) => bank !== bankOf(args));
      scene.hiddenBanks = calledAs(args).endsWith('hide') ? [...others, bankOf(args)] : others;
    },
  ),
  command('getspsize|getspsize2 sprite,%width,%height[,%cells]', "The size of a sprite's cell", (engine, args) => {
    const picture = spriteOf(engine, args)?.picture;
    const { width, height } = picture === undefined ? { width: 0, height: 0 } : engine.pictures.size(picture);
    args.setEach(1, [width, height, picture === undefined ? 0 : cellCount(engine.pictures.look(picture))]);
  }),
  command('getsppos sprite,%x,%y', "A sprite's place", (engine, args) =>
    args.setEach(1, [spriteOf(engine, args)?.x ?? 0, spriteOf(engine, args)?.y ?? 0]),
  ),
  command(
    'getspmode %v,sprite',
    'Whether a sprite is shown',
    (
      {
        story: {
          scene: { sprites },
        },
      },
      args,
    ) => {
      args.set(0, Number(args.number(1) in sprites && sprites[args.number(1)].isVisible));
    },
  ),
];
