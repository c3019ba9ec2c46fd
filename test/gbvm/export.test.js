import { join } from 'node:path';
import test from 'ava';
import { commandHost } from '../helpers/command-host.js';
import { after, diagnosticsOf, exportOf, sceneOf, sessionOf, TEMPLATE } from '../helpers/gbvm.js';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { loggedTexts, play } from '../helpers/toy-session.js';

const run = commandHost(test);
const ROOM = 'src/data/scene_room.c';
const edited = (from, to) => ({ ...TEMPLATE, [ROOM]: TEMPLATE[ROOM].replace(from, to) });

test('C data has macros, expressions, designators and zeros for what is left out', (t) => {
  const data = `#define BASE 0b11
    #ifdef BASE /* a comment */
    const UWORD table[5] = {BASE << 2 | 1, 'a', [3] = -(2 + 3) * true, RGB(1, 2, 3)};
    #endif`.replace('#define', '\n#define');
  const reads = ['A', 'B', 'C', 'D', 'E'].map(
    (name, index) => `VM_GET_FAR ${name}, .GET_WORD, ___bank_table, _table+${2 * index}`,
  );
  t.is(after(sceneOf({ data, init: reads.join(' | ') }), '', 'A, B, C, D, E'), '13 97 0 -5 3137');
});

test('damaged data is named with its file and line', (t) => {
  const lineOf = (text) => TEMPLATE[ROOM].slice(0, TEMPLATE[ROOM].indexOf(text)).split('\n').length;
  const damage = [
    ['.n_actors = 1', '.n_actros = 1', '.n_actors', "no field 'n_actros'; did you mean 'n_actors'"],
    ['.n_tiles = 2', '.n_tiles = 9', 'const tileset_t', 'has 32 bytes of tiles, but n_tiles asks for 144'],
    ['.height = 18', '.height = 19', 'const UBYTE tilemap', "'tilemap' has 360 values, but 'background' needs 380"],
    ['(keeper_interact)', '(keeper_talk)', '(keeper_interact)', "'keeper_talk' is not defined"],
    ['TO_FAR_PTR_T(background)', 'TO_FAR_PTR_T(shades)', 'const scene_t', "cannot use 'shades' as its background"],
    [/\.n_sprites[^]*/, '.n_sprites = 1,', '.n_sprites', 'ends'],
  ];
  for (const [from, to, place, message] of damage) {
    t.regex(diagnosticsOf(edited(from, to))[0], new RegExp(`^${ROOM}:${lineOf(place)}:\\d+: error: .*${message}`));
  }
  const { 'src/data/ui.c': _lost, ...rest } = TEMPLATE;
  t.regex(diagnosticsOf(rest)[0], /script_engine_init.s:1:.*does not define '_frame_image'/);
});

test('C values nest up to a limit', (t) => {
  const nested = (depth) => exportOf({ data: `const UBYTE n = ${'('.repeat(depth)}1${')'.repeat(depth)};` });
  t.deepEqual(diagnosticsOf(nested(90)), []);
  t.regex(diagnosticsOf(nested(101))[0], /nests more than 100 deep/);
});

test('machine code and C are named with their line, and the rest runs', (t) => {
  const init =
    'VM_ASM | ld a, #1 | VM_ENDASM | VM_CALL_NATIVE b_mine, _mine | VM_GET_UINT8 B, 0xFF44 | VM_SET_CONST A, 5';
  const session = sceneOf({ init, data: 'void mine(SCRIPT_CTX * THIS) OLDCALL BANKED { if (1) { return; } }' });
  t.is(after(session, '', 'A, B'), '5 0');
  t.deepEqual(
    session.log
      .last(Infinity)
      .map(({ at, text }) => `${at.file.name}:${at.line} ${/VM_ASM|'_?mine'|0xFF44/.exec(text)}`),
    [
      'src/data/scripts.s:10 VM_ASM',
      "src/data/room.c:8 'mine'",
      "src/data/scripts.s:13 '_mine'",
      'src/data/scripts.s:14 0xFF44',
    ],
  );
});

test('scene types go by name, and a custom one is named', (t) => {
  const types = {
    'include/data/scene_types.h': 'typedef enum {SCENE_TYPE_KART = 0, SCENE_TYPE_TOPDOWN} scene_type_e;',
  };
  t.is(after(sessionOf({ ...exportOf(), ...types }), 'wait 8 | press right 8', 'player.pos.x'), '1280');
  const kart = sessionOf({ ...exportOf({ type: 'KART' }), ...types });
  t.is(after(kart, 'wait 8 | press right 8', 'player.pos.x'), '1024');
  t.regex(loggedTexts(kart)[0], /custom scene type KART is not supported/);
});

test('an export plays the same in UTF-16 with CRLF', (t) => {
  const windows = Object.entries(TEMPLATE).map(([path, text]) => [
    path,
    Buffer.from(`\ufeff${text.trimEnd().replaceAll('\n', '\r\n')}`, 'utf16le'),
  ]);
  const hashOf = (files) => play(sessionOf(files), 'wait 20 | press right 60 | press a | wait 60 | hash');
  t.deepEqual(hashOf(Object.fromEntries(windows)), hashOf(TEMPLATE));
});

test('a project, a ROM and an old export say what to bring instead', async (t) => {
  const old = Object.entries(edited('.flags = ACTOR_FLAG_COLLISION', '.pinned = FALSE')).map(([path, text]) => [
    `old/${path}`,
    text,
  ]);
  const cwd = scratchFolder(t, { 'project/my.gbsproj': '{}', 'my.gbc': '\0', ...Object.fromEntries(old) });
  const messages = {
    project: /my.gbsproj is a GB Studio project.*gb-studio-cli export -d/,
    [join('project', 'my.gbsproj')]: /is a GB Studio project/,
    'my.gbc': /is a Game Boy ROM.*gb-studio-cli export -d/,
    old: /GB Studio 4.1 or older \(src\/data\/scene_room.c:\d+ has the field 'pinned'\).*export it again/,
  };
  for (const [path, message] of Object.entries(messages)) {
    const { status, stderr } = await run(['run', path], { cwd });
    t.is(status, 2);
    t.regex(stderr, message);
  }
});

test('a fault of a script gives its file and line', async (t) => {
  const faults = {
    'loop: VM_SCENE_PUSH\nVM_SCENE_POP': /game.s:[34].*endless/,
    'VM_IDLE\nloop: VM_JUMP loop': /game.s:4.*(endless|steps|loop passes)/,
    'again: VM_PUSH_CONST 1\nVM_CALL again': /game.s:3.*stack overflow/,
    'VM_IDLE\nVM_IDLE': /game.s:4.*runs past its end/,
    'VM_IDLE\nVM_RET': /game.s:4.*no call to return from/,
    'VM_SET_CONST 5000, 1': /game.s:3.*variable 5000 is outside/,
    VM_SCENE_POP: /game.s:3.*scene stack is empty/,
  };
  for (const [source, message] of Object.entries(faults)) {
    const cwd = scratchFolder(t, { 'game.s': `.include "vm.i"\n_go::\n${source}` });
    const { status, stderr } = await run(['run', 'game.s', '--frames', '5', '--max-steps', '50000'], { cwd });
    t.is(status, 1);
    t.regex(stderr, message);
  }
});
