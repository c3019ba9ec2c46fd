/** A thread's calls as stack frames. A label stands for a function, which reaches to the next label. */
import type { StackFrame, Variable } from '../../machine/inspection.js';
import type { Engine } from '../engine/engine.js';
import { SCRIPT_WORDS } from '../engine/ram.js';
import type { CodeSite } from '../link/code-index.js';
import type { Module } from '../link/module.js';
import { returnAddress } from '../state/activity.js';
import { stackBase, type Thread } from '../vm/threads.js';
import { placeOfWord, variableAtPlace } from './places.js';

export interface CallFrame {
  /** Absent in built-in code. */
  readonly site: CodeSite | undefined;
  /** Its words of the stack reach from `base` up to `top`. */
  readonly base: number;
  readonly top: number;
  readonly localsTop: number;
}

/** Outermost first. */
export function framesOf(engine: Engine, thread: Thread, pc: number): CallFrame[] {
  const { code } = engine.program;
  const { calls } = thread;
  return [...calls, undefined].map((call, depth) => {
    const caller = calls[depth - 1];
    return {
      site: code.siteAround(call ? returnAddress(engine, call) - 1 : pc),
      base: caller ? caller.slot + (caller.isFar ? 2 : 1) : stackBase(thread.id),
      top: call?.slot ?? thread.top,
      localsTop: (call ?? thread).localsTop,
    };
  });
}

/** The names that a file gives to negative indexes, which count from the top of the stack. */
export function localNames({ symbols, uses }: Module): Map<string, number> {
  const locals = [...symbols].flatMap(([name, value]) =>
    typeof value === 'number' && value < 0 && (name.startsWith('.') || uses.variable.has(name))
      ? [[name, value] as const]
      : [],
  );
  return new Map(locals);
}

/** Gives the absolute index of a local in a frame. Absent when the file has no such name. */
export function localNamed(name: string, module: Module | undefined): ((frame: CallFrame) => number) | undefined {
  const own = module && localNames(module).get(name);
  if (own !== undefined) return ({ localsTop, top }) => (localsTop || top) + own;
  const [, kind, number] = /^\.(ARG|PARAM)(\d{1,2})$/.exec(name) ?? [];
  return kind ? ({ top }): number => top - Number(number) - (kind === 'ARG' ? 1 : 3) : undefined;
}

export function describeFrame(engine: Engine, frame: CallFrame): StackFrame {
  const { site, base, top } = frame;
  const locals = (): Variable[] => {
    const named = [...(site ? localNames(site.module).keys() : [])];
    const stacked = Array.from({ length: Math.max(0, top - base) }, (_, depth) => `.ARG${depth}`);
    return [...named, ...stacked].flatMap((name) => {
      const index = localNamed(name, site?.module)?.(frame) ?? -1;
      return index >= 0 && index < SCRIPT_WORDS
        ? variableAtPlace(engine, name, placeOfWord(index), `var[${index}]`)
        : [];
    });
  };
  return { function: site?.function.name ?? '(engine)', at: site && { file: site.file, line: site.line }, locals };
}
