/** Where a step ends. */
import type { Site } from '../machine/inspection.js';
import type { Machine } from '../machine/machine.js';
import type { SourceLine } from '../machine/source.js';

/** Asked before each statement: true stops there. */
export type Goal = (site: number, depth: number, thread: number) => boolean;

export const ANY_STATEMENT: Goal = () => true;

export function isSameLine(a: SourceLine | undefined, b: SourceLine | undefined): boolean {
  return a?.line === b?.line && a?.file === b?.file;
}

/** False for the second and later statements of a line, which steps and breakpoints pass over. */
export function beginsLine(sites: readonly Site[], site: number): boolean {
  const before = site > 0 ? sites[site - 1] : undefined;
  return !isSameLine(before, sites[site]) || before?.function !== sites[site].function;
}

/** A step from where the machine is, measured from its stack frame `frame`. It stays in the current thread. */
export function stepGoal(machine: Machine, kind: 'into' | 'over' | 'out', frame: number): Goal {
  const { sites } = machine.code;
  const stack = machine.stack();
  const origin = stack.at(frame);
  if (!origin || (!machine.inFrame && kind === 'into')) return ANY_STATEMENT;
  const originDepth = stack.length - frame;
  const { at, function: originName } = origin;
  const isInThread = threadFilter(machine);

  return (site, depth, thread) => {
    const place = isInThread(thread);
    if (place !== 'inside') return place === 'gone';
    // The outermost function returns to the engine, so it is over when another takes its place.
    if (kind === 'out') return depth < originDepth || (depth === 1 && sites[site].function.name !== originName);
    if (kind === 'over' && depth > originDepth) return false;
    return beginsLine(sites, site) || !isSameLine(at, sites[site]);
  };
}

/** Accepts the statements that begin a line, in the current thread. */
export function lineStartGoal(machine: Machine): Goal {
  const { sites } = machine.code;
  const current = machine.inFrame ? currentThread(machine) : undefined;
  return (site, _depth, thread) => (current === undefined || thread === current) && beginsLine(sites, site);
}

function currentThread(machine: Machine): number | undefined {
  return machine.abilities.threads?.().find(({ isCurrent }) => isCurrent)?.id;
}

function threadFilter(machine: Machine): (thread: number) => 'inside' | 'outside' | 'gone' {
  const current = currentThread(machine);
  return (thread) => {
    if (current === undefined || thread === current) return 'inside';
    return machine.abilities.threads!().some(({ id }) => id === current) ? 'outside' : 'gone';
  };
}
