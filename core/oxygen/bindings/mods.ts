import type { Project } from '../project/project.js';
import { binder, type BindingGroup } from './binding.js';
import type { ScriptContext } from './script-context.js';

export interface ModContext extends ScriptContext {
  readonly project: Pick<Project, 'modPriority'>;
}

const bind = binder<ModContext>();

export const MOD_BINDINGS: BindingGroup<ModContext> = {
  title: 'Mods',
  bindings: [
    bind(
      'u8 Mods.isModActive(string modName)',
      'Whether a mod with this ID, display name or folder name is active.',
      ({ project }, name) => Number(project.modPriority(name) >= 0),
      { readOnly: true },
    ),
    bind(
      's32 Mods.getModPriority(string modName)',
      "The mod's place in the loading order, from 0; -1 when it is not active.",
      ({ project }, name) => project.modPriority(name),
      { readOnly: true },
    ),
  ],
};
