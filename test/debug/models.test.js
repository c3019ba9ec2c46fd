import test from 'ava';
import { flatProfile, totalStatements } from '#core/debug/call-tree.js';
import { Coverage } from '#core/debug/coverage.js';
import { traceLastFrame } from '#core/debug/frame-trace.js';
import { findLogged, goToLogged } from '#core/debug/log-moments.js';
import { MemoryChanges } from '#core/debug/memory-changes.js';
import { bytesBeyond, repeatedStateOf, stateOf, takeSnapshot } from '#core/debug/snapshot.js';
import { seededRandom } from '../helpers/random.js';
import { BUSY_TOY } from '../helpers/toy-games.js';
import { play, toySession } from '../helpers/toy-session.js';

const shapeOf = (node) => [node.name, node.ownStatements, ...node.children.map(shapeOf)];

test('a trace gives the call tree and profile of the last frame, and changes nothing', (t) => {
  const session = toySession();
  t.is(traceLastFrame(session), undefined);
  play(session, 'wait 70 | hold a | wait 1');
  const hash = session.world.hash();
  const { calls } = traceLastFrame(session);
  t.deepEqual(calls.map(shapeOf), [['main', 3, ['update', 3, ['bonus', 2]]]]);
  t.is(totalStatements(calls[0]), 8);
  const namesBy = (order) => flatProfile(calls, order).map((row) => row.function.name);
  t.deepEqual(namesBy('statements'), ['main', 'update', 'bonus']);
  t.deepEqual(namesBy('name'), ['bonus', 'main', 'update']);
  t.deepEqual(namesBy('file'), ['bonus', 'update', 'main']);
  t.is(session.world.hash(), hash);
});

test('a trace shows callers from an earlier frame, and ends at the present stop', (t) => {
  const session = toySession('var x\nfunc deep\n  yield\n  x = 1\n  x = 2\n  x = 3\nfunc main\n  call deep\n  yield');
  play(session, 'break toy.txt:5 | continue');
  t.deepEqual(traceLastFrame(session).calls.map(shapeOf), [['main', 0, ['deep', 2]]]);
  t.deepEqual(play(session, 'step | print x'), ['stopped at toy.txt:6 in deep', '2']);
});

test('a trace has the changes of watches and the log entries, with their stacks', (t) => {
  const session = toySession(BUSY_TOY);
  play(session, 'wait 1 | hold a+x | wait 1 | watch sum');
  const { changes, messages } = traceLastFrame(session);
  t.like(changes, [{ before: '0', after: '2', stack: [{ function: 'add' }, { function: 'main' }] }, { after: '3' }]);
  t.like(messages, [{ text: '2:3', stack: [{ at: { line: 20 } }] }]);
  t.is(session.log.total, 1);
});

test('an old log entry gives its stack and its moment, until its future is dropped', (t) => {
  const session = toySession(BUSY_TOY);
  play(session, 'wait 5 | press x | wait 90 | press x');
  const [first, second] = session.log.last(2);
  t.like(findLogged(session, first).stack, [{ function: 'main', at: { line: 20 } }]);
  t.deepEqual(play(session, 'print frames'), ['99']);
  goToLogged(session, first);
  t.deepEqual(play(session, 'print frames | wait 100'), ['6']);
  t.throws(() => goToLogged(session, second), { message: /no longer in history/ });
  t.is(session.log.total, 2);
});

test('changed bytes are those that differ from the stop before', (t) => {
  const session = toySession();
  const changes = new MemoryChanges(session);
  const changedAfter = (commands) => {
    play(session, commands);
    changes.noteRest();
    traceLastFrame(session);
    changes.noteRest();
    return changes.read(session.machine.regions[0], 0x1000, 12).changed.flatMap((is, index) => (is ? index : []));
  };
  t.deepEqual(changedAfter('hold right | wait 2'), [0, 4]);
  t.deepEqual(changedAfter('break toy.txt:7 | continue'), [0]);
  t.deepEqual(changedAfter('poke ram:0x1009 01'), [9]);
});

test('a search narrows down to the value', (t) => {
  const session = toySession();
  t.deepEqual(
    play(session, 'search ram | hold right | wait 3 | narrow greater | release all | wait 1 | narrow unchanged'),
    ['16384 candidates', '2 candidates', 'ram[0] = 3', 'ram[4] = 6', '1 candidate', 'ram[4] = 6'],
  );
  t.deepEqual(play(session, 'set x = -300 | search ram 4 | narrow equal -300').at(-1), 'ram:0x1004+4 = 4294966996');
  t.throws(() => play(session, 'search ram | narrow equal 256'), { message: '256 does not fit in a byte' });
});

test('dump shows hex and harmless text', (t) => {
  t.deepEqual(play(toySession(), 'poke ram:0x4ffd 1b 41 ff | dump ram:0x4ffd'), [
    `0x4ffd  ${'1b 41 ff'.padEnd(47)}  .A.`,
  ]);
});

test('coverage counts lines that ran, and not the replays', (t) => {
  const session = toySession();
  const coverage = new Coverage(session.machine.code);
  session.debugger.observe(coverage);
  play(session, 'wait 4 | rewind 2');
  const [lines] = coverage.lines().values();
  t.deepEqual(Object.fromEntries(lines), { 3: 0, 4: 0, 6: 4, 7: 4, 8: 4, 11: 4, 12: 4, 13: 3 });
  t.is(coverage.reached, 6);
});

test('snapshots give back any blocks, and pay only for changed pages', (t) => {
  const random = seededRandom(3);
  const buffer = random.bytes(60_000);
  let base;
  for (let round = 0; round < 50; round++) {
    buffer[random.below(buffer.length)]++;
    const state = { block: buffer.subarray(random.below(3), random.pick([5, 8192, 8195, 60_000])) };
    base = takeSnapshot(state, base);
    t.is(Buffer.compare(stateOf(base).block, state.block), 0);
  }
  base = takeSnapshot({ buffer }, undefined);
  buffer[9000]++;
  t.true(bytesBeyond(takeSnapshot({ buffer }, base), base) < 2 * 4096);
});

test('snapshots joined one after another, in any order, equal those joined alone', (t) => {
  const random = seededRandom(4);
  const state = { often: random.bytes(20_000), seldom: random.bytes(20_000) };
  const snapshots = [];
  for (let round = 0; round < 20; round++) {
    state[round % 5 === 0 ? 'seldom' : 'often'][random.below(20_000)]++;
    snapshots.push(takeSnapshot(state, snapshots.at(-1)));
  }
  const joinNext = repeatedStateOf();
  for (let round = 0; round < 50; round++) {
    const snapshot = random.pick(snapshots);
    const [joined, alone] = [joinNext(snapshot), stateOf(snapshot)];
    for (const tag of Object.keys(state)) t.is(Buffer.compare(joined[tag], alone[tag]), 0);
  }
});
