/** Sets through the command line, on every system. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { commandHost } from '../helpers/command-host.js';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { countingFolder, SET } from './counting-game.js';

const run = commandHost(test);

const ZSCRIPT = `version "3.6"
class Game : EventHandler {
  String name; int score; double speed; bool isOver;
  override void WorldTick() { score = 0x1234; speed = 1.5; isOver = true; }
}`;

const GAMES = {
  oxygen: {
    'game/scripts/main.lemon':
      'function void Engine.scriptMainEntryPoint()\n{\nu32[0xffff0010] = 0x12345678\nwhile (true)\nyieldExecution()\n}\n',
  },
  gbvm: { 'game/main.s': '.include "vm.i"\n_main::\nVM_SET_CONST 3, 0x1234\n1$:\nVM_IDLE\nVM_JUMP 1$\n' },
  nscripter: { 'game/0.txt': '*define\ngame\n*start\nmov %3,-2\nwait 5000\nend\n' },
  zscript: {
    'game/zscript.zs': ZSCRIPT,
    'game/MAPINFO': 'GameInfo { AddEventHandlers = "Game" }',
    'game/CVARINFO': 'server string text = "a"; server int best = 7; server float share = 0.5;',
  },
};

const SEEN = {
  oxygen: 'byte(0x11) == 0x12 && word(0x10) == 0x1234 && dword(0x10) == 0x56781234',
  gbvm: 'word(0xC006) == 0x1234 && byte(0xC006) == 0x34',
  nscripter: 'dword(12) == 0xFFFFFFFE',
  zscript:
    'dword(0) == 7 && float(4) == 0.5 && dword(0x10000) == 0x1234 && float(0x10004) == 1.5 && byte(0x10008) == 1',
};

for (const [system, files] of Object.entries(GAMES)) {
  test(`a set sees a ${system} game at its addresses, and zero elsewhere`, async (t) => {
    const script = `achievement("Seen", "", 1, repeated(2, ${SEEN[system]} && dword(0x7000000) == 0 && dword(0xFFFFFFFE) == 0))`;
    const game = system === 'gbvm' ? 'game/main.s' : 'game';
    const cwd = scratchFolder(t, {
      ...files,
      'set.rascript': script,
      'seen.play': `game ${game}\nwait 9\nexpect-unlocked Seen\n`,
    });
    const ran = await run(['run', game, '--achievements', 'set.rascript', '--script', 'seen.play'], { cwd });
    t.like(ran, { status: 0, stdout: '', stderr: 'halfblock: Achievement unlocked: Seen (1 point)\n' });
    const tested = await run(['test', 'seen.play', '--achievements', 'set.rascript'], { cwd });
    t.is(tested.status, 0, tested.stdout + tested.stderr);
  });
}

test('compiled files play like their script, and keep what only an earlier -User.txt has', async (t) => {
  const cwd = countingFolder(t, {
    'set.rascript': SET.replace('\n', '\n// #ID = 77\n'),
    'out/77-User.txt': '1.0\nOld\n111000001:"0xH1=1":"Own"\n111000002:"1=0":"Three"\nN0:0x0010:"the count"\n',
    'earn.play': 'wait 1\npress a 3\nexpect-unlocked Three\nexpect-presence Count 3\n',
  });
  t.is((await run(['achievements', 'set.rascript', '--out', 'out'], { cwd })).status, 0);
  t.regex(
    readFileSync(join(cwd, 'out/77-User.txt'), 'utf8'),
    /^0.77\nCounting\n.*"First".*\n.*"Three".*\n111000004:"0xH0001=1":"Own".*\nL.*\nN0:0x0010:"the count"\n$/,
  );
  const { status, stderr } = await run(['run', 'game', '--achievements', 'out/77-User.txt', '--script', 'earn.play'], {
    cwd,
  });
  t.is(status, 0, stderr);
});

test("a broken set in the game's folder only warns, and a named one is an error", async (t) => {
  const cwd = countingFolder(t, { 'game/achievements.rascript': 'x = y' });
  const play = (...flags) => run(['run', 'game', '--frames', '1', ...flags], { cwd });
  const found = await play();
  t.is(found.status, 0);
  t.regex(found.stderr, /achievements are off: achievements.rascript:1: unknown variable 'y'/);
  t.like(await play('--achievements', 'none'), { status: 0, stderr: '' });
  for (const result of [
    await play('--achievements', 'game/achievements.rascript'),
    await run(['check', 'game'], { cwd }),
  ]) {
    t.is(result.status, 1);
    t.regex(result.stderr, /^game\/achievements.rascript:1:5: error: unknown variable 'y'/);
  }
});

test('a macro or a format that a stray space has made unknown gives a warning', async (t) => {
  const cwd = scratchFolder(t, { '1-Rich.txt': 'Format:Time \nFormatType=SECS \n\nDisplay:\n@Time(0xH1)\n' });
  const { status, stderr } = await run(['check', '1-Rich.txt'], { cwd });
  t.is(status, 0);
  t.regex(stderr, /:1:1: warning: the unknown FormatType 'SECS '[^]*:5:1: warning: unknown macro 'Time'.*'Time '/);
});

test('control codes in a title stay inert', async (t) => {
  const cwd = countingFolder(t, {
    'game/achievements.rascript': String.raw`achievement("a\u001b[2Jb", "", 1, repeated(2, always_true()))`,
    'list.play': 'wait 3\nachievements\nexpect-locked 111000001\n',
    'trace.json': '{"frames": [{}, {}]}',
  });
  const played = await run(['run', 'game', '--script', 'list.play'], { cwd });
  const traced = await run(['achievements', 'game/achievements.rascript', '--trace', 'trace.json'], { cwd });
  for (const text of [played.stdout, played.stderr, traced.stdout]) {
    t.true(text.includes('[2Jb'), text);
    t.false(text.includes('\x1b'));
  }
});
