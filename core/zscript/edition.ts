/** A game's packages, read and compiled. It never changes; a reload makes another. */
import { type Diagnostic, isError } from '../machine/diagnostics.js';
import type { Codecs } from '../machine/host.js';
import type { Game } from '../machine/system.js';
import { LANGUAGE_API } from './api/all.js';
import type { Content, RunningWorld } from './engine-contract.js';
import { compile } from './lang/compiler.js';
import type { Program } from './lang/program.js';
import { engine } from './world/engine.js';

export const API = [...LANGUAGE_API, ...engine.api];

export interface Edition {
  readonly content: Content<RunningWorld>;
  /** Absent when any diagnostic is an error. */
  readonly program?: Program;
  /** What is wrong with the game. */
  readonly diagnostics: readonly Diagnostic[];
  /** What it uses of the engine that halfblock does not declare. */
  readonly gaps: readonly Diagnostic[];
}

export function readEdition(game: Game, codecs: Codecs): Edition {
  const content = engine.open(game, codecs);
  const { program, report } = compile(API, content.units, content.cvars);
  const ofLumps = program ? content.check(program) : [];
  const diagnostics = [...ofLumps.filter((each) => !isError(each)), ...report.diagnostics, ...ofLumps.filter(isError)];
  return { content, program: diagnostics.some(isError) ? undefined : program, diagnostics, gaps: report.gaps };
}
