import test from 'ava';
import { PictureView } from '#tui/picture/picture-view.js';
import { fit } from '#tui/picture/placement.js';
import { layOutText } from '#tui/picture/text-layout.js';
import { brightness } from '#tui/screen/colour.js';
import { Encoder } from '#tui/screen/encoder.js';
import { Grid, intersection } from '#tui/screen/grid.js';
import { widthOf, wrap } from '#tui/screen/text.js';
import { seededRandom } from '../helpers/random.js';
import { TestTerminal } from '../helpers/terminal.js';

const RUN = { colour: 0xffffffff, align: 'left', role: 'label', painted: false, height: 8 };
const label = (text, x, y, more) => ({ ...RUN, text, x, y, width: 8 * text.length, ...more });

function show(
  { width = 400, height = 224, colourAt = () => 0x804020, texts = [] },
  columns,
  rows,
  style,
  view = new PictureView(),
) {
  const pixels = Uint32Array.from({ length: width * height }, (_, at) => colourAt(at % width, Math.floor(at / width)));
  const grid = new Grid(columns, rows);
  const asked = [];
  const source = { draw: (options) => (asked.push(options.smallestGlyph), { width, height, pixels, texts }) };
  view.draw(grid, { ...grid.area, height: rows - 1 }, source, { filter: 'smooth', size: 1, ...style });
  const screen = new TestTerminal({ columns, rows });
  screen.writeNow(new Encoder().encode(grid));
  return { screen, view, smallestGlyph: asked.at(-1) };
}

test('any picture fits any area, keeps its shape and nearly fills one side', (t) => {
  const random = seededRandom(1);
  for (let round = 0; round < 2000; round++) {
    const picture = { width: random.between(128, 1024), height: random.between(128, 768) };
    const area = { x: 3, y: 2, width: random.between(40, 500), height: random.between(12, 150) };
    const { cells, source } = fit(picture, area);
    const note = JSON.stringify({ picture, area, cells });
    t.deepEqual(intersection(cells, area), cells, note);
    t.true(Math.abs(cells.width / (2 * cells.height) / (source.width / source.height) - 1) < 0.2, note);
    t.true(Math.max((cells.width + 1) / area.width, (cells.height + 1) / area.height) > 0.87, note);
  }
});

test('at 200x56 a dot is the average of exactly four pixels, or with the sharp filter one of them', (t) => {
  const colourAt = (x, y) => (x & 0xfe) | ((y & 0xfe) << 8) | (x & y & 1 ? 0xc80000 : 0);
  t.deepEqual(show({ colourAt }, 200, 56).screen.dots(50, 54), [0x32d864, 0x32da64]);
  t.deepEqual(show({ colourAt }, 200, 56, { filter: 'sharp' }).screen.dots(50, 54), [0xc8d864, 0xc8da64]);
});

test('the 1:1 view starts in the middle, and pans as far as the edges', (t) => {
  const picture = { colourAt: (x, y) => x | (y << 16) };
  const { screen, view, smallestGlyph } = show(picture, 80, 24, { isCropped: true });
  t.deepEqual([screen.dots(0, 0), smallestGlyph], [[160 | (89 << 16), 160 | (90 << 16)], 1]);
  for (let step = 0; step < 12; step++) {
    view.pan(-1, 1);
    show(picture, 80, 24, { isCropped: true }, view);
  }
  t.deepEqual(show(picture, 80, 24, { isCropped: true }, view).screen.dots(0, 22), [222 << 16, 223 << 16]);
});

test('small text becomes characters, each line on a row of its own, and a shadow only once', (t) => {
  const texts = [
    label('SCORE', 9, 9, { colour: 0 }),
    label('SCORE', 8, 8),
    label('TIME', 8, 16),
    label('RINGS', 8, 24),
  ];
  const { screen, smallestGlyph } = show({ texts }, 80, 24);
  t.true(smallestGlyph > 16);
  t.deepEqual(screen.text().match(/[A-Z]+/g), ['SCORE', 'TIME', 'RINGS']);
});

test('text stands out from any ground', (t) => {
  for (const [ink, ground] of [
    [0xffffff, 0xf0f0f0],
    [0x000000, 0x101010],
    [0x808080, 0x808080],
    [0x0000ff, 0x0000c0],
  ]) {
    const { screen } = show({ colourAt: () => ground, texts: [label('HELLO', 100, 100, { colour: ink })] }, 80, 24);
    const { foreground, background } = screen.cell(screen.find('HELLO').x, screen.find('HELLO').y);
    t.true(foreground === ink && Math.abs(brightness(ink) - brightness(background)) >= 100);
  }
});

test('a long story and its choices are whole at 80x24, with the focus marked and the mouse finding each', (t) => {
  const passage =
    'The lamp had gone out long before she reached the door. '.repeat(7) + '彼女は静かに扉を開けた。'.repeat(4);
  const choice = (text, y, focused) => label(text, 60, y, { role: 'choice', height: 16, focused });
  const story = { ...RUN, role: 'story', text: passage, x: 20, y: 340, width: 600, height: 90 };
  const texts = [story, choice('Knock', 436), choice('逃げる', 454, true)];
  const { screen, view } = show({ width: 640, height: 480, texts }, 80, 24);
  t.is(screen.text().replace(/\s/g, ''), `${passage}Knock▸逃げる`.replace(/\s/g, ''));
  t.is(screen.find('Knock').x, screen.find('逃げる').x);
  t.deepEqual(view.pixelAt(screen.find('Knock').x, screen.find('Knock').y), { x: 80, y: 444 });
});

test('a story that the game has painted is not seen twice', (t) => {
  const texts = [label('Hi', 100, 100, { role: 'story', width: 200, height: 40, painted: true })];
  const { screen } = show({ colourAt: (x, y) => (y & 2 ? 0xffffff : 0), texts }, 200, 56);
  t.is(
    screen
      .lines()
      .slice(25, 35)
      .map((line) => line.slice(50, 150).trim())
      .join(''),
    'Hi',
  );
});

test('labels never overlap or leave the area while there is room', (t) => {
  const random = seededRandom(2);
  const area = { x: 0, y: 0, width: 80, height: 23 };
  for (let round = 0; round < 300; round++) {
    const runs = Array.from({ length: 15 }, (_, index) =>
      label(`${index}`.padEnd(random.between(2, 40), 'x'), random.below(400), random.below(220), {
        align: random.pick(['left', 'centre', 'right']),
      }),
    );
    const blocks = layOutText(runs, fit({ width: 400, height: 224 }, area), area);
    const areaOf = ({ width, height }) => width * height;
    const isClear = (block) => blocks.every((other) => other === block || areaOf(intersection(block, other)) === 0);
    t.is(blocks.filter((block) => isClear(block) && areaOf(intersection(block, area)) === areaOf(block)).length, 15);
  }
});

test('wrapping keeps words whole, counts wide characters twice, and starts no line with a full stop', (t) => {
  t.deepEqual(wrap('one two three\n\nabcdefghij', 7), ['one two', 'three', '', 'abcdefg', 'hij']);
  t.deepEqual(wrap('あいう。えお', 6), ['あい', 'う。え', 'お']);
  t.is(widthOf('e\u0301ｱ語'), 4);
});
