import type { Command } from '../command.js';
import { screenFlags, type ScreenFlags } from '../terminal/screen-flags.js';

export const command: Command<ScreenFlags> = {
  usage: 'play [game]',
  summary: 'Play a game; without one, choose a sample',
  isDefault: true,
  flags: (parser) =>
    screenFlags(parser)
      .example('$0 ember', 'Play the bundled platformer; ? lists the keys')
      .example('$0 play my-game --watch', 'Reload the game whenever a file is saved')
      .example('$0 play ember --record bug.play', 'Keep what is played as a script')
      .example('$0 play bug.play', 'Show a recording, then take over'),
  run: async (flags) => (await import('../terminal/play-game.js')).playGame('play', flags),
};
