import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { SizedCache } from '#core/nscripter/files/sized-cache.js';
import { pngFile, zipFile } from '../helpers/file-formats.js';
import { archiveFile, NBZ_FILE, NBZ_TEXT, packLzss, packSpb } from '../helpers/novel-archives.js';
import { colourBmp, novelScript, TestNovel } from '../helpers/novel.js';
import { seededRandom } from '../helpers/random.js';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { soundFixture, wavFile } from '../helpers/sound.js';

const SCRIPT = novelScript('表示\\');
const withWord = (hex) => Buffer.from(SCRIPT.replace('表示', Buffer.from(hex, 'hex').toString('latin1')), 'latin1');
/** The second byte of its first character is a backslash. */
const SHIFT_JIS = withWord('955c8ea6');
const scrambled = (bytes, ...key) => Buffer.from(bytes).map((byte, index) => byte ^ key[index % key.length]);
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

const SCRIPTS = {
  'UTF-8 with a BOM and CRLF': { '0.txt': `\ufeff${SCRIPT.replaceAll('\n', '\r\n')}` },
  'CR and no final newline': { '00.TXT': SCRIPT.trimEnd().replaceAll('\n', '\r') },
  'UTF-16LE': { '00.utf': utf16(SCRIPT) },
  'UTF-16BE': { '0.txt': utf16(SCRIPT).swap16() },
  'Shift-JIS': { '0.txt': SHIFT_JIS },
  'nscript.dat': { 'NScript.dat': scrambled(SHIFT_JIS, 0x84) },
  'nscr_sec.dat': { 'nscr_sec.dat': scrambled(SHIFT_JIS, 0x79, 0x57, 0x0d, 0x80, 0x04) },
  'pscript.dat': { 'pscript.dat': scrambled(SCRIPT, 0x84) },
  'numbered files with gaps': { '0.txt': novelScript('goto *a'), '02.txt': '*a', '17.txt': '表示\\' },
  'a plain script beside a scrambled one': { '0.txt': SCRIPT, 'nscript.dat': 'junk' },
};

for (const [title, files] of Object.entries(SCRIPTS)) {
  test(`the script: ${title}`, async (t) => {
    const novel = await TestNovel.run(t, files);
    t.deepEqual([novel.lines, novel.warnings, novel.machine.draw({ smallestGlyph: 9 }).width], [['表示'], [], 320]);
  });
}

test('GBK is read when it is named', async (t) => {
  t.deepEqual((await TestNovel.run(t, { '0.txt': withWord('b1edcabe') }, { encoding: 'gbk' })).lines, ['表示']);
});

test('GBK that passes for Shift-JIS gets a warning that names the flag', async (t) => {
  const { warnings } = await TestNovel.run(t, { '0.txt': withWord('b1edcabe') });
  t.deepEqual(warnings, [
    'the file is read as Shift-JIS, but does not look Japanese; if it is Chinese, add --encoding gbk',
  ]);
});

test('a zip with a folder on top opens', async (t) => {
  const zip = zipFile({
    'My Game/0.txt': novelScript('readfile $0,"a.txt"\n`$0'),
    'My Game/arc.sar': archiveFile('sar', [{ name: 'a.txt', data: 'inside' }]),
  });
  const novel = await TestNovel.at(join(scratchFolder(t, { 'game.zip': zip }), 'game.zip'), { autoChoices: [] });
  t.deepEqual(novel.finish().lines, ['inside']);
});

test('an empty script says so', async (t) => {
  t.deepEqual((await TestNovel.run(t, '')).warnings, ['0.txt: the script is empty']);
});

test('nscript.___ is refused by name', async (t) => {
  await t.throwsAsync(TestNovel.open(t, { 'nscript.___': 'x' }), { message: /^nscript.___ is not supported/ });
});

test('the mode line sets the screen and the first global', async (t) => {
  const modes = {
    ';mode800,value 5': [800, 600, '2'],
    ';modew720': [1280, 720, '1'],
    ';$V4096G5S500,200L10': [500, 200, '2'],
    '': [640, 480, '1'],
  };
  for (const [line, expected] of Object.entries(modes)) {
    const novel = await TestNovel.run(t, `${line}\n*define\ngame\n*start\ninc %5:inc %300\nif %300<2 reset\n\`%5`);
    const { width, height } = novel.machine.draw({ smallestGlyph: 9 });
    t.deepEqual([width, height, ...novel.lines], expected, line);
  }
});

const reading = (names, definitions) =>
  novelScript(names.map((name) => `readfile $0,"${name}"\n\`$0`).join('\n'), definitions);

for (const [archive, kind, command, padding] of [
  ['arc.sar', 'sar', '', 0],
  ['ARC.NSA', 'nsa', 'nsa', 0],
  ['arc.nsa', 'nsa', 'ns3', 2],
  ['00.ns2', 'ns2', '', 0],
]) {
  test(`${archive} ${command}: names match in any case, with either slash, and in Shift-JIS`, async (t) => {
    const entries = [
      { name: 'Dir\\A.txt', data: 'first' },
      { name: Buffer.from('955c2e747874', 'hex'), data: 'second' },
    ];
    const files = {
      '0.txt': reading(['dir/a.TXT', '表.txt'], command),
      [archive]: Buffer.concat([Buffer.alloc(padding), archiveFile(kind, entries)]),
    };
    t.deepEqual((await TestNovel.run(t, files)).lines, ['first', 'second']);
  });
}

test('a loose file beats an archive, and an earlier archive a later one', async (t) => {
  const holding = (data, ...names) =>
    archiveFile(
      'nsa',
      names.map((name) => ({ name, data })),
    );
  const files = {
    '0.txt': reading(['d\\a', 'b', 'c']),
    'D/A': 'loose',
    'arc.nsa': holding('zero', 'd\\a', 'b'),
    'arc1.nsa': holding('one', 'b', 'c'),
  };
  t.deepEqual((await TestNovel.run(t, files)).lines, ['loose', 'zero', 'one']);
});

test('NBZ is unpacked, in an archive or by its extension', async (t) => {
  const files = {
    '0.txt': reading(['a.txt', 'b.nbz']),
    'b.nbz': NBZ_FILE,
    'arc.nsa': archiveFile('nsa', [{ name: 'a.txt', data: NBZ_FILE, method: 4 }]),
  };
  t.deepEqual((await TestNovel.run(t, files)).lines, [NBZ_TEXT, NBZ_TEXT]);
});

test('random pictures come back from LZSS and SPB', async (t) => {
  for (let seed = 0; seed < 12; seed++) {
    const random = seededRandom(seed);
    const [width, height] = [random.between(1, 17), random.between(1, 12)];
    let colour = 0x808080;
    const next = () =>
      (colour =
        (colour + (random.chance(0.4) ? 0 : random.between(-1, 1) * random.below(1 << (seed % 9)) * 0x010101)) &
        0xffffff);
    const rows = Array.from({ length: height }, () => Array.from({ length: width }, next));
    const bmp = colourBmp(rows);
    const archive = archiveFile('nsa', [
      { name: 'l.bmp', data: packLzss(bmp), method: 2, size: bmp.length },
      { name: 's.bmp', data: packSpb(rows), method: 1 },
    ]);
    const novel = await TestNovel.run(t, {
      '0.txt': novelScript('lsp 0,":c;l.bmp",0,0:lsp 1,":c;s.bmp",20,0:print 1'),
      'arc.nsa': archive,
    });
    const points = [0, 20].flatMap((left) => rows.flatMap((row, y) => row.map((_, x) => [left + x, y])));
    t.deepEqual(novel.colours(...points), [...rows, ...rows].flat(), `seed ${seed}`);
  }
});

test('what is cut short is named, and the rest still plays', async (t) => {
  const bmp = colourBmp(Array.from({ length: 8 }, () => [1, 2, 3, 4]));
  const entries = [
    { name: 'whole.txt', data: 'whole' },
    { name: 'packed.bmp', data: packLzss(bmp).subarray(0, 9), method: 2, size: bmp.length },
    { name: 'last.bmp', data: bmp },
  ];
  const novel = await TestNovel.run(t, {
    '0.txt': `${reading(['whole.txt'])}${['packed.bmp', 'last.bmp', 'a.bmp', 'a.png', 'a.jpg', 'text.png'].map((name) => `bg "${name}",1`).join('\n')}`,
    'arc.nsa': archiveFile('nsa', entries).subarray(0, -5),
    'arc1.nsa': archiveFile('nsa', entries).subarray(0, 20),
    'a.bmp': bmp.subarray(0, -20),
    'a.png': pngFile([[[1, 2, 3, 4]]]).subarray(0, -20),
    'a.jpg': Buffer.from('ffd8ffe000104a464946', 'hex'),
    'text.png': 'no picture',
  });
  t.deepEqual(novel.lines, ['whole']);
  t.deepEqual(novel.warnings.slice(0, 4), [
    'arc.nsa: the archive is cut short, and 1 of its 3 files with it',
    'arc1.nsa: the archive is cut short or damaged within its index',
    'packed.bmp: its packed data is cut short',
    "last.bmp: arc.nsa is cut short before this file's end",
  ]);
  t.regex(
    novel.warnings.slice(4).join('\n'),
    /^a.bmp: .*too short.*\na.png: .*cut short.*\na.jpg: .*cut short.*\ntext.png: .*not/,
  );
});

test('Ogg, MP3 and WAV are heard, at the volume of their channel, until they are stopped', async (t) => {
  const sounds = [
    { name: 'a.ogg', data: soundFixture('tone.ogg') },
    { name: 'b.mp3', data: soundFixture('tone.mp3') },
    { name: 'c.wav', data: wavFile({ length: 48_000 }) },
  ];
  const steps = ['bgm "a.ogg"', 'stop', 'waveloop "b.mp3"', 'wavestop', 'dwaveloop 3,"c.wav"', 'chvol 3,50', 'sevol 0'];
  const novel = await TestNovel.open(t, {
    '0.txt': novelScript(steps.join(':click\n') + ':click'),
    'arc.sar': archiveFile('sar', sounds),
  });
  const peaks = steps.map(() => {
    novel.play('wait 6');
    const samples = new Float32Array(1600);
    novel.session.options.codecs.sounds.exactly(() => novel.machine.mixSound(samples));
    novel.play('press a');
    return Math.round(4 * Math.max(...samples));
  });
  t.deepEqual(peaks, [2, 0, 2, 0, 2, 1, 0]);
});

test('loopbgm plays its introduction once, and then its loop', async (t) => {
  const novel = await TestNovel.open(t, {
    '0.txt': novelScript('loopbgm "a.wav","b.wav":click'),
    'a.wav': wavFile({ length: 8000 }),
    'b.wav': wavFile({ length: 800 }),
  });
  const playingAfter = (frames) =>
    [novel.play(`wait ${frames}`), novel.machine.abilities.views().at(-1).rows()[0].text.split(' ')[1]][1];
  t.deepEqual([8, 4, 60].map(playingAfter), ['a.wav', 'b.wav', 'b.wav']);
});

test('no name or link reaches outside the game, and nothing is written into it', async (t) => {
  const outer = scratchFolder(t, { 'secret.txt': 'secret', 'game/keep': '' });
  const names = ['..\\secret.txt', join(outer, 'secret.txt'), 'link.txt', 'up/secret.txt'];
  const script = `${reading(names, 'globalon:nsadir ".."')}inc %200:savegame 1:savescreenshot "..\\shot.bmp":savescreenshot "0.txt"`;
  const game = join(outer, 'game');
  symlinkSync(join(outer, 'secret.txt'), join(game, 'link.txt'));
  symlinkSync(outer, join(game, 'up'));
  writeFileSync(join(game, '0.txt'), script);
  const novel = (await TestNovel.at(game, { autoChoices: [] })).finish();
  t.deepEqual([novel.lines.join(''), novel.warnings.length, novel.machine.fault], ['', names.length, undefined]);
  t.deepEqual(
    [readdirSync(outer), readdirSync(game)],
    [
      ['game', 'secret.txt'],
      ['0.txt', 'keep', 'link.txt', 'up'],
    ],
  );
  t.is(readFileSync(join(game, '0.txt'), 'utf8'), script);
});

test('the cache drops what was used longest ago', (t) => {
  const cache = new SizedCache(25);
  const made = [];
  for (const key of 'abacab') cache.get(key, () => ({ value: made.push(key), size: 10 }));
  t.is(made.join(''), 'abcb');
});
