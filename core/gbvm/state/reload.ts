/** Puts edited files under a running game. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import { SCENE } from '../data/records.js';
import { updateScroll } from '../engine/camera.js';
import type { Engine } from '../engine/engine.js';
import { showPalettes } from '../engine/fade.js';
import { loadScenery } from '../engine/scene-loader.js';
import type { CodeIndex, CodeSite } from '../link/code-index.js';
import type { Program } from '../project/program.js';
import type { Runner } from '../vm/runner.js';
import { loadState, saveState } from './machine-state.js';

/** Throws an `InputError` with nothing changed. */
export function replaceProgram(engine: Engine, runner: Runner, program: Program): Diagnostic[] {
  const old = engine.program;
  const find = (name: string): number | undefined =>
    program.code.farNamed(name) ?? sameLine(old.code, program.code, name);
  const state = Object.entries(saveState(engine, runner, 'file')).map(([tag, bytes]) => [tag, bytes.slice()] as const);
  const notice = loadState(engine, runner, Object.fromEntries(state), { program, find });
  const { ram } = engine;
  // Scripts change tiles and palettes too, so those are loaded again only when the data has changed.
  if (ram.currentScene && dataOf(old) !== dataOf(program)) {
    loadScenery(engine, program.rom.view(SCENE, ram.currentScene));
    updateScroll(engine);
    showPalettes(engine, ram.fadeTimer);
  }
  return notice === undefined ? [...program.warnings] : [...program.warnings, { severity: 'warning', message: notice }];
}

function dataOf({ modules }: Program): string {
  return modules.flatMap(({ file }) => (/\.c$/i.test(file.name) ? file.text : [])).join();
}

/** The instruction with the same text under the same label, where there are as many of those as before. */
function sameLine(old: CodeIndex, fresh: CodeIndex, name: string): number | undefined {
  const site = old.sites[old.siteAt(old.farNamed(name) ?? 0) ?? -1] as CodeSite | undefined;
  if (!site) return undefined;
  const textOf = ({ file, line }: CodeSite): string => file.lines[line - 1].trim();
  const isAlike = (other: CodeSite): boolean =>
    other.file.name === site.file.name && other.function.name === site.function.name && textOf(other) === textOf(site);
  const [before, after] = [old.sites.filter(isAlike), fresh.sites.filter(isAlike)];
  return before.length === after.length ? after[before.indexOf(site)].far : undefined;
}
