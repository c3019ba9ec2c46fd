import type { Machine } from '../machine/machine.js';
import { describeLine, type SourceLine } from '../machine/source.js';

/** A stack frame that stays valid after the machine has moved on. */
export interface Call {
  readonly function: string;
  readonly at?: SourceLine;
}

export interface WatchChange {
  readonly target: string;
  readonly before: string;
  readonly after: string;
  /** The writer's. */
  readonly stack: readonly Call[];
}

export interface Stop {
  /** `condition` is a breakpoint whose condition cannot be evaluated; `error` is an entry such as a failed assert. */
  readonly reason: 'breakpoint' | 'condition' | 'watch' | 'step' | 'pause' | 'log' | 'error' | 'fault' | 'add-on';
  readonly message?: string;
  readonly changes?: readonly WatchChange[];
  /** Innermost first. */
  readonly stack: readonly Call[];
}

export function callsOf(machine: Machine): Call[] {
  return machine.stack().map((frame) => ({ function: frame.function, at: frame.at }));
}

export function describeCall(call: Call, depth: number): string {
  return `#${depth} ${call.function}${call.at ? ` at ${describeLine(call.at)}` : ''}`;
}

export function describeStop({ changes = [], stack }: Stop): string[] {
  const top = stack.at(0);
  const where = top ? `${top.at ? `at ${describeLine(top.at)} ` : ''}in ${top.function}` : 'outside the scripts';
  return [...changes.map(({ target, before, after }) => `watch ${target}: ${before} -> ${after}`), `stopped ${where}`];
}
