import test from 'ava';
import { ColourReducer, INDEXED, paletteColour, rgb } from '#tui/screen/colour.js';
import { Encoder } from '#tui/screen/encoder.js';
import { CODE_POINT, Grid, PIXELS, WIDE_TAIL, BOLD } from '#tui/screen/grid.js';
import { seededRandom } from '../helpers/random.js';
import { TestTerminal } from '../helpers/terminal.js';

const asShown = (colour) =>
  colour < INDEXED ? colour : colour < 2 * INDEXED ? paletteColour(colour - INDEXED) : undefined;

function wrongCells(screen, grid) {
  const wrong = [];
  grid.glyphs.forEach((glyph, cell) => {
    const [x, y] = [cell % grid.width, Math.floor(cell / grid.width)];
    const colours = [grid.foregrounds[cell], grid.backgrounds[cell]].map(asShown);
    const shown = screen.cell(x, y);
    let pair = [screen.dots(x, y), colours];
    if (glyph === WIDE_TAIL) pair = [shown.width, 0];
    else if (glyph === 0x20)
      pair = [
        [shown.character, shown.background],
        [' ', colours[1]],
      ];
    else if (glyph !== PIXELS) {
      const wanted = [String.fromCodePoint(glyph & CODE_POINT), ...colours, (glyph & BOLD) !== 0];
      pair = [[shown.character, shown.foreground, shown.background, shown.bold], wanted];
    }
    if (String(pair[0]) !== String(pair[1])) wrong.push({ x, y, shown: pair[0], wanted: pair[1] });
  });
  return wrong;
}

function scribble(grid, random) {
  const colours = [0, 0xffffff, 0x102030, 0x0900ff, INDEXED | 3, INDEXED | 12, INDEXED | 200];
  for (let stroke = random.below(12); stroke > 0; stroke--) {
    const [x, y] = [random.between(-2, grid.width), random.below(grid.height)];
    const [colour, background] = [random.pick(colours), random.pick(colours)];
    const text = random.pick(['word', '日本語', 'a語b', '────────', '語語語語', 'é  é', '\x1b[31m']);
    if (random.chance(0.3)) grid.write(x, y, text, { colour, background, bold: random.chance(0.3) });
    else if (random.chance(0.1)) grid.fill({ x, y, width: 9, height: 2 });
    else for (let step = random.below(14); step >= 0; step--) grid.put(x + step, y, PIXELS, colour, background);
  }
}

for (const canRepeat of [false, true]) {
  test(`a terminal shows every grid of a random series exactly${canRepeat ? ', with REP' : ''}`, (t) => {
    const random = seededRandom(7);
    const screen = new TestTerminal({ columns: 24, rows: 6 });
    const grid = new Grid(24, 6);
    const encoder = Object.assign(new Encoder(), { canRepeat });
    for (let frame = 0; frame < 400; frame++) {
      scribble(grid, random);
      screen.writeNow(encoder.encode(grid));
      t.deepEqual(wrongCells(screen, grid), [], `frame ${frame}`);
    }
  });
}

test('a large grid with more colours than can be told apart for ordering is exact too', (t) => {
  const random = seededRandom(9);
  const screen = new TestTerminal({ columns: 700, rows: 9 });
  const grid = new Grid(700, 9);
  grid.glyphs.forEach((_, cell) =>
    grid.put(cell % 700, (cell / 700) | 0, PIXELS, random.word() >>> 8, random.below(3)),
  );
  screen.writeNow(new Encoder().encode(grid));
  t.deepEqual(wrongCells(screen, grid), []);
});

test('an unchanged grid sends nothing, and one changed cell only itself', (t) => {
  const grid = new Grid(80, 24);
  const encoder = new Encoder();
  encoder.encode(grid);
  t.is(encoder.encode(grid).length, 0);
  grid.put(9, 4, PIXELS, rgb(0x010203), rgb(0xc86400));
  t.is(Buffer.from(encoder.encode(grid)).toString(), '\x1b[5;10H\x1b[0m\x1b[38;2;1;2;3;48;2;200;100;0m▀\x1b[m');
});

test('control codes in text are spelt out', (t) => {
  const screen = new TestTerminal();
  const grid = new Grid(80, 24);
  grid.write(0, 0, 'a\x1b[2Jb\x9b1mc\x07\ud800');
  screen.writeNow(new Encoder().encode(grid));
  t.is(screen.lines()[0].trimEnd(), 'a\\x1b[2Jb\\x9b1mc\\x07\ufffd');
});

test('colours fall back to the nearest of 256 or 16', (t) => {
  const reduced = (depth, ...hexes) => {
    const colours = Int32Array.from(hexes, rgb);
    new ColourReducer(depth).reduceAll(colours);
    return Array.from(colours, (colour) => colour - INDEXED);
  };
  t.deepEqual(reduced('256', 0x000000, 0xffffff, 0xff0000, 0x5f87d7, 0x303030), [16, 231, 196, 68, 236]);
  t.deepEqual(reduced('16', 0x000000, 0xffffff, 0xf01010, 0x10c010, 0x1020c0), [0, 15, 9, 2, 4]);
});
