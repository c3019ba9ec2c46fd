import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { openSession } from '#adapters/session/open-session.js';
import { runScript } from '#core/play/script.js';
import { complete } from '#core/play/task.js';
import { lemonGame, SAVER, WALKER } from '../helpers/lemon-games.js';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { loggedTexts, play } from '../helpers/toy-session.js';

const FIXTURES = fileURLToPath(new URL('../fixtures/play', import.meta.url));

async function visit(request, commands) {
  const { session, script, close } = await openSession(request);
  if (script) complete(runScript(session, script));
  const printed = play(session, commands);
  close();
  return { session, printed };
}

test("a screen keeps the game's data, slots and breakpoints; a headless run starts empty", async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': SAVER });
  const request = { game: join(folder, 'g.lemon'), mode: 'screen', dataDir: join(folder, 'data') };
  await visit(request, 'wait 4 | save 3 | break g.lemon:8 if x > 99');
  t.deepEqual((await visit(request, 'wait 1 | print x | load 3 | print frames | breakpoints')).printed, [
    '2',
    '4',
    '1 break g.lemon:8 if x > 99',
  ]);
  t.deepEqual((await visit({ game: request.game, mode: 'headless' }, 'wait 1 | print x')).printed, ['1']);
  t.deepEqual((await visit({ ...request, mode: 'headless' }, 'wait 1 | print x | breakpoints')).printed, ['3']);
});

test("a recording brings its stored data, and leaves the player's alone", async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': SAVER });
  const request = { game: join(folder, 'g.lemon'), mode: 'screen', dataDir: join(folder, 'data') };
  const record = join(folder, 'r.play');
  await visit(request, 'wait 1');
  await visit({ ...request, record }, 'wait 2');
  t.deepEqual((await visit({ ...request, game: record }, 'print x')).printed, ['2']);
  t.deepEqual((await visit(request, 'wait 1 | print x')).printed, ['3']);
});

test("replay warns when the game's files have changed, and only then", async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': WALKER });
  const record = join(folder, 'r.play');
  await visit({ game: join(folder, 'g.lemon'), mode: 'headless', record }, 'press right');
  const warnings = async () => loggedTexts((await openSession({ game: record, mode: 'headless' })).session);
  writeFileSync(join(folder, 'notes.txt'), 'unrelated');
  t.deepEqual(await warnings(), []);
  writeFileSync(join(folder, 'g.lemon'), WALKER.replace('+= 2', '+= 3'));
  t.regex((await warnings())[0], /files have changed since .*r.play was recorded/);
});

test('a state and a recording of version 1 open', async (t) => {
  const recorded = await visit({ game: join(FIXTURES, 'recording-1.play'), mode: 'headless' }, 'print x');
  t.deepEqual([recorded.printed, loggedTexts(recorded.session)], [['51'], []]);
  const commands = `load ${join(FIXTURES, 'state-1.state')} | stack | print step | wait 1 | print x`;
  t.deepEqual((await visit({ game: join(FIXTURES, 'walker.lemon'), mode: 'headless' }, commands)).printed, [
    '#0 walk at walker.lemon:7',
    '#1 Engine.scriptMainEntryPoint at walker.lemon:17',
    '2',
    '53',
  ]);
});

test('scripts open in any usual encoding and with any line ends', async (t) => {
  const text = '\ufeffgame g.lemon\r\n\twait 2 # café\rset x = 5\r\n';
  const files = { 'g.lemon': WALKER, 'a.play': text, 'b.PLAY': Buffer.from(text, 'utf16le') };
  const folder = scratchFolder(t, { ...files, 'c.play': Buffer.from(text.slice(1), 'latin1') });
  for (const name of readdirSync(folder).filter((file) => /\.play$/i.test(file))) {
    t.deepEqual((await visit({ game: join(folder, name), mode: 'headless' }, 'print frames + x')).printed, ['7']);
  }
});

test('history is kept only when something can use it', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': WALKER, 'a.play': 'wait 1', 'b.play': 'wait 1\nrewind 1' });
  const keeps = async (request) => {
    const { session } = await openSession({ game: join(folder, 'g.lemon'), mode: 'headless', ...request });
    return session.timeline.history.isKept;
  };
  t.deepEqual([await keeps({}), await keeps({ script: join(folder, 'a.play') })], [false, false]);
  t.deepEqual([await keeps({ isInteractive: true }), await keeps({ script: join(folder, 'b.play') })], [true, true]);
});

test('a game goes on by itself only when nobody gives input, or choices are given', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': WALKER, 'a.play': 'wait 1', 'b.play': 'game g.lemon --choose 2,1' });
  const choicesOf = async (request) => {
    const { session } = await openSession({ game: join(folder, 'g.lemon'), mode: 'headless', ...request });
    return session.options.start.autoChoices;
  };
  t.deepEqual(await choicesOf({}), []);
  t.is(await choicesOf({ script: join(folder, 'a.play') }), undefined);
  t.deepEqual(await choicesOf({ script: join(folder, 'b.play') }), [2, 1]);
  t.deepEqual(await choicesOf({ script: join(folder, 'b.play'), choose: [3] }), [3]);
});

test('a watched game reloads each time that an editor replaces its file', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': lemonGame('x = 1') });
  const game = join(folder, 'g.lemon');
  const { session, close } = await openSession({ game, mode: 'screen', dataDir: folder, watch: true });
  t.teardown(close);
  for (const value of ['2', '3']) {
    writeFileSync(`${game}~`, readFileSync(game, 'utf8').replace(/x = \d/, `x = ${value}`));
    renameSync(`${game}~`, game);
    while (play(session, 'print x')[0] !== value) {
      session.tick();
      await sleep(10);
    }
  }
  t.is(play(session, 'print frames')[0], String(session.framesPlayed));
});
