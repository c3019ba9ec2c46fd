import { InputError } from '../../machine/errors.js';
import { damagedState, type MachineState, unpackData } from '../../machine/state.js';
import { LIMITS } from '../lang/limits.js';
import type { Program } from '../lang/program.js';
import type { Method } from '../lang/symbols.js';
import { Frame } from '../vm/frame.js';
import { NameTable } from '../vm/names.js';
import { Instance, List, Reference, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import { fieldKey, HEAP_SCHEMA, type Packed, type SavedVm, signatureKey } from './format.js';
import { STATE_VERSION, VERSION_SCHEMA, VM_SCHEMA } from './format.js';
import { HeapReader, missingFromGame } from './heap-reader.js';

/** Checks the state and builds its heap, changing nothing. The function that it gives puts that in place. */
export function prepareLoad(vm: Vm, state: MachineState): () => void {
  const { program } = vm;
  const { version } = unpackData(state, 'vm', VERSION_SCHEMA);
  if (version > STATE_VERSION)
    throw new InputError(
      `this ZScript state has version ${version}, and needs a newer halfblock; this one reads ${STATE_VERSION}`,
    );
  const saved = unpackData(state, 'vm', VM_SCHEMA);
  const names = new NameTable(program.names);
  for (const name of saved.names) names.intern(name);
  const reader = new HeapReader(program, names, unpackData(state, 'heap', HEAP_SCHEMA, 'raw'));
  const globals = reader.read({ n: 0 }, { kind: 'struct', target: program.engineClass('Globals') }) as Instance;
  reader.finish();
  const { top, restarted } = readStack(program, reader, saved.stack);
  reader.finish();
  return () => {
    const { frame, steps, seed, objectCount, cellsUntilSweep } = saved;
    const streams = new Map(saved.streams);
    Object.assign(vm, {
      frame,
      steps,
      seed,
      objectCount,
      cellsUntilSweep,
      names,
      streams,
      globals,
      top,
      fault: undefined,
    });
    if (restarted)
      vm.log('halfblock', 'warning', `${restarted.fullName} has changed while it was running, so it starts again`);
  };
}

/** The outermost function whose code has changed starts again with its arguments, and its callees are dropped. */
function readStack(program: Program, reader: HeapReader, stack: SavedVm['stack']): { top?: Frame; restarted?: Method } {
  if (stack.length > LIMITS.callDepth) throw damagedState('its stack is too deep');
  const frames: Frame[] = [];
  for (const [index, saved] of stack.entries()) {
    const method = program.methods.get(saved.function);
    const bytecode = method?.compiled();
    if (!method || !bytecode || signatureKey(method) !== saved.signature)
      throw missingFromGame(`the running function ${saved.function} with its old parameters`);
    const { traits } = method;
    const frame = new Frame(method, bytecode, frames.at(-1));
    frames.push(frame);
    const isSame = bytecode.shape === saved.shape;
    const implicit = traits.isStatic ? 0 : traits.actionUses === undefined ? 1 : 3;
    const count = isSame ? bytecode.variableCount : implicit + traits.parameters.length;
    const types = new Map(
      bytecode.locals
        .filter(({ start, end, isReference }) => isSame && !isReference && start < saved.pc && saved.pc < end)
        .map(({ register, type }) => [register, type]),
    );
    for (let register = 0; register < count; register++) {
      const packed = saved.values[register];
      const type = packed === null ? undefined : types.get(register);
      frame.values[register] = readReference(reader, frames, packed) ?? reader.read(packed, type);
    }
    if (!isSame) return { top: frame, restarted: method };
    const stop = bytecode.stops[saved.pc];
    if (!stop || (index < stack.length - 1 && stop !== 'after-call'))
      throw damagedState(`${saved.function} cannot stop there`);
    frame.pc = saved.pc;
  }
  return { top: frames.at(-1) };
}

function readReference(reader: HeapReader, frames: readonly Frame[], packed: Packed): Value | undefined {
  if (typeof packed !== 'object' || packed === null || !('at' in packed) || Array.isArray(packed)) return undefined;
  const { at } = packed as { at: number | string };
  const isIndex = Number.isInteger(at) && (at as number) >= 0;
  if ('r' in packed) {
    const owner = Number.isInteger(packed.r) ? frames[packed.r] : undefined;
    if (owner && isIndex && (at as number) < owner.bytecode.variableCount) return new Reference(owner, at as number);
  } else if ('o' in packed) {
    const owner = reader.read(packed.o);
    if (owner instanceof List && isIndex) return new Reference(owner, at as number);
    if (owner instanceof Instance) {
      const field = owner.type.fields.find((candidate) => fieldKey(candidate) === at);
      if (!field) throw missingFromGame(`the field '${at}'`);
      return new Reference(owner, field.slot);
    }
  }
  throw damagedState("an 'out' argument points nowhere");
}
