/** Each runs in a process with a small heap, so that a limit that comes too late fails the test. */
import test from 'ava';
import { SET_LIMITS } from '#core/achievements/limits.js';
import { commandHost } from '../helpers/command-host.js';
import { scratchFolder } from '../helpers/scratch-folder.js';

const run = commandHost(test, ['--max-old-space-size=700']);
const check = (t, script) => run(['check', 'set.rascript'], { cwd: scratchFolder(t, { 'set.rascript': script }) });

const nested = (depth) => `x = ${'('.repeat(depth)}1${')'.repeat(depth)}`;
const calls = (depth) => `function f(n) { if (n == 1) return 0 return f(n - 1) }\nx = f(${depth})`;
const text = (length) => `x = "${'a'.repeat(length - 1)}" + "b"`;
const deep = (depth) => `x = byte(1)\nfor i in range(1, ${depth}) x = x / byte(2)`;
const assets = (count) => `for i in range(1, ${count}) achievement("a", "", 1, byte(i) == 1)`;

const EXACT = [
  ['nesting', nested, /nested deeper than the limit of 400/],
  ['calls', calls, /calls are nested deeper than the limit of 200/],
  ['stringLength', text, /a string has at most 1000000 characters/],
  ['depth', deep, /nested deeper than the limit of 1000/],
  ['assets', assets, /a set has at most 20000 achievements/],
];

for (const [name, scriptFor, refusal] of EXACT) {
  test(`a script may reach the limit of ${name}, and not pass it`, async (t) => {
    t.like(await check(t, scriptFor(SET_LIMITS[name])), { status: 0, stderr: 'set.rascript: ok\n' });
    const { status, stderr } = await check(t, scriptFor(SET_LIMITS[name] + 1));
    t.is(status, 1);
    t.regex(stderr, refusal);
  });
}

const RUNAWAYS = [
  ['a huge range', 'for i in range(0, 0x7fffffff) x = i', /2147483648 elements are more than the limit/],
  ['a collection that doubles', 'x = range(1, 5000)\nfor i in range(1, 60) x = [x, x]', /limit of 20000000 steps/],
  ['a string that doubles', 'x = "a"\nfor i in range(1, 60) x = x + x', /a string has at most/],
  ['a sum that doubles', 'x = byte(1)\nfor i in range(1, 60) x = x + x', /more than 500000 parts/],
  [
    'alternatives that multiply',
    'achievement("a", "", 1, all_of(range(1, 40), i => never(byte(i) == 1) || unless(byte(i) == 2)))',
    /multiply out/,
  ],
];

for (const [name, script, refusal] of RUNAWAYS) {
  test(`${name} is refused at its line`, async (t) => {
    const { status, stderr } = await check(t, script);
    t.is(status, 1);
    t.regex(stderr, /^set.rascript:\d:\d+: error: /);
    t.regex(stderr, refusal);
  });
}
