/**
 * JavaScript's collector frees what nothing reaches. A reference to a destroyed object reads as null but would still
 * keep it, and all that it holds; a sweep clears those. Scripts cannot tell, and saved states do not differ.
 */
import { type Frame, framesFrom } from './frame.js';
import { Instance, List, Reference, Table, type Value } from './values.js';

export type Container = Instance | List | Table;

/** The cells that an object or array costs besides its values. */
export const OVERHEAD_CELLS = 12;

export interface Census {
  readonly containers: ReadonlySet<Container>;
  readonly cells: number;
}

/** Finds all that is reachable, and clears the references to destroyed objects on the way. */
export function sweep(globals: Instance, top: Frame | undefined): Census {
  const containers = new Set<Container>([globals]);
  let cells = 0;
  const reach = (value: Value): void => {
    if (typeof value === 'string') cells += value.length >> 3;
    else if (value instanceof Instance || value instanceof List || value instanceof Table) containers.add(value);
    else if (value instanceof Reference) reach(value.owner as Value);
  };
  for (const { values, bytecode } of framesFrom(top)) values.slice(0, bytecode.variableCount).forEach(reach);
  for (const container of containers) {
    if (container instanceof Table) {
      cells += OVERHEAD_CELLS + 4 * container.entries.size;
      for (const [key, value] of container.entries) {
        reach(key);
        if (value instanceof Instance && value.isDestroyed) container.entries.set(key, null);
        else reach(value);
      }
      continue;
    }
    const { values } = container;
    cells += OVERHEAD_CELLS + values.length;
    for (let slot = 0; slot < values.length; slot++) {
      const value = values[slot];
      if (typeof value === 'number' || value === null) continue;
      if (value instanceof Instance && value.isDestroyed) values[slot] = null;
      else reach(value);
    }
  }
  return { containers, cells };
}
