import test from 'ava';
import { pngFile } from '../../helpers/file-formats.js';
import { onDraw, onLoad, say, startGame } from './rig.js';

const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
];
const files = {
  'graphics/quad.png': pngFile([
    [RED, GREEN],
    [BLUE, WHITE],
  ]),
  'fonts/blocks/0041.png': pngFile([[WHITE, WHITE, WHITE]]),
  'fonts/blocks/font.inf': 'SpaceWidth 2',
};
const QUAD = 'TexMan.CheckForTexture("quad")';
const drawn = (body, options = { files }) => {
  const game = startGame(onDraw(body), options);
  return { ...game, log: game.run('wait 1') };
};

test('textures are placed, scaled, flipped, filled and blended by their tags', (t) => {
  const { colours } = drawn(`
    let quad = ${QUAD};
    Screen.DrawTexture(quad, false, 0, 0);
    Screen.DrawTexture(quad, false, 10, 0, DTA_FlipX, true, DTA_DestWidth, 4, DTA_DestHeight, 4);
    Screen.DrawTexture(quad, false, 10, 10, DTA_VirtualWidth, 320, DTA_VirtualHeight, 240, DTA_CenterOffset, true);
    Screen.DrawTexture(quad, false, 30, 0, DTA_FillColor, 0x102030);
    Screen.DrawTexture(quad, false, 40, 0, DTA_Alpha, 0.5);
    Screen.DrawTexture(quad, false, 50, 50, DTA_Rotate, 90.);`);
  t.deepEqual(colours([0, 0], [1, 1], [2, 2]), ['ff0000', 'ffffff', '000000']);
  t.deepEqual(colours([11, 1], [12, 1], [13, 3]), ['00ff00', 'ff0000', '0000ff']);
  t.deepEqual(colours([17, 18], [18, 18], [21, 21]), ['000000', 'ff0000', 'ffffff']);
  t.deepEqual(colours([31, 0], [50, 49], [50, 48]), ['102030', 'ff0000', '00ff00']);
  t.regex(colours([40, 0])[0], /^(7f|80)0000$/);
});

test('fills, lines and shapes keep to the clip rectangle', (t) => {
  const { colours, log } = drawn(`
    Screen.SetClipRect(2, 2, 100, 4);
    int x, y, w, h;
    [x, y, w, h] = Screen.GetClipRect();
    ${say('x', 'y', 'w', 'h')}
    Screen.Clear(0, 0, 10, 10, "ff 00 00");
    Screen.DrawLine(20, 0, 20, 10, "00 ff 00");
    Screen.ClearClipRect();
    let shape = new("Shape2D");
    shape.PushVertex((0, 100)); shape.PushVertex((40, 100)); shape.PushVertex((0, 140));
    shape.PushCoord((0, 0)); shape.PushCoord((1, 0)); shape.PushCoord((0, 1));
    shape.PushTriangle(0, 1, 2);
    Screen.DrawShape(${QUAD}, false, shape);`);
  t.deepEqual(log, ['2 2 100 4']);
  t.deepEqual(colours([1, 2], [2, 2], [9, 5], [9, 6], [20, 3], [20, 7]), [
    '000000',
    'ff0000',
    'ff0000',
    '000000',
    '00ff00',
    '000000',
  ]);
  t.deepEqual(colours([2, 102], [30, 102], [2, 130], [30, 130]), ['ff0000', '00ff00', '0000ff', '000000']);
});

test('text is measured, broken and coloured, and listed for terminals without its codes', (t) => {
  const { colours, log, picture } = drawn(String.raw`
    let blocks = Font.GetFont("blocks");
    let lines = blocks.BreakLines("\cGAA A AAAA", 11);
    ${say('blocks.StringWidth("A \\cGA")', 'lines.Count()', 'lines.StringWidth(0)', 'lines.StringAt(1).Length()')}
    Screen.DrawText(blocks, Font.CR_UNTRANSLATED, 0, 0, "A\cGA\c[Blue]A\c-A");`);
  t.deepEqual(log, ['8 3 11 5']);
  t.deepEqual(colours([0, 0], [3, 0], [6, 0], [9, 0]), ['ffffff', 'ff0000', '0000ff', 'ffffff']);
  t.like(picture(8).texts, [{ text: 'AAAA' }]);
});

test('text under a translucent fill is listed in its dimmed colour', (t) => {
  const { picture } = drawn(`
    Screen.DrawText(Font.GetFont("blocks"), Font.CR_UNTRANSLATED, 0, 0, "AA");
    Screen.Dim("ff 00 00", 0.5, 0, 0, 20, 20);`);
  t.like(picture(8).texts, [{ text: 'AA', colour: 0xff7f7ffe }]);
});

test('until something is drawn, a terminal is told what to do, and a screenshot is not', (t) => {
  const game = startGame('class Base : GenericMenu {} class Shop : Base {}');
  game.run('wait 1');
  t.deepEqual(
    game
      .picture(8)
      .texts.slice(-2)
      .map(({ text }) => text),
    ['netevent NAME', 'openmenu Shop'],
  );
  t.deepEqual(game.picture().texts, []);
  game.run('openmenu Shop | wait 1 | closemenu | wait 1');
  t.deepEqual(game.picture(8).texts, []);
});

test('a state can be saved with any numbers in its draw calls', (t) => {
  const game = drawn(
    ['double.nan', 'double.infinity', '-1e300']
      .map(
        (odd) => `
    Screen.DrawTexture(${QUAD}, false, ${odd}, 0, DTA_Alpha, ${odd}, DTA_Desaturate, ${odd}, DTA_ClipRight, ${odd});
    Screen.DrawText(SmallFont, 99, 0, 0, "a", DTA_ScaleX, ${odd}, DTA_Monospace, ${odd}, DTA_CellX, ${odd});
    Screen.DrawThickLine(0, 0, ${odd}, 9, ${odd}, "red");`,
      )
      .join(''),
  );
  const before = [...game.colours([0, 0], [3, 3]), game.picture(8).texts];
  game.run('save 1 | wait 1 | load 1');
  t.deepEqual([...game.colours([0, 0], [3, 3]), game.picture(8).texts], before);
});

test('DEFCVARS sets the size of the screen', (t) => {
  const { log, picture } = drawn(say('Screen.GetWidth()', 'CleanXFac'), {
    files: { DEFCVARS: 'vid_defwidth 1280\nvid_defheight 720' },
  });
  t.deepEqual(log, ['1280 3']);
  t.like(picture(), { width: 1280, height: 720 });
});

test('a wrong draw call aborts with its cause', (t) => {
  t.throws(() => startGame(onLoad('Screen.Dim("black", 1, 0, 0, 9, 9);')).run('wait 1'), {
    message: /outside a draw function/,
  });
  t.throws(() => drawn(`Screen.DrawTexture(${QUAD}, false, 0, 0, DTA_TranslationIndex, 2);`), {
    message: /DTA_TranslationIndex is not supported by halfblock/,
  });
});

test('a frame is limited in how much it draws and covers', (t) => {
  const fills = (count, side) => `for (int i = 0; i < ${count}; i++) Screen.Clear(0, 0, ${side}, ${side}, "white");`;
  t.throws(() => drawn(fills(200_001, 0)), { message: /more than the limit of 1000000 corners and characters/ });
  t.deepEqual(drawn(fills(800, 9999)).log, []);
  t.throws(() => drawn(fills(900, 9999)), { message: /covers more than the limit of 268435456 pixels/ });
});

const MENU = `
  class Probe : GenericMenu {
    override bool MenuEvent(int key, bool fromController) { ${say('"key"', 'key')} return Super.MenuEvent(key, fromController); }
    override bool MouseEvent(int type, int x, int y) { ${say('"mouse"', 'type', 'x', 'y')} return true; }
    override bool OnUIEvent(UiEvent e) {
      if (e.Type == UiEvent.Type_Char) ${say('e.KeyString')}
      if (e.Type == UiEvent.Type_WheelDown) ${say('"wheel"', 'e.MouseX')}
      return Super.OnUIEvent(e);
    }
    override void Drawer() { Screen.Clear(0, 0, 5, 5, "white"); }
  }`;

test('a menu pauses the game, and gets keys, text and the mouse until it is closed', (t) => {
  const game = startGame(MENU);
  t.deepEqual(game.run('wait 1 | openmenu Probe | press down | press a | type "é!" | wait 1'), [
    'key 1',
    'key 6',
    'é',
    '!',
  ]);
  t.deepEqual(game.run('pointer 7 9 left | wait 1 | pointer 7 9 | press key.wheeldown'), [
    'mouse 1 7 9',
    'mouse 0 7 9',
    'mouse 2 7 9',
    'wheel 7',
  ]);
  t.deepEqual([game.value('level.time'), ...game.colours([0, 0])], ['1', 'ffffff']);
  t.deepEqual(game.run('press back'), ['key 7']);
  t.deepEqual([game.value('level.time'), ...game.colours([0, 0])], ['3', '000000']);
});

test('a held arrow repeats in a menu', (t) => {
  const game = startGame(MENU);
  t.is(game.run('openmenu Probe | press down 13').length, 1);
  t.is(game.run('press down 20').length, 4);
  t.deepEqual(game.run('wait 20'), []);
});
