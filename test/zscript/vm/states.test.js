import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { packData } from '#core/machine/state.js';
import { runHalfblock } from '../../helpers/command.js';
import { loggedTexts, play } from '../../helpers/toy-session.js';
import { scriptSession } from '../../helpers/zscript.js';

const FIXTURES = fileURLToPath(new URL('../../fixtures/zscript/', import.meta.url));

/** A session whose `edit` changes the script and reloads it. */
function editable(commands) {
  const read = (name) => readFileSync(`${FIXTURES}tangle/${name}`, 'utf8');
  const files = { 'zscript.zs': read('zscript.zs'), mapinfo: read('MAPINFO') };
  const session = scriptSession(files);
  play(session, commands);
  const edit = (...changes) => {
    for (const [before, after] of changes) files['zscript.zs'] = files['zscript.zs'].replaceAll(before, after);
    return session.machine.abilities.reload().map(({ message }) => message);
  };
  return { session, edit };
}

test('a reload keeps fields by name and type, and states by label', (t) => {
  const { session, edit } = editable('wait 5');
  const look = 'print Game.score | print Game.tally | print Mote.CurState | print Mote.health';
  const before = play(session, look);
  const changes = [
    ['  int score;', '  String added; int score;'],
    ['  int bounces;', '  double bounces; int armour; property Armour: armour;'],
    ['Health 5;', 'Health 50; Mote.Armour 3;'],
    ['  Spawn:', '  Idle:\n SPRK XYZ 1;\n Loop;\n  Spawn:'],
  ];
  t.deepEqual(edit(...changes), []);
  t.deepEqual(play(session, `${look} | print Mote.bounces | print Mote.armour | wait 30`), [...before, '0', '3']);
});

test('a function that is edited while it runs starts again', (t) => {
  const { session, edit } = editable('break Game.Triple | continue | delete');
  const [argument] = play(session, 'print n');
  t.deepEqual(edit(['n * 3', 'n * 1000']), []);
  t.regex(loggedTexts(session).at(-1), /Game.Triple has changed while it was running/);
  t.deepEqual(play(session, 'wait 1 | print Game.score'), [`${argument}000`]);
});

test('an edit that the state cannot follow leaves the old game running', (t) => {
  const { session, edit } = editable('wait 2');
  const [hash] = play(session, 'hash');
  t.deepEqual(edit(['Mote', 'Ember']), ['the state needs the class Mote, which the game no longer has']);
  t.regex(edit(['int score;', 'int score']).join(), /expected ';'/);
  t.deepEqual(play(session, 'hash | wait 5'), [hash]);
});

test('numbers that JSON lacks come back as they were', (t) => {
  const { session } = editable('wait 1 | set Mote.vel = (double.nan, -double.infinity, -0.0)');
  const look = 'print Mote.vel | print String.Format("%g %g", Mote.vel.z, Game.chain.weight)';
  t.deepEqual(play(session, `save 1 | wait 1 | load 1 | ${look}`), ['(NaN, -Infinity, 0)', '-0 -0']);
});

test('a state of a later version is refused by name', (t) => {
  const { machine } = editable('wait 1').session;
  t.throws(() => machine.load({ ...machine.save('file'), vm: packData({ version: 2 }) }), { message: /has version 2/ });
});

for (const name of ['between-tics-1', 'inside-a-call-1']) {
  test(`the stored state ${name} opens and goes on`, async (t) => {
    const input = `load ${name}.state\nexpect Game.score == 288\nuntil level.time == 20\nprint Game.tally.notes[1]\n`;
    const { stdout, stderr } = await runHalfblock(['run', 'tangle', '--script', '-'], { cwd: FIXTURES, input });
    t.is(stdout.trimEnd().split('\n').at(-1), 'é4', stderr);
  });
}
