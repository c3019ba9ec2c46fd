import test from 'ava';
import { Runtime } from '#core/achievements/runtime/runtime.js';
import { CompileError } from '#core/machine/diagnostics.js';
import { seededRandom } from '../helpers/random.js';
import { randomLogic, randomScript, randomSum } from './random-scripts.js';
import { BYTES, randomFiles, randomTrace, times } from './random-sets.js';
import { compile, eventsOf, readFiles, writeFiles } from './sets.js';

/** Nothing for what conditions cannot express. */
function compileIfPossible(script) {
  try {
    return compile(script);
  } catch (error) {
    if (error instanceof CompileError && /never true|always true|too complex|only one/.test(error.message))
      return undefined;
    throw error;
  }
}

/** The whole memory at each frame of a trace. */
function memoriesOf(trace) {
  const memory = Array(BYTES).fill(0);
  return trace.map((writes) => {
    for (const [address, byte] of writes) memory[address] = byte;
    return [...memory];
  });
}

const readerOf = (memory) => (address) => memory[address] ?? 0;

for (const [source, count, makeSet] of [
  ['a compiled script', 300, (random) => compileIfPossible(randomScript(random))],
  ['a set from files', 50, (random) => readFiles(randomFiles(random))],
]) {
  test(`${source} gives the same events once it is written and read back`, (t) => {
    let eventful = 0;
    for (let seed = 0; seed < count; seed++) {
      const random = seededRandom(seed);
      const set = makeSet(random);
      if (!set) continue;
      const [files, trace] = [writeFiles(set), randomTrace(random, 80)];
      const events = eventsOf(set, trace);
      t.deepEqual(eventsOf(readFiles(files), trace), events, `seed ${seed}`);
      t.is(writeFiles(readFiles(files)).user, files.user, `seed ${seed}`);
      if (events.length > 0) eventful++;
    }
    t.true(eventful > count / 2, `only ${eventful} sets did anything`);
  });
}

test('compiled logic and arithmetic mean what ordinary signed arithmetic does', (t) => {
  let compiled = 0;
  for (let seed = 0; seed < 500; seed++) {
    const random = seededRandom(seed);
    const [logic, sum] = [randomLogic(random, 3), randomSum(random)];
    const script = `rich_presence_conditional_display(${logic.text}, "true")
      rich_presence_display("{0}", rich_presence_macro("Unformatted", ${sum.text}))`;
    const set = compileIfPossible(script);
    if (!set) continue;
    compiled++;
    const runtime = new Runtime(set);
    const memories = memoriesOf(randomTrace(random, 50));
    const shown = memories.map((memory) => (runtime.advance(readerOf(memory)), runtime.presence.text()));
    const meant = memories.map((now, frame) => {
      const before = memories[frame - 1] ?? Array(BYTES).fill(0);
      return logic.of(now, before) ? 'true' : String(sum.of(now, before) >>> 0);
    });
    t.deepEqual(shown, meant, script);
  }
  t.true(compiled > 400, `only ${compiled} compiled`);
});

test('a set that is saved and loaded before every frame does what it does when left alone', (t) => {
  const report = (runtime, memory) => [
    runtime
      .advance(readerOf(memory))
      .map(({ change, achievement, leaderboard }) => [
        change,
        (achievement ?? leaderboard).source.title,
        leaderboard?.score,
      ]),
    runtime.achievements.map(({ trigger }) => trigger.progress),
    runtime.presence.text(),
  ];
  for (let seed = 0; seed < 30; seed++) {
    const random = seededRandom(seed);
    const set = readFiles(randomFiles(random));
    const [alone, ...relay] = times(3, () => new Runtime(set));
    const memories = memoriesOf(randomTrace(random, 40));
    const relayed = memories.map((memory, frame) => {
      const [from, to] = frame % 2 === 0 ? relay : relay.toReversed();
      if (frame > 0) to.prepareLoad(from.save())();
      return report(to, memory);
    });
    t.deepEqual(
      relayed,
      memories.map((memory) => report(alone, memory)),
      `seed ${seed}`,
    );
  }
});
