import test from 'ava';
import { check, mainOf } from '../../helpers/lemon.js';

/** Each row: a title, the entry function's body, further declarations, and every diagnostic without its file. */
// prettier-ignore
const ROWS = [
  ['a misspelt variable', 'u8 speed\nsped = 2', '', "5:1: error: unknown name 'sped'; did you mean 'speed'?"],
  ['a misspelt function', 'debuglog("x")', '', "4:1: error: unknown function 'debuglog'; did you mean 'debugLog'?"],
  ["the application's functions", 'Game.getSetting(1)', '', /^4:1: error: .* needs the Sonic 3 A.I.R. application/],
  ['a float for an integer', 'float f\ns32 x = f', '', /^5:9: error: cannot convert float to s32; use Math.roundToInt/],
  ['no overload fits', 'Renderer.drawRect(1)', '', /^4:1: error: 'Renderer.drawRect' takes \(s32, .* not \(integer literal\)/],
  ['several errors, and none that follows from another', 'u8 a = \nu8 b = 1 +* 2\nfoo(3)\nif (b) a = 1\na = b', '',
    '4:7: error: expected a value, but found the end of the line',
    "5:11: error: expected a value, but found '*'",
    "6:1: error: unknown function 'foo'",
    "7:8: error: the statement of an 'if' goes on the next line"],
  ['a cut literal', 'u8 a\nif (a < 300)\n++a', '', '5:9: warning: 300 does not fit in u8, so it is cut to 44'],
  ['a wrap before widening', 'u8 a\nu32 c = a * a', '', /^5:9: warning: this wraps at 8 bits before it is widened to u32/],
  ['a wrap that is spelt out', 'u8 a\nu32 c = u8(a * a)\nc = u32(a) * a', ''],
  ['a postfix value', 'u8 a\nu8 b = a++\na++', '', /^5:8: warning: '\+\+' gives the new value/],
  ['a literal compared as unsigned', 's64 a\nif (-1 < a)\n++a', '', /^5:5: warning: .* taken as unsigned/],
  ['literal arguments', 'D0 = max(100, 200)', '', /^4:15: warning: .* works in s8, so this is cut to -56/],
  ['a missing return', '', 'function u8 f()\n{\n}', "8:1: warning: 'f' can end without a 'return', and then gives 0"],
  ['ignored text', '', 'constant u8 X = 1 + 2\nfoo bar', /^6:19: warning: this is ignored/, /^7:1: warning: .* outside any function/],
  ['a negative constant', '', 'constant s16 M = -5', /^6:14: warning: .* reads as 65531/],
  ['text outside ASCII', 'debugLog("é")', '', /^4:10: warning: a string holds bytes/],

  ['400 operators', `D0 = D1${' + D1'.repeat(400)}`, ''],
  ['600 operators', `D0 = D1${' + D1'.repeat(600)}`, '', /error: this expression nests more than 500 deep/],
  ['400 parentheses', `D0 = ${'('.repeat(400)}1${')'.repeat(400)}`, ''],
  ['a million parentheses', `D0 = ${'('.repeat(1e6)}`, '', /error: this expression nests more than 500 deep/],
  ['400 blocks', '{\n'.repeat(400) + '}\n'.repeat(400), ''],
  ['100,000 blocks', '{\n'.repeat(1e5) + '}\n'.repeat(1e5), '', '504:1: error: blocks nest more than 500 deep'],
  ['5,000 else-ifs', `if (D0)\n++D1\n${'else if (D2)\n++D1\n'.repeat(5000)}`, ''],
  ['a define that doubles', 'D0 = a0', Array.from({ length: 30 }, (_, i) => `define u32 a${i} = a${i + 1} + a${i + 1}`).join('\n'),
    "4:6: error: the define 'a0' expands to too many tokens"],
  ['a define of itself', 'D0 = a', 'define u32 a = a + 1', "4:6: error: the define 'a' refers to itself, or nests too deep"],
  ['the longest local array', 'u8 a[256]', ''],
  ['a longer local array', 'u8 a[257]', '', '4:6: error: this array must have from 1 to 256 elements'],
];

for (const [title, body, declarations, ...expected] of ROWS) {
  test(title, (t) => {
    const found = check(mainOf(body, declarations)).map((line) => line.replace('main.lemon:', ''));
    const matched = found.map((line, index) => (expected[index]?.test?.(line) ? expected[index] : line));
    t.deepEqual(matched, expected);
  });
}

test('includes stay in the folder, are suggested, and nest 64 deep', (t) => {
  t.deepEqual(check({ 'main.lemon': 'include ../x\ninclude heor', 'hero.lemon': '' }), [
    "main.lemon:1:1: error: cannot include '../x': it lies outside the game's folder",
    "main.lemon:2:1: error: cannot include 'heor': there is no file 'heor.lemon'; did you mean 'hero'?",
  ]);
  const chain = (length) => ({
    'main.lemon': `include f1\n${mainOf('')}`,
    ...Object.fromEntries(Array.from({ length }, (_, index) => [`f${index + 1}.lemon`, `include f${index + 2}`])),
    [`f${length}.lemon`]: '',
  });
  t.deepEqual(check(chain(64)), []);
  t.deepEqual(check(chain(65)), ['f64.lemon:1:1: error: includes nest more than 64 deep']);
});

test('a flood of errors is cut short', (t) => {
  const found = check(mainOf('nothing()\n'.repeat(500)));
  t.is(found.length, 101);
  t.regex(found.at(-1), /stopped after 100 errors/);
});
