/** Script memory and the threads that share it. */
import { GameFault } from '../data/rom.js';
import {
  SCRIPT_SLOT,
  SCRIPT_WORDS,
  STACK_WORDS,
  THREAD_COUNT,
  VARIABLE_COUNT,
  type ScriptSlot,
} from '../engine/ram.js';

/** A thread's handle gains this bit when it ends. */
export const ENDED = 0x8000;
export const NO_HANDLE = -1;

/** A call in progress. The return address itself is on the stack, where the script may change it. */
export interface Call {
  readonly slot: number;
  /** The caller's. */
  readonly bank: number;
  readonly isFar: boolean;
  /** The caller's. */
  readonly localsTop: number;
}

export interface Thread {
  readonly id: number;
  /** A far pointer. */
  pc: number;
  /** The index of the first free word. */
  top: number;
  /** Where in RAM its handle is kept. */
  handle: number;
  isTerminated: boolean;
  /** The instruction at `pc` has begun and is not done. */
  isRepeating: boolean;
  locks: number;
  /** What a move or an emote keeps between its turns. */
  progress: number;
  /** The top of the stack after this call's first `VM_RESERVE`, which the names of its locals count from; or 0. */
  localsTop: number;
  calls: Call[];
}

export function stackBase(id: number): number {
  return VARIABLE_COUNT + (THREAD_COUNT - id) * STACK_WORDS;
}

export class Threads {
  readonly words: Int16Array;
  /** In the order of their turns. */
  list: Thread[] = [];
  /** The ids to give out, first the one that ended last. */
  free: number[] = [];
  /** Whose turn it is. */
  current: Thread | undefined;
  /** Of all threads together. */
  locks = 0;
  readonly #ram: DataView;

  constructor(ram: DataView) {
    this.#ram = ram;
    this.words = new Int16Array(ram.buffer, 0, SCRIPT_WORDS);
    this.reset();
  }

  /** Drops all threads, without marking their handles. */
  reset(): void {
    this.list = [];
    this.free = Array.from({ length: THREAD_COUNT }, (_, index) => index + 1);
    this.current = undefined;
    this.locks = 0;
  }

  /** Does nothing when there is no script, or all threads are in use. */
  start(script: number, argument?: number, handle = NO_HANDLE): Thread | undefined {
    const id = (script & 0xffff) === 0 ? undefined : this.free.shift();
    if (id === undefined) return undefined;
    const top = stackBase(id);
    const thread = {
      id,
      pc: script,
      top,
      handle,
      isTerminated: false,
      isRepeating: false,
      locks: 0,
      progress: 0,
      localsTop: 0,
      calls: [],
    };
    if (handle !== NO_HANDLE) this.#ram.setUint16(handle, id, true);
    if (argument !== undefined) this.words[thread.top++] = argument;
    this.list.push(thread);
    return thread;
  }

  /** Starts a slot's script, unless its last run is still alive. */
  startSlot(slot: ScriptSlot, argument?: number): void {
    if (slot.handle === 0 || slot.handle & ENDED)
      this.start(slot.script, argument, slot.at + SCRIPT_SLOT.offsets.handle);
  }

  find(handle: number): Thread | undefined {
    return this.list.find(({ id }) => id === (handle & 0xff));
  }

  /** The thread stays in the list until its next turn. */
  terminate(handle: number): void {
    const thread = this.find(handle);
    if (!thread) return;
    this.markEnded(thread);
    thread.isTerminated = true;
  }

  markEnded(thread: Thread): void {
    if (thread.handle !== NO_HANDLE)
      this.#ram.setUint16(thread.handle, this.#ram.getUint16(thread.handle, true) | ENDED, true);
    thread.handle = NO_HANDLE;
  }

  /** The turn passes to the thread after it. */
  remove(thread: Thread): void {
    const index = this.list.indexOf(thread);
    this.markEnded(thread);
    this.locks -= thread.locks;
    this.list.splice(index, 1);
    this.free.unshift(thread.id);
    this.current = this.list.at(index);
  }
}

/** The absolute index for a script's index. */
export function variableAt(index: number, top: number, count = 1): number {
  const absolute = index < 0 ? top + index : index;
  if (absolute >= 0 && absolute + count <= SCRIPT_WORDS) return absolute;
  const range = count > 1 ? `the ${count} variables from ${index} reach` : `variable ${index} is`;
  throw new GameFault(`${range} outside the script memory of ${SCRIPT_WORDS} words`);
}
