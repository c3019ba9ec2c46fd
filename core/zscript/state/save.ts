/** Writes all that is reachable, in the order of reaching it, so that garbage leaves no trace in a state. */
import { InputError } from '../../machine/errors.js';
import { type MachineState, packData } from '../../machine/state.js';
import { Method, ScriptClass } from '../lang/symbols.js';
import { Frame, framesFrom } from '../vm/frame.js';
import type { Container } from '../vm/heap.js';
import { Instance, List, living, Reference, Table, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { constantsOf, fieldKey, LIST_NODE, type Packed, type SavedHeap, type SavedVm } from './format.js';
import { signatureKey, STATE_VERSION, TABLE_NODE } from './format.js';

export function saveVm(vm: Vm): MachineState {
  const writer = new HeapWriter(constantsOf(vm.program).keys);
  writer.pack(vm.globals);
  const stack = framesFrom(vm.top)
    .reverse()
    .map(({ method, bytecode, pc, values }) => ({
      function: method.fullName,
      signature: signatureKey(method),
      shape: bytecode.shape,
      pc,
      values: values.slice(0, bytecode.variableCount).map((value) => writer.pack(value)),
    }));
  const { frame, steps, seed, objectCount, cellsUntilSweep } = vm;
  const counts = { frame, steps, seed, objectCount, cellsUntilSweep };
  const names = [...vm.names.spellings.values()];
  const saved: SavedVm = { version: STATE_VERSION, ...counts, names, streams: [...vm.streams], stack };
  try {
    return { vm: packData(saved), heap: packData(writer.finish()) };
  } catch (error) {
    throw error instanceof RangeError ? new InputError('the script holds too much to be saved') : error;
  }
}

class HeapWriter {
  readonly #constants: ReadonlyMap<Container, string>;
  readonly #numbers = new Map<Container, number>();
  readonly #classes = new Map<ScriptClass, number>();

  constructor(constants: ReadonlyMap<Container, string>) {
    this.#constants = constants;
  }

  pack(value: Value): Packed {
    if (typeof value !== 'object' || value === null) return value ?? null;
    if (value instanceof Instance || value instanceof List || value instanceof Table) {
      const key = this.#constants.get(value);
      return key === undefined ? { n: numberOf(this.#numbers, value) } : { k: key };
    }
    if (value instanceof ScriptClass) return { c: value.uniqueName };
    if (value instanceof Method) return { f: value.fullName };
    if (!(value instanceof Reference)) return value;
    const { owner, slot } = value;
    if (owner instanceof Frame) return { r: owner.depth - 1, at: slot };
    return { o: this.pack(owner as Value), at: owner instanceof Instance ? fieldKey(owner.type.fields[slot]) : slot };
  }

  finish(): SavedHeap {
    const nodes: Packed[][] = [];
    // The map grows while it is walked.
    for (const container of this.#numbers.keys()) nodes.push(this.#node(container));
    const classes = [...this.#classes.keys()].map((type) => ({
      name: type.uniqueName,
      fields: type.fields.map(fieldKey),
    }));
    return { classes, nodes };
  }

  #node(container: Container): Packed[] {
    if (container instanceof List)
      return [LIST_NODE, container.capacity, ...container.values.map((value) => this.pack(living(value)))];
    if (container instanceof Table) {
      const node: Packed[] = [TABLE_NODE, container.revision];
      for (const [key, value] of container.entries) node.push(key, this.pack(living(value)));
      return node;
    }
    const { type, id, isDestroyed, values } = container;
    const node: Packed[] = [numberOf(this.#classes, type), id, Number(isDestroyed)];
    for (let slot = 0; slot < values.length; slot++) {
      const value = living(values[slot]);
      if (value !== null && value !== '' && !Object.is(value, 0)) node.push(slot, this.pack(value));
    }
    return node;
  }
}

function numberOf<Key>(numbers: Map<Key, number>, key: Key): number {
  let number = numbers.get(key);
  if (number === undefined) numbers.set(key, (number = numbers.size));
  return number;
}
