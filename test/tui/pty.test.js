/** The real command on a real pty. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import test from 'ava';
import { openSession } from '#adapters/session/open-session.js';
import { PAINT_ALL_TEXT } from '#core/machine/picture.js';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { MAIN, spawnHalfblock, spawnInTerminal } from '../helpers/terminal.js';
import { play } from '../helpers/toy-session.js';

const WALKER = readFileSync(new URL('../fixtures/walker.lemon', import.meta.url), 'utf8');

async function startWalker(t, flags = [], options = {}) {
  const cwd = scratchFolder(t, { 'walker.lemon': WALKER });
  const screen = spawnHalfblock(t, ['play', 'walker.lemon', ...flags], { cwd, ...options });
  await screen.until('X=40 ');
  return Object.assign(screen, { cwd });
}

const halfblock = (cwd, ...args) => spawnSync(process.execPath, [MAIN, ...args], { cwd, encoding: 'utf8' });

test.serial('keys move the game, the cells are its frame, resizing follows, and quitting restores', async (t) => {
  const screen = await startWalker(t, ['--quality', 'full']);
  screen.press('right');
  await screen.until(/X=(?!40 )/);
  screen.press('p');
  await screen.until('paused');
  const [, x] = /X=(\d+)/.exec(screen.text());

  const { session } = await openSession({ game: join(screen.cwd, 'walker.lemon'), mode: 'headless' });
  play(session, `set x = ${x} | wait 1`);
  const { pixels } = session.machine.draw(PAINT_ALL_TEXT);
  const isFrame = (pixel) =>
    (screen.dots(pixel % 400, Math.floor(pixel / 800))?.[Math.floor(pixel / 400) & 1] ?? -1) ===
    (pixels[pixel] & 0xffffff);
  screen.resize(400, 113);
  await screen.until(() => screen.lines()[112].includes('? help') && pixels.every((_, pixel) => isFrame(pixel)));
  t.is(screen.dots(Number(x), 60)[0], 0x20c0f0);

  t.false(screen.isRestored);
  screen.press('q', 'q');
  t.is((await screen.exited).exitCode, 0);
  t.deepEqual([screen.isRestored, screen.text().trim()], [true, '']);
});

test.serial('Ctrl-Z, SIGTERM and Ctrl-C in an endless frame each leave a working shell', async (t) => {
  const cwd = scratchFolder(t, { 'walker.lemon': WALKER });
  const screen = spawnInTerminal(t, 'bash', ['--norc', '--noediting'], { cwd, env: { PS1: 'ready$ ', HISTFILE: '' } });
  const start = `'${process.execPath}' '${MAIN}' walker.lemon --max-steps 9000000000000\r`;
  const atPrompt = () => screen.until(() => screen.isRestored && /ready\$$/.test(screen.text().trimEnd()));
  screen.type(`stty -g > before; ${start}`);
  await screen.until('X=40 ');
  screen.press('ctrl+z');
  await atPrompt();
  screen.resize(100, 30);
  screen.type('fg\r');
  await screen.until(() => screen.lines()[29].includes('? help'));
  screen.press('a');
  await screen.until('PRESSES=1');
  screen.press('backspace');
  await screen.until('long frame');
  screen.press('ctrl+c');
  await atPrompt();
  screen.type('stty -g | cmp - before && echo "same $((1 + 1))"\r');
  await screen.until('same 2');
  t.notRegex(screen.text(), /\[0n|\[\?|not found/);

  const other = await startWalker(t);
  other.child.kill('SIGTERM');
  t.is((await other.exited).signal, constants.signals.SIGTERM);
  t.true(other.isRestored);
});

test.serial('a terminal that stops reading does not stop the game', async (t) => {
  const cwd = scratchFolder(t, { 'start.play': 'game ember\nwait 2\npress start\nwait 90\nscreenshot reached.png' });
  const screen = spawnHalfblock(t, ['start.play'], { cwd, columns: 1000, rows: 300 });
  await screen.until(() => screen.bytesReceived > 0);
  screen.child.pause();
  await screen.until(() => existsSync(join(cwd, 'reached.png')));
  screen.child.resume();
  screen.press('ctrl+c');
  t.is((await screen.exited).exitCode, 0);
  t.true(screen.isRestored);
});

test.serial('a game left in a fault fails, with its stack on the restored screen', async (t) => {
  const screen = await startWalker(t, [], { rows: 40 });
  screen.press('enter');
  await screen.until(' fault ');
  screen.press('ctrl+c');
  t.is((await screen.exited).exitCode, 1);
  t.true(screen.isRestored);
  t.regex(screen.text(), /walker\.lemon:\d+:\d+: error: stack overflow[^]*#1 recurse at walker\.lemon:7/);
});

test.serial('a recording with a rewind in it replays in another process, and on screen', async (t) => {
  const screen = await startWalker(t, ['--record', 'played.play']);
  screen.press('a');
  await screen.until('PRESSES=1');
  screen.press('b');
  // It may go back to before the first picture.
  await screen.until(() => !screen.text().includes('PRESSES=1') || screen.press('b'));
  await screen.until(() => !screen.text().includes('rewinding') && screen.text().includes('PRESSES=0'));
  screen.press('right');
  await screen.until(/X=(?!40 )/);
  screen.press('p', 'c');
  await screen.until('wrote played.play');
  const [, x] = /X=(\d+)/.exec(screen.text());
  screen.press('ctrl+c');
  await screen.exited;

  t.regex(readFileSync(join(screen.cwd, 'played.play'), 'utf8'), /expect-hash/);
  t.like(halfblock(screen.cwd, 'run', 'played.play', '--eval', 'x', '--eval', 'presses'), {
    status: 0,
    stdout: `${x}\n0\n`,
  });
  const replay = spawnHalfblock(t, ['play', 'played.play'], { cwd: screen.cwd });
  await replay.until('the keys are yours');
  replay.press('a');
  await replay.until(`X=${x} PRESSES=1`);
});

test.serial('--watch reloads on saving, and shows an error while the old code goes on', async (t) => {
  const screen = await startWalker(t, ['--watch']);
  screen.press('a');
  await screen.until('PRESSES=1');
  writeFileSync(join(screen.cwd, 'walker.lemon'), WALKER.replace('++presses', '++pressed'));
  await screen.until(/Not reloaded[^]*walker\.lemon:18/);
  writeFileSync(join(screen.cwd, 'walker.lemon'), WALKER.replace('PRESSES', 'JUMPS'));
  await screen.until('JUMPS=1');
  t.notRegex(screen.text(), /Not reloaded/);
});

test.serial('alone it offers the samples, and the volume is kept for next time', async (t) => {
  const screen = spawnHalfblock(t, []);
  await screen.until('Ember');
  const { x, y } = screen.find('Ember');
  screen.click(x, y);
  await screen.until('? help');
  screen.press('-', 'ctrl+c');
  t.is((await screen.exited).exitCode, 0);
  const settings = readFileSync(join(screen.dataHome, 'halfblock', 'settings.json'), 'utf8');
  t.deepEqual(JSON.parse(settings), { version: 1, volume: 90, muted: false });
});

test.serial('doctor reports what the terminal answers, with advice, and restores it', async (t) => {
  const screen = spawnHalfblock(t, ['doctor'], { rows: 40, keyUp: true, env: { COLORTERM: '' } });
  t.is((await screen.exited).exitCode, 0);
  t.true(screen.isRestored);
  for (const line of [/note +Colour +256 colours\s+If the/, /ok +Key-up +yes/, /Round trip +[\d.]+ ms/, / Sound /]) {
    t.regex(screen.text(), line);
  }
});

test('without a terminal, play points to run', (t) => {
  const { status, stderr } = halfblock(undefined, 'play', 'ember');
  t.is(status, 2);
  t.regex(stderr, /needs a terminal.*halfblock run/);
});
