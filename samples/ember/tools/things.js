// Items, platforms, effects and the logo.
import { Canvas } from '../../tools/canvas.js';
import { centred, frames, standing } from '../../tools/formats.js';
import { drawLogo } from '../../tools/logo.js';
import { above, below, ellipse, mirrored, overlap, polygon, rectangle } from '../../tools/shapes.js';
import { roundedRectangle, star, stroke, times, union, without } from '../../tools/shapes.js';
import { FLAME, GOLD, GREEN, INK, RED, STONE, WHITE } from './colours.js';
import { paintFire } from './hero.js';

const WOOD = { main: 0xd89858ff, dark: 0x8c5430ff };
const UNLIT = 0x384068ff;

function drawHeart(size, colour) {
  const half = size / 2;
  const lobe = ellipse(size * 0.3, size * 0.34, size * 0.25);
  const point = polygon([size * 0.09, size * 0.48], [half, size * 0.3], [half, size * 0.94]);
  return new Canvas(size, size).fill(mirrored(union(lobe, point), half), colour).outline(WHITE);
}

function drawPepper(size) {
  const scaled = (shape) => (x, y) => shape((x * 32) / size, (y * 32) / size);
  const pod = without(ellipse(13, 14, 15, 17), ellipse(2, 7, 13, 17));
  return new Canvas(size, size + 2)
    .fill(scaled(overlap(pod, below(7))), RED)
    .fill(scaled(union(ellipse(21, 8, 8, 4), stroke(4, [21, 7], [18, 3]))), GREEN.main)
    .outline(WHITE);
}

function drawStar(size) {
  const middle = size / 2;
  return new Canvas(size, size)
    .fill(star(middle, middle + 1, 5, middle - 1, middle * 0.5), GREEN.main)
    .fill(star(middle, middle + 1, 5, middle * 0.5, middle * 0.25), WHITE)
    .outline(INK);
}

function drawSpring(frame) {
  const top = frame === 0 ? 1 : 11;
  const coil = times(4, (turn) => [turn % 2 === 0 ? 11 : 29, top + 9 + (turn * (15 - top)) / 3]);
  const canvas = new Canvas(40, 28)
    .fill(stroke(4, ...coil), WHITE)
    .fill(roundedRectangle(4, 23, 32, 10, 3), GREEN.dark)
    .fill(roundedRectangle(1, top, 38, 10, 4), GREEN.main);
  return standing(canvas.outline(INK));
}

function drawLantern(phase) {
  const canvas = new Canvas(32, 68)
    .fill(union(rectangle(13, 34, 6, 34), roundedRectangle(7, 62, 18, 10, 3)), STONE.dark)
    .fill(union(roundedRectangle(3, 10, 26, 28, 4), polygon([1, 12], [16, 1], [31, 12])), STONE.main)
    .fill(rectangle(6, 13, 20, 21), phase === undefined ? UNLIT : GOLD.main);
  if (phase !== undefined) paintFire(canvas, FLAME, { x: 16, y: 27, radius: 7, height: 14, phase });
  return standing(canvas.outline(INK));
}

function drawBeacon() {
  const canvas = new Canvas(64, 84)
    .fill(polygon([17, 16], [47, 16], [54, 84], [10, 84]), WHITE)
    .shade(union(rectangle(0, 28, 64, 14), rectangle(0, 56, 64, 14)), RED)
    .fill(roundedRectangle(25, 62, 14, 30, 7), INK)
    .fill(polygon([2, 1], [62, 1], [52, 17], [12, 17]), GOLD.dark)
    .shade(above(7), GOLD.main);
  return standing(canvas.outline(INK));
}

function drawSign() {
  const canvas = new Canvas(32, 36)
    .fill(rectangle(13, 10, 6, 26), WOOD.dark)
    .fill(polygon([1, 3], [21, 3], [31, 12], [21, 21], [1, 21]), WOOD.main)
    .fill(union(rectangle(6, 8, 14, 2), rectangle(6, 14, 10, 2)), WOOD.dark);
  return standing(canvas.outline(INK));
}

/** A platform's position is the middle of its top edge. */
function drawPlatform(width, { main, dark }, marks) {
  const canvas = new Canvas(width, 18).fill(roundedRectangle(1, 1, width - 2, 16, 5), main).shade(below(11), dark);
  return { canvas: canvas.shade(marks, dark).outline(INK), centre: [width / 2, 1] };
}

function drawPuff(frame, colour) {
  const balls = times(6, (n) => {
    const [angle, distance] = [(n * Math.PI) / 3, 7 + frame * 5];
    return ellipse(26 + distance * Math.cos(angle), 26 + distance * Math.sin(angle), 7 - frame * 1.5);
  });
  return centred(new Canvas(52, 52).fill(union(...balls), colour));
}

function drawBlaze(frame) {
  const fire = { x: 32, y: 50, radius: 26, height: 49, phase: (frame * Math.PI) / 2 };
  return standing(paintFire(new Canvas(64, 68), FLAME, fire));
}

function drawFireball(frame) {
  const canvas = new Canvas(28, 28).fill(star(14, 14, 6, 14, 9, frame / 2), FLAME.outer);
  return centred(canvas.fill(ellipse(14, 14, 8), FLAME.middle).fill(ellipse(14, 14, 5), FLAME.core));
}

export function thingSprites() {
  const cracks = union(stroke(2, [20, 0], [24, 6], [19, 12]), stroke(2, [44, 0], [40, 7], [45, 12]));
  const bands = [FLAME.core, GOLD.main, FLAME.middle, FLAME.outer];
  const smallFlame = paintFire(new Canvas(18, 20), FLAME, { x: 9, y: 12, radius: 7, height: 12, phase: 0 });
  return {
    heart: standing(drawHeart(30, RED)),
    pepper: standing(drawPepper(32)),
    star: standing(drawStar(38)),
    ...frames('spring', 2, drawSpring),
    sign: drawSign(),
    lift: drawPlatform(96, GREEN, mirrored(ellipse(14, 6, 3), 48)),
    slab: drawPlatform(64, STONE, cracks),
    ...frames('fireball', 2, drawFireball),
    ...frames('puff', 4, (frame) => drawPuff(frame, WHITE)),
    ...frames('glitter', 4, (frame) => drawPuff(frame, GOLD.main)),
    hud_heart: centred(drawHeart(20, RED)),
    hud_heart_lost: centred(drawHeart(20, UNLIT)),
    hud_life: centred(smallFlame),
    hud_spark: centred(new Canvas(16, 18).fill(star(8, 9, 2, 9, 7), GOLD.main)),
    hud_pepper: centred(drawPepper(18)),
    hud_star: centred(drawStar(22)),
    lantern: drawLantern(),
    ...frames('lantern_lit', 2, (frame) => drawLantern(frame * Math.PI)),
    beacon: drawBeacon(),
    ...frames('blaze', 4, drawBlaze),
    logo: centred(drawLogo('EMBER', { letterWidth: 36, letterHeight: 46, weight: 16, bands, edge: INK })),
  };
}
