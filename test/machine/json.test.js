import test from 'ava';
import { memberOf, membersOf, plainValue, readJson } from '#core/machine/json.js';
import { memoryTree } from '#core/machine/memory-tree.js';
import { damaged } from '../helpers/file-formats.js';
import { mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';

const read = (content) => readJson(memoryTree({ 'a.json': content }), 'a.json');
const faultOf = (text) => read(text).diagnostics.map(({ at, message }) => `${at.line}:${at.column} ${message}`);

const LENIENT = '\ufeff// note\r\n{ "b": [1, -2.5e1, true, null,], /* "x */ "a": 0,\r\n "a": "x\ty\\u00e9", } junk }';

test('comments, trailing commas, repeated keys and junk after the root are accepted', (t) => {
  const { root, diagnostics } = read(LENIENT);
  t.deepEqual(diagnostics, []);
  t.deepEqual(plainValue(root), { a: 'x\tyé', b: [1, -25, true, null] });
  t.deepEqual(
    membersOf(root).map(([key]) => key),
    ['a', 'b'],
  );
  t.like(memberOf(root, 'a'), { at: { line: 3, column: 7 }, keyAt: { line: 3, column: 2, length: 3 } });
});

test('a string may span lines, and what follows keeps its place', (t) => {
  const { root } = read('{ // "\n"a": "x\ny", "b": 1 }');
  t.deepEqual(plainValue(root), { a: 'x y', b: 1 });
  t.like(memberOf(root, 'b').at, { line: 3, column: 10 });
});

test('a fault has its line and column', (t) => {
  t.deepEqual(faultOf('{\n "a": 1\n "b": 2 }'), ["3:2 expected ',' before this"]);
  t.deepEqual(faultOf("{ 'a': 1 }"), ['1:3 expected a JSON value; keys and text need double quotes']);
  t.deepEqual(faultOf('{ "a": "x,\n "b": "y" }'), ['1:8 the string is never closed']);
  t.deepEqual(faultOf('{\r"a": [1,\r'), ['2:6 the file ends before this bracket is closed']);
  t.deepEqual(faultOf('{ "a": "c:\\x" }'), ['1:8 unknown escape in the string; write a backslash as \\\\']);
});

test('a file without a value is no fault, and a missing one is', (t) => {
  t.deepEqual(read(' // nothing\n'), { root: undefined, diagnostics: [] });
  t.deepEqual(readJson(memoryTree({}), 'a.json').diagnostics, [{ severity: 'error', message: 'a.json: no such file' }]);
});

test('nesting has a limit', (t) => {
  t.deepEqual(faultOf('['.repeat(200) + ']'.repeat(200)), []);
  t.deepEqual(faultOf('['.repeat(1e5)), ['1:201 nested deeper than the limit of 200']);
});

test('mutation: damaged text gives a value or one error, and agrees with JSON.parse on whatever that accepts', (t) => {
  const random = seededRandom(6);
  const strict = JSON.stringify({ a: [1, 2.5, { b: 'c\n"' }], d: null, e: { f: [true, []] } }, null, 1);
  for (let round = 0; round < mutationRounds(3000); round++) {
    const text = Buffer.from(damaged(random.pick([strict, LENIENT]), random)).toString();
    const { root, diagnostics } = read(text);
    t.true(diagnostics.length <= (root ? 0 : 1));
    let expected;
    try {
      expected = JSON.parse(text);
    } catch {
      continue;
    }
    t.deepEqual(plainValue(root), expected);
  }
});
