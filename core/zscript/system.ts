import { CompileError } from '../machine/diagnostics.js';
import type { System } from '../machine/system.js';
import { TICS_A_SECOND } from './api/objects.js';
import { highlight } from './debug/highlight.js';
import { type Edition, readEdition } from './edition.js';
import { engine } from './world/engine.js';
import { ZScriptMachine } from './zscript-machine.js';

export const zscript: System = {
  commands: engine.commands,
  highlight,

  check(game, codecs) {
    const { gaps, diagnostics } = readEdition(game, codecs);
    return [...gaps, ...diagnostics];
  },

  load(game, codecs) {
    const reread = (): Edition => readEdition(game, codecs);
    const edition = reread();
    if (!edition.program) throw new CompileError(edition.diagnostics);
    const { id, title } = edition.content;
    const info = { system: 'zscript', id, title, framesPerSecond: TICS_A_SECOND };
    return { info, start: (options, host) => new ZScriptMachine({ info, edition, reread }, options, host) };
  },
};
