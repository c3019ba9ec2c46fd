/** Pictures of the screen, with which games illustrate their save menus. */
import { boundsOf, createBitmap } from '../../graphics/bitmap.js';
import type { Engine } from '../engine.js';
import { blankBmp } from '../files/blank-bmp.js';
import { storedNameOf } from '../files/stored-pictures.js';
import { Compositor, copyScaled } from '../picture/compositor.js';
import { Glyphs } from '../picture/glyphs.js';
import { clamp } from '../script-fault.js';
import type { Arguments } from '../vm/arguments.js';
import { calledAs, command, type Command } from './command.js';

function save(engine: Engine, args: Arguments): void {
  const { sitting, host, program } = engine;
  const { layers, width, height } = sitting.screenshot ?? { ...program.mode, layers: engine.story.shown };
  const compositor = new Compositor(program.mode, engine.pictures, new Glyphs(host.codecs));
  const scene = compositor.compose({ layers, window: undefined, clock: sitting.clock, smallestGlyph: 0 });
  const scaled = createBitmap(width, height);
  copyScaled(scaled, boundsOf(scaled), scene, boundsOf(scene));
  const bmp = blankBmp(width, height);
  scaled.pixels.forEach((pixel, index) => {
    const at = bmp.offsetOf(index % width, Math.floor(index / width));
    for (let channel = 0; channel < 3; channel++) bmp.file[at + channel] = pixel >> (16 - 8 * channel);
  });
  host.storage.write(storedNameOf(args.text(0)), bmp.file);
  if (calledAs(args) === 'savescreenshot') sitting.screenshot = null;
  // It is slow, so a loop of them must not hold a frame for long.
  sitting.clock = Math.max(sitting.clock, sitting.frameEnd);
}

export const SCREENSHOT_COMMANDS: readonly Command[] = [
  command(
    'getscreenshot width,height',
    'Keeps the picture, without the text box, at this size',
    ({ sitting, story, program: { mode } }, args) => {
      const [width, height] = [clamp(args.number(0), 1, mode.width), clamp(args.number(1), 1, mode.height)];
      sitting.screenshot = { layers: story.shown, width, height };
    },
  ),
  command(
    'savescreenshot|savescreenshot2 file',
    "Stores it, or else the screen, with the player's saves, where the game finds it by that name; the first form then drops it",
    save,
  ),
  command('deletescreenshot', 'Drops it', ({ sitting }) => void (sitting.screenshot = null)),
];
