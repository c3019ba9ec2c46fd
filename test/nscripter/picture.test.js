import test from 'ava';
import { PAINT_ALL_TEXT } from '#core/machine/picture.js';
import { pngFile } from '../helpers/file-formats.js';
import { colourBmp, novelScript, TestNovel } from '../helpers/novel.js';

const [BLACK, RED, GREEN, BLUE, WHITE] = [0, 0xff0000, 0x00ff00, 0x0000ff, 0xffffff];
const FILES = {
  'rgb.bmp': colourBmp([[RED, GREEN, BLUE]]),
  'split.bmp': colourBmp([[RED, GREEN, BLUE, BLACK, WHITE, BLACK]]),
  'mask.bmp': colourBmp([[WHITE, BLACK, BLACK]]),
  'alpha.png': pngFile([
    [
      [255, 0, 0, 255],
      [0, 255, 0, 0],
      [0, 0, 255, 255],
    ],
  ]),
};
const ROW = [
  [0, 0],
  [1, 0],
  [2, 0],
];
const game = (body, definitions) => ({ ...FILES, '0.txt': novelScript(body, definitions) });

/** Title to what is done on a white background, the first three pixels afterwards, and definitions. */
const SCENES = {
  'mode c is opaque': ['lsp 0,":c;rgb.bmp",0,0', [RED, GREEN, BLUE]],
  'without a tag, the left corner is clear': ['lsp 0,"rgb.bmp",0,0', [WHITE, GREEN, BLUE]],
  'transmode changes that': ['lsp 0,"rgb.bmp",0,0', [RED, GREEN, BLUE], 'transmode copy'],
  'mode r clears the right corner': ['lsp 0,":r;rgb.bmp",0,0', [RED, GREEN, WHITE]],
  'a colour key': ['lsp 0,":#00ff00;rgb.bmp",0,0', [RED, WHITE, BLUE]],
  'mode a has its mask on the right': ['lsp 0,":a;split.bmp",0,0', [RED, WHITE, BLUE]],
  'mode a keeps the alpha of a PNG': ['lsp 0,":a;alpha.png",0,0', [RED, WHITE, BLUE]],
  'mode m has a mask file': ['lsp 0,":mmask.bmp;rgb.bmp",0,0', [WHITE, GREEN, BLUE]],
  'a cell is picked, and a sprite moved': [
    'lsp 0,":c/3,0,3;rgb.bmp",5,5:cell 0,2:amsp 0,0,0:msp 0,1,0',
    [WHITE, BLUE, WHITE],
  ],
  'hidden and deleted sprites': [
    'lsph 0,">1,1,#ff0000",0,0:lsp 1,">1,1,#ff0000",1,0:lsph 2,">1,1,#ff0000",2,0:csp 1:vsp 2,1',
    [WHITE, WHITE, RED],
  ],
  'lower numbers are in front': ['lsp 1,">2,1,#ff0000",0,0:lsp 2,">3,1,#0000ff",0,0', [RED, RED, BLUE]],
  'the second bank is in front, by its centre, and turns': [
    'lsp 0,">3,1,#000000",0,0:lsp2 9,">4,4,#ff0000#0000ff",1,0,100,100,180',
    [BLUE, RED, RED],
  ],
  'humanz divides the sprites around standing pictures': [
    'ld l,">160,240,#00ff00",0:lsp 5,">1,1,#ff0000",0,0:lsp 6,">2,1,#0000ff",0,0',
    [RED, GREEN, GREEN],
    'humanz 5',
  ],
  'a bar is as long as its share': ['bar 0,5,0,0,4,4,10,#00ff00', [GREEN, GREEN, WHITE]],
  'a bar may exceed its most': ['bar 0,20,0,0,1,4,10,#00ff00', [GREEN, GREEN, WHITE]],
  'nega inverts': ['lsp 0,":c;rgb.bmp",0,0:nega 1', [0x00ffff, 0xff00ff, 0xffff00]],
  'monocro tints the grey': ['lsp 0,":c;rgb.bmp",0,0:monocro #ff0000', [0x4b0000, 0x950000, 0x1a0000]],
  'blt scales part of its sheet': ['btndef "rgb.bmp":blt 0,0,2,1,2,0,1,1', [BLUE, BLUE, WHITE]],
  'bgcopy outlasts the sprite': ['lsp 0,":c;rgb.bmp",0,0:print 1:bgcopy:csp 0', [RED, GREEN, BLUE]],
  'a screenshot is loaded by its name, and can be replaced': [
    'savescreenshot "s\\1.bmp":lsp 0,":c;s/1.bmp",0,0:print 1:csp 0:bg #0000ff,1:getscreenshot 2,2:bg #00ff00,1:savescreenshot "S\\1.bmp"\nfileexist %0,"s/1.bmp":if %0==1 lsp 0,":c;s/1.bmp",0,0',
    [BLUE, BLUE, GREEN],
  ],
};

for (const [title, [body, expected, definitions]] of Object.entries(SCENES)) {
  test(title, async (t) => {
    const novel = await TestNovel.run(t, game(`bg white,1\n${body}\nprint 1`, definitions));
    t.deepEqual([novel.colours(...ROW), novel.warnings, novel.machine.fault], [expected, [], undefined]);
  });
}

test('nothing shows before it is presented', async (t) => {
  const novel = await TestNovel.run(t, game('bg white,1:lsp 0,":c;rgb.bmp",0,0:nega 1:bg black,0'));
  t.deepEqual(novel.colours([0, 0]), [WHITE]);
});

test('cells repeat, play once or bounce', async (t) => {
  const novel = await TestNovel.open(
    t,
    game(`${[0, 1, 2].map((loop) => `lsp ${loop},":c/3,100,${loop};rgb.bmp",${loop},0`).join(':')}:print 1:wait 9000`),
  );
  novel.play('wait 3');
  const seen = Array.from({ length: 5 }, () => [novel.colours(...ROW), novel.play('wait 6')][0]);
  t.deepEqual(
    [0, 1, 2].map((loop) => seen.map((row) => row[loop])),
    [
      [RED, GREEN, BLUE, RED, GREEN],
      [RED, GREEN, BLUE, BLUE, BLUE],
      [RED, GREEN, BLUE, GREEN, RED],
    ],
  );
});

test('each effect has a picture of its own half way, and ends on the new scene', async (t) => {
  const halfWay = new Set();
  const kinds = Array.from({ length: 17 }, (_, index) => index + 2);
  for (const kind of kinds) {
    const novel = await TestNovel.open(
      t,
      game(
        `bg ">320,240,#ff0000#00ff00#000000",1\nbg ">320,240,#0000ff#ffffff#808080",${kind},200,"rgb.bmp"\nwait 9000`,
      ),
    );
    const picture = () => Buffer.from(novel.machine.draw(PAINT_ALL_TEXT).pixels.buffer).toString('latin1');
    novel.play('wait 5');
    halfWay.add(picture());
    novel.play('wait 9');
    halfWay.add(picture());
    t.deepEqual(novel.colours([0, 0], [160, 120], [319, 239]), [BLUE, WHITE, 0x808080]);
  }
  t.is(halfWay.size, kinds.length + 1);
});

test('a masked wipe begins where the mask is dark, and a click ends an effect', async (t) => {
  const novel = await TestNovel.open(t, game('bg #ff0000,1:bg #0000ff,15,9000,"mask.bmp":wait 9000'));
  novel.play('wait 5');
  t.deepEqual(novel.colours(...ROW, [3, 7]), [RED, BLUE, BLUE, RED]);
  novel.play('press a');
  t.deepEqual(novel.colours([0, 0]), [BLUE]);
});

test('a quake presents the picture, moves it along its axis, and leaves it in place', async (t) => {
  for (const [command, edges] of [
    ['quakex', [BLACK, WHITE]],
    ['quakey', [WHITE, BLACK]],
  ]) {
    const novel = await TestNovel.open(t, game(`bg white,0:${command} 2,1000:wait 9000`));
    novel.play('wait 7');
    t.deepEqual(novel.colours([0, 120], [160, 0]), edges);
    novel.play('wait 60');
    t.deepEqual(novel.colours([0, 120], [160, 0]), [WHITE, WHITE]);
  }
});

test('a screenshot has glyphs for Japanese, and a terminal gets the characters', async (t) => {
  const novel = await TestNovel.run(t, game('lsp 0,":s/16,16,0;#00ff00一",0,0:print 1'));
  const row = (y) => novel.colours(...Array.from({ length: 16 }, (_, x) => [x, y]));
  const inked = Array.from({ length: 16 }, (_, y) => row(y).filter((colour) => colour === GREEN).length);
  t.deepEqual(
    inked.filter((count) => count > 2),
    [14],
  );
  t.like(novel.texts, [{ text: '一', width: 16, painted: false }]);
});
