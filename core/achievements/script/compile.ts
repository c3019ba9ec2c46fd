/**
 * RAScript to a set. The parser reads the whole script; the evaluator runs it, with reads and conditions as symbolic
 * values; each built-in that defines an asset lowers those to conditions.
 */
import { CompileError, type Diagnostic, type DiagnosticNote } from '../../machine/diagnostics.js';
import type { SourceFile, SourceSpan } from '../../machine/source.js';
import { SetBuilder } from '../lowering/set-builder.js';
import type { AchievementSet } from '../set.js';
import { ASSET_BUILT_INS } from './built-ins/assets.js';
import { callableOf } from './built-ins/built-in.js';
import { COLLECTION_BUILT_INS } from './built-ins/collections.js';
import { LOGIC_BUILT_INS } from './built-ins/logic.js';
import { MEMORY_BUILT_INS, SIZE_BUILT_INS } from './built-ins/memory.js';
import { PRESENCE_BUILT_INS } from './built-ins/presence.js';
import { Calls } from './calls.js';
import { Evaluator } from './evaluator.js';
import { readHeader } from './lexer.js';
import { parseScript } from './parser.js';
import { ScriptError, spanFinder, type Place } from './place.js';

/** Those that the reference lists one by one. */
export const BUILT_INS = [
  ASSET_BUILT_INS,
  MEMORY_BUILT_INS,
  LOGIC_BUILT_INS,
  PRESENCE_BUILT_INS,
  COLLECTION_BUILT_INS,
].flat();

/** Of a long list of calls, this many are shown from each end. */
const CALL_ENDS = 5;

export interface CompiledSet {
  readonly set: AchievementSet;
  readonly warnings: readonly Diagnostic[];
}

/** Throws a `CompileError`. */
export function compileScript(file: SourceFile): CompiledSet {
  const spanOf = spanFinder(file);
  const compilation = { calls: new Calls(), set: new SetBuilder(spanOf) };
  const builtIns = [...SIZE_BUILT_INS, ...BUILT_INS].map((builtIn) => callableOf(builtIn, compilation));
  const evaluator = new Evaluator(compilation.calls, builtIns);
  try {
    for (const statement of parseScript(file.text)) {
      compilation.set.beginStatement();
      evaluator.run(statement);
    }
  } catch (error) {
    if (error instanceof RangeError) {
      throw new CompileError([
        { severity: 'error', message: 'the script is nested too deeply', at: spanOf({ start: 0, end: 0 }) },
      ]);
    }
    throw error instanceof ScriptError ? new CompileError([diagnosticOf(error, spanOf)]) : error;
  }
  return { set: compilation.set.finish(readHeader(file.text)), warnings: compilation.set.warnings };
}

function diagnosticOf({ message, at, calls }: ScriptError, spanOf: (place: Place) => SourceSpan): Diagnostic {
  const span = spanOf(at);
  const notes: DiagnosticNote[] = calls
    .map((call) => ({
      message: call.message,
      at: spanOf(call.at),
      isAround: call.at.start <= at.start && at.end <= call.at.end,
    }))
    .filter((note, index) => index > 0 || !note.isAround || note.at.line !== span.line)
    .map((note) => ({ message: note.message, at: note.at }));
  const hidden = notes.length - 2 * CALL_ENDS;
  if (hidden > 1) notes.splice(CALL_ENDS, hidden, { message: `... ${hidden} more calls ...` });
  return { severity: 'error', message, at: span, notes };
}
