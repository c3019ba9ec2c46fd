import type { Argv } from 'yargs';
import type { Command } from '../command.js';
import type { ExploreFlags } from '../explore/explore-game.js';
import { GAME_POSITIONAL, gameFlags, textFlag, wholeNumberFlag } from '../game-flags.js';

export const command: Command<ExploreFlags> = {
  usage: 'explore <game>',
  summary: 'Search for faults with random input, or walk every route of a story',
  flags: (parser) =>
    gameFlags(
      parser
        .positional('game', {
          ...GAME_POSITIONAL,
          describe: `${GAME_POSITIONAL.describe}; or a recording to go on from`,
        })
        .options({
          frames: {
            ...wholeNumberFlag('frames', 'Frames to play in all; by default 100000', 1, Number.MAX_SAFE_INTEGER),
            default: 100_000,
          },
          invariant: {
            type: 'string',
            array: true,
            requiresArg: true,
            describe: "Expression that must hold at every frame's end (repeatable)",
          },
          buttons: textFlag('buttons', "The buttons to use, instead of player one's: left+right+a+p2.a"),
          output: {
            ...textFlag('output', 'Folder for the play scripts; by default test-results/explore'),
            default: 'test-results/explore',
          },
        }),
    )
      .example("$0 explore ember --invariant 'hero.hearts <= 3'", 'Look for a way to break a rule')
      .example('$0 explore my-game --script to-boss.play', 'Search from where a script ends') as Argv<ExploreFlags>,
  run: async (flags) => (await import('../explore/explore-game.js')).exploreGame(flags),
};
