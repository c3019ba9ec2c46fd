// The 32x32 tiles of plane A, in the order of the TILE_ constants in scripts/world/tiles.lemon. They hold palette
// indices, so every theme shows the same tiles in its own colours.
import { Canvas } from '../../tools/canvas.js';
import { patternsOf } from '../../tools/formats.js';
import { above, below, ellipse, everywhere, mirrored, overlap, polygon, rectangle } from '../../tools/shapes.js';
import { roundedRectangle, stroke, times, union } from '../../tools/shapes.js';
import { DANGER, GOLD, INK, WHITE } from './colours.js';

const SIZE = 32;
const FIRST_GROUND_TILE = 16;
const ANIMATION_FRAMES = 4;

const SHARED_COLOURS = {
  clear: 0,
  ink: INK,
  white: WHITE,
  gold: GOLD.main,
  goldDark: GOLD.dark,
  danger: DANGER.main,
  dangerDark: DANGER.dark,
  wood: 0xd89858ff,
  woodDark: 0x8c5430ff,
};
const THEME_COLOURS = ['turf', 'turfDark', 'soil', 'soilDark', 'water', 'foam', 'plant'];
const INDEX = Object.fromEntries([...Object.keys(SHARED_COLOURS), ...THEME_COLOURS].map((name, at) => [name, at]));

export const tilePalette = (colours) => [...Object.values(SHARED_COLOURS), ...THEME_COLOURS.map((n) => colours[n])];

const blank = () => new Canvas(SIZE, SIZE);

function drawSpark(frame) {
  const half = [11, 9, 6, 9][frame];
  return blank()
    .fill(mirrored(polygon([16, 2], [16 - half, 16], [16, 30]), 16), INDEX.gold)
    .shade(polygon([16, 16], [32, 16], [16, 32]), INDEX.goldDark)
    .shade(polygon([16, 7], [16 - half * 0.6, 16], [16, 16]), INDEX.white);
}

function drawWave(frame) {
  const surface = (depth) => below((x) => depth + 2.5 * Math.sin((x / SIZE + frame / ANIMATION_FRAMES) * 2 * Math.PI));
  return blank().fill(surface(7), INDEX.foam).fill(surface(12), INDEX.water);
}

function drawLedge() {
  const underside = union(rectangle(0, 0, SIZE, 9), ellipse(16, 8, 16, 7));
  return blank().fill(underside, INDEX.turfDark).fill(above(7), INDEX.turf);
}

function drawSpikes() {
  const spikes = mirrored(polygon([0, 32], [8, 10], [16, 32]), 16);
  return blank().fill(spikes, INDEX.danger).shade(above(17), INDEX.white).shade(below(29), INDEX.dangerDark);
}

function drawCrate() {
  return blank()
    .fill(everywhere, INDEX.ink)
    .fill(rectangle(1, 1, 30, 30), INDEX.wood)
    .fill(rectangle(6, 6, 20, 20), INDEX.woodDark)
    .fill(mirrored(stroke(5, [5, 5], [27, 27]), 16), INDEX.wood);
}

function drawPlant() {
  return blank().fill(union(ellipse(8, 32, 7), ellipse(17, 30, 8), ellipse(26, 33, 6)), INDEX.plant);
}

/** The bits of `openSides` say where the ground meets air: 1 above, 2 left, 4 right, 8 below. */
function drawGround(openSides) {
  const [top, left, right, bottom] = [1, 2, 4, 8].map((bit) => (openSides & bit ? 0 : SIZE));
  const block = (inset) =>
    roundedRectangle(inset - left, -top, SIZE + left + right - 2 * inset, SIZE + top + bottom - inset, 7);
  const canvas = blank().fill(block(0), INDEX.soilDark).fill(block(4), INDEX.soil);
  if (top !== 0) return canvas.shade(overlap(block(4), roundedRectangle(9, 10, 14, 8, 4)), INDEX.soilDark);
  const fringe = (depth) => above((x) => depth + 4 * Math.abs(Math.sin((x * Math.PI) / SIZE)));
  return canvas.shade(fringe(15), INDEX.soilDark).shade(fringe(11), INDEX.turfDark).shade(above(8), INDEX.turf);
}

const bytesOf = (tiles) => Buffer.concat(tiles.flatMap(patternsOf));

export function tileData() {
  const water = blank().fill(everywhere, INDEX.water);
  const single = [blank(), drawSpark(0), drawWave(0), water, drawLedge(), drawSpikes(), drawPlant(), drawCrate()];
  const unused = times(FIRST_GROUND_TILE - single.length, blank);
  return {
    tiles: bytesOf([...single, ...unused, ...times(16, drawGround)]),
    tile_animation: bytesOf(times(ANIMATION_FRAMES, (frame) => [drawSpark(frame), drawWave(frame)]).flat()),
  };
}
