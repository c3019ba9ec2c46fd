import test from 'ava';
import { API } from '#core/zscript/edition.js';
import { compile } from '#core/zscript/lang/compiler.js';
import { expectGenerated } from '../helpers/generated-docs.js';
import { referenceOf } from './reference-page.js';

test('every function of the API compiles, and doing so late changes nothing else', (t) => {
  const { program, report } = compile(API, [], new Map());
  t.deepEqual(report.diagnostics, []);
  const names = [...program.names.spellings.values()];
  for (const method of program.methods.values()) t.notThrows(() => method.compiled());
  t.deepEqual([...program.names.spellings.values()], names);
});

test('docs: the reference page lists the API', async (t) => {
  await expectGenerated(t, 'zscript-api.md', API.map(referenceOf).filter(Boolean).join('\n\n'));
});
