// Everything is large and bright against a dark sky, so that it still reads at a fifth of its size.
import { Canvas } from '../../tools/canvas.js';
import {
  below,
  ellipse,
  everywhere,
  mirrored,
  polygon,
  rectangle,
  star,
  stroke,
  times,
  union,
} from '../../tools/shapes.js';

const INK = 0x140c24ff;
const WHITE = 0xffffffff;
const WING = 0xcdeeffff;
const HONEY = 0xffc61eff;
const LEAF = 0x3fae4aff;

const stripes = (height) => (x, y) => Math.floor(y / height) % 2 === 1;
const eyes = (canvas, x, y, size) =>
  canvas
    .fill(mirrored(ellipse(x, y, size), canvas.width / 2), WHITE)
    .fill(mirrored(ellipse(x + 0.5, y + 0.5, size / 2), canvas.width / 2), INK);

function bee(frame) {
  const canvas = new Canvas(34, 30)
    .fill(mirrored(ellipse(7, 13 + frame * 3, 6, 6 - frame * 2), 17), WING)
    .fill(ellipse(17, 16, 9, 12), HONEY)
    .shade((x, y) => y > 14 && stripes(4)(x, y) && Math.abs(x - 17) < 8.5, 0x6b3a10ff);
  return eyes(canvas, 13, 10, 3).outline(INK);
}

function gnat(frame) {
  const canvas = new Canvas(30, 24)
    .fill(mirrored(ellipse(6, 7 + frame * 4, 5, 4), 15), WING)
    .fill(ellipse(15, 13, 9), 0x6fe85aff);
  return eyes(canvas, 11, 13, 3).outline(INK);
}

function wasp(frame) {
  const canvas = new Canvas(34, 30)
    .fill(mirrored(polygon([14, 12], [1, 2 + (frame % 2) * 6], [2, 15]), 17), WING)
    .fill(union(ellipse(17, 11, 9), polygon([9, 14], [25, 14], [17, 29])), frame === 2 ? WHITE : 0xff5238ff)
    .shade(rectangle(0, 19, 34, 2), INK);
  return eyes(canvas, 13, 11, 3).outline(INK);
}

function beetle(frame) {
  const legs = times(3, (leg) => stroke(2, [10, 9 + leg * 6], [2, 6 + leg * 8 + (frame % 2) * 3]));
  const canvas = new Canvas(38, 30)
    .fill(mirrored(union(...legs), 19), 0x9ab4ffff)
    .fill(ellipse(19, 14, 13, 12), frame === 2 ? WHITE : 0x3c8cffff)
    .shade(rectangle(18, 0, 2, 17), INK);
  return eyes(canvas, 14, 21, 3).outline(INK);
}

function spider(frame) {
  const legs = times(3, (leg) => stroke(2, [12, 12 + leg * 2], [5, 5 + leg * 7], [2, 10 + leg * 7 + frame * 2]));
  const canvas = new Canvas(36, 30)
    .fill(mirrored(union(...legs), 18), 0xe0a0ffff)
    .fill(ellipse(18, 14, 10, 11), 0xb44cf0ff);
  return eyes(canvas, 14, 17, 3).outline(INK);
}

function queen(frame) {
  const canvas = new Canvas(76, 60)
    .fill(mirrored(ellipse(14, 20 + (frame % 2) * 6, 13, 10), 38), WING)
    .fill(union(ellipse(38, 29, 20, 18), polygon([22, 38], [54, 38], [38, 59])), frame === 2 ? WHITE : 0xff7a1eff)
    .shade((x, y) => y > 36 && stripes(5)(x, y), 0x7a1e14ff)
    .fill(polygon([26, 15], [24, 2], [32, 9], [38, 1], [44, 9], [52, 2], [50, 15]), HONEY);
  return eyes(canvas, 30, 26, 5).outline(INK);
}

const flower = (frame) =>
  new Canvas(32, 34)
    .fill(union(stroke(3, [16, 14], [16, 32]), ellipse(10, 29, 5, 2)), LEAF)
    .fill(star(16, 14, 7, 15, 9, frame * 0.2), 0xff8cc8ff)
    .fill(ellipse(16, 14, 5), HONEY)
    .outline(INK);

const pop = (frame) => new Canvas(36, 36).fill(star(18, 18, 8, 10 + frame * 4, 7 - frame, frame), WHITE);
const drop = (size, colour) =>
  new Canvas(size, size + 6)
    .fill(union(ellipse(size / 2, size / 2 + 6, size / 2 - 1), polygon([size / 2, 1], [2, 12], [size - 2, 12])), colour)
    .outline(INK);

function meadow() {
  const sky = (x, y) => [0x120e32ff, 0x181440ff, 0x201a4eff, 0x2a205aff][Math.min(3, Math.floor(y / 52))];
  return new Canvas(320, 240)
    .fill(everywhere, sky)
    .fill(
      below((x) => 186 + 12 * Math.sin(x / 37) + 5 * Math.sin(x / 13)),
      0x163446ff,
    )
    .fill(
      below((x) => 224 + 2 * Math.sin(x / 5)),
      0x1c5a34ff,
    );
}

const SPRITES = {
  bbee: times(2, bee),
  gnat: times(2, gnat),
  wasp: times(3, wasp),
  btle: times(3, beetle),
  spdr: times(2, spider),
  quen: times(3, queen),
  flwr: times(2, flower),
  popp: times(3, pop),
  stng: [new Canvas(8, 16).fill(polygon([4, 0], [8, 10], [4, 16], [0, 10]), 0xfff6a0ff)],
  mudd: [new Canvas(14, 14).fill(ellipse(7, 7, 6), 0xff6464ff).outline(INK)],
  hony: [drop(18, HONEY)],
};

export function artFiles() {
  const sprites = Object.entries(SPRITES).flatMap(([name, frames]) =>
    frames.map((canvas, frame) => [`sprites/${name}${'abc'[frame]}0.png`, canvas.toPng()]),
  );
  return { ...Object.fromEntries(sprites), 'graphics/meadow.png': meadow().toPng() };
}
