import { createCodecs } from '#adapters/codecs/codecs.js';
import { renderDiagnostic } from '#core/machine/diagnostics.js';
import { memoryTree } from '#core/machine/memory-tree.js';
import { readProject } from '#core/oxygen/project/project.js';

const codecs = createCodecs();

/** Plain objects become JSON text. */
export function treeOf(files) {
  const encode = (content) => (content.constructor === Object ? JSON.stringify(content) : content);
  return memoryTree(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, encode(content)])));
}

/** `mods` maps each folder name to its files, lowest priority first. */
export function projectOf(files, mods = {}, modSettings = []) {
  const game = {
    name: 'game',
    files: treeOf({ 'scripts/main.lemon': '', ...files }),
    mods: Object.entries(mods).map(([name, modFiles]) => ({ name, files: treeOf(modFiles) })),
    modSettings,
  };
  return readProject(game, codecs);
}

export function headings(diagnostics) {
  return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, 'name').split('\n')[0]);
}
