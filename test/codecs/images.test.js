import test from 'ava';
import jpeg from 'jpeg-js';
import { createCodecs, encodePng } from '#adapters/codecs/codecs.js';
import { InputError } from '#core/machine/errors.js';
import { bmpFile, damaged, PNG_CHANNELS, pngFile } from '../helpers/file-formats.js';
import { mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';

const codecs = createCodecs();
const decodeImage = (bytes, name) => codecs.decodeImage(bytes, name);
const grid = (width, height, make) => Array.from({ length: height }, () => Array.from({ length: width }, make));
const pixel = (r, g, b, a = 255) => (r | (g << 8) | (b << 16) | (a << 24)) >>> 0;

const SAMPLES = {
  'a.png': pngFile(grid(9, 9, (_, x) => [x, 2, 3, 4])),
  'b.png': pngFile(
    grid(9, 9, (_, x) => [x & 1]),
    { colourType: 3, depth: 2, interlaced: true, chunks: { PLTE: [1, 2, 3, 4, 5, 6] } },
  ),
  'c.bmp': bmpFile(
    grid(8, 4, (_, x) => x & 1),
    { depth: 4, palette: [0, 0xffffff] },
  ),
  'd.jpg': jpeg.encode({ width: 8, height: 8, data: Buffer.from(grid(64, 1, () => [200, 100, 50, 255]).flat(2)) }, 95)
    .data,
};

const PNG_DEPTHS = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
for (const [type, depths] of Object.entries(PNG_DEPTHS)) {
  test(`PNG of colour type ${type} decodes at every depth, plain and interlaced`, (t) => {
    const random = seededRandom(Number(type));
    const colourType = Number(type);
    for (const [depth, interlaced] of depths.flatMap((bits) => [false, true, true].map((flag) => [bits, flag]))) {
      const samples = () => Array.from({ length: PNG_CHANNELS[type] }, () => random.below(2 ** depth));
      const rows = grid(random.between(1, 19), random.between(1, 19), samples);
      const PLTE = random.bytes(768);
      const image = decodeImage(pngFile(rows, { colourType, depth, interlaced, chunks: { PLTE } }), 'a.png');
      const expected = rows.flat().map((values) => {
        if (colourType === 3) return pixel(...PLTE.subarray(values[0] * 3, values[0] * 3 + 3));
        const bytes = values.map((value) => (depth === 16 ? value >> 8 : (value * 255) / (2 ** depth - 1)));
        return bytes.length >= 3 ? pixel(...bytes) : pixel(bytes[0], bytes[0], ...bytes);
      });
      t.deepEqual([image.width, image.height, ...image.pixels], [rows[0].length, rows.length, ...expected]);
      if (colourType === 3) t.deepEqual([...image.indexed.indices], rows.flat(2));
    }
  });
}

test('PNG transparency comes from the palette or a colour key, and is marked as such', (t) => {
  const indexed = pngFile([[[0], [1]]], { colourType: 3, chunks: { PLTE: [1, 2, 3, 4, 5, 6], tRNS: [9] } });
  t.deepEqual([...decodeImage(indexed, 'a').pixels], [pixel(1, 2, 3, 9), pixel(4, 5, 6)]);
  const keyed = decodeImage(
    pngFile(
      [
        [
          [1, 2, 3],
          [1, 2, 4],
        ],
      ],
      { colourType: 2, chunks: { tRNS: [0, 1, 0, 2, 0, 3] } },
    ),
    'a',
  );
  t.deepEqual([...keyed.pixels], [pixel(1, 2, 3, 0), pixel(1, 2, 4)]);
  t.false(keyed.hasAlphaChannel);
});

test('BMP keeps its indices, also where two palette entries have one colour', (t) => {
  const random = seededRandom(1);
  for (const depth of [1, 4, 8]) {
    const rows = grid(13, 5, () => random.below(2 ** depth));
    const palette = Array.from({ length: 2 ** depth }, (_, index) => 0x102030 + (index >> 1));
    const image = decodeImage(bmpFile(rows, { depth, palette }), 'a.bmp');
    t.deepEqual([...image.indexed.indices], rows.flat());
    t.deepEqual(
      [...image.pixels],
      rows.flat().map((index) => pixel(0x10, 0x20, 0x30 + (index >> 1))),
    );
  }
  t.deepEqual([...decodeImage(bmpFile([[[1, 2, 3]]], { depth: 24 }), 'a.bmp').pixels], [pixel(3, 2, 1)]);
});

test('JPEG decodes', (t) => {
  const { width, pixels } = decodeImage(SAMPLES['d.jpg'], 'd.jpg');
  t.is(width, 8);
  [200, 100, 50, 255].forEach((value, channel) => t.true(Math.abs(((pixels[9] >>> (channel * 8)) & 255) - value) < 4));
});

test('a screenshot is an RGB file with the same colours', (t) => {
  const pixels = Uint32Array.from({ length: 35 }, seededRandom(2).word);
  const image = decodeImage(encodePng({ width: 7, height: 5, pixels }), 'shot.png');
  t.deepEqual(
    image.pixels,
    pixels.map((value) => value | 0xff000000),
  );
  t.false(image.hasAlphaChannel);
});

test('a picture cut short at any point is refused by name', (t) => {
  for (const [name, file] of Object.entries(SAMPLES)) {
    for (let length = 0; length < file.length; length += 3) {
      t.throws(() => decodeImage(file.subarray(0, length), name), {
        instanceOf: InputError,
        message: RegExp(`^${name}: `),
      });
    }
  }
});

test('a PNG whose size is too large, or does not fit its data, is refused', (t) => {
  const claiming = (size, rows) => () => decodeImage(pngFile(rows, { colourType: 0, size }), 'a.png');
  t.throws(claiming([32_769, 1], [[[0]]]), { message: /too large at 32769x1/ });
  t.throws(claiming([8192, 4097], [[[0]]]), { message: /too large/ });
  t.throws(claiming([8192, 4096], [[[0]]]), { message: /rows are missing/ });
  t.throws(
    claiming(
      [1, 1],
      grid(300, 300, () => [0]),
    ),
    { message: /more data than its size/ },
  );
});

test('mutation: a damaged picture gives pixels or an input error', (t) => {
  const random = seededRandom(3);
  for (let round = 0; round < mutationRounds(800); round++) {
    try {
      const { width, height, pixels } = decodeImage(damaged(random.pick(Object.values(SAMPLES)), random), 'a');
      t.is(pixels.length, width * height);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
});
