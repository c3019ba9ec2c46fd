// The figures, 16 pixels square. A blank dot is clear, and `o`, `+` and `#` are a palette's light, middle and dark.
import { Canvas } from '../../tools/canvas.js';
import { SpritePalette } from './palettes.js';

/** Cuts drawings that stand side by side. One that is 8 wide is a left half, and is mirrored. */
function drawings(text) {
  const rows = text
    .trim()
    .split(/\n\s*/)
    .map((row) => row.split(' '));
  return rows[0].map((_, index) => {
    const canvas = new Canvas(16, 16);
    rows.forEach((row, y) => {
      const dots = row[index].split('').map((dot) => '.o+#'.indexOf(dot));
      canvas.pixels.set(dots.length === 8 ? [...dots, ...dots.toReversed()] : dots, 16 * y);
    });
    return canvas;
  });
}

const redrawn = (canvas, from) =>
  new Canvas(16, 16).fill(
    () => true,
    (x, y) => canvas.at(...from(Math.floor(x), Math.floor(y))),
  );
const flipped = (canvas) => redrawn(canvas, (x, y) => [15 - x, y]);
/** With the foot on one side lifted. */
const stepping = (canvas, side) => redrawn(canvas, (x, y) => [x, y >= 14 && x >> 3 === side ? y + 1 : y]);
const leaning = (canvas, way) => redrawn(canvas, (x, y) => [x - way * Math.floor(y / 6), y]);

const [front, back, side, maud, baker] = drawings(`
  .......# .......# ..##............ ......## ....####
  .....##+ .....##+ .#oo####........ .....#oo ...#oooo
  ....#+++ ....#+++ .#o#++++###..... ....#### ..#ooooo
  ...#++++ ...#++++ ..##+++++++#.... ...#oooo ..#ooooo
  ..#+++++ ..#+++++ ...#++++++++#... ..#ooo## ...#oooo
  ..###### ..#+++++ ..###########... ..#o##oo ...#####
  ..#ooooo ..###### ..###ooooooo#... ..##o#oo ..#ooooo
  ..#oo#oo ..###### ..###oooo#oo#... ..#o#o## ..#oo#oo
  ..#oo#oo ..#o#### ..##ooooo#ooo#.. ..#oo#oo ..#ooooo
  ...#oooo ...#oooo ...#oooooooo#... ...#oooo ..#o####
  ..##+### ..###### ....########.... ..#++### .#++#ooo
  .#o#++++ .#o#++++ ....#++++++#.... .#++++++ #o#++###
  .###++++ .###++++ ....#+#o#++#.... .#o#++++ ###+oooo
  ...#++++ ...#++++ ....#++#+++#.... .##+++++ ..#+oooo
  ...#oo## ...#oo## ....#oo##oo#.... .#++++++ ..#+++##
  ...####. ...####. ....########.... ..###### ...####.`);

const [frog, singingFrog, cat, magpie] = drawings(`
  ........ ...###.. ................ ................
  ........ ..#ooo#. ................ ....####........
  ........ ..#o#o## .........#...#.. ...######.......
  ........ ..#ooo++ ........#+#.#+#. ..##o#####......
  ...###.. .#++++++ .##.....#++#++#. +++#######......
  ..#ooo#. .#++#### #++#....#+++++#. ...#######......
  ..#o#o## .#+##### #+#.....#+#+#+#. ...#oo#++##.....
  ..#ooo++ .#++#### #+#.....#++o++#. ..#ooo#+++##....
  .#++++++ ..#+oooo #+#######+ooo#.. ..#ooo#++++##...
  .#+##### ..#ooooo .#++++++++###... ..#oooo#++++##..
  .#++oooo .#+ooooo .#+++++++++o#... ...#oooo##+++###
  #++#oooo .#+#oooo .#++++++++oo#... ....#ooooo####+#
  #++#oooo .#+##ooo .#++#####+o#.... .....#####...###
  #+++#ooo #++#.### .#+#.....#+#.... ......#.#.......
  ######## ####.... .#o#.....#o#.... ......#.#.......
  ........ ........ .###.....###.... .....##.##......`);

const [stone, gate, diary, bell, surprise] = drawings(`
  ........ .#...#.. ........ ......## ....####
  .....### #o#.#o#. ........ .....#++ ..##oooo
  ...##ooo #+#.#+#. .#####.. ......## .#ooooo#
  ..#ooooo ######## #ooooo## ....##oo .#oooo##
  .#oooooo #ooooooo #o+++oo# ...#oo++ #ooooo##
  .#+ooooo ######## #oooooo# ...#o+++ #ooooo##
  #++ooooo #+#.#+#. #o++++o# ..#oo+++ #oooooo#
  #+++oooo #+#.#+#. #oooooo# ..#o++++ #oooooo#
  #++++++o #+#.#+#. #o+++oo# ..#o++++ #ooooooo
  #+++++++ #+#.#+#. ######o# ..#o++++ .#ooooo#
  #+++++++ ######## #+++++## .#oo++++ .#ooooo#
  #+++++++ #ooooooo ######## .#o+++++ ..##oooo
  .#++++++ ######## .....#++ #ooooooo ....###o
  .##+++++ #+#.#+#. .....#++ ######## ......#o
  ..###### #+#.#+#. ...##+++ ......#+ .......#
  ........ ###.###. ...##### .......# ........`);

export const EMOTE = surprise;

const still = (...frames) => ({ frames, animations: Array.from({ length: 8 }, () => [0, frames.length - 1]) });
const walk = (canvas) => [stepping(canvas, 0), stepping(canvas, 1)];
const views = [front, side, back, flipped(side)];

/** A sheet has eight animations, each its first and last frame: standing down, right, up and left, and then walking. */
export const SPRITES = {
  pip: {
    palette: SpritePalette.red,
    frames: [...views, ...views.flatMap(walk)],
    animations: [0, 1, 2, 3].map((view) => [view, view]).concat([4, 6, 8, 10].map((first) => [first, first + 1])),
  },
  cat: {
    palette: SpritePalette.gold,
    frames: [cat, flipped(cat), ...walk(cat), ...walk(flipped(cat))],
    animations: [0, 0, 1, 1].map((view) => [view, view]).concat([2, 2, 4, 4].map((first) => [first, first + 1])),
  },
  maud: { palette: SpritePalette.violet, ...still(maud) },
  baker: { palette: SpritePalette.blue, ...still(baker) },
  frog: { palette: SpritePalette.green, ...still(frog, singingFrog) },
  magpie: { palette: SpritePalette.blue, ...still(magpie, leaning(magpie, -1)) },
  stone: { palette: SpritePalette.grey, ...still(stone) },
  gate: { palette: SpritePalette.gold, ...still(gate) },
  diary: { palette: SpritePalette.red, ...still(diary) },
  bell: { palette: SpritePalette.gold, ...still(bell, leaning(bell, 1), leaning(bell, -1)) },
};
