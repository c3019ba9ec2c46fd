import test from 'ava';
import { createBitmap } from '#core/graphics/bitmap.js';
import { Blitter } from '#core/graphics/blitter.js';
import { Stencil } from '#core/graphics/stencil.js';
import { IDENTITY, magnify, rotation } from '#core/graphics/transform.js';
import { seededRandom } from '../helpers/random.js';

/** One channel of the result, from the source's, the target's and the source's alpha. */
const FORMULAS = {
  opaque: (source) => source,
  alpha: (source, target, alpha) => Math.floor((source * alpha + target * (255 - alpha)) / 255),
  'cut-out': (source, target, alpha) => (alpha >= 128 ? source : target),
  add: (source, target, alpha) => Math.min(255, target + Math.floor((source * alpha) / 255)),
  subtract: (source, target, alpha) => Math.max(0, target - Math.floor((source * alpha) / 255)),
  multiply: (source, target, alpha) => (alpha ? Math.floor((source * target) / 255) : target),
  minimum: (source, target, alpha) => (alpha ? Math.min(source, target) : target),
  maximum: (source, target, alpha) => (alpha ? Math.max(source, target) : target),
};

function noise(random, width, height) {
  const bytes = random.bytes(width * height * 4).map((byte) => (random.chance(0.2) ? random.pick([0, 255]) : byte));
  return { width, height, pixels: new Uint32Array(bytes.buffer) };
}

for (const [blend, formula] of Object.entries(FORMULAS)) {
  test(`${blend} blending is exact in every channel`, (t) => {
    const random = seededRandom(1);
    const [source, target] = [noise(random, 100, 100), noise(random, 100, 100)];
    const [above, below] = [source, target].map(({ pixels }) => new Uint8Array(pixels.slice().buffer));
    new Blitter(target).draw(source, 0, 0, { blend });
    const isWrong = (byte, at) => at % 4 < 3 && byte !== formula(above[at], below[at], above[at | 3]);
    t.is(new Uint8Array(target.pixels.buffer).findIndex(isWrong), -1);
  });
}

test('nothing is drawn outside the clip or under the stencil, however a source is placed', (t) => {
  const random = seededRandom(2);
  const source = { width: 9, height: 7, pixels: new Uint32Array(63).fill(0xffffffff) };
  let painted = 0;
  for (let round = 0; round < 300; round++) {
    const target = createBitmap(16, 16);
    const stencil = new Stencil(16, 16);
    stencil.pixels.set(random.bytes(256).map((byte) => byte & 1));
    stencil.rows.fill(1);
    const near = () => random.between(-8, 16);
    const clip = { x: near(), y: near(), width: random.below(30), height: random.below(30) };
    const transform = random.chance(0.3) ? IDENTITY : magnify(rotation(random.below(7)), random.between(1, 9) / 2);
    const placement = { x: near(), y: near(), centreX: near(), centreY: near(), transform };
    new Blitter(target).place(source, placement, { blend: 'opaque', clip, stencil });
    const isFree = (at) => {
      const [x, y] = [(at % 16) - clip.x, (at >> 4) - clip.y];
      return !stencil.pixels[at] && x >= 0 && x < clip.width && y >= 0 && y < clip.height;
    };
    t.true(
      target.pixels.every((pixel, at) => pixel === 0 || isFree(at)),
      `round ${round}`,
    );
    if (target.pixels.some(Boolean)) painted++;
  }
  t.true(painted > 30);
});

test('an index past the end of the palette is transparent', (t) => {
  const target = createBitmap(2, 1);
  const source = { width: 2, height: 1, indices: Uint8Array.of(0, 1), palette: Uint32Array.of(0xff123456) };
  new Blitter(target).draw(source, 0, 0, { blend: 'alpha' });
  t.deepEqual([...target.pixels], [0xff123456, 0]);
});
