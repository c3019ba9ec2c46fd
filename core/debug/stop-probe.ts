import { InputError } from '../machine/errors.js';
import type { Expression } from '../machine/inspection.js';
import type { Machine } from '../machine/machine.js';
import { canStop, type Breakpoint } from './breakpoints.js';
import type { Probe } from './cursor.js';
import type { Goal } from './stepping.js';
import type { Stop } from './stop.js';
import { ChangeDetector, type Watched } from './watches.js';

export type StopCause = Omit<Stop, 'stack'>;

/** What a run is after, besides the user's breakpoints. */
export interface Aim {
  /** Ends the run before a statement. */
  readonly goal?: Goal;
  /** Watches for this run only. */
  readonly watched?: readonly Watched[];
  /** Asked after each write: true ends the run there. */
  readonly hasLogged?: () => boolean;
}

/** The observer that decides where to stop. It is made for one list of breakpoints and one aim. */
export class StopProbe implements Probe {
  /** Why it last returned true. */
  cause: StopCause | undefined;
  readonly #machine: Machine;
  readonly #aim: Aim;
  readonly #breakpointsAt = new Map<number, Breakpoint[]>();
  readonly #changes: ChangeDetector;
  /** A condition's locals belong to a place and a stack depth, so it is compiled for each. */
  readonly #conditions = new Map<string, Expression>();

  constructor(machine: Machine, all: readonly Breakpoint[], aim: Aim) {
    const breakpoints = all.filter(canStop);
    this.#machine = machine;
    this.#aim = aim;
    for (const breakpoint of breakpoints) {
      for (const site of breakpoint.sites) {
        this.#breakpointsAt.set(site, [...(this.#breakpointsAt.get(site) ?? []), breakpoint]);
      }
    }
    const watched = breakpoints.flatMap((breakpoint) => breakpoint.watched ?? []);
    this.#changes = new ChangeDetector(machine, [...watched, ...(aim.watched ?? [])]);
  }

  resync(): void {
    this.#changes.resync();
  }

  statement(site: number, depth: number, thread: number): boolean {
    const breakpoints = this.#breakpointsAt.get(site);
    if (breakpoints?.some((breakpoint) => this.#stopsAt(breakpoint, `${site} ${depth} ${thread}`))) return true;
    return this.#aim.goal?.(site, depth, thread) === true && this.#stop({ reason: 'step' });
  }

  wrote(): boolean {
    const changes = this.#changes.poll();
    if (changes) return this.#stop({ reason: 'watch', changes });
    return this.#aim.hasLogged?.() === true && this.#stop({ reason: 'log' });
  }

  #stopsAt({ id, condition }: Breakpoint, place: string): boolean {
    if (condition === undefined) return this.#stop({ reason: 'breakpoint' });
    try {
      const key = `${id} ${place}`;
      const expression = this.#conditions.get(key) ?? this.#machine.compileExpression(condition);
      this.#conditions.set(key, expression);
      return expression.evaluate().isTrue && this.#stop({ reason: 'breakpoint' });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return this.#stop({ reason: 'condition', message: `the condition '${condition}' fails: ${error.message}` });
    }
  }

  #stop(cause: StopCause): true {
    this.cause = cause;
    return true;
  }
}
