import { Canvas } from '../../tools/canvas.js';
import {
  ellipse,
  mirrored,
  polygon,
  rectangle,
  roundedRectangle,
  stroke,
  times,
  union,
  without,
} from '../../tools/shapes.js';
import { carriage, halt, terminus, viaduct } from './scenes.js';

const [FUR, CREAM, DARK, COAT] = [0xe8772eff, 0xfff1dcff, 0x2a1a1fff, 0x33477aff];
const AXIS = 80;

const MOODS = {
  calm: { ear: [34, 2], eye: ellipse(60, 74, 6, 8) },
  worried: { ear: [4, 40], eye: union(ellipse(60, 77, 6), stroke(4, [48, 68], [68, 60])) },
  glad: { ear: [30, 2], eye: stroke(5, [50, 78], [60, 69], [70, 78]) },
};

function fox({ ear, eye }) {
  const both = (shape) => mirrored(shape, AXIS);
  return new Canvas(160, 250)
    .fill(ellipse(136, 160, 20, 52), FUR)
    .shade(ellipse(136, 108, 24, 26), CREAM)
    .fill(roundedRectangle(30, 112, 100, 170, 30), COAT)
    .fill(polygon([62, 112], [98, 112], [80, 156]), CREAM)
    .fill(both(polygon(ear, [34, 70], [72, 42])), FUR)
    .shade(both(ellipse(...ear, 18)), DARK)
    .fill(union(ellipse(AXIS, 76, 48, 40), both(polygon([18, 94], [44, 62], [80, 122]))), FUR)
    .fill(both(polygon([18, 94], [58, 88], [80, 104], [80, 122])), CREAM)
    .fill(union(both(eye), ellipse(AXIS, 110, 8, 6)), DARK)
    .outline(DARK, 2);
}

function leaf() {
  const blade = (x, y) => ellipse(24, 24, 38)(x, y) && ellipse(50, 50, 38)(x, y);
  return new Canvas(74, 74)
    .fill(without(blade, rectangle(0, 0, 4, 74)), 0xf2c230ff)
    .fill(stroke(3, [6, 68], [54, 20]), 0x9a5b1aff)
    .outline(DARK, 2);
}

/** Four cells side by side. */
function fireflies() {
  const canvas = new Canvas(4 * 400, 60);
  const fly = (cell, index) =>
    ellipse(18 + 52 * index + 5 * Math.sin(cell * 1.57 + index), 30 + 20 * Math.sin(index * 2.4 + cell * 0.3), 4);
  for (let cell = 0; cell < 4; cell++) {
    const lit = times(8, (index) => index).filter((index) => (index + cell) % 4 !== 0);
    canvas.paste(new Canvas(400, 60).fill(union(...lit.map((index) => fly(cell, index))), 0xd8ff8aff), 400 * cell, 0);
  }
  return canvas;
}

export function artFiles() {
  const foxes = Object.entries(MOODS).map(([name, mood]) => [`fox-${name}`, fox(mood)]);
  const drawn = Object.entries({ viaduct, carriage, halt, terminus, leaf, fireflies }).map(([name, draw]) => [
    name,
    draw(),
  ]);
  return Object.fromEntries([...drawn, ...foxes].map(([name, canvas]) => [`pictures/${name}.png`, canvas.toPng()]));
}
