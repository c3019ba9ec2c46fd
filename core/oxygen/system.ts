import type { System } from '../machine/system.js';
import { COMMANDS } from './commands.js';
import { checkGame, compileGame, ENTRY_POINT, NO_ENTRY_POINT } from './compiled-game.js';
import { highlight } from './lemon/highlight.js';
import { OxygenMachine } from './oxygen-machine.js';

export const oxygen: System = {
  check: checkGame,
  commands: COMMANDS,
  highlight,

  load(files, codecs) {
    const game = compileGame(files, codecs);
    const { id, title } = game.project;
    const info = { system: 'oxygen', id, title, framesPerSecond: 60 };
    const cartridge = { info, game, rom: game.project.loadRom(), recompile: () => compileGame(files, codecs) };
    return {
      info,
      start(options, host) {
        for (const { message, at } of game.warnings)
          host.log({ origin: 'engine', level: 'warning', text: message, at });
        if (!game.program.scope.procedure(ENTRY_POINT))
          host.log({ origin: 'engine', level: 'warning', text: NO_ENTRY_POINT });
        return new OxygenMachine(cartridge, options, host);
      },
    };
  },
};
