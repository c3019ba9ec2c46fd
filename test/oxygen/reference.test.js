import test from 'ava';
import { BINDING_GROUPS, LIBRARY } from '#core/oxygen/bindings/library.js';
import { expectGenerated } from '../helpers/generated-docs.js';

function spelling({ signature, isProperty }) {
  const [, result, name, list] = /^(\S+) (\S+)\((.*)\)$/.exec(signature);
  if (isProperty) return list === '' ? `${result} ${name}` : `${name} = ${list}`;
  const method = /^(\w+) this(?:, )?(.*)$/.exec(list);
  return method ? `${result} ${method[1]}.${name}(${method[2]})` : signature;
}

/** Neighbours with one description share an item. Names with `#` stand behind operators. */
function section({ title, bindings }) {
  const items = [];
  for (const binding of bindings.filter(({ signature }) => !signature.includes('#'))) {
    const text = binding.description + (binding.inert ? ' **No effect.**' : '');
    if (items.at(-1)?.text !== text) items.push({ text, spellings: [] });
    items.at(-1).spellings.push(`\`${spelling(binding)}\``);
  }
  return `## ${title}\n\n${items.map(({ text, spellings }) => `- ${spellings.join(', ')}: ${text}`).join('\n')}`;
}

test('every engine function is declared once, with a description', (t) => {
  const bindings = BINDING_GROUPS.flatMap((group) => group.bindings);
  for (const { signature, description } of bindings) t.regex(description, /\w.*[.]$/, signature);
  const keys = LIBRARY.natives.map(({ name, parameters }) => `${name}(${parameters.map((type) => type.name).join()})`);
  t.deepEqual([...new Set(keys)], keys);
});

test('docs: the reference page of engine functions', async (t) => {
  const constants = LIBRARY.constants.map(({ type, name, value }) => `- \`${type.name} ${name} = ${value}\``);
  const sections = [...BINDING_GROUPS.map(section), `## Constants\n\n${constants.join('\n')}`];
  await expectGenerated(t, 'oxygen-functions.md', sections.join('\n\n'));
});
