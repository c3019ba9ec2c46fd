/** A profile by counting statements, which is exact and the same on every host. */
import type { ScriptFunction } from '../machine/inspection.js';
import type { Machine } from '../machine/machine.js';

/** Calls that nest deeper are counted with the one at this depth. */
const MAX_DEPTH = 200;

/** All calls of one function along one path of callers. */
export interface CallNode {
  readonly name: string;
  /** Absent for a caller that ran no statement of its own in the frame. */
  function?: ScriptFunction;
  /** Statements run in the function itself. */
  ownStatements: number;
  readonly children: CallNode[];
}

export function totalStatements({ ownStatements, children }: CallNode): number {
  return children.reduce((total, child) => total + totalStatements(child), ownStatements);
}

export class CallTreeBuilder {
  readonly roots: CallNode[] = [];
  readonly #machine: Machine;
  /** The nodes of the current stack, outermost first. */
  #path: CallNode[] = [];
  #thread = 0;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  statement(site: number, depth: number, thread: number): false {
    const running = this.#machine.code.sites[site].function;
    const level = Math.min(depth, MAX_DEPTH) - 1;
    // A frame or a thread can resume deep in a stack whose calls were not seen.
    if (thread !== this.#thread || level > this.#path.length) {
      this.#thread = thread;
      this.#path = [];
      for (const caller of this.#machine.stack().toReversed().slice(0, level)) this.#enter(caller.function);
    }
    if (this.#path[level]?.name === running.name) this.#path.length = level + 1;
    else {
      this.#path.length = Math.min(level, this.#path.length);
      this.#enter(running.name);
    }
    const node = this.#path.at(-1)!;
    node.function = running;
    node.ownStatements++;
    return false;
  }

  #enter(name: string): void {
    const siblings = this.#path.at(-1)?.children ?? this.roots;
    let node = siblings.find((sibling) => sibling.name === name);
    if (!node) siblings.push((node = { name, ownStatements: 0, children: [] }));
    this.#path.push(node);
  }
}

export interface FunctionProfile {
  readonly function: ScriptFunction;
  readonly statements: number;
}

export const PROFILE_ORDERS = ['statements', 'name', 'file'] as const;

/** One row a function, wherever it was called from. */
export function flatProfile(calls: readonly CallNode[], order: (typeof PROFILE_ORDERS)[number]): FunctionProfile[] {
  const totals = new Map<ScriptFunction, number>();
  const nodes = [...calls];
  for (const node of nodes) {
    if (node.function) totals.set(node.function, (totals.get(node.function) ?? 0) + node.ownStatements);
    nodes.push(...node.children);
  }
  const rows = [...totals].map(([counted, statements]) => ({ function: counted, statements }));
  const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);
  return rows.sort((a, b) => {
    if (order === 'statements') return b.statements - a.statements;
    if (order === 'name') return compareText(a.function.name.toLowerCase(), b.function.name.toLowerCase());
    return compareText(a.function.file.name, b.function.file.name) || a.function.line - b.function.line;
  });
}
