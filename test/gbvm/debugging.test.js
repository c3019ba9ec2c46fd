import { readFileSync } from 'node:fs';
import test from 'ava';
import { actorAt, after, sceneOf, sessionOf, TEMPLATE } from '../helpers/gbvm.js';
import { loggedTexts, play } from '../helpers/toy-session.js';

const BUSY = readFileSync(new URL('../fixtures/gbvm/busy.s', import.meta.url), 'utf8');
const lineOf = (text) => BUSY.split('\n').findIndex((line) => line.includes(text)) + 1;
const busy = () => sessionOf({ 'game.s': BUSY }, { historyBytes: 2 ** 24 });

test('a breakpoint with a local in its condition stops inside a call, and steps go by line', (t) => {
  const session = busy();
  const [rand, call] = [lineOf('VM_RAND '), lineOf('VM_CALL_FAR')];
  t.deepEqual(
    play(session, `break game.s:${rand} if .LOCAL_COUNT == 2 | continue | print .LOCAL_COUNT | stack`).slice(-4),
    [`stopped at game.s:${rand} in roll`, '2', `#0 roll at game.s:${rand}`, `#1 ticker at game.s:${call}`],
  );
  t.deepEqual(play(session, 'delete | next | back | finish').slice(-3), [
    `stopped at game.s:${rand + 1} in roll`,
    `stopped at game.s:${rand} in roll`,
    `stopped at game.s:${call + 1} in ticker`,
  ]);
});

test("a watch names the writer's line, and also sees the engine write", (t) => {
  t.deepEqual(play(busy(), 'watch VAR_TICKS | continue').slice(-2), [
    'watch VAR_TICKS: 0 -> 1',
    `stopped at game.s:${lineOf('ADD_ONE VAR_TICKS')} in ticker`,
  ]);
  t.is(play(sceneOf(), 'watch player.pos.x | hold right | continue').at(-2), 'watch player.pos.x: 1024 -> 1056');
});

test('each thread has its own stack and locals', (t) => {
  const session = busy();
  play(session, 'wait 1');
  const threads = session.machine.abilities.threads();
  t.deepEqual(
    threads.map((thread) => `${thread.id} ${thread.name} ${thread.status} ${thread.stack().length}`),
    ['1 _busy waiting 1', '2 ticker ready 2'],
  );
  t.like(threads[1].stack()[0].locals()[0], { name: '.LOCAL_COUNT', expression: 'var[1666]' });
});

test('expressions reach variables, constants, fields, labels and memory', (t) => {
  const session = sceneOf({ actors: [actorAt(9, 3)], init: 'VM_SET_CONST B, -2' });
  const values = {
    'B / 2 == -1 && !A': '1',
    'STATE_OPEN + .DIR_LEFT': '5',
    'var[A + 1]': '-2',
    'u16[0xC002]': '65534',
    'actors[A + 1].pos.x >> 8': '9',
    _topdown_grid: '8',
    scene: 'scene_room',
    'scene == _scene_room && scene != "other"': '1',
    'player.flags & .ACTOR_FLAG_COLLISION != 0': '1',
  };
  for (const [text, value] of Object.entries(values)) t.is(after(session, '', text), value, text);
  t.is(after(session, 'set player.pos.x = 512 | set C = B * 3', 'actors[0].pos.x, C'), '512 -6');
  t.is(session.machine.abilities.achievementByte(0xc004), 0xfa);
  const mistakes = {
    playr: /did you mean 'player'/,
    'player.poz': /no field 'poz'/,
    'actors[21]': /0 to 20/,
    'A = 1': /'==' compares/,
    'u8[5]': /outside RAM/,
  };
  for (const [text, message] of Object.entries(mistakes)) t.throws(() => after(session, '', text), { message });
  t.throws(() => play(session, 'set STATE_OPEN = 1'), { message: /cannot be set/ });
});

const KEEPER = 'src/data/keeper_interact.s';

function atMenu() {
  const files = { ...TEMPLATE };
  const session = sessionOf(files, { game: { isEdited: true } });
  play(session, 'wait 20 | set VAR_COINS = 4 | press right 60 | press a | wait 80');
  const edit = (path, from, to) => {
    files[path] = files[path].replace(from, to);
    return session.reload().map(({ message }) => message);
  };
  return { session, edit };
}

test('a reload keeps a waiting script going, and variables that have moved', (t) => {
  const { session, edit } = atMenu();
  t.regex(edit(KEEPER, 'VM_LOCK', 'VM_LCOK')[0], /unknown instruction/);
  t.deepEqual(edit(KEEPER, /VM_LCOK([^]*)That makes/, 'VM_LOCK\nVM_IDLE$1Now'), []);
  t.deepEqual(edit('include/data/game_globals.i', /0([^]*)1/, '1$10'), []);
  play(session, 'press a | wait 5');
  t.is(loggedTexts(session).at(-1), 'Now 5.');
});

test('a reload starts the scene again when the running line is gone, and shows new tiles', (t) => {
  const { session, edit } = atMenu();
  t.regex(edit(KEEPER, /VM_CHOICE[^]*1, 0\n/, '')[0], /'_keeper_interact' has changed.*starts again/);
  t.is(after(session, 'press left 8', 'VAR_COINS, player.pos.x'), '4 2304');
  t.deepEqual(edit('src/data/scene_room.c', 'DMG_PALETTE(0, 1', 'DMG_PALETTE(3, 1'), []);
  play(session, 'wait 1');
  t.is(session.machine.draw({ smallestGlyph: 0 }).pixels[32 * 160 + 32] & 0xff, 0x10);
});
