import test from 'ava';
import { seededRandom } from '../../helpers/random.js';
import { loggedTexts } from '../../helpers/toy-session.js';
import { runFrame, scriptSession, withMain } from '../../helpers/zscript.js';

const wrap = (value) => BigInt.asIntN(32, value);
const truth = (isTrue) => (isTrue ? 1n : 0n);

/** Loosest first, as the language orders them. The reference works in `bigint`, unlike the VM. */
const LEVELS = [
  { '||': (a, b) => truth(a || b) },
  { '&&': (a, b) => truth(a && b) },
  { '==': (a, b) => truth(a === b), '!=': (a, b) => truth(a !== b) },
  { '<': (a, b) => truth(a < b), '>=': (a, b) => truth(a >= b), '<>=': (a, b) => truth(a > b) - truth(a < b) },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  {
    '<<': (a, b) => a << (b & 31n),
    '>>': (a, b) => a >> (b & 31n),
    '>>>': (a, b) => BigInt.asUintN(32, a) >> (b & 31n),
  },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b },
];
const LEAVES = [0n, 1n, 3n, 31n, 1000n, 65_537n, 2_147_483_647n];

/** With only the brackets that precedence needs. `#N` stands for a leaf. */
function expression(random, depth) {
  if (depth === 0 || random.chance(0.15)) {
    const index = random.below(LEAVES.length);
    const sign = random.chance(0.3) ? -1n : 1n;
    return { text: `${sign < 0 ? '-' : ''}#${index}`, value: sign * LEAVES[index], level: LEVELS.length };
  }
  const level = random.below(LEVELS.length);
  const [operator, apply] = random.pick(Object.entries(LEVELS[level]));
  const [a, b] = [expression(random, depth - 1), expression(random, depth - 1)];
  if (b.value === 0n && '/%'.includes(operator)) return a;
  const [left, right] = [a.level < level ? `(${a.text})` : a.text, b.level <= level ? `(${b.text})` : b.text];
  return { text: `${left} ${operator} ${right}`, value: wrap(apply(a.value, b.value)), level };
}

test('random integer expressions give the same value folded, at run time and in a reference', (t) => {
  const random = seededRandom(11);
  const samples = Array.from({ length: 400 }, () => expression(random, 4));
  const lines = samples.map(({ text }) => {
    const folded = text.replace(/#(\d)/g, (_, index) => LEAVES[index]);
    return `Console.Printf("%d %d", ${folded}, ${text.replaceAll('#', 'v')});`;
  });
  const variables = LEAVES.map((value, index) => `int v${index} = ${value};`);
  const session = scriptSession(withMain([...variables, ...lines].join('\n')));
  t.is(runFrame(session), undefined);
  const logged = loggedTexts(session);
  for (const [index, { text, value }] of samples.entries()) t.is(logged[index], `${value} ${value}`, text);
});
