import type { Session } from '../session.js';

export function variableNames({ machine, debugger: { selectedFrame } }: Session): string[] {
  const locals = machine.stack().at(selectedFrame)?.locals() ?? [];
  return [...locals, ...machine.globals()].map(({ expression }) => expression);
}

export function regionNames({ machine }: Session): string[] {
  return machine.regions.map(({ name }) => `${name}:`);
}

export function placeNames({ machine: { code } }: Session): string[] {
  return [...code.functions.map(({ name }) => name), ...code.files.map(({ name }) => `${name}:`)];
}
