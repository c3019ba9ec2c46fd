// Enemies face right; the game flips them.
import { Canvas } from '../../tools/canvas.js';
import { centred, frames, standing } from '../../tools/formats.js';
import { above, below, ellipse, mirrored, moved, overlap, polygon } from '../../tools/shapes.js';
import { star, stroke, union, without } from '../../tools/shapes.js';
import { DANGER, INK, STONE, WHITE } from './colours.js';
import { flame } from './hero.js';

function paintAngryEyes(canvas, x, y, size) {
  const brows = above((pointX) => y - size * 0.3 - Math.abs(pointX - x) * 0.45);
  const whites = mirrored(ellipse(x - size * 1.15, y, size, size * 1.2), x);
  const pupils = moved(mirrored(ellipse(x - size * 1.15, y + 0.5, size * 0.5, size * 0.7), x), size * 0.25, 0);
  return canvas.fill(without(whites, brows), WHITE).fill(without(pupils, brows), INK);
}

function drawBlob(frame) {
  const squash = frame * 3;
  const canvas = new Canvas(42, 32)
    .fill(overlap(ellipse(21, 23, 17 + squash, 21 - squash * 1.3), above(31)), DANGER.main)
    .shade(below(26), DANGER.dark)
    .shade(ellipse(13, 10 + squash, 4, 2.5), DANGER.light);
  return standing(paintAngryEyes(canvas, 24, 16 + squash, 4.5).outline(INK));
}

function drawBat(frame) {
  const tip = frame === 0 ? 1 : 28;
  const wing = polygon([22, 12], [10, (tip + 8) / 2], [1, tip], [6, (tip + 24) / 2], [13, 23], [22, 25]);
  const canvas = new Canvas(54, 32)
    .fill(mirrored(wing, 27), DANGER.main)
    .shade(mirrored(stroke(3, [16, 12], [16, 26]), 27), DANGER.dark)
    .fill(union(ellipse(27, 19, 12, 11), mirrored(polygon([17, 14], [19, 2], [26, 10]), 27)), DANGER.main);
  return standing(paintAngryEyes(canvas, 28, 18, 4).outline(INK));
}

function drawUrchin(frame) {
  const canvas = new Canvas(44, 40)
    .fill(star(22, 22, 9, 21, 11, (frame * Math.PI) / 9), WHITE)
    .fill(ellipse(22, 22, 14), DANGER.main)
    .fill(without(ellipse(22, 22, 14), ellipse(22, 18, 14)), DANGER.dark);
  return standing(paintAngryEyes(canvas, 23, 21, 4).outline(INK));
}

function drawFish(frame) {
  const sway = frame * 6 - 3;
  const canvas = new Canvas(34, 42)
    .fill(polygon([17, 26], [7 + sway, 40], [17 + sway, 36], [27 + sway, 40]), DANGER.light)
    .fill(mirrored(polygon([8, 15], [1, 26], [10, 25]), 17), DANGER.light)
    .fill(without(ellipse(17, 16, 12, 15), polygon([17, 10], [11 - frame * 2, 0], [23 + frame * 2, 0])), DANGER.main);
  return standing(paintAngryEyes(canvas, 17, 17, 4).outline(INK));
}

function drawCloud(mood) {
  const puffs = union(ellipse(22, 40, 20, 18), ellipse(40, 24, 20), ellipse(66, 22, 21), ellipse(82, 40, 20, 18));
  const body = union(puffs, ellipse(52, 44, 36, 16));
  const [main, dark] = mood === 'tired' ? [STONE.main, STONE.dark] : [DANGER.main, DANGER.dark];
  const canvas = new Canvas(104, 62).fill(body, dark).shade(moved(body, 0, -8), mood === 'charged' ? WHITE : main);
  if (mood === 'tired') {
    canvas.fill(mirrored(stroke(4, [32, 32], [38, 36], [45, 32]), 52), INK).fill(ellipse(52, 46, 5), INK);
  } else {
    paintAngryEyes(canvas, 52, 31, 9).fill(stroke(4, [42, 50], [48, 46], [56, 46], [62, 50]), INK);
  }
  return standing(canvas.outline(INK));
}

function drawLightning(frame) {
  const corners = [0, 1, 2, 3, 4, 5].map((step) => [(step + frame) % 2 === 0 ? 11 : 29, step * 22]);
  const canvas = new Canvas(40, 112).fill(stroke(18, ...corners), DANGER.main).fill(stroke(9, ...corners), WHITE);
  return { canvas, centre: [20, 0] };
}

export function enemySprites() {
  const raindrop = new Canvas(18, 26).fill(flame(9, 17, 8, 16, 0, 0), DANGER.main).fill(ellipse(7, 17, 2, 3), WHITE);
  return {
    ...frames('blob', 2, drawBlob),
    ...frames('bat', 2, drawBat),
    ...frames('urchin', 2, drawUrchin),
    ...frames('fish', 2, drawFish),
    raindrop: centred(raindrop.outline(INK)),
    cloud_angry: drawCloud('angry'),
    cloud_charged: drawCloud('charged'),
    cloud_tired: drawCloud('tired'),
    ...frames('lightning', 2, drawLightning),
  };
}
