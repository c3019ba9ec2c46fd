import { CompileError } from '../machine/diagnostics.js';
import type { System } from '../machine/system.js';
import { highlight } from './asm/highlight.js';
import { GbvmMachine } from './gbvm-machine.js';
import { PLAY_COMMANDS } from './play-commands.js';
import { readProgram, type Program } from './project/program.js';
import { FRAMES_PER_SECOND } from './sound/registers.js';

export const gbvm: System = {
  commands: PLAY_COMMANDS,
  clockCommand: 'clock',
  hints: [
    { button: 'a', meaning: 'A' },
    { button: 'b', meaning: 'B' },
    { button: 'start', meaning: 'start' },
    { button: 'back', meaning: 'select' },
  ],
  highlight,

  check(game) {
    try {
      return readProgram(game).warnings;
    } catch (error) {
      if (error instanceof CompileError) return error.diagnostics;
      throw error;
    }
  },

  load(game) {
    const reread = (): Program => readProgram(game);
    const program = reread();
    // An export holds no title.
    const title = game.name.replace(/\.(s|zip)$/i, '');
    const info = { system: 'gbvm', id: title, title, framesPerSecond: FRAMES_PER_SECOND };
    return {
      info,
      start(options, host) {
        for (const { message, at } of program.warnings)
          host.log({ origin: 'halfblock', level: 'warning', text: message, at });
        return new GbvmMachine({ info, program, reread }, options, host);
      },
    };
  },
};
