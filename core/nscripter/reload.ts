/** Puts an edited script under a running game. */
import type { Diagnostic } from '../machine/diagnostics.js';
import { InputError } from '../machine/errors.js';
import { commandNamed } from './commands/table.js';
import type { Engine } from './engine.js';
import type { Novel } from './novel.js';
import { Pictures } from './picture/pictures.js';
import type { Statement } from './script/syntax.js';
import { Arguments } from './vm/arguments.js';
import { Flow } from './vm/flow.js';

/** `*define` does not run again, so these are carried out when their lines are new. */
const DEFINITIONS = new Set(['numalias', 'stralias', 'defsub', 'effect']);

/** With an error among the diagnostics, or an `InputError`, nothing has changed. */
export function replaceNovel(engine: Engine, { program, assets, warnings }: Novel): readonly Diagnostic[] {
  const sourceOf = ({ file, line }: Statement): string => file.lines[line - 1];
  const oldLines = new Set(engine.program.statements.map(sourceOf));
  const added = program.statements.filter((statement) => !oldLines.has(sourceOf(statement)));
  // A game may well have shipped with a bad line that is never reached, so only new ones count.
  const errors = added.filter(({ kind }) => kind === 'malformed' || kind === 'slip');
  if (errors.length > 0) return errors.map((at) => ({ severity: 'error', message: at.text, at }));
  const flow = Flow.unpack(program, engine.flow.pack(), (label) => {
    throw new InputError(`the game is in *${label}, which the script no longer has`);
  });

  const pictures = new Pictures(assets, engine.host, (text) => engine.warn(text));
  Object.assign(engine, { program, assets, pictures, flow, fault: undefined });
  engine.sound.forgetFiles();
  engine.records.adoptRead(engine.records.read);
  const problems = engine.settings.hasBegun ? added.flatMap((statement) => define(engine, statement)) : [];
  return [...warnings, ...problems];
}

function define(engine: Engine, statement: Statement): Diagnostic[] {
  if (statement.kind !== 'command' || !DEFINITIONS.has(statement.text)) return [];
  const command = commandNamed(statement.text)!;
  try {
    command.run(engine, new Arguments(engine.evaluator, statement, command.usage));
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ severity: 'warning', message: error.message, at: statement }];
  }
}
