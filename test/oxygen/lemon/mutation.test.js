import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import test from 'ava';
import { CompileError, renderDiagnostic } from '#core/machine/diagnostics.js';
import { NO_INPUT } from '#core/machine/input.js';
import { PAINT_ALL_TEXT } from '#core/machine/picture.js';
import { caseFolder } from '../../helpers/cases.js';
import { BOTH_TIERS, start } from '../../helpers/lemon.js';
import { mutate, mutationRounds } from '../../helpers/mutation.js';
import { seededRandom } from '../../helpers/random.js';

const SCRIPTS = ['lemon', 'oxygen', 'play']
  .map(caseFolder)
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => path.endsWith('.lemon'))
  .sort()
  .map((path) => readFileSync(path))
  .filter(({ length }) => length < 6000);

/** Whether it compiled. */
function tryScript(t, bytes, tier, label) {
  let machine;
  try {
    ({ machine } = start({ 'main.lemon': bytes }, { tier }));
  } catch (error) {
    if (!(error instanceof CompileError)) t.fail(`${label}: ${error.stack}`);
    for (const diagnostic of error.diagnostics) t.notRegex(renderDiagnostic(diagnostic), /[\0-\x08\x0b-\x1f]/, label);
    return false;
  }
  for (let result = 'frame-ended'; result === 'frame-ended' && machine.frame < 2 && !machine.ended;) {
    machine.beginFrame(NO_INPUT);
    result = machine.run(20_000);
  }
  t.notRegex(machine.fault ?? '', /internal error/, label);
  machine.draw(PAINT_ALL_TEXT);
  machine.stack();
  return true;
}

test('mutation: a damaged lemon script gives diagnostics or runs', async (t) => {
  let compiled = 0;
  const rounds = mutationRounds(600);
  for (let seed = 0; seed < rounds; seed++) {
    const random = seededRandom(seed);
    if (tryScript(t, mutate(random.pick(SCRIPTS), random), random.pick(BOTH_TIERS), `seed ${seed}`)) compiled++;
    if (seed % 100 === 0) await setImmediate();
  }
  t.true(compiled > rounds / 20, 'enough must get as far as running');
});
