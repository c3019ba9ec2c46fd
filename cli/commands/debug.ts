import type { Command } from '../command.js';
import { screenFlags, type ScreenFlags } from '../terminal/screen-flags.js';

export const command: Command<ScreenFlags> = {
  usage: 'debug [game]',
  summary: 'Open a game in the debugger, stopped at its first line',
  flags: (parser) =>
    screenFlags(parser)
      .example('$0 debug ember', 'Step through the bundled platformer')
      .example('$0 debug bug.play', 'Play a recording, and stop at its end'),
  run: async (flags) => (await import('../terminal/play-game.js')).playGame('debug', flags),
};
