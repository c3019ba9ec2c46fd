import test from 'ava';
import { readSheet } from '#core/graphics/glyph-sheet.js';
import { PAINT_ALL_TEXT } from '#core/machine/picture.js';
import { BUILT_IN_FONTS } from '#core/oxygen/video/built-in-fonts.js';
import { BLACK, RED, videoRig, WHITE } from '../../helpers/video-rig.js';

const PRINTABLE = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));

/** The widths are those of the original's fonts. */
const PANGRAM = 'The quick brown fox jumps over the lazy dog, JACKDAWS LOVE MY BIG SPHINX OF QUARTZ! 0123456789';
const FONTS = [
  ['smallfont', 6, 5, 359],
  ['oxyfont_tiny', 9, 6, 447],
  ['oxyfont_tiny_narrow', 9, 6, 416],
  ['oxyfont_small', 10, 7, 543],
  ['oxyfont_light', 14, 9, 493],
  ['oxyfont_regular', 14, 10, 626],
  ['monofont', 13, 7, 564],
  ['freefont_sampled', 12, 7, 551],
];

for (const [name, lineHeight, capitalHeight, width] of FONTS) {
  test(`${name} has the engine's metrics and a distinct glyph for each printable character`, (t) => {
    const { video, call } = videoRig();
    const { font } = video.fonts.find(name);
    t.deepEqual([font.lineHeight, font.capitalHeight], [lineHeight, capitalHeight]);
    t.is(call('Renderer.getTextWidth', name, PANGRAM), width);
    const characters = name === 'smallfont' ? PRINTABLE.replace(/[a-z]/g, '') : PRINTABLE;
    // A plain bar has to serve for all three in the smallest sizes.
    const distinct = characters.replace(/[l|]/g, '');
    const images = Array.from(distinct, (character) => font.glyph(character.charCodeAt(0)).image);
    t.is(new Set(images.map((image) => `${image.width} ${image.pixels.join()}`)).size, distinct.length);
    for (const [character, drawing] of BUILT_IN_FONTS.get(name).sheets.flatMap(readSheet)) {
      t.is(drawing.pixels.length, drawing.width * drawing.height, `the rows of ${character} are equally long`);
    }
  });
}

function drawn(script, options = PAINT_ALL_TEXT) {
  const { video, call, frame, warnings } = videoRig();
  const text = (x, y, words, { font = 'monofont', colour = 0xffffffff, alignment = 1, queue = 0x9000 } = {}) =>
    call('Renderer.drawText', font, x, y, words, colour, alignment, 0, queue, false);
  frame(() => script(text, call));
  return { ...video.draw(options), warnings: warnings() };
}

const wordsOf = (script) => drawn(script).texts.map(({ text }) => text);

test('each line is listed with its box, tinted colour and alignment', (t) => {
  const { texts } = drawn((text) => text(100, 20, 'ONE\n TWO!', { colour: 0xff0000ff, alignment: 3 }));
  const common = { colour: RED, align: 'right', role: 'label', painted: true, height: 11 };
  t.deepEqual(texts, [
    { ...common, text: 'ONE', x: 70, y: 20, width: 18 },
    { ...common, text: 'TWO!', x: 76, y: 33, width: 24 },
  ]);
});

test('text below the smallest glyph is listed but not painted', (t) => {
  const small = drawn((text) => text(0, 0, 'HI'), { smallestGlyph: 8 });
  t.like(small.texts[0], { text: 'HI', painted: false });
  t.true(small.pixels.every((pixel) => pixel === BLACK));
  t.true(drawn((text) => text(0, 0, 'HI'), { smallestGlyph: 7 }).pixels.includes(WHITE));
});

test('clipped, covered, masked and invisible characters are left out', (t) => {
  const under = (name, ...values) => wordsOf((text, call) => (text(0, 0, 'ABCD'), call(name, ...values)));
  t.deepEqual(
    wordsOf((text) => (text(-12, 0, 'ABCD'), text(0, 200, 'below'))),
    ['CD'],
  );
  t.deepEqual(
    wordsOf((text) => text(0, 0, 'ABCD', { colour: 0xffffff00 })),
    [],
  );
  t.deepEqual(under('Renderer.setViewport', 0, 0, 18, 20, 0), ['ABC']);
  t.deepEqual(under('Renderer.drawRect', 0, 0, 12, 20, 0x000000ff, 0xa000, false), ['CD']);
  t.deepEqual(under('Renderer.drawRect', 0, 0, 99, 20, 0x000000ff, 0x8000, false), ['ABCD']);
  t.deepEqual(under('Renderer.addSpriteMask', 0, 0, 99, 20, 0xa000, 0), []);
  t.deepEqual(under('Renderer.drawSpriteTinted', 'block', 0, 0, 0, 0, 0xa000, 0, 0xffffffff, 10), []);
  t.deepEqual(under('VDP.Config.setActiveDisplay', 0), []);
});

test('text under a translucent rectangle is listed in its dimmed colour', (t) => {
  const { texts, pixels } = drawn((text, call) => {
    text(0, 0, 'ABCD');
    call('Renderer.drawRect', 0, 0, 128, 128, 0x00000080, 0xa000, false);
  });
  t.is(texts[0].colour, 0xff7e7e7e);
  t.true(pixels.includes(0xff7e7e7e));
});

test('a key with effects measures 0 until a frame has shown it, whether or not anyone draws', (t) => {
  const { call, frame } = videoRig();
  const width = () => call('Renderer.getTextWidth', 'monofont:shadow', 'AB');
  frame(() => {
    call('VDP.Config.setActiveDisplay', 0);
    call('Renderer.drawText', 'monofont:shadow', 0, 0, 'A', 0xffffffff, 1, 0, 1, false);
  });
  t.is(width(), 0);
  frame(() => call('VDP.Config.setActiveDisplay', 1));
  t.is(width(), 12);
});

test('a wrong font key is named', (t) => {
  const warningsFor = (font) => drawn((text) => text(0, 0, 'A', { font })).warnings;
  t.deepEqual(warningsFor('monofont:gradient: outline(0x080808ff, 1, true):shadow(1,1,0.5f,0.8f)'), []);
  t.deepEqual(warningsFor(`monofont${':outline(0xff, 10)'.repeat(4)}`), []);
  t.regex(warningsFor(`monofont${':outline(0xff, 10)'.repeat(4)}:shadow`)[0], /may grow a glyph by 80 pixels/);
  t.deepEqual(warningsFor('arial:outline'), ["unknown font 'arial'"]);
  t.deepEqual(warningsFor('monofont:glow'), [
    "font key 'monofont:glow': 'glow' is not one of the effects gradient, outline, shadow",
  ]);
  t.deepEqual(warningsFor('monofont:shadow(2,-1)'), [
    "font key 'monofont:shadow(2,-1)': argument 2 of 'shadow' must be true, false or a number from 0 up",
  ]);
});
