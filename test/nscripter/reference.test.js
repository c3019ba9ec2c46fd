import test from 'ava';
import { COMMAND_GROUPS } from '#core/nscripter/commands/table.js';
import { expectGenerated } from '../helpers/generated-docs.js';

test('every command is declared once', (t) => {
  const names = Object.values(COMMAND_GROUPS).flatMap((commands) => commands.flatMap((command) => command.names));
  t.deepEqual([...new Set(names)], names);
});

test('docs: the table of NScripter commands', async (t) => {
  const row = ({ names, usage, summary }) => {
    const parameters = usage === '' || usage === '...' ? '' : `\`${usage}\``;
    return `| ${names.map((name) => `\`${name}\``).join(' ')} | ${parameters} | ${summary} |`;
  };
  // Columns that were padded to their widest cell would be mostly blanks.
  const table = (commands) => [
    '<!-- prettier-ignore -->',
    '| Command | Parameters | Does |',
    '| --- | --- | --- |',
    ...commands.map(row),
  ];
  const sections = Object.entries(COMMAND_GROUPS).map(([title, commands]) =>
    [`### ${title}`, '', ...table(commands)].join('\n'),
  );
  await expectGenerated(t, 'nscripter.md', sections.join('\n\n'));
});
