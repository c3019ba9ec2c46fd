/** What runs, as plain data: the threads, and the order of the actors. */
import * as v from 'valibot';
import { integerIn } from '../../machine/state.js';
import { farOf } from '../data/layout.js';
import { MOST } from '../data/records.js';
import type { Engine } from '../engine/engine.js';
import { FIELDS_OFFSET, RAM_FIELDS, SCRIPT_WORDS, THREAD_COUNT } from '../engine/ram.js';
import { NO_HANDLE, type Call, type Thread } from '../vm/threads.js';
import { POINTER_SCHEMA, pointerTo, type PointerReader } from './pointers.js';

const ID = integerIn(1, THREAD_COUNT);
const INDEX = integerIn(0, SCRIPT_WORDS);
const ACTORS = v.array(integerIn(0, MOST.actors - 1));

const HANDLE_FIELDS = RAM_FIELDS.filter(({ type }) => type === 'u16');
const HANDLE_PATHS = new Map(HANDLE_FIELDS.map(({ offset, path }) => [offset, path]));
const HANDLE_OFFSETS = new Map(HANDLE_FIELDS.map(({ offset, path }) => [path, offset]));

const THREAD_SCHEMA = v.object({
  id: ID,
  pc: POINTER_SCHEMA,
  top: INDEX,
  /** A variable's index, or a field. */
  handle: v.nullable(v.union([integerIn(0, SCRIPT_WORDS - 1), v.string()])),
  isTerminated: v.boolean(),
  isRepeating: v.boolean(),
  locks: integerIn(0, Number.MAX_SAFE_INTEGER),
  progress: integerIn(0, 0xff),
  localsTop: INDEX,
  calls: v.array(v.object({ slot: INDEX, returnsTo: POINTER_SCHEMA, isFar: v.boolean(), localsTop: INDEX })),
});

const isDistinct = (numbers: readonly number[]): boolean => new Set(numbers).size === numbers.length;

export const ACTIVITY_SCHEMA = v.pipe(
  v.object({
    threads: v.array(THREAD_SCHEMA),
    free: v.array(ID),
    current: v.nullable(ID),
    active: ACTORS,
    inactive: ACTORS,
  }),
  v.check(
    ({ threads, free, active, inactive }) =>
      isDistinct([...free, ...threads.map(({ id }) => id)]) && isDistinct([...active, ...inactive]),
  ),
);

type Activity = v.InferOutput<typeof ACTIVITY_SCHEMA>;

export function returnAddress({ words }: Engine, { slot, bank, isFar }: Call): number {
  return farOf(isFar ? words[slot + 1] : bank, words[slot]);
}

export function packActivity(engine: Engine): Activity {
  const { threads, program, ram } = engine;
  return {
    threads: threads.list.map(
      ({ id, pc, top, handle, isTerminated, isRepeating, locks, progress, localsTop, calls }) => ({
        id,
        pc: pointerTo(program.code, pc),
        top,
        handle: handle === NO_HANDLE ? null : handle < FIELDS_OFFSET ? handle / 2 : HANDLE_PATHS.get(handle)!,
        isTerminated,
        isRepeating,
        locks,
        progress,
        localsTop,
        calls: calls.map((call) => ({
          slot: call.slot,
          returnsTo: pointerTo(program.code, returnAddress(engine, call)),
          isFar: call.isFar,
          localsTop: call.localsTop,
        })),
      }),
    ),
    free: threads.free,
    current: threads.current?.id ?? null,
    active: engine.active.map((actor) => ram.actors.indexOf(actor)),
    inactive: engine.inactive.map((actor) => ram.actors.indexOf(actor)),
  };
}

/** Reads the pointers, and returns the function that applies it all once script memory is in place. */
export function prepareActivity(
  activity: Activity,
  pointers: PointerReader,
  moves: ReadonlyMap<number, number>,
): (engine: Engine) => void {
  const returns: [Call, number][] = [];
  const offsetOf = (handle: number | string): number =>
    typeof handle === 'number' ? 2 * (moves.get(handle) ?? handle) : (HANDLE_OFFSETS.get(handle) ?? NO_HANDLE);
  const list = activity.threads.map((thread): Thread => ({
    ...thread,
    pc: pointers.read(thread.pc),
    handle: thread.handle === null ? NO_HANDLE : offsetOf(thread.handle),
    calls: thread.calls.map(({ returnsTo, ...rest }) => {
      const far = pointers.read(returnsTo);
      const call = { ...rest, bank: far >> 16 };
      returns.push([call, far]);
      return call;
    }),
  }));
  return (engine) => {
    const { threads, words, ram } = engine;
    threads.list = list;
    threads.free = [...activity.free];
    threads.current = list.find(({ id }) => id === activity.current);
    threads.locks = list.reduce((sum, { locks }) => sum + locks, 0);
    for (const [{ slot, isFar }, far] of returns) {
      words[slot] = far;
      if (isFar) words[slot + 1] = (words[slot + 1] & 0xff00) | (far >> 16);
    }
    engine.active = activity.active.map((index) => ram.actors[index]);
    engine.inactive = activity.inactive.map((index) => ram.actors[index]);
  };
}
