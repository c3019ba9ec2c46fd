import test from 'ava';
import { InputError } from '#core/machine/errors.js';
import { hashBytes, hashString } from '#core/oxygen/lemon/string-hash.js';
import { bmpFile, damaged, pngFile } from '../../helpers/file-formats.js';
import { headings, projectOf } from '../../helpers/oxygen-project.js';
import { mutationRounds } from '../../helpers/mutation.js';
import { seededRandom } from '../../helpers/random.js';

const reds = (...rows) => pngFile(rows.map((row) => row.map((red) => [red, 0, 0, 0])));
const SHEET = bmpFile(
  [
    [0, 1, 2],
    [2, 2, 1],
  ],
  { palette: [0x010203, 0x040506, 0x070809] },
);
const hex = (bytes) => `0x${hashBytes(Uint8Array.from(bytes)).toString(16)}`;

const DATA = {
  'data/sprites/deep/all.json': {
    whole: { File: '..\\ART.png', Center: '-1, 0x10' },
    cut: { File: '../art.png', Rect: '1,1,5,5' },
    '0x2a': { File: '../sheet.bmp', Rect: '1,0,2,2' },
    é: { File: '../sheet.bmp' },
  },
  'data/sprites/art.png': reds([1, 2, 3], [4, 5, 6]),
  'data/sprites/sheet.bmp': SHEET,
  'data/palettes/sub/sky.png': reds([1, 2], [3, 4]),
  'data/font/tiny.json': {
    ascender: '7',
    descender: 2,
    lineheight: '0x0b',
    space: '-1',
    texture: 'tiny.png',
    characters: { A: '1 0 2 1', a: 'redirect: A', b: 'redirect: a', é: '0 0 1 1' },
  },
  'data/font/tiny.png': reds([7, 8, 9]),
  'data/rawdata/raw.json': { level: { File: 'level.bin', RomInject: '0x2' } },
  'data/rawdata/level.bin': Uint8Array.of(1, 2, 3),
};

test('a project without a project file has the defaults', (t) => {
  const project = projectOf({});
  t.like(project, { id: 'game', title: 'game', stackTop: 0xfffffe00, popsOnUnknownCall: false, screenWidth: 400 });
  t.deepEqual([project.diagnostics, project.loadRom().length], [[], 0]);
});

test('the project file and the screen size are read', (t) => {
  const project = projectOf({
    'OxygenProject.json': {
      Identifier: 'Id',
      ShortName: 'Short',
      GameDataPath: 'assets/',
      MainScriptName: 'old.lemon',
      Scripts: { MainScriptName: 'new.lemon' },
      Emulation: { AsmStackRange: '0xf000 - 0xf100', PushPopAddressOnCall: '1' },
    },
    'config.json': { GameScreen: '320 x 5000' },
    'scripts/new.lemon': '',
  });
  t.like(project, { id: 'Id', title: 'Short', stackTop: 0xfffff100, popsOnUnknownCall: true });
  t.deepEqual([project.screenWidth, project.screenHeight], [320, 1024]);
  t.is(project.modules[0].mainScript, 'scripts/new.lemon');
  t.is(project.audioSources[0].folder, 'assets/audio');
});

test('a broken project file is an error, and a missing main script is refused', (t) => {
  t.deepEqual(headings(projectOf({ 'oxygenproject.json': '{ "Rom": ' }).diagnostics), [
    'oxygenproject.json:1:1: error: the file ends before this bracket is closed',
  ]);
  t.throws(() => projectOf({ 'oxygenproject.json': { MainScriptName: 'x.lemon' } }), { message: /scripts\/x\.lemon/ });
  t.throws(() => projectOf({ 'mod.json': {} }), { message: /is a mod, not a game/ });
});

test('sprites are cut, clipped, padded and keyed as in the engine', (t) => {
  const { resources, diagnostics } = projectOf(DATA);
  t.deepEqual(diagnostics, []);
  t.like(resources.sprite(hashString('whole')), { kind: 'component', width: 3, height: 2, centreX: -1, centreY: 16 });
  t.like(resources.sprite(hashString('cut')), { width: 2, height: 1, pixels: Uint32Array.of(5, 6) });
  const indices = Uint8Array.of(1, 2, 0, 0, 2, 1, ...new Uint8Array(10));
  t.like(resources.sprite(42n), { kind: 'palette', width: 4, height: 4, indices });
  t.deepEqual(resources.palette(42n, 0), Uint32Array.of(0x00030201, 0xff060504, 0xff090807));
  t.is(resources.sprite(hashString('\xc3\xa9')).name, 'é');
  t.is(resources.sprite(hashString('Whole')), undefined);
});

test("the engine's picture quirks hold: no palette transparency, and mirrored bytes at 1 bit", (t) => {
  const project = projectOf({
    'data/sprites/s.json': { a: { File: 'a.png' }, b: { File: 'b.bmp' } },
    'data/sprites/a.png': pngFile([[[0]]], { colourType: 3, chunks: { PLTE: [1, 2, 3], tRNS: [0] } }),
    'data/sprites/b.bmp': bmpFile([[1, 1, 0, 1, 0, 0, 0, 0]], { depth: 1, palette: [0, 1] }),
  });
  t.is(project.resources.sprite(hashString('a')).pixels[0], 0xff030201);
  t.regex(project.checkData()[0].message, /a\.png.*RGBA/);
  t.is(project.resources.sprite(hashString('b')).indices.subarray(0, 8).join(''), '00001011');
});

test('a font has its metrics and glyphs, and a redirect goes one step', (t) => {
  const project = projectOf({ ...DATA, 'data/font/other.json': '' });
  const font = project.resources.font('tiny');
  t.regex(headings(project.checkData()).join(), /other\.json: the file is empty.*tiny\.json.*redirect is ignored/);
  t.like(font, { ascender: 7, descender: 2, lineHeight: 11, space: -1 });
  t.deepEqual(
    [65, 97, 98, 0xe9].map((code) => font.glyphs.get(code)?.pixels.join()),
    ['8,9', '8,9', undefined, '7'],
  );
});

test('a mod replaces sprites and single palette lines, and adds versions of raw data', (t) => {
  const { resources, loadRom } = projectOf(DATA, {
    mod: {
      'mod.json': {},
      'Sprites/s.json': { cut: { File: 's.png' } },
      'Sprites/s.png': reds([9]),
      'palettes/sky.PNG': reds([8]),
      'font/tiny.json': '{ broken',
      'rawdata/r.json': { level: { File: 'l.bin', RomInject: '4' } },
      'rawdata/l.bin': Uint8Array.of(7, 7),
    },
  });
  t.deepEqual(resources.sprite(hashString('cut')).pixels, Uint32Array.of(9));
  t.deepEqual(
    [0, 1, 2].map((line) => resources.palette(hashString('sky'), line)?.join()),
    ['8', '3,4', undefined],
  );
  t.is(resources.font('tiny').ascender, 7);
  t.deepEqual(
    resources.rawData(hashString('level')).map(({ isModded }) => isModded),
    [false, true],
  );
  t.deepEqual(loadRom(), Uint8Array.of(0, 0, 1, 2, 7, 7));
});

test('faulty data is a warning that names the file, once, and leaves an empty sprite', (t) => {
  const project = projectOf({
    'data/sprites/a.json': `{ "a": { "File": "shep.png" }, "b": { "File": "shep.png" },
"c": { "File": "ship.png" }, "d": { "File": "../../../x.png" },
"e": { "File": "rgb.bmp", "Centre": "1,1" } }`,
    'data/sprites/b.json': '{ "x" }',
    'data/sprites/ship.png': reds([1]).subarray(0, 40),
    'data/sprites/rgb.bmp': bmpFile([[[1, 2, 3]]], { depth: 24 }),
    'data/rawdata/r.json': { gone: { File: 'gone.bin' } },
  });
  const expected = [
    /^data\/sprites\/a\.json:1:18: warning: cannot find 'shep.png'; did you mean 'ship.png'/,
    /:2:16: warning: data\/sprites\/ship\.png: .*cut short/,
    /warning: .*outside the folder/,
    /warning: 'rgb.bmp' has no palette/,
    /^data\/sprites\/b\.json:1:7: warning: expected ':' after the key; the file is skipped/,
  ];
  t.is(project.diagnostics.length, expected.length);
  headings(project.diagnostics).forEach((heading, index) => t.regex(heading, expected[index]));
  t.like(project.resources.sprite(hashString('b')), { width: 0, height: 0 });
  t.deepEqual(
    project.checkData().map(({ message }) => message),
    ["'Centre' is ignored; did you mean 'Center'?", "cannot find 'gone.bin'"],
  );
});

test('a range or a point that is not made of whole numbers is pointed out', (t) => {
  const project = projectOf({
    ...DATA,
    'oxygenproject.json': { Emulation: { AsmStackRange: '0xf000 – 0xf100' } },
    'data/sprites/s.json': { a: { File: 'art.png', Center: '1.5,x' } },
  });
  t.regex(project.diagnostics[0].message, /'AsmStackRange' is ignored/);
  t.is(project.checkData()[0].message, "'Center' takes whole numbers, and is read as 1, 0");
});

test('a missing or wrong ROM is named, with where it goes', (t) => {
  const withRom = (files) =>
    projectOf({ 'oxygenproject.json': { Rom: 'roms/a.bin', RomCheck: `size=2, checksum=${hex([1, 2])}` }, ...files });
  t.deepEqual(withRom({}).diagnostics, []);
  t.throws(withRom({}).loadRom, {
    instanceOf: InputError,
    message: /needs the ROM file a\.bin.*\nPut a copy at roms\/a\.bin/,
  });
  t.throws(withRom({ 'roms/a.bin': 'abc' }).loadRom, { message: /roms\/a\.bin is not the ROM.*3 bytes/ });
  t.throws(withRom({ 'roms/a.bin': 'ab' }).loadRom, { message: /checksum/ });
  t.throws(withRom({ 'roms/a.bin': new Uint8Array(0x400001) }).loadRom, { message: /limit is 4 MiB/ });
  t.deepEqual(withRom({ 'A.BIN': Uint8Array.of(1, 2) }).loadRom(), Uint8Array.of(1, 2));
});

test('a known dump is fixed before it is checked: difference, then blanks, then overwrite', (t) => {
  const dump = [1, 2, 3, 4, 5, 6, 7, 8];
  const wanted = [0, 3, 0, 9, 0, 7, 6, 9];
  const fixes = { SteamRomName: 'dump.bin', DiffFileName: 'diff', BlankRegions: '2 - 4', Overwrites: '3:0x09' };
  const { loadRom } = projectOf({
    'oxygenproject.json': {
      RomCheck: `checksum=${hex(wanted)}`,
      RomInfos: { another: { HeaderChecksum: '0x1' }, this: { HeaderChecksum: hex(dump), ...fixes } },
    },
    'dump.bin': Uint8Array.from(dump),
    diff: new Uint8Array(8).fill(1),
  });
  t.deepEqual([...loadRom()], wanted);
});

test('mutation: damaged project files give a project or an input error', (t) => {
  const random = seededRandom(7);
  const setting = { InternalName: 'a', DisplayName: 'A', Variable: 'v', DefaultValue: '1', Options: { 1: 'x' } };
  const whole = {
    ...DATA,
    'oxygenproject.json': { Rom: 'r', RomCheck: 'size=3', RomInfos: { a: { Overwrites: '1:2', BlankRegions: '0-1' } } },
    r: 'rom',
    'mods/active-mods.json': { ActiveMods: ['m'] },
    'mods/m/mod.json': { Metadata: { Name: 'M' }, OtherMods: { m: { Priority: 'lower' } }, Settings: { s: [setting] } },
  };
  for (let round = 0; round < mutationRounds(600); round++) {
    const [path, content] = random.pick(Object.entries(whole));
    try {
      const bytes = damaged(content.constructor === Object ? JSON.stringify(content) : content, random);
      const project = projectOf({ ...whole, [path]: bytes });
      headings([...project.diagnostics, ...project.checkData()]);
      t.true(project.loadRom().length <= 0x400000);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
});
