// What lies behind the action: a still sky, plane B, and tall props between plane B and the tiles.
// Plane B scrolls in two bands, so its far layer must be one flat colour where the near layer begins.
import { Canvas } from '../../tools/canvas.js';
import { above, below, ellipse, mirrored, moved, overlap, polygon } from '../../tools/shapes.js';
import { rectangle, roundedRectangle, star, times, union } from '../../tools/shapes.js';

const SCREEN = { width: 400, height: 224 };
const PLANE_WIDTH = 512;
const NEAR_BAND_TOP = 136;
const [FAR, FAR_LIGHT, NEAR, NEAR_DARK] = [1, 2, 3, 4];

/** A wave that repeats `count` times across the plane. */
const wave = (x, count, shift = 0) => Math.sin((x / PLANE_WIDTH) * 2 * Math.PI * count + shift);
const zigzag = (x, count, shift = 0) => (Math.asin(wave(x, count, shift)) * 2) / Math.PI;

export function drawSky(bands, ...ornaments) {
  const canvas = new Canvas(SCREEN.width, SCREEN.height);
  bands.forEach((colour, band) => canvas.fill(below(band === 0 ? 0 : 22 + band * 22), colour));
  for (const [shape, colour] of ornaments) canvas.fill(shape, colour);
  return canvas;
}

export const stars = union(...times(16, (n) => star(12 + ((n * 151) % 380), 30 + ((n * 37) % 58), 4, 2 + (n % 3), 1)));

export function aurora(top, thickness) {
  const ribbon = (x) => top + 12 * Math.sin(x / 46) + x / 25;
  return (x, y) => y > ribbon(x) - thickness * (1 + 0.5 * Math.sin(x / 29)) && y < ribbon(x);
}

function drawPlane(far, farLight, near) {
  return new Canvas(PLANE_WIDTH, SCREEN.height)
    .fill(far, FAR)
    .shade(overlap(farLight, above(NEAR_BAND_TOP)), FAR_LIGHT)
    .fill(overlap(near, below(NEAR_BAND_TOP)), NEAR)
    .fill(
      below((x) => 186 + 6 * wave(x, 4, 1)),
      NEAR_DARK,
    );
}

export function drawHills() {
  const far = below((x) => 108 + 15 * wave(x, 2) + 9 * wave(x, 3, 2));
  const near = below((x) => 149 + 8 * wave(x, 3) + 4 * wave(x, 5, 1));
  return drawPlane(far, (x, y) => !moved(far, 7, 3)(x, y), near);
}

export function drawCave() {
  const roof = above((x) => 50 + 22 * zigzag(x, 9) + 14 * wave(x, 2));
  const floor = below((x) => 118 + 11 * zigzag(x, 7, 1) + 6 * wave(x, 3));
  const rock = union(roof, floor);
  const near = below((x) => 156 + 13 * zigzag(x, 8) + 6 * wave(x, 3));
  return drawPlane(rock, (x, y) => !moved(rock, 7, 0)(x, y), near);
}

export function drawMountains() {
  const far = below((x) => 100 + 26 * zigzag(x, 4) + 10 * zigzag(x, 3, 2));
  const snow = above((x) => 96 + 4 * zigzag(x, 24));
  const near = below((x) => 152 + 10 * zigzag(x, 5, 1) + 5 * zigzag(x, 2));
  return drawPlane(far, snow, near);
}

export function drawClouds() {
  const billows = (top, count, height) =>
    below((x) => top - height * Math.sqrt(Math.abs(wave(x, count))) + 7 * wave(x, 2));
  const far = billows(122, 4, 26);
  return drawPlane(far, (x, y) => !moved(far, 2, 6)(x, y), billows(164, 3, 20));
}

/** Props stand on the bottom edge of the screen, and are lit from the left. */
function drawProp(shape, [main, light]) {
  const canvas = new Canvas(88, 150).fill(shape, light);
  return canvas.shade(moved(shape, 8, 2), main);
}

export function drawTree(colours) {
  const crown = union(ellipse(44, 28, 27), ellipse(23, 54, 22), ellipse(65, 54, 22), ellipse(44, 58, 26, 20));
  return drawProp(union(crown, polygon([38, 60], [50, 60], [54, 150], [34, 150])), colours);
}

export function drawCrystal(colours) {
  const tall = polygon([32, 150], [28, 44], [44, 18], [60, 44], [56, 150]);
  return drawProp(union(tall, mirrored(polygon([24, 150], [4, 84], [8, 62], [26, 76], [44, 150]), 44)), colours);
}

export function drawPine(colours) {
  const tiers = times(4, (n) => polygon([44, 6 + n * 18], [22 - n * 7, 44 + n * 24], [66 + n * 7, 44 + n * 24]));
  return drawProp(union(...tiers, rectangle(37, 100, 14, 50)), colours);
}

export function drawTurret(colours) {
  const battlements = times(3, (n) => rectangle(14 + n * 23, 14, 14, 14));
  const canvas = drawProp(union(...battlements, rectangle(14, 26, 60, 20), rectangle(21, 40, 46, 110)), colours);
  return canvas.fill(roundedRectangle(39, 56, 14, 26, 7), colours[1]);
}
