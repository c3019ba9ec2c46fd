/** Writes all that is reachable, in the order of reaching it, so that garbage leaves no trace in a state. */
import { InputError } from '../../machine/errors.js';
import { type MachineState, packData } from '../../machine/state.js';
import { Method, ScriptClass } from '../lang/symbols.js';
import { Frame, framesFrom } from '../vm/frame.js';
import type { Container } from '../vm/heap.js';
import { Instance, List, living, Reference, Table, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { constantsOf, fieldKey, LIST_NODE, type Packed, type SavedHeap, type SavedVm } from './format.js';
import { type ExactNumber, signatureKey, STATE_VERSION, TABLE_NODE } from './format.js';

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
    // `packData` is several times slower once any number needs care, and a map's heap is large.
    return { vm: packData(saved), heap: new TextEncoder().encode(JSON.stringify(writer.finish())) };
  } catch (error) {
    throw error instanceof RangeError ? new InputError('the script holds too much to be saved') : error;
  }
}

class HeapWriter {
  readonly #constants: ReadonlyMap<Container, string>;
  readonly #reached: Container[] = [];
  readonly #classes = new Map<ScriptClass, number>();

  constructor(constants: ReadonlyMap<Container, string>) {
    this.#constants = constants;
  }

  pack(value: Value): Packed {
    if (typeof value === 'number') return packNumber(value);
    if (typeof value !== 'object' || value === null) return value ?? null;
    if (value instanceof Instance || value instanceof List || value instanceof Table) {
      if (this.#reached[value.nodeNumber] === value) return { n: value.nodeNumber };
      const key = value instanceof Instance && value.id > 0 ? undefined : this.#constants.get(value);
      return key === undefined ? { n: (value.nodeNumber = this.#reached.push(value) - 1) } : { k: key };
    }
    if (value instanceof ScriptClass) return { c: value.uniqueName };
    if (value instanceof Method) return { f: value.fullName };
    if (!(value instanceof Reference)) return value.every(isPlainNumber) ? value : value.map(packNumber);
    const { owner, slot } = value;
    if (owner instanceof Frame) return { r: owner.depth - 1, at: slot };
    return { o: this.pack(owner as Value), at: owner instanceof Instance ? fieldKey(owner.type.fields[slot]) : slot };
  }

  finish(): SavedHeap {
    const nodes: Packed[][] = [];
    // The list grows while it is walked.
    for (const container of this.#reached) nodes.push(this.#node(container));
    const classes = [...this.#classes.keys()].map((type) => ({
      name: type.uniqueName,
      fields: type.fields.map(fieldKey),
    }));
    return { classes, nodes };
  }

  #node(container: Container): Packed[] {
    if (container instanceof List) {
      const node: Packed[] = [LIST_NODE, container.capacity];
      for (const value of container.values) node.push(this.pack(living(value)));
      return node;
    }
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

function isPlainNumber(value: number): boolean {
  return Number.isFinite(value) && !Object.is(value, -0);
}

function packNumber(value: number): number | ExactNumber {
  return isPlainNumber(value) ? value : { $number: value === 0 ? '-0' : String(value) };
}

function numberOf<Key>(numbers: Map<Key, number>, key: Key): number {
  let number = numbers.get(key);
  if (number === undefined) numbers.set(key, (number = numbers.size));
  return number;
}
