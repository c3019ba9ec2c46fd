/**
 * Runs one generated program in the interpreter, and beside it in the compiled tier, from which a saved state takes it
 * to another interpreter and later back. Both runs pause at the same random steps, and must agree there on the log and
 * on every byte of the state that `hash` digests and the program can change.
 *
 * It drives bare VMs on three reused memories, since making whole machines would take most of the time.
 */
import assert from 'node:assert/strict';
import { memoryTree } from '#core/machine/memory-tree.js';
import { LIBRARY } from '#core/oxygen/bindings/library.js';
import { compile } from '#core/oxygen/lemon/compiler.js';
import { REGISTERS } from '#core/oxygen/vm/layout.js';
import { StringTable } from '#core/oxygen/vm/string-table.js';
import { VmMemory } from '#core/oxygen/vm/vm-memory.js';
import { VmStates } from '#core/oxygen/vm/vm-state.js';
import { Vm } from '#core/oxygen/vm/vm.js';
import { generateProgram, WRITTEN_RANGES } from './lemon-generator.js';
import { seededRandom } from './random.js';

const SLICES = 6;
const memories = [new VmMemory(), new VmMemory(), new VmMemory()];

function startVm(program, tier, memory, strings, log) {
  for (const [start, end] of WRITTEN_RANGES) memory.bytes.fill(0, start, end);
  memory.ints.fill(0, REGISTERS.start, REGISTERS.end);
  const context = {
    textOf: (hash) => strings.textOf(hash),
    log: (_origin, _level, text) => context.vm.afterCall(() => log.push(`${context.vm.line.line}: ${text}`)),
  };
  context.vm = new Vm(
    program,
    { memory, strings, tier, context, onUnknownAddress: (address) => log.push(address) },
    true,
  );
  context.vm.call(context.vm.findEntry({ name: 'Engine.scriptMainEntryPoint' }));
  return context.vm;
}

function describeState(states, vm) {
  const written = WRITTEN_RANGES.map(([start, end]) => vm.thread.memory.bytes.subarray(start, end));
  return Buffer.concat([...Object.values(states.save(vm)), ...written]).toString('latin1');
}

/** Runs through yields, for at most `budget` steps. */
function advance(vm, budget) {
  const last = vm.steps + budget;
  let result;
  do result = vm.run(last - vm.steps, undefined, 0);
  while (result === 'yielded' && budget > 100);
  return result;
}

/** Throws at the first difference. Gives the number of steps that the program ran. */
export function compareTiers(seed) {
  const random = seededRandom(seed);
  const files = memoryTree({ 'main.lemon': generateProgram(seed) });
  const { program, diagnostics } = compile([{ files, mainScript: 'main.lemon', namePrefix: '', mod: -1 }], LIBRARY);
  assert.ok(program, diagnostics.find(({ severity }) => severity === 'error')?.message);
  const states = new VmStates(program);
  const [expectedLog, log, strings] = [[], [], new StringTable()];
  const reference = startVm(program, 'interpreter', memories[0], new StringTable(), expectedLog);
  let current = startVm(program, 'compiled', memories[1], strings, log);
  let idle = startVm(program, 'interpreter', memories[2], strings, log);
  const firstSwap = random.below(SLICES - 2);

  for (let slice = 0; slice < SLICES; slice++) {
    const budget = slice === SLICES - 1 ? 1_000_000 : random.below(random.pick([3, 12, 200]));
    const result = advance(reference, budget);
    assert.equal(advance(current, budget), result, current.fault);
    assert.equal(current.fault, reference.fault);
    assert.doesNotMatch(reference.fault ?? '', /internal error/);
    assert.equal(describeState(states, current), describeState(states, reference));
    if (result === 'faulted' || result === 'finished') break;
    if (slice !== firstSwap && slice !== firstSwap + 1) continue;
    states.prepareLoad(states.save(current))(idle);
    for (const [start, end] of WRITTEN_RANGES)
      idle.thread.memory.bytes.set(current.thread.memory.bytes.subarray(start, end), start);
    [current, idle] = [idle, current];
  }
  assert.deepEqual(log, expectedLog);
  return reference.steps;
}
