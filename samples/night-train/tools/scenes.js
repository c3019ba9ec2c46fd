// The backgrounds. Large, flat areas stay clear when a terminal shows them at an eighth of their size.
import { Canvas } from '../../tools/canvas.js';
import {
  above,
  below,
  ellipse,
  everywhere,
  polygon,
  rectangle,
  roundedRectangle,
  times,
  union,
  without,
} from '../../tools/shapes.js';

const [WIDTH, HEIGHT] = [400, 300];
const LAMP = 0xffd77aff;
const NIGHT = [0x0b1033ff, 0x141c4aff, 0x1f2a61ff, 0x2f3d7aff];
const DAWN = [0x5877b8ff, 0x9a8fc4ff, 0xeaa5a0ff, 0xffd39aff];

function sky(bands, horizon) {
  const bandAt = (x, y) => bands[Math.min(bands.length - 1, Math.floor((y * bands.length) / horizon))];
  return new Canvas(WIDTH, HEIGHT).fill(everywhere, bandAt);
}

const stars = (x, y) => (Math.floor(x / 2) * 7919 + Math.floor(y / 2) ** 2 * 104_729) % 397 === 0;
const hills = (level, height, length) => below((x) => level - height * Math.sin(x / length + level));
/** The shape again every `step` pixels to the right. */
const repeated = (shape, step) => (x, y) => shape(x % step, y);

function night(horizon, moonX, moonY) {
  return sky(NIGHT, horizon)
    .fill(stars, 0xc9d4ffff)
    .fill(ellipse(moonX, moonY, 24), 0xfff4cfff);
}

function train(canvas, top, windows) {
  return canvas
    .fill(roundedRectangle(-20, top, 270, 56, 14), 0x8c2f39ff)
    .fill(rectangle(0, top + 36, 250, 6), 0xe8c170ff)
    .fill((x, y) => x < 240 && repeated(rectangle(10, top + 10, 26, 20), 40)(x, y), windows)
    .fill((x, y) => x < 240 && repeated(ellipse(30, top + 58, 10), 60)(x, y), 0x15131fff);
}

export function viaduct() {
  const arches = repeated(union(ellipse(40, 250, 28), rectangle(12, 250, 56, 60)), 80);
  const canvas = night(220, 340, 48)
    .fill(hills(215, 22, 45), 0x17234dff)
    .fill(without(below(204), arches), 0x3b3f63ff)
    .fill(polygon([250, 170], [400, 150], [400, 200], [250, 180]), 0x5a5f8aff);
  return train(canvas, 136, LAMP);
}

export function carriage() {
  const windows = repeated(roundedRectangle(20, 44, 94, 92, 12), 133);
  const frames = repeated(roundedRectangle(14, 38, 106, 104, 16), 133);
  return night(140, 336, 78)
    .fill(hills(122, 12, 30), 0x0a1228ff)
    .fill(without(everywhere, frames), 0xc99a5bff)
    .fill(without(frames, windows), 0x6b4226ff)
    .fill(above(20), 0x6b4226ff)
    .fill(repeated(ellipse(66, 20, 18, 10), 133), 0xfff1bfff)
    .fill(below(170), 0x7d5232ff)
    .fill(repeated(roundedRectangle(6, 156, 121, 110, 14), 133), 0x2f6b5aff)
    .fill(below(250), 0x3d2a1eff);
}

export function halt() {
  const pine = union(
    ...times(3, (tier) => polygon([30, 60 + 30 * tier], [-2, 130 + 35 * tier], [62, 130 + 35 * tier])),
  );
  const gate = union(
    rectangle(140, 84, 120, 12),
    rectangle(150, 108, 100, 8),
    rectangle(160, 90, 11, 116),
    rectangle(229, 90, 11, 116),
  );
  const lanterns = union(...times(8, (index) => ellipse(25 + 50 * index, 140 + 26 * Math.sin(index / 2.23), 9, 12)));
  return night(200, 200, 44)
    .fill(repeated(pine, 57), 0x0d2b2eff)
    .fill(below(196), 0x1f4038ff)
    .fill(polygon([176, 196], [224, 196], [300, 300], [100, 300]), 0x6d6a78ff)
    .fill(gate, 0xd9452fff)
    .fill(lanterns, LAMP);
}

export function terminus() {
  const canvas = sky(DAWN, 170)
    .fill(ellipse(320, 165, 34), 0xfff4cfff)
    .fill(below(165), 0x4f7fa8ff)
    .fill((x, y) => y > 168 && y % 10 < 3 && Math.abs(x - 320) < 30, 0xffe3b0ff)
    .fill(below(206), 0x77707aff);
  return train(canvas, 138, 0x39406bff);
}
