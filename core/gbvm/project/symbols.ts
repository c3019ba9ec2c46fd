/** Tells the names of variables from those of constants. To the assembler, both are just numbers. */
import { VARIABLE_COUNT } from '../engine/ram.js';
import type { Module } from '../link/module.js';

/** In an export's `game_globals.i`, this follows the variables. */
const END_OF_VARIABLES = 'MAX_GLOBAL_VARS';

export interface Symbols {
  /** Each with its index. */
  readonly variables: ReadonlyMap<string, number>;
  readonly constants: ReadonlyMap<string, number>;
}

/** `start` is the file with an export's start data, which includes `game_globals.i`. */
export function gatherSymbols(modules: readonly Module[], start: Module | undefined): Symbols {
  const shared = [...(start?.symbols.keys() ?? [])];
  const declared = new Set(shared.slice(0, shared.indexOf(END_OF_VARIABLES) + 1).slice(0, -1));
  const [variables, constants] = [new Map<string, number>(), new Map<string, number>()];
  for (const { symbols, uses } of start ? [start, ...modules] : modules) {
    for (const [name, value] of symbols) {
      if (typeof value !== 'number' || /^(\.|___|b_)/.test(name) || variables.has(name)) continue;
      const isUnused = !start && !uses.value.has(name);
      const isVariable = declared.has(name) || name.startsWith('VAR_') || uses.variable.has(name) || isUnused;
      if (isVariable && value >= 0 && value < VARIABLE_COUNT) variables.set(name, value);
      else if (!constants.has(name)) constants.set(name, value);
    }
  }
  for (const name of variables.keys()) constants.delete(name);
  return { variables, constants };
}
