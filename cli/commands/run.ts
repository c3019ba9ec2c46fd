import type { Command } from '../command.js';
import { GAME_POSITIONAL, textFlag, valueFlag, wholeNumberFlag } from '../game-flags.js';
import type { RunFlags } from '../run/run-game.js';
import { sessionFlags } from '../run/session-flags.js';

export const command: Command<RunFlags> = {
  usage: 'run [game]',
  summary: 'Run a game without a screen, as fast as it can',
  flags: (parser) =>
    sessionFlags(
      parser
        .positional('game', { ...GAME_POSITIONAL, describe: `${GAME_POSITIONAL.describe}; or a recording` })
        .options({
          frames: wholeNumberFlag('frames', 'Stop after this many frames', 0, Number.MAX_SAFE_INTEGER),
          eval: {
            type: 'string',
            array: true,
            requiresArg: true,
            describe: 'Expression to print at the end (repeatable)',
          },
          screenshot: textFlag('screenshot', 'PNG file for the last picture'),
          gif: textFlag('gif', 'GIF file for a clip of the run'),
          wav: textFlag('wav', 'WAV file for the sound'),
          choose: valueFlag("What to pick at the game's choices, in order: 2,1", String),
        }),
    )
      .example('$0 run ember --frames 600 --screenshot title.png', 'Run ten seconds and keep the picture')
      .example('$0 run ember --script bug.play', 'Run play commands from a file')
      .example('$0 run bug.play --gif bug.gif', 'Turn a recording into a clip')
      .example('$0 run ember --script -', "Type play commands; 'help' lists them"),
  run: async (flags) => (await import('../run/run-game.js')).runGame(flags),
};
