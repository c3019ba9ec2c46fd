/** Saves and loads what the VM holds: registers, globals by name, and the stack. */
import * as v from 'valibot';
import {
  bytesOf,
  damagedState,
  integerIn,
  packData,
  readBlock,
  unpackData,
  type MachineState,
} from '../../machine/state.js';
import type { Program } from '../lemon/program.js';
import type { Variable } from '../lemon/symbols.js';
import { wordsOf } from '../lemon/types.js';
import { GLOBALS, REGISTER_NAMES, REGISTERS } from './layout.js';
import { REPORTED } from './observation.js';
import { SAVED_STACK, StackSaver, variableKey } from './saved-stack.js';
import type { Vm } from './vm.js';

const SCRIPT = v.object({
  registers: v.pipe(v.array(v.number()), v.length(REGISTER_NAMES.length)),
  stack: SAVED_STACK,
  steps: integerIn(0, Number.MAX_SAFE_INTEGER),
  reported: v.picklist(REPORTED),
  queuedCalls: v.array(v.object({ name: v.string(), label: v.optional(v.string()) })),
});

/** Each global's type and name, its first word within the block of values, and its number of words. */
const GLOBAL_LAYOUT = v.array(v.tuple([v.string(), integerIn(0, GLOBALS.end), integerIn(1, GLOBALS.end)]));

export class VmStates {
  readonly #program: Program;
  readonly #stacks: StackSaver;
  readonly #globals: readonly Variable[];
  readonly #layout: Uint8Array;

  constructor(program: Program) {
    this.#program = program;
    this.#stacks = new StackSaver(program);
    this.#globals = program.scope.globals;
    this.#layout = packData(
      this.#globals.map((global) => [variableKey(global), global.operand - GLOBALS.start, sizeOf(global)]),
    );
  }

  save({ thread, steps, observation, queuedCalls }: Vm): MachineState {
    const { memory } = thread;
    for (const global of this.#globals) {
      if (global.type.family !== 'float') continue;
      for (let word = 0; word < sizeOf(global); word += wordsOf(global.type))
        memory.settleNaN(global.operand + word, global.type.kind);
    }
    const script: v.InferOutput<typeof SCRIPT> = {
      registers: Array.from(memory.ints.subarray(REGISTERS.start, REGISTERS.end)),
      stack: this.#stacks.save(thread),
      steps,
      reported: observation.reported,
      queuedCalls,
    };
    const values = memory.ints.subarray(GLOBALS.start, GLOBALS.start + this.#program.data.globals.words.length);
    return { script: packData(script), 'global-names': this.#layout, globals: bytesOf(values) };
  }

  /** Checks everything. The result applies it to a VM that runs this program. */
  prepareLoad(state: MachineState): (vm: Vm) => void {
    const script = unpackData(state, 'script', SCRIPT);
    const loadStack = this.#stacks.prepareLoad(script.stack);
    const globals = this.#matchGlobals(state);
    return (vm) => {
      const { ints } = vm.thread.memory;
      ints.set(script.registers, REGISTERS.start);
      ints.set(globals, GLOBALS.start);
      loadStack(vm.thread);
      vm.steps = script.steps;
      vm.fault = undefined;
      vm.queuedCalls = script.queuedCalls;
      vm.observation.reported = script.reported;
    };
  }

  /** A global that the state lacks, or has with another type, gets its initial value. */
  #matchGlobals(state: MachineState): Int32Array {
    const values = this.#program.data.globals.words.slice();
    const block = readBlock(state, 'globals');
    const saved = new Map<string, Uint8Array[]>();
    for (const [key, first, size] of unpackData(state, 'global-names', GLOBAL_LAYOUT)) {
      if ((first + size) * 4 > block.length) throw damagedState("its 'globals' block is too short");
      saved.set(key, [...(saved.get(key) ?? []), block.subarray(first * 4, (first + size) * 4)]);
    }
    for (const global of this.#globals) {
      const bytes = saved.get(variableKey(global))?.shift();
      if (bytes) bytesOf(values).set(bytes.subarray(0, sizeOf(global) * 4), (global.operand - GLOBALS.start) * 4);
    }
    return values;
  }
}

function sizeOf({ type, length }: Variable): number {
  return wordsOf(type) * (length ?? 1);
}
