import test from 'ava';
import { MATHS_BINDINGS } from '#core/oxygen/bindings/maths.js';
import { logOf, mainOf } from '../../helpers/lemon.js';
import { seededRandom } from '../../helpers/random.js';

const INTEGERS = [
  '0',
  '1',
  '2',
  '90',
  '127',
  '128',
  '402',
  '0x7fff',
  '0x8000',
  '99999999',
  '0x7fffffff',
  '0x80000000',
  '-1',
];
const REALS = [
  '0.0',
  '0.5',
  '1.0',
  '2.5',
  '-0.5',
  '-3.7',
  '0.1',
  '179.3',
  '1e-40',
  '1e-310',
  '5e9',
  '3e19',
  '1e30',
  '1e300',
];
const SPECIAL_REALS = ['-1.0 * 0.0', '1.0 / 0.0', '-1.0 / 0.0', '0.0 / 0.0'];

test('every maths function gives the same in both tiers, also at the edges', (t) => {
  const random = seededRandom(1);
  const valueOf = (type) => random.pick(/float|double/.test(type) ? [...REALS, ...SPECIAL_REALS] : INTEGERS);
  const functions = MATHS_BINDINGS.bindings.map(({ signature }, index) => {
    const [, result, name, list] = /^(\w+) (\S+)\((.*)\)$/.exec(signature);
    const parameters = list.split(', ').map((parameter) => parameter.split(' '));
    const calls = Array.from({ length: 20 * parameters.length }, () => parameters.map(([type]) => valueOf(type)));
    // Taking off the part that `%f` shows makes the last bits count too.
    const shown = /float|double/.test(result) ? '"%f %f", r, double(r) * 1e6 - Math.floor(double(r) * 1e6)' : '"%d", r';
    const body = `${result} r = ${name}(${parameters.map(([, id]) => id).join()})\ndebugLog("${signature} " + stringformat(${shown}))`;
    return {
      calls: calls.map((args) => `f${index}(${args.join()})`),
      source: `function void f${index}(${list})\n{\n${body}\n}`,
    };
  });
  const calls = functions.flatMap((one) => one.calls);
  t.is(logOf(t, mainOf(calls.join('\n'), functions.map(({ source }) => source).join('\n'))).length, calls.length);
});

test('push and pop work in both tiers, also on A7 itself and where nothing is mapped', (t) => {
  const body = `push(0x11223344)
push(A7)
LogDec = u8[A7 + 4]
u32 top = pop()
Log = top
D0 = pop()
Log = D0
push(0xa00008)
A7 = pop()
push(5)
LogDec = pop()
Log = A7`;
  t.deepEqual(logOf(t, mainOf(body)), ['17', '0xfffffdfc', '0x11223344', '0', '0x00a00008']);
});
