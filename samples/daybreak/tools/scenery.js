// The cells that maps are made of, and the view of the tower. Shades go from 0, the lightest, to 3.
import { Canvas } from '../../tools/canvas.js';
import {
  above,
  below,
  ellipse,
  everywhere,
  overlap,
  polygon,
  rectangle,
  roundedRectangle,
  union,
  without,
} from '../../tools/shapes.js';
import { lettering } from './lettering.js';
import { Palette } from './palettes.js';

export const CELL = 16;

/** Paints shapes in turn, each in its shade. */
const painted = (layers, width = CELL, height = CELL) =>
  layers.reduce((canvas, [shape, shade]) => canvas.fill(shape, shade), new Canvas(width, height));
const open = (palette, ...layers) => ({ palette, canvas: painted(layers), isSolid: false });
const solid = (palette, ...layers) => ({ ...open(palette, ...layers), isSolid: true });

const dashes = (width, ...points) => union(...points.map(([x, y]) => rectangle(x, y, width, 1)));
/** The joints of rows of blocks, every other row set off by half a block. */
const joints = (width, height) => (x, y) =>
  y % height < 1 || (x + (Math.floor(y / height) % 2) * (width / 2)) % width < 1;
const arch = (inset) => roundedRectangle(inset, inset, CELL - 2 * inset, 2 * CELL, CELL / 2 - inset);

const GRASS = [
  [everywhere, 1],
  [dashes(2, [2, 4], [11, 11]), 2],
];
const BRICKS = [
  [everywhere, 0],
  [joints(8, 4), 1],
];
const PLANKS = [
  [everywhere, 1],
  [joints(16, 8), 2],
];
const PANELS = [
  [everywhere, 2],
  [(x, y) => x % 8 < 1 || y > 15, 3],
];
const ROCK = [
  [everywhere, 3],
  [union(ellipse(5, 5, 5, 4), ellipse(11, 12, 5, 4)), 2],
  [dashes(3, [3, 3], [9, 10]), 1],
];
const GRAVEL = [
  [everywhere, 1],
  [dashes(1, [3, 12], [12, 4]), 2],
];
const WATER = [
  [everywhere, 2],
  [dashes(4, [2, 4], [9, 11]), 0],
];

export const CELLS = {
  '.': open(Palette.grass, ...GRASS),
  ',': open(Palette.grass, ...GRASS, [union(ellipse(4.5, 10.5, 1.2), ellipse(11.5, 4.5, 1.2)), 0]),
  ':': open(
    Palette.earth,
    [everywhere, 1],
    [dashes(2, [3, 3], [10, 12]), 0],
    [dashes(2, [3, 4], [10, 13], [12, 6]), 2],
  ),
  T: solid(
    Palette.grass,
    [everywhere, 1],
    [union(rectangle(6, 10, 4, 6), ellipse(8, 7, 8, 7)), 3],
    [ellipse(7.5, 6, 6, 5), 2],
    [dashes(3, [4, 3], [8, 6]), 1],
  ),
  '~': solid(Palette.water, ...WATER),
  '=': solid(Palette.water, ...WATER, [above(4), 3], [above(2), 1]),
  R: solid(Palette.roof, [everywhere, 1], [(x, y) => y % 4 < 2, 0], [joints(8, 4), 2]),
  W: solid(
    Palette.wood,
    ...PANELS,
    [rectangle(3, 3, 10, 9), 3],
    [(x, y) => rectangle(4, 4, 8, 7)(x, y) && Math.abs(x - 8) > 1, 0],
  ),
  D: open(Palette.wood, ...PANELS, [arch(1), 3], [arch(3), 0]),
  B: solid(Palette.stone, ...BRICKS),
  A: solid(
    Palette.stone,
    ...BRICKS,
    [arch(1), 3],
    [union(overlap(ellipse(8, 12, 4, 7), above(13)), rectangle(3, 12, 10, 1)), 0],
  ),
  d: open(Palette.stone, ...BRICKS, [arch(1), 2], [arch(2), 3]),
  '#': solid(Palette.stone, ...ROCK),
  O: open(Palette.stone, ...ROCK, [arch(0), 0], [arch(2), 3]),
  ';': open(Palette.stone, ...GRAVEL),
  x: open(
    Palette.wood,
    [everywhere, 3],
    [rectangle(1, 1, 14, 14), 1],
    [without(ellipse(8, 8, 5.5), ellipse(8, 8, 3)), 0],
  ),
  v: open(Palette.earth, [everywhere, 1], [(x, y) => y % 4 < 2, 0], [(x) => x < 1 || x > 15, 3]),
  _: open(Palette.wood, ...PLANKS),
  '|': solid(Palette.wood, ...PANELS),
  // A shelf of loaves, an oven, and a window on the night.
  L: solid(Palette.wood, [everywhere, 3], [(x, y) => ellipse(4, 5, 3.5, 3)(x % 8, y % 8), 0], [(x, y) => y % 8 > 6, 2]),
  F: solid(
    Palette.wood,
    [everywhere, 2],
    [joints(8, 4), 3],
    [arch(2), 3],
    [polygon([4, 16], [5, 9], [7, 12], [9, 6], [12, 16]), 0],
  ),
  N: solid(Palette.sky, [everywhere, 3], [arch(1), 1], [dashes(1, [5, 6], [10, 11]), 0]),
};

const BELL_TOWER = without(
  union(rectangle(104, 64, 24, 80), polygon([100, 64], [116, 40], [132, 64])),
  without(roundedRectangle(109, 68, 14, 20, 6), overlap(ellipse(116, 83, 5, 11), above(83))),
);
const cottage = (left) =>
  union(rectangle(left, 104, 16, 16), polygon([left - 3, 104], [left + 8, 95], [left + 19, 104]));
const SKYLINE = union(BELL_TOWER, cottage(8), cottage(136), below(112));
const WINDOWS = union(rectangle(14, 106, 4, 4), rectangle(142, 106, 4, 4), rectangle(114, 98, 4, 6));
/** The sky grows lighter towards the horizon, in stripes. */
const GLOW = (x, y) => y > 80 || (y > 64 && y % 2 < 1) || (y > 56 && y % 4 < 1);

function view(...layers) {
  return painted([[everywhere, 2], [GLOW, 1], ...layers, [SKYLINE, 3], [WINDOWS, 0]], 160, 144);
}

const STARS = dashes(1, [4, 44], [28, 52], [76, 44], [92, 52], [148, 44], [60, 4], [140, 4]);
const MOON = without(ellipse(48, 64, 11), ellipse(53, 61, 9));

export const TITLE = view([union(STARS, MOON, lettering('DAYBREAK', 8, 12, 3)), 0]);
export const SUNRISE = view([union(ellipse(60, 96, 28), lettering('THE END', 20, 12, 3)), 0]);
