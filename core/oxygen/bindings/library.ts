/** The one table of everything that the engine gives to scripts. */
import type { Engine } from '../engine.js';
import type { Library } from '../lemon/compiler.js';
import { parseBinding } from '../lemon/natives.js';
import type { Constant } from '../lemon/symbols.js';
import { DOUBLE, FLOAT, U8 } from '../lemon/types.js';
import { AUDIO_BINDINGS } from './audio.js';
import type { BindingGroup } from './binding.js';
import { DATA_BINDINGS } from './data.js';
import { DEBUGGING_BINDINGS, ROM_ANALYSER_BINDINGS, SIDE_PANEL_BINDINGS } from './debugging.js';
import { INPUT_BINDINGS } from './input.js';
import { MATHS_BINDINGS } from './maths.js';
import { MEMORY_BINDINGS, STACK_BINDINGS } from './memory.js';
import { MOD_BINDINGS } from './mods.js';
import { STORAGE_BINDINGS } from './storage.js';
import { STRING_BINDINGS } from './strings.js';
import { CONTROL_BINDINGS, RANDOM_BINDINGS, SYSTEM_BINDINGS } from './system.js';
import { VIDEO_BINDINGS } from './video.js';

export const BINDING_GROUPS: readonly BindingGroup<Engine>[] = [
  MATHS_BINDINGS,
  STRING_BINDINGS,
  MEMORY_BINDINGS,
  STACK_BINDINGS,
  CONTROL_BINDINGS,
  INPUT_BINDINGS,
  RANDOM_BINDINGS,
  SYSTEM_BINDINGS,
  DATA_BINDINGS,
  STORAGE_BINDINGS,
  MOD_BINDINGS,
  ...VIDEO_BINDINGS,
  ...AUDIO_BINDINGS,
  DEBUGGING_BINDINGS,
  SIDE_PANEL_BINDINGS,
  ROM_ANALYSER_BINDINGS,
];

const BLEND_MODES = {
  OPAQUE: 0n,
  ALPHA: 1n,
  ADDITIVE: 3n,
  SUBTRACTIVE: 4n,
  MULTIPLICATIVE: 5n,
  MINIMUM: 6n,
  MAXIMUM: 7n,
};

const CONSTANTS: readonly Constant[] = [
  { kind: 'constant', name: 'PI_FLOAT', type: FLOAT, value: Math.fround(Math.PI) },
  { kind: 'constant', name: 'PI_DOUBLE', type: DOUBLE, value: Math.PI },
  ...Object.entries(BLEND_MODES).map(
    ([name, value]) => ({ kind: 'constant', name: `BlendMode.${name}`, type: U8, value }) as const,
  ),
];

export const LIBRARY: Library = {
  natives: BINDING_GROUPS.flatMap(({ bindings }) => bindings.map(parseBinding)),
  constants: CONSTANTS,
};
