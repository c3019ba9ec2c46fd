import { CompileError, isError, renderDiagnostic, type Diagnostic } from '../../core/machine/diagnostics.js';
import { InputError } from '../../core/machine/errors.js';
import { inertText } from '../../core/machine/inert-text.js';
import { defineCommand, EXIT, type ExitStatus } from '../command.js';
import { GAME_POSITIONAL, openFlags, openOptions, type OpenFlags } from '../game-flags.js';

export const command = defineCommand({
  usage: 'check [game..]',
  summary: 'Compile games or achievement sets, and report errors and warnings',
  flags: (parser) =>
    openFlags(parser.positional('game', { ...GAME_POSITIONAL, array: true, defaultDescription: 'none' })),
  async run(flags) {
    const paths = flags.game ?? [];
    if (paths.length === 0) throw new InputError("name the games to check, as in 'halfblock check .'");
    let worst: ExitStatus = EXIT.success;
    for (const path of paths) {
      const status = await checkGame(path, flags);
      if (status > worst) worst = status;
    }
    return worst;
  },
});

/** A game that cannot be read is reported here, so that the remaining ones are still checked. */
async function checkGame(path: string, flags: OpenFlags): Promise<ExitStatus> {
  const { openGame } = await import('../../adapters/files/open-game.js');
  const { createCodecs } = await import('../../adapters/codecs/codecs.js');
  const { isSetFile, setsOf } = await import('../../core/achievements/set-files.js');
  try {
    if (isSetFile(path)) {
      const { readSetFile } = await import('../../adapters/achievements/read-set-file.js');
      return report(path, readSetFile(path, { encoding: flags.encoding }).warnings);
    }
    const { system, game } = await openGame(path, openOptions(flags));
    const diagnostics = [...system.check(game, createCodecs())];
    const [set, rival] = setsOf(game);
    if (set !== undefined && rival === undefined) {
      diagnostics.push(...(await import('../../core/achievements/read-set.js')).checkSet(game.files, set, game));
    }
    return report(path, diagnostics);
  } catch (error) {
    if (error instanceof CompileError) return report(path, error.diagnostics);
    if (!(error instanceof InputError)) throw error;
    console.error(`halfblock: ${error.message.split('\n').map(inertText).join('\n')}`);
    return EXIT.usage;
  }
}

function report(path: string, diagnostics: readonly Diagnostic[]): ExitStatus {
  for (const diagnostic of diagnostics) console.error(renderDiagnostic(diagnostic));
  const errors = diagnostics.filter(isError).length;
  const warnings = diagnostics.length - errors;
  const counts = [
    errors > 0 ? counted(errors, 'error') : 'ok',
    ...(warnings > 0 ? [counted(warnings, 'warning')] : []),
  ];
  console.error(inertText(`${path}: ${counts.join(', ')}`));
  return errors > 0 ? EXIT.failure : EXIT.success;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
