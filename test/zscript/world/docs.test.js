import test from 'ava';
import { COMMANDS } from '#core/zscript/world/commands.js';
import { expectGenerated, markdownTable } from '../../helpers/generated-docs.js';

test("docs: the engine's page lists its commands", (t) => {
  const rows = COMMANDS.map(({ name, usage, summary }) => [`\`${`${name} ${usage}`.trim()}\``, summary]);
  return expectGenerated(t, 'zscript-engine.md', markdownTable(['Command', 'Meaning'], rows));
});
