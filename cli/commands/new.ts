import { defineCommand, EXIT } from '../command.js';

export const command = defineCommand({
  usage: 'new <system> <dir>',
  summary: 'Write a minimal game with a play test',
  flags: (parser) =>
    parser
      .positional('system', {
        type: 'string',
        demandOption: true,
        describe: 'oxygen, gbvm, nscripter, zscript or rascript',
      })
      .positional('dir', { type: 'string', demandOption: true, describe: 'A new or empty folder' })
      .example('$0 new oxygen my-game', 'Start a game in lemon script'),
  async run({ system, dir }) {
    const { writeTemplate } = await import('../../adapters/files/templates.js');
    const { inertText } = await import('../../core/machine/inert-text.js');
    const files = writeTemplate(system, dir);
    const quoted = /^[\w./-]+$/.test(dir) ? dir : `'${dir.replaceAll("'", "'\\''")}'`;
    const next = ['play', 'debug', 'test'].map((name) => `  halfblock ${name} ${quoted}`);
    for (const line of ['Wrote:', ...files.map((file) => `  ${file}`), 'Try:', ...next]) console.log(inertText(line));
    return EXIT.success;
  },
});
