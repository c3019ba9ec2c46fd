/** The expected values and lines are those of RATools 1.17.3. */
import test from 'ava';
import { BUILT_INS } from '#core/achievements/script/compile.js';
import { SIZES } from '#core/achievements/sizes.js';
import { expectGenerated, markdownTable } from '../helpers/generated-docs.js';
import { compile, errorOf, eventsOf, writeFiles } from './sets.js';

const VALUES = [
  ['', '7 / 2 + 7 % -2 + -7 / 2', '1'],
  ['', '0x7FFFFFFF + 1', '-2147483648'],
  ['', '1.5 * 2', '3.0'],
  ['', '1.0 / 3', '0.333333'],
  ['', '"a" + 1 + 2', 'a3'],
  ['s = "a"', 's + 1 + 2', 'a12'],
  ['', '6 & 3 ^ 1', '2'],
  ['', 'substring("abcdef", 1, -2) + substring("abcdef", -2)', 'bcdef'],
  ['', '(a => a + 1)(2)', '3'],
  ['', 'array_reduce([1, 2, 3], "", (text, item) => text + item)', '123'],
  ['s = "" for k in {3: 1, -1: 1, 2: 1} s = s + k', 's', '-123'],
  ['a = [1] b = a array_push(b, 2)', 'length(a)', '1'],
  ['function f(x) { array_push(x, 2) } a = [1] f(a)', 'length(a)', '2'],
  ['g = 1 function f() { g = 2 } f()', 'g', '2'],
  ['function f(a, b = 3) => a - b', 'f(b = 1, a = 5) * 10 + f(5)', '42'],
  ['function make(n) { f = x => x + n\n n = 10\n return f }', 'make(1)(2)', '3'],
  ['n = 1 f = x => x + n\n n = 10', 'f(1)', '11'],
  ['class C { a = 1 b = 2 function sum() => this.a + this.b }\n x = C(5) y = x y.b = 4', 'x.sum()', '9'],
];

for (const [statements, expression, expected] of VALUES) {
  test(`${statements.replaceAll('\n', '')} ${expression} is ${expected}`.trim(), (t) => {
    const set = compile(`${statements}\nvalue = ${expression}\nachievement(format("{0}", value), "", 1, byte(0) == 1)`);
    t.is(set.achievements[0].title, expected);
  });
}

const ERRORS = [
  ['for i in [1] { j = i }\nk = j', 2, /^unknown variable 'j'/],
  ['function f() => g\nfunction h(g) => f()\nx = h(1)', 1, /^unknown variable 'g'/],
  ['x = 1\nif (byte(1) == 1) x = 2', 2, /cannot depend on the game's memory/],
  ['x = {1: 2,\n1: 3}', 2, /^the key 1 is in the dictionary twice/],
  ['achievement("a", "",\n7,\nbyte(1) == 1)', 2, /^'points' cannot be 7/],
  ['achievement("a", "", 5,\nbyte(1) == 1 &&\nbyte(2))', 3, /joins conditions, not a memory read; compare it/],
  ['achievement("a", "", 5, byte(1) * 10 == 25)', 1, /never true/],
  ['achievement("a", "", 5, tally(4))', 1, /at least one term/],
  ['x = 1\nx += 1', 2, /^RAScript has no '\+='/],
];

for (const [script, line, message] of ERRORS) {
  test(`${script.replaceAll('\n', ' ')} fails at line ${line}`, (t) => {
    const error = errorOf(() => compile(script));
    t.regex(error.message, message);
    t.is(error.at.line, line);
  });
}

test('an error lists the calls that led to it', (t) => {
  const { at, notes } = errorOf(() => compile('function f(i) => [1][i]\nfunction g() => f(4)\n\nx = g()'));
  t.is(at.line, 1);
  t.deepEqual(
    notes.map((note) => `${note.at.line} ${note.message}`),
    ["2 in this call of 'f'", "4 in this call of 'g'"],
  );
});

test('a backslash escapes in a display text', (t) => {
  t.deepEqual(eventsOf(compile(String.raw`rich_presence_display("a \\// b \\@ c")`), [[]]), ['0 presence a // b @ c']);
});

test('a compiled file names the oldest version of the existing tools that reads it', (t) => {
  const versionOf = (trigger) => writeFiles(compile(`achievement("a", "", 1, ${trigger})`)).user.split('\n')[0];
  t.deepEqual(['byte(1) == 1', 'float(1) > 2', '(byte(1) + byte(2)) / 2 == 1'].map(versionOf), [
    '0.30',
    '1.0',
    '1.3.1',
  ]);
});

test('docs: the built-in functions of RAScript', (t) => {
  const reads = [
    SIZES.map(({ name }) => `\`${name}\``).join(', '),
    'Each takes an address, which may itself hold reads',
  ];
  const rows = BUILT_INS.map(({ signature, summary }) => [`\`${signature}\``, summary]);
  return expectGenerated(t, 'rascript-functions.md', markdownTable(['Function', 'Meaning'], [reads, ...rows]));
});
