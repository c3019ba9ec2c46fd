import test from 'ava';
import { PAINT_ALL_TEXT } from '#core/machine/picture.js';
import { MOST_ITEMS } from '#core/oxygen/video/display-list.js';
import { BLACK, GREEN, RED, stateText, videoRig, WHITE } from '../../helpers/video-rig.js';

test('a frame takes items up to its limit, and warns past it', (t) => {
  const { call, frame, pixel, warnings } = videoRig();
  const dot = (x) => call('Renderer.drawRect', x, 0, 1, 1, 0xffffffff, 0x9000, false);
  frame(() => {
    for (let count = 1; count < MOST_ITEMS; count++) dot(-1);
    dot(0);
    t.deepEqual(warnings(), []);
    dot(1);
  });
  t.deepEqual([pixel(0, 0), pixel(1, 0)], [WHITE, BLACK]);
  t.deepEqual(warnings(), ['a frame can draw 32768 items; the rest are left out']);
});

test('a script that never resets its items loses the oldest, and is told', (t) => {
  const { call, frame, pixel, warnings } = videoRig();
  const dot = (x) => call('Renderer.drawRect', x, 0, 1, 1, 0xffffffff, 0x9000, false);
  frame(() => dot(0));
  frame(() => {
    for (let count = 1; count < MOST_ITEMS; count++) dot(-1);
  });
  t.deepEqual([pixel(0, 0), warnings()], [WHITE, []]);
  frame(() => dot(1));
  t.deepEqual([pixel(0, 0), pixel(1, 0)], [BLACK, WHITE]);
  t.regex(warnings()[0], /oldest are dropped; call Renderer.resetSprites/);
});

test('a picture that would take too long leaves out its oldest items', (t) => {
  const cornerUnder = (veils) => {
    const { call, frame, pixel } = videoRig();
    frame(() => call('Renderer.drawRect', 0, 0, 1, 1, 0xffffffff, 0xa000, false));
    for (let count = 0; count < veils; count++)
      frame(() => call('Renderer.drawRect', 0, 0, 128, 128, 0x00ff00ff, 1, false));
    return pixel(0, 0);
  };
  t.deepEqual([cornerUnder(2000), cornerUnder(2100)], [WHITE, GREEN]);
});

test('custom planes do not pile up without end', (t) => {
  const { video, call, warnings } = videoRig();
  for (let count = 0; count < 1000; count++) call('Renderer.setupPlane', 0, 0, 8, 8, 0, 0, 0x1001);
  t.is(video.planes.custom.length, 1);
  for (let x = 1; x < 256; x++) call('Renderer.setupPlane', x, 0, 8, 8, 0, 0, 0x1001);
  t.deepEqual(warnings(), []);
  call('Renderer.setupPlane', 256, 0, 8, 8, 0, 0, 0x1001);
  t.is(video.planes.custom.length, 256);
  t.regex(warnings()[0], /over 256 custom planes/);
});

test('huge sizes cover the screen, and senseless scales draw nothing', (t) => {
  const cornerAfter = (script) => {
    const { call, frame, pixel } = videoRig();
    frame(() => script(call));
    return pixel(127, 127);
  };
  const scaled = (scale) =>
    cornerAfter((call) => call('Renderer.drawSpriteTinted', 'block', 0, 0, 0, 0, 1, 0, 0xffffffff, scale));
  t.deepEqual([1e6, 0, NaN, Infinity].map(scaled), [RED, BLACK, BLACK, BLACK]);
  t.is(
    cornerAfter((call) => call('Renderer.drawRect', -5, -5, 2 ** 31 - 1, 2 ** 31 - 1, 0x00ff00ff, 1, false)),
    GREEN,
  );
});

test('a text far larger than the screen shows its visible part', (t) => {
  const pictureOf = (text) => {
    const { video, call, frame } = videoRig();
    frame(() => call('Renderer.drawText', 'monofont:outline', 3, 3, text, 0xffffffff, 1, 127, 1, false));
    return video.draw(PAINT_ALL_TEXT).pixels;
  };
  const small = pictureOf('W');
  t.true(small.includes(WHITE));
  t.deepEqual(pictureOf(`${'W'.repeat(4000)}${'\n'.repeat(4000)}W`), small);
});

const MISTAKES = [
  [['Renderer.drawSprite', 'nope', 0, 0, 0, 0, 0], "unknown sprite key 'nope'"],
  [['Renderer.getSpriteWidth', 42n], 'unknown sprite key 0x2a'],
  [['Renderer.setPaletteColor', 512, 1], 'a palette entry must be from 0 to 511, but is 512'],
  [['Renderer.setLifetimeContext', 3], 'a lifetime context must be from 0 to 2, but is 3'],
  [['Renderer.setScrollOffsetH', 0, 256, 1], 'a scrolled line must be from 0 to 255, but is 256'],
  [['Renderer.setScrollOffsetV', 4, 0, 1], 'a scroll set must be from 0 to 3, but is 4'],
  [['Renderer.setupPlane', 0, 0, 8, 8, 3, 0, 0], 'a plane must be from 0 to 2, but is 3'],
  [['VDP.Config.setPlayfieldSizeInPixels', 4, 256], 'a playfield is 1 to 512 patterns wide and high, not 0 by 32'],
  [['VDP.fillVRAMbyDMA', 1, 0xfffe, 4], 'a write of 4 bytes at 0xfffe runs past the end of VRAM, and is left out'],
  [['Renderer.extractCustomSprite', 'chip', 'name', 0, 0], 'Renderer.extractCustomSprite writes no file'],
];

for (const [[name, ...values], warning] of MISTAKES) {
  test(`a call changes nothing and warns: ${String(warning)}`, (t) => {
    const rig = videoRig();
    rig.call(name, ...values);
    t.deepEqual(rig.warnings(), [warning]);
    t.deepEqual(stateText(rig.video), stateText(videoRig().video));
  });
}
