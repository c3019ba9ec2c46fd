/** Everything that is read from a game's files before it runs. It never changes; a reload makes another. */
import { CompileError, isError, type Diagnostic } from '../machine/diagnostics.js';
import type { Codecs } from '../machine/host.js';
import type { Game } from '../machine/system.js';
import { loadAudio, type AudioDefinitions } from './audio/definitions.js';
import { LIBRARY } from './bindings/library.js';
import { compile } from './lemon/compiler.js';
import type { Program } from './lemon/program.js';
import { readProject, type Project } from './project/project.js';
import { VmStates } from './vm/vm-state.js';

export const ENTRY_POINT = 'Engine.scriptMainEntryPoint';
export const NO_ENTRY_POINT = `the game has no 'function void ${ENTRY_POINT}()' to start from`;

export interface CompiledGame {
  readonly project: Project;
  readonly program: Program;
  readonly sounds: AudioDefinitions;
  readonly states: VmStates;
  /** What is wrong with its data files. The scripts' warnings are left to `check`. */
  readonly warnings: readonly Diagnostic[];
}

export function checkGame(game: Game, codecs: Codecs): Diagnostic[] {
  const project = readProject(game, codecs);
  const sounds = loadAudio(project.audioSources, codecs, game.encoding);
  const { diagnostics, program } = compile(project.modules, LIBRARY);
  const entry: Diagnostic[] =
    !program || program.scope.procedure(ENTRY_POINT) ? [] : [{ severity: 'warning', message: NO_ENTRY_POINT }];
  return [
    ...project.diagnostics,
    ...project.checkData(),
    ...sounds.diagnostics,
    ...sounds.checkFiles(),
    ...diagnostics,
    ...entry,
  ];
}

export function compileGame(game: Game, codecs: Codecs): CompiledGame {
  const project = readProject(game, codecs);
  const sounds = loadAudio(project.audioSources, codecs, game.encoding);
  const { diagnostics, program } = compile(project.modules, LIBRARY);
  const warnings = [...project.diagnostics, ...sounds.diagnostics];
  if (!program || warnings.some(isError)) throw new CompileError([...warnings, ...diagnostics].filter(isError));
  return { project, program, sounds, states: new VmStates(program), warnings };
}
