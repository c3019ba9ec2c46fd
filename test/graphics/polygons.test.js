import test from 'ava';
import { createBitmap } from '#core/graphics/bitmap.js';
import { hairlineCorners, PolygonPainter, rectangleCorners } from '#core/graphics/polygons.js';
import { seededRandom } from '../helpers/random.js';

const sourceOf = (width, ...reds) => ({
  width,
  height: reds.length / width,
  pixels: Uint32Array.from(reds, (red) => 0xff000000 + red),
});

function paint(width, height, source, polygons, options = { blend: 'add' }) {
  const target = createBitmap(width, height);
  for (const corners of polygons) new PolygonPainter(target).draw(source, corners, options);
  return Array.from({ length: height }, (_, y) =>
    Array.from(target.pixels.subarray(y * width, (y + 1) * width), (pixel) => pixel & 255).join(''),
  );
}

test('a picture is stretched, turned, repeated and clipped', (t) => {
  const source = sourceOf(2, 1, 2, 3, 4);
  t.deepEqual(paint(5, 3, source, [rectangleCorners(1, 1, 4, 2)]), ['00000', '01122', '03344']);
  t.deepEqual(paint(2, 2, source, [[2, 0, 0, 0, 2, 2, 1, 0, 0, 2, 1, 1, 0, 0, 0, 1]]), ['31', '42']);
  t.deepEqual(paint(4, 1, source, [[0, 0, -1, 0, 4, 0, 1, 0, 4, 2, 1, 1, 0, 2, -1, 1]]), ['1212']);
  t.deepEqual(
    paint(2, 2, source, [rectangleCorners(0, 0, 2, 2)], { blend: 'alpha', clip: { x: 1, y: 0, width: 9, height: 1 } }),
    ['02', '00'],
  );
});

test('a hairline has one pixel for each step', (t) => {
  t.deepEqual(paint(4, 3, sourceOf(1, 1), [hairlineCorners(0, 1, 3, 1), hairlineCorners(3, 0, 3, 3)]), [
    '0001',
    '1111',
    '0001',
  ]);
});

test('triangles that share edges cover each pixel once', (t) => {
  const random = seededRandom(3);
  for (let round = 0; round < 100; round++) {
    const middle = [random.below(33) / 4, random.below(33) / 4, 0, 0];
    const edge = [
      [0, 0],
      [8, 0],
      [8, 8],
      [0, 8],
    ].map((point) => [...point, 0, 0]);
    const fan = edge.map((corner, index) => [...middle, ...corner, ...edge[(index + 1) % 4]]);
    t.is(paint(8, 8, sourceOf(1, 1), fan).join(''), '1'.repeat(64));
  }
});

test('corners far away or not numbers cost nothing and draw what is on the target', (t) => {
  t.deepEqual(
    paint(2, 1, sourceOf(1, 1), [rectangleCorners(-1e12, -1e12, 2e12, 2e12), rectangleCorners(NaN, 0, 1, Infinity)]),
    ['11'],
  );
});
