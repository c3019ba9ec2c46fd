import test from 'ava';
import { BOTH_TIERS, copyOfState, mainOf, runFrames, start } from '../helpers/lemon.js';

function counter({ before = '', step = 1, globals = 'global u32 total' } = {}) {
  const loop = `${before}\nu32 passes\nwhile (true)\n{\n++passes\ntotal += ${step}\nwait()\nLogDec = 100 * passes + total\n}`;
  return mainOf(loop, `${globals}\nfunction void wait()\n{\nyieldExecution()\n}`);
}

const EDITED = counter({
  before: 'u8 extra\nD0 = extra\n',
  step: 10,
  globals: 'global u8 other = 7\nglobal u32 total',
});

for (const tier of BOTH_TIERS) {
  test(`${tier}: a reload keeps locals, globals and the place, though all have moved`, (t) => {
    const files = { 'main.lemon': counter() };
    const { machine, texts } = start(files, { tier });
    runFrames(machine, 2);
    files['main.lemon'] = EDITED;
    t.deepEqual(machine.abilities.reload(), []);
    runFrames(machine, 2);
    t.deepEqual(texts(), ['101', '202', '312']);
    t.is(machine.compileExpression('other').evaluate().text, '7');
  });
}

test('after a reload with an error the old code runs on', (t) => {
  const files = { 'main.lemon': counter() };
  const { machine, texts } = start(files);
  runFrames(machine, 1);
  files['main.lemon'] = counter({ step: 'oops' });
  t.like(machine.abilities.reload(), [{ severity: 'error', message: "unknown name 'oops'" }]);
  runFrames(machine, 2);
  t.deepEqual(texts(), ['101', '202']);
});

test('a state opens in an edited game', (t) => {
  const old = start(counter()).machine;
  runFrames(old, 2);
  const { machine, texts } = start(EDITED);
  machine.load(copyOfState(old.save('file')));
  runFrames(machine, 2);
  t.deepEqual(texts(), ['202', '312']);
});
