import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { loggedTexts, play } from '../helpers/toy-session.js';
import { countingFolder, countingSession, SET } from './counting-game.js';

const fixture = (name) => fileURLToPath(new URL(`../fixtures/achievements/${name}`, import.meta.url));
const recordsIn = (folder) => join(folder, 'data/oxygen/game/achievements/earned.json');
const listed = (session) => play(session, 'achievements').slice(1, -1);

function withRecords(t, bytes) {
  const folder = countingFolder(t);
  mkdirSync(dirname(recordsIn(folder)), { recursive: true });
  writeFileSync(recordsIn(folder), bytes);
  return folder;
}

test('an unlock is a notice and a log entry, and the next run remembers it and the best score', async (t) => {
  const folder = countingFolder(t);
  const first = await countingSession(folder);
  play(first, 'wait 1 | press a 2 | press b | expect-presence Count 2');
  const told = ['Achievement unlocked: First (1 point)', 'Leaderboard submitted: Most 2 (a new best)'];
  t.deepEqual([first.notices, loggedTexts(first)], [told, told]);

  const second = await countingSession(folder);
  play(second, 'wait 1');
  t.deepEqual(listed(second), ['☆ First: locked (earned before)', '☆ Three: locked 0/3', '≡ Most: ready, best 2']);
  play(second, 'press a | press b');
  t.deepEqual(loggedTexts(second), ['Achievement earned again: First (1 point)', 'Leaderboard submitted: Most 1']);
  t.is(listed(second)[2], '≡ Most: ready, last 1, best 2');
});

test('loading and rewinding restore hits and previous values, and fire nothing', async (t) => {
  const session = await countingSession(countingFolder(t));
  play(session, 'wait 1 | save 1 | press a 2 | save 2 | load 1 | wait 3');
  t.is(listed(session)[1], '☆ Three: locked 0/3');
  // The count jumps from 0 to 2, which would be a rise if its previous value were not loaded too.
  play(session, 'load 2 | wait 3');
  t.is(listed(session)[1], '☆ Three: locked 2/3');
  play(session, 'press b | rewind 2 | wait 3');
  t.is(listed(session)[1], '☆ Three: locked 2/3');
});

test('a state that was saved without the set fires nothing', async (t) => {
  const folder = countingFolder(t);
  const state = JSON.stringify(join(folder, 'plain.state'));
  play(await countingSession(folder, { achievements: 'none' }), `wait 1 | press a 5 | save ${state}`);
  const session = await countingSession(folder);
  play(session, `wait 2 | load ${state} | wait 3`);
  t.deepEqual(listed(session).slice(0, 2), ['☆ First: locked', '☆ Three: locked 0/3']);
});

for (const alteration of ['save 1 | load 1', 'rewind 1', 'set u8[0xffff0100] = 1', 'reload']) {
  test(`an unlock after '${alteration}' is marked, until it is earned without`, async (t) => {
    const folder = countingFolder(t);
    const marks = () => JSON.parse(readFileSync(recordsIn(folder))).unlocks.map(({ altered }) => altered);
    const session = await countingSession(folder);
    play(session, `wait 3 | ${alteration} | press a`);
    t.is(session.notices.at(-1), 'Achievement unlocked: First (1 point, after a load, rewind or edit)');
    t.deepEqual(marks(), [true]);
    play(await countingSession(folder), 'wait 1 | press a');
    t.deepEqual(marks(), [false]);
  });
}

test('a reload keeps the hits of what is unchanged, and an error keeps the old set', async (t) => {
  const folder = countingFolder(t);
  const session = await countingSession(folder);
  play(session, 'wait 1 | press a 2');
  writeFileSync(join(folder, 'game/achievements.rascript'), SET.replace('1, rises)', '1, count == 7)'));
  play(session, 'reload | wait 1');
  const reloaded = ['☆ First: locked (earned before)', '☆ Three: locked 2/3', '≡ Most: ready'];
  t.deepEqual(listed(session), reloaded);
  writeFileSync(join(folder, 'game/achievements.rascript'), 'x = (');
  t.is(session.reload()[0].at.file.name, 'achievements.rascript');
  t.deepEqual(listed(session), reloaded);
});

test('two copies of a game keep both their unlocks', async (t) => {
  const folder = countingFolder(t);
  const [one, other] = [await countingSession(folder), await countingSession(folder)];
  play(one, 'wait 1 | press a');
  play(other, 'wait 1 | press b');
  t.like(JSON.parse(readFileSync(recordsIn(folder))), { unlocks: [{ title: 'First' }], scores: [{ title: 'Most' }] });
});

test('the records and the state of version 1 open', async (t) => {
  const session = await countingSession(withRecords(t, readFileSync(fixture('earned-1.json'))));
  play(session, `load ${JSON.stringify(fixture('counting-1.state'))} | wait 1`);
  t.deepEqual(listed(session), ['★ First: unlocked', '☆ Three: locked 2/3', '≡ Most: ready, last 1, best 1']);
  play(session, 'press a | expect-unlocked Three');
});

test('records of a newer version are named and left unchanged', async (t) => {
  const folder = withRecords(t, '{"version": 2}');
  const session = await countingSession(folder);
  play(session, 'wait 1 | press a | expect-unlocked First');
  t.is(loggedTexts(session)[0], 'achievements are not being stored: earned.json is from a newer version of halfblock');
  t.is(readFileSync(recordsIn(folder), 'utf8'), '{"version": 2}');
});
