/** The user's breakpoints and watches. They are kept as typed, and bound again to the code after each reload. */
import { InputError } from '../machine/errors.js';
import type { Machine } from '../machine/machine.js';
import type { SourceLine } from '../machine/source.js';
import { findSites } from './places.js';
import { isSameLine } from './stepping.js';
import { compileWatch, type Watched } from './watches.js';

export const MAX_BREAKPOINTS = 1000;

export interface BreakpointRequest {
  readonly kind: 'break' | 'watch';
  /** `FILE:LINE` or a function; for a watch, an expression or a memory range. */
  readonly target: string;
  readonly condition?: string;
  /** It is listed, and a watch's changes are traced, but it stops nothing. */
  readonly isDisabled?: boolean;
}

export interface Breakpoint extends BreakpointRequest {
  readonly id: number;
  readonly sites: readonly number[];
  readonly lines: readonly SourceLine[];
  readonly watched?: Watched;
  /** Why it does not fit the present code. It is kept, since the next reload may bring its place back. */
  readonly problem?: string;
}

export function canStop({ problem, isDisabled }: Breakpoint): boolean {
  return problem === undefined && !isDisabled;
}

export class Breakpoints {
  /** A new list after each change. */
  all: readonly Breakpoint[] = [];
  readonly #machine: Machine;
  readonly #changed: () => void;
  #nextId = 1;

  constructor(machine: Machine, changed: () => void) {
    this.#machine = machine;
    this.#changed = changed;
  }

  get watched(): Watched[] {
    return this.all.flatMap(({ watched }) => watched ?? []);
  }

  /** Throws an `InputError` if the target is not found or the condition is wrong. A watch's locals are those of stack frame `frame`. */
  add(request: BreakpointRequest, frame = 0): Breakpoint {
    const twin = this.all.find(
      ({ kind, target, condition }) =>
        kind === request.kind && target === request.target && condition === request.condition,
    );
    if (!twin && this.all.length >= MAX_BREAKPOINTS) {
      throw new InputError(`there can be at most ${MAX_BREAKPOINTS} breakpoints and watches`);
    }
    const added = this.#bind(request, twin?.id ?? this.#nextId, frame);
    if (!twin) this.#nextId++;
    this.#replace(twin ? this.all.map((other) => (other === twin ? added : other)) : [...this.all, added]);
    return added;
  }

  remove(ids: readonly number[]): void {
    this.#requireKnown(ids);
    this.#replace(this.all.filter(({ id }) => !ids.includes(id)));
  }

  setEnabled(ids: readonly number[], isEnabled: boolean): void {
    this.#requireKnown(ids);
    const isDisabled = isEnabled ? undefined : true;
    this.#replace(
      this.all.map((breakpoint) => (ids.includes(breakpoint.id) ? { ...breakpoint, isDisabled } : breakpoint)),
    );
  }

  at(line: SourceLine): Breakpoint[] {
    return this.all.filter(({ lines }) => lines.some((other) => isSameLine(other, line)));
  }

  /** Takes over those of an earlier run. */
  adopt(requests: readonly BreakpointRequest[]): void {
    this.all = [...this.all, ...requests.map((request) => this.#bindOrKeep(request, this.#nextId++))];
  }

  rebind(): void {
    this.all = this.all.map((breakpoint) => this.#bindOrKeep(breakpoint, breakpoint.id));
  }

  #requireKnown(ids: readonly number[]): void {
    const unknown = ids.find((id) => !this.all.some((breakpoint) => breakpoint.id === id));
    if (unknown !== undefined) throw new InputError(`there is no breakpoint ${unknown}; 'breakpoints' lists them`);
  }

  #checkCondition(condition: string, site: number): void {
    try {
      this.#machine.abilities.checkExpression?.(condition, site);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`the condition '${condition}' fails: ${error.message}`)
        : error;
    }
  }

  #replace(all: readonly Breakpoint[]): void {
    this.all = all;
    this.#changed();
  }

  #bind({ kind, target, condition, isDisabled }: BreakpointRequest, id: number, frame: number): Breakpoint {
    const { code } = this.#machine;
    const sites = kind === 'break' ? findSites(code, target) : [];
    if (condition !== undefined) for (const site of sites) this.#checkCondition(condition, site);
    const watched = kind === 'watch' ? compileWatch(this.#machine, target, frame) : undefined;
    return { kind, target, condition, isDisabled, id, sites, lines: sites.map((site) => code.sites[site]), watched };
  }

  #bindOrKeep(request: BreakpointRequest, id: number): Breakpoint {
    try {
      return this.#bind(request, id, 0);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { kind, target, condition, isDisabled } = request;
      return { kind, target, condition, isDisabled, id, sites: [], lines: [], problem: error.message };
    }
  }
}
