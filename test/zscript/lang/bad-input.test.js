import { readFileSync } from 'node:fs';
import test from 'ava';
import { InputError } from '#core/machine/errors.js';
import { LIMITS } from '#core/zscript/lang/limits.js';
import { caseFolder } from '../../helpers/cases.js';
import { mutate, mutationRounds } from '../../helpers/mutation.js';
import { seededRandom } from '../../helpers/random.js';
import { loggedTexts } from '../../helpers/toy-session.js';
import { checkScript, loadScript, runFrame, scriptSession, sessionOf, withMain } from '../../helpers/zscript.js';

const chain = (count, link) => Array.from({ length: count }, (_, index) => link(index)).join('\n');

const NESTINGS = {
  brackets: (depth) => withMain(`int x = ${'('.repeat(depth)}1${')'.repeat(depth)};`),
  operators: (depth) => withMain(`int x; x = x${' + x'.repeat(depth)};`),
  blocks: (depth) => withMain('{'.repeat(depth) + '}'.repeat(depth)),
  'else if': (depth) => withMain(`int x; ${'if (x) x++; else '.repeat(depth)};`),
};

for (const [name, source] of Object.entries(NESTINGS)) {
  test(`${name} nest up to the limit`, (t) => {
    t.is(runFrame(scriptSession(source(LIMITS.nesting - 10))), undefined);
    t.regex(checkScript(source(100 * LIMITS.nesting)).join(), /nested more than 800 levels/);
  });
}

const DEPENDENCIES = {
  classes: (count) => `${chain(count, (n) => `class C${n} : C${n + 1} {}`)} class C${count} {}`,
  constants: (count) => `${chain(count, (n) => `const K${n} = K${n + 1};`)} const K${count} = 1;`,
  structs: (count) => `${chain(count, (n) => `struct S${n} { S${n + 1} inner; }`)} struct S${count} { int x; }`,
};

for (const [name, source] of Object.entries(DEPENDENCIES)) {
  test(`${name} depend on one another up to the limit`, (t) => {
    t.deepEqual(checkScript(source(LIMITS.dependencyDepth - 10)), []);
    t.regex(checkScript(source(10 * LIMITS.dependencyDepth)).join(), /more than 200/);
  });
}

test('a fixed array has a limit, also as a product of sizes', (t) => {
  t.deepEqual(checkScript('class A { int cells[1000][1000]; }'), []);
  t.regex(checkScript('class A { int cells[100000][100000]; }')[0], /more than 4194304 values/);
});

test('errors past the hundredth are counted', (t) => {
  const messages = checkScript(withMain(chain(150, (n) => `missing${n} = 1;`)));
  t.deepEqual([messages.length, messages.at(-1)], [101, 'undefined: error: 50 more errors are not shown']);
});

test('files that include each other are read once', (t) => {
  t.deepEqual(checkScript({ 'zscript.zs': '#include "a.zs"', 'a.zs': '#include "zscript.zs"\n#include "./a.zs"' }), []);
  t.regex(checkScript('#include "../outside.zs"')[0], /no file '..\/outside.zs' to include/);
});

test('a syntax error names its place and what was expected', (t) => {
  t.deepEqual(checkScript('class A {\n void F() {\n  int x = 1\n  x++;\n }\n}'), ["3: error: expected ';' after '1'"]);
  t.regex(checkScript('class A { void F() { foreach (x : y) {} } }')[0], /'foreach' needs version 4.10/);
});

test('a virtualscope function that is called without an object is an error', (t) => {
  const firstError = (classes) => checkScript(`version "4.0" ${classes}`)[0];
  t.regex(
    firstError('class A { virtualscope void F() {} } class B : A { static void G() { Super.F(); } }'),
    /has no object whose 'F'/,
  );
  t.regex(firstError('class A { static virtualscope void F() { F(); } }'), /cannot be virtualscope/);
});

test('a script means the same however it was saved', (t) => {
  const text = withMain('// café\nConsole.Printf("é %d", "a\\\nb".Length());');
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  const forms = [text, `\ufeff${text}`, text.replaceAll('\n', '\r\n'), utf16, Buffer.from(text, 'latin1')];
  for (const form of forms) {
    const session = scriptSession({ 'zscript.zs': form, mapinfo: 'GameInfo { AddEventHandlers = "Main" }' });
    runFrame(session);
    t.is(loggedTexts(session).at(-1), 'é 2');
  }
});

test('mutation: a damaged script is refused by name, or runs', (t) => {
  const own = ['classes', 'containers', 'numbers', 'strings', 'rules'].map((name) => ({
    'zscript.zs': readFileSync(new URL(`scripts/${name}.zs`, import.meta.url)),
  }));
  const cases = ['states', 'defaults', 'structs', 'statements', 'later_versions', 'thinkers'].map((name) => ({
    'zscript.zs': readFileSync(`${caseFolder('zscript')}/${name}/zscript.zs`),
    mapinfo: readFileSync(`${caseFolder('zscript')}/${name}/MAPINFO`),
  }));
  let refused = 0;
  for (let seed = 0; seed < mutationRounds(80); seed++) {
    const random = seededRandom(seed);
    const files = random.pick([...own, ...cases]);
    try {
      const session = sessionOf(
        loadScript({ ...files, 'zscript.zs': Buffer.from(mutate(files['zscript.zs'], random)) }),
      );
      t.notRegex(runFrame(session, [], 100_000) ?? '', / failed: |damaged/, `seed ${seed}`);
      session.machine.load(session.machine.save('file'));
    } catch (error) {
      if (!(error instanceof InputError) || /saved state/.test(error.message)) t.fail(`seed ${seed}: ${error.stack}`);
      refused++;
    }
  }
  t.true(refused > 0);
});
