/** Reaches a global variable through its name at run time, converting between its type and the one asked for. */
import type { Variable } from '../lemon/symbols.js';
import { STRING, type Type } from '../lemon/types.js';
import type { Vm } from './vm.js';

function findGlobal({ program }: Vm, name: string): Variable | undefined {
  const named = program.scope.names.get(name);
  return named?.kind === 'variable' && named.storage === 'global' && named.length === undefined ? named : undefined;
}

/** Nothing but a string becomes a string. A float is cut towards zero. */
function converted(value: number | bigint, from: Type, to: Type): number | bigint | undefined {
  if (to === STRING && from !== STRING) return undefined;
  if (to.family === 'float') return Number(value);
  return typeof value === 'bigint' ? value : Number.isFinite(value) ? BigInt(Math.trunc(value)) : 0n;
}

export function readGlobal(vm: Vm, name: string, type: Type): number | bigint {
  const global = findGlobal(vm, name);
  return (global && converted(vm.thread.memory.read(global.operand, global.type), global.type, type)) ?? 0;
}

export function writeGlobal(vm: Vm, name: string, type: Type, value: number | bigint): void {
  const global = findGlobal(vm, name);
  const stored = global && converted(value, type, global.type);
  if (global && stored !== undefined) vm.thread.memory.write(global.operand, global.type, stored);
}
