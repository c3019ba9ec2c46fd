/** An editor's breakpoints, among those of the session. It sets them in groups, and each request replaces one group. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { BreakpointRequest } from '../../core/debug/breakpoints.js';
import type { Stop } from '../../core/debug/stop.js';
import { InputError } from '../../core/machine/errors.js';
import { inertText } from '../../core/machine/inert-text.js';
import type { Session } from '../../core/play/session.js';
import type { Handlers } from './connection.js';
import type { Sources } from './sources.js';

export const ERROR_FILTER = 'error';

/** A watch's `dataId`. `depth` counts the calls around the frame whose locals it sees; without it, it is the innermost. */
export function dataIdOf(target: string, depth?: number): string {
  return depth === undefined ? target : `#${depth} ${target}`;
}

interface Wanted extends BreakpointRequest {
  readonly frame?: number;
}

export class EditorBreakpoints {
  readonly #session: Session;
  readonly #sources: Sources;
  readonly #groups = new Map<string, number[]>();
  /** What the editor has asked for and the player had not. Only these go when the editor does. */
  readonly #owned = new Set<number>();
  readonly #stoppedOnError: boolean;

  constructor(session: Session, sources: Sources) {
    this.#session = session;
    this.#sources = sources;
    this.#stoppedOnError = session.debugger.stopsOnError;
  }

  readonly handlers: Handlers = {
    setBreakpoints: ({ source, breakpoints, lines = [] }: DebugProtocol.SetBreakpointsArguments) =>
      this.#replace(
        `source ${source.sourceReference || source.path}`,
        breakpoints ?? lines.map((line): DebugProtocol.SourceBreakpoint => ({ line })),
        ({ line, condition }) => {
          const target = `${this.#sources.find(source).name}:${this.#sources.ownLine(line)}`;
          return { kind: 'break', target, condition: condition || undefined };
        },
      ),
    setFunctionBreakpoints: ({ breakpoints }: DebugProtocol.SetFunctionBreakpointsArguments) =>
      this.#replace('functions', breakpoints, ({ name, condition }) => ({
        kind: 'break',
        target: name,
        condition: condition || undefined,
      })),
    setDataBreakpoints: ({ breakpoints }: DebugProtocol.SetDataBreakpointsArguments) =>
      this.#replace('data', breakpoints, (breakpoint) => this.#watchFor(breakpoint)),
    setExceptionBreakpoints: ({ filters }: DebugProtocol.SetExceptionBreakpointsArguments) => {
      this.#session.debugger.stopsOnError = filters.includes(ERROR_FILTER);
    },
  };

  hitBy({ reason, stack: [top], changes = [] }: Stop): number[] {
    const { breakpoints } = this.#session.debugger;
    const hit =
      reason === 'breakpoint' && top.at
        ? breakpoints.at(top.at)
        : breakpoints.all.filter(({ target }) => changes.some((change) => change.target === target));
    return hit.map(({ id }) => id);
  }

  close(): void {
    this.#groups.clear();
    this.#removeUnwanted();
    this.#session.debugger.stopsOnError = this.#stoppedOnError;
  }

  #watchFor({ dataId, accessType = 'write', condition }: DebugProtocol.DataBreakpoint): Wanted {
    if (accessType !== 'write') throw new InputError('a data breakpoint stops only on a change, not on a read');
    if (condition) throw new InputError('a data breakpoint takes no condition');
    const [, depth, target] = /^(?:#(\d+) )?(.*)$/s.exec(dataId)!;
    const frame = depth === undefined ? 0 : this.#session.machine.stack().length - 1 - Number(depth);
    if (frame < 0) throw new InputError(`the function of '${target}' has returned`);
    return { kind: 'watch', target, frame };
  }

  #replace<Given extends { hitCondition?: string; logMessage?: string }>(
    group: string,
    given: readonly Given[],
    translate: (one: Given) => Wanted,
  ): { breakpoints: DebugProtocol.Breakpoint[] } {
    const breakpoints = given.map((one): DebugProtocol.Breakpoint => {
      try {
        if (one.hitCondition || one.logMessage) throw new InputError('hit counts and log points are not supported');
        return this.#add(translate(one));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { verified: false, reason: 'failed', message: inertText(error.message) };
      }
    });
    this.#groups.set(
      group,
      breakpoints.flatMap(({ id }) => id ?? []),
    );
    this.#removeUnwanted();
    return { breakpoints };
  }

  #add(wanted: Wanted): DebugProtocol.Breakpoint {
    const { breakpoints } = this.#session.debugger;
    const count = breakpoints.all.length;
    const { id, lines } = breakpoints.add(wanted, wanted.frame);
    if (breakpoints.all.length > count) this.#owned.add(id);
    if (lines.length === 0) return { id, verified: true };
    const { source, line } = this.#sources.placeOf(lines[0]);
    return { id, verified: true, source, line };
  }

  #removeUnwanted(): void {
    const { breakpoints } = this.#session.debugger;
    const wanted = new Set([...this.#groups.values()].flat());
    const ids = breakpoints.all.map(({ id }) => id).filter((id) => this.#owned.has(id) && !wanted.has(id));
    if (ids.length > 0) breakpoints.remove(ids);
  }
}
