import test from 'ava';
import { NO_INPUT } from '#core/machine/input.js';
import { BOTH_TIERS, mainOf, runFrames, stackOf, start } from '../../helpers/lemon.js';

const MAIN = 'Engine.scriptMainEntryPoint';

// prettier-ignore
const FAULTS = [
  ['a bad address', 'f()', 'function void f()\n{\nu8[0x500000] = 1\n}', /^bad address: .* 0x500000 is outside/, ['f:8', `${MAIN}:4`]],
  ['the end of RAM', 'D0 = u32[0xfffffe]', '', /runs past the end of RAM/, [`${MAIN}:4`]],
  ['a bad address in an engine function', 'copyMemory(0x700000, 0, 4)', '', /^bad address: .* 0x700000/, [`${MAIN}:4`]],
  ['endless recursion', 'f()', 'function void f()\n{\nf()\n}', /^stack overflow/, ['f:6', 'f:8', 'f:8']],
  ['an endless string', 'string s = "ab"\nwhile (true)\ns += s', '', /longer than 65536 characters/, [`${MAIN}:6`]],
];

for (const tier of BOTH_TIERS) {
  for (const [title, body, declarations, message, stack] of FAULTS) {
    test(`${tier}: ${title} is a fault with its stack`, (t) => {
      const { machine } = start(mainOf(body, declarations), { tier });
      runFrames(machine);
      t.regex(machine.fault, message);
      t.deepEqual(stackOf(machine).slice(0, 3), stack);
    });
  }

  test(`${tier}: an endless loop gives control back after exactly the budget`, (t) => {
    const { machine } = start(mainOf('while (true)\n++D0'), { tier });
    machine.beginFrame(NO_INPUT);
    t.is(machine.run(123_456), 'paused');
    t.is(machine.steps, 123_456);
    t.is(machine.compileExpression('D0').evaluate().text, '123456');
  });

  test(`${tier}: a yield 50,000 calls deep goes on in the next frame`, (t) => {
    const sum = 'function u32 sum(u32 n)\n{\nif (n > 0)\nreturn n + sum(n - 1)\nyieldExecution()\nreturn 0\n}';
    const { machine, texts } = start(mainOf('LogDec = sum(50000)', sum), { tier });
    runFrames(machine, 1);
    t.is(machine.stack().length, 50_002);
    runFrames(machine);
    t.deepEqual(texts(), ['1250025000']);
  });

  test(`${tier}: an unknown address is a warning, and the script goes on`, (t) => {
    const { machine, entries } = start(mainOf('call 0x1234\ndebugLog("on")'), { tier });
    runFrames(machine);
    t.like(entries, [{ level: 'warning', text: 'call or jump to the unknown address 0x001234' }, { text: 'on' }]);
  });
}
