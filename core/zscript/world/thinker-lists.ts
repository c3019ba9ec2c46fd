/**
 * Reads the lists of thinkers that the engine's script keeps. Each stat number has two rings of links, for the old
 * thinkers and for the new. A link that has left its ring has no thinker but still leads on, so a walk can always continue.
 */
import type { Runtime } from '../engine-contract.js';
import type { Instance, List } from '../vm/values.js';

export const FIRST_THINKING_STAT = 32;
export const LAST_STAT = 127;
export const RING_COUNT = (LAST_STAT + 1) * 2;

export function ringsOf(vm: Runtime): readonly (Instance | null)[] {
  return vm.globals.get<List<Instance | null>>('thinkerRings').values;
}

/** Those of one stat number, the old before the new. */
export function thinkersOf(vm: Runtime, stat: number): Instance[] {
  const thinkers: Instance[] = [];
  for (const ring of ringsOf(vm).slice(stat * 2, stat * 2 + 2)) {
    for (let link = ring?.get<Instance>('next'); link && link !== ring; link = link.get<Instance>('next')) {
      const thinker = link.get<Instance | null>('member');
      if (thinker) thinkers.push(thinker);
    }
  }
  return thinkers;
}

export function allThinkers(vm: Runtime, firstStat = 0): Instance[] {
  return Array.from({ length: LAST_STAT + 1 - firstStat }, (_, index) => thinkersOf(vm, firstStat + index)).flat();
}

export function allActors(vm: Runtime): Instance[] {
  const actor = vm.findClass('Actor')!;
  return allThinkers(vm).filter(({ type }) => type.extends(actor));
}
