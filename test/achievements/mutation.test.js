import { readdirSync, readFileSync } from 'node:fs';
import test from 'ava';
import { Records } from '#core/achievements/add-on/records.js';
import { Runtime } from '#core/achievements/runtime/runtime.js';
import { parseTrace } from '#core/achievements/trace.js';
import { InputError } from '#core/machine/errors.js';
import { decodeText } from '#core/machine/text.js';
import { mutate, mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';
import { randomFiles, randomTrace } from './random-sets.js';
import { compile, eventsOf, readFiles, writeFiles } from './sets.js';

const CASES = new URL('../cases/rascript/', import.meta.url);
const TRACE = randomTrace(seededRandom(0), 6);

function caseFiles(pattern) {
  const names = readdirSync(CASES, { recursive: true }).filter((name) => pattern.test(name));
  return names.toSorted().map((name) => readFileSync(new URL(name, CASES)));
}

/** `use` may throw an `InputError`, and nothing else. Both outcomes must occur. */
function survives(t, samples, use) {
  const outcomes = new Set();
  for (let seed = 0; seed < mutationRounds(300); seed++) {
    const random = seededRandom(seed);
    try {
      use(mutate(random.pick(samples), random));
      outcomes.add('taken');
    } catch (error) {
      if (!(error instanceof InputError)) t.fail(`seed ${seed}: ${error.stack}`);
      outcomes.add('refused');
    }
  }
  t.is(outcomes.size, 2);
}

const READERS = [
  ['script', /\.rascript$/, compile],
  ['-User.txt', /-User\.txt$/, (user) => readFiles({ user })],
  ['-Rich.txt', /-Rich\.txt$/, (rich) => readFiles({ rich })],
];

for (const [kind, pattern, read] of READERS) {
  test(`mutation: a damaged ${kind} is refused, or runs and can be written`, (t) => {
    survives(t, caseFiles(pattern), (bytes) => {
      const set = read(decodeText(bytes, kind).text);
      eventsOf(set, TRACE);
      writeFiles(set);
    });
  });
}

test('mutation: a damaged trace is refused, or runs', (t) => {
  const set = readFiles(randomFiles(seededRandom(1)));
  const sample = Buffer.from('{"frames": [{"0x01": 2, "3": 255}, {}, {"0x02": 1}]}');
  survives(t, [sample], (bytes) => eventsOf(set, parseTrace(decodeText(bytes, 'trace').text, 'trace')));
});

test('mutation: a damaged saved state is refused, or goes on', (t) => {
  const runtime = new Runtime(readFiles(randomFiles(seededRandom(1))));
  runtime.advance((address) => address % 4);
  survives(t, [runtime.save()], (bytes) => {
    runtime.prepareLoad(bytes)();
    runtime.presence.text();
    runtime.advance((address) => address % 3);
    runtime.presence.text();
  });
});

test('mutation: damaged records are read, or left unchanged with a warning', (t) => {
  survives(t, [readFileSync(new URL('../fixtures/achievements/earned-1.json', import.meta.url))], (bytes) => {
    const [warnings, writes] = [[], []];
    const records = new Records({ read: () => bytes, write: (name) => writes.push(name) }, (text) =>
      warnings.push(text),
    );
    records.addUnlock({ title: 'New', altered: false });
    t.is(warnings.length + writes.length, 1);
    if (warnings.length > 0) throw new InputError(warnings[0]);
  });
});
