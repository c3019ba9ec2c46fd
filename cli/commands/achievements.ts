import { encodingNamed } from '../../core/machine/text.js';
import type { SetFlags } from '../achievements/compile-set.js';
import type { Command } from '../command.js';
import { textFlag, valueFlag } from '../game-flags.js';

export const command: Command<SetFlags> = {
  usage: 'achievements <file>',
  summary: 'Compile an achievement set, or run it on a trace of memory',
  flags: (parser) =>
    parser
      .positional('file', { type: 'string', demandOption: true, describe: 'A .rascript, or a -User.txt' })
      .options({
        trace: textFlag('trace', "JSON file of the bytes written each frame; prints the set's events"),
        rich: { type: 'boolean', describe: 'Print the -Rich.txt instead of the -User.txt' },
        out: textFlag('out', 'Folder to write ID-User.txt and ID-Rich.txt to'),
        encoding: valueFlag('Encoding of files that do not mark theirs, such as shift_jis', encodingNamed),
      })
      .conflicts({ trace: ['rich', 'out'], rich: 'out' })
      .example('$0 achievements set.rascript --out RACache/Data', 'Compile for the RetroAchievements tools')
      .example('$0 play ember --achievements set.rascript', 'Play with a set'),
  run: async (flags) => (await import('../achievements/compile-set.js')).compileSet(flags),
};
