import type { System } from '../machine/system.js';
import { checkNovel } from './check.js';
import { commandNamed } from './commands/table.js';
import { FRAMES_PER_SECOND } from './limits.js';
import { readNovel } from './novel.js';
import { NScripterMachine } from './nscripter-machine.js';
import { PLAY_COMMANDS } from './play-commands.js';
import { highlight } from './script/highlight.js';

export const nscripter: System = {
  check: (game, codecs) => checkNovel(readNovel(game, codecs)),
  commands: PLAY_COMMANDS,
  clockCommand: 'clock',
  hints: [
    { button: 'start', meaning: 'next' },
    { button: 'back', meaning: 'menu' },
    { command: 'backlog', meaning: 'backlog' },
    { command: 'skip', meaning: 'skip' },
    { command: 'auto', meaning: 'auto' },
  ],
  highlight: (line) => highlight(line, (word) => commandNamed(word) !== undefined),

  load(game, codecs) {
    const novel = readNovel(game, codecs);
    const info = { system: 'nscripter', id: novel.id, title: novel.title, framesPerSecond: FRAMES_PER_SECOND };
    return {
      info,
      start(options, host) {
        for (const { message, at } of novel.warnings)
          host.log({ origin: 'engine', level: 'warning', text: message, at });
        return new NScripterMachine({ info, novel, reread: () => readNovel(game, codecs) }, options, host);
      },
    };
  },
};
