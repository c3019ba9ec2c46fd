// Everything is drawn from straight above, and the game turns and squashes it. Cars are white, to be tinted.
import { Canvas } from '../../tools/canvas.js';
import { blankRom, centred, paletteFile, planeOf, rawDataFiles, spriteSheet } from '../../tools/formats.js';
import { drawLogo } from '../../tools/logo.js';
import { below, ellipse, everywhere, overlap, polygon, rectangle, star } from '../../tools/shapes.js';
import { union, without } from '../../tools/shapes.js';

const INK = 0x101028ff;
const WHITE = 0xffffffff;
const RAFT_RADIUS = 136;
const SEA_COLOURS = [0, 0x0c78b8ff, 0x1490ccff, 0x58c8e8ff];
const SEA_PATTERN_LIMIT = 1024;

const ring = (centre, outer, inner) => without(ellipse(centre, centre, outer), ellipse(centre, centre, inner));

function drawRaft() {
  const centre = RAFT_RADIUS;
  const everyOtherOf = (sectors) => (x, y) => Math.sin((Math.atan2(y - centre, x - centre) * sectors) / 2) > 0;
  return new Canvas(2 * centre, 2 * centre)
    .fill(ellipse(centre, centre, centre), 0xf0e8d8ff)
    .shade(everyOtherOf(16), 0xf08838ff)
    .fill(ellipse(centre, centre, centre - 9), 0x282848ff)
    .fill(ring(centre, 88, 80), 0x3c3c68ff)
    .fill(star(centre, centre, 5, 46, 21), 0x3c3c68ff);
}

/** A disc in rings of falling brightness, for blend modes. */
function drawSteps(radius, colours) {
  const canvas = new Canvas(2 * radius, 2 * radius);
  colours.forEach((colour, step) => canvas.fill(ellipse(radius, radius, radius * (1 - step * 0.22)), colour));
  return canvas;
}

function drawBody() {
  return new Canvas(44, 44)
    .fill(union(ellipse(20, 22, 16), polygon([27, 8], [43, 22], [27, 36])), WHITE)
    .shade(rectangle(0, 0, 9, 44), 0xa0a0a0ff)
    .fill(ellipse(18, 22, 9), 0x707070ff);
}

function drawDriver() {
  const helmet = ellipse(10, 10, 9);
  return new Canvas(20, 20).fill(helmet, WHITE).fill(overlap(helmet, ellipse(18, 10, 7, 8)), INK);
}

function drawSea() {
  const canvas = new Canvas(512, 256).fill(everywhere, 1);
  for (let row = 0; row < 8; row++) {
    const crest = (x) => row * 32 + 14 - 9 * Math.abs(Math.sin(((x + row * 48) * Math.PI) / 128));
    const band = (depth) => (x, y) => below(crest)(x, y) && y < row * 32 + depth;
    canvas.fill(band(22), 2).fill(band(9), 3);
  }
  return canvas;
}

export function artFiles() {
  const bands = [0xfff060ff, 0xffa030ff, 0xff4858ff];
  const canvases = {
    raft: drawRaft(),
    tyre: new Canvas(44, 44).fill(ellipse(22, 22, 21), WHITE),
    body: drawBody(),
    driver: drawDriver(),
    shadow: drawSteps(24, [0xa0a0b8ff, 0x707088ff]),
    glow: drawSteps(36, [0x303030ff, 0x686868ff, 0xb0b0b0ff]),
    clash: new Canvas(56, 56).fill(star(28, 28, 7, 28, 13), 0xe0c060ff),
    splash: new Canvas(64, 64).fill(union(ring(32, 32, 25), ring(32, 17, 11)), WHITE),
    marker: new Canvas(20, 14).fill(polygon([1, 1], [19, 1], [10, 13]), WHITE).outline(INK),
    logo: drawLogo('BUMPERS', { letterWidth: 26, letterHeight: 36, weight: 13, bands, edge: INK }),
  };
  const sprites = Object.fromEntries(Object.entries(canvases).map(([key, canvas]) => [key, centred(canvas)]));
  const sea = planeOf(drawSea(), 1, SEA_PATTERN_LIMIT);
  return {
    ...spriteSheet('data/sprites', 'sprites', sprites),
    ...paletteFile('sea', SEA_COLOURS),
    ...rawDataFiles('graphics', { sea_patterns: sea.patterns, sea_names: sea.names }),
    ...blankRom(),
  };
}
