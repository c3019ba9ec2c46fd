import type { Engine } from '../engine.js';
import { DOUBLE, FLOAT, S64, STRING } from '../lemon/types.js';
import { hashString } from '../lemon/string-hash.js';
import { nextRandom } from '../random.js';
import { readGlobal, writeGlobal } from '../vm/globals-by-name.js';
import { ScriptFault } from '../vm/script-fault.js';
import { binder, type BindingGroup } from './binding.js';

const bind = binder<Engine>();
const READS = { readOnly: true };
const { fround } = Math;

const DESKTOP_PLATFORM = 1;
const MOST_QUEUED_CALLS = 1000;

function randomFloat({ random }: Engine): number {
  return fround((nextRandom(random) % 2 ** 23) / (2 ** 23 - 1));
}

function queueCall(engine: Engine, name: string, label = ''): void {
  const { vm } = engine;
  if (vm.queuedCalls.length >= MOST_QUEUED_CALLS)
    throw new ScriptFault(`more than ${MOST_QUEUED_CALLS} call frames were set up at once`);
  if (vm.findEntry({ name, label }) === undefined) {
    return engine.warn(`setupCallFrame: there is no 'void ${name}()'${label && ` with the label '${label}'`}`);
  }
  vm.afterCall(() => vm.queuedCalls.push({ name, label }));
}

export const CONTROL_BINDINGS: BindingGroup<Engine> = {
  title: 'Control flow',
  bindings: [
    bind('void yieldExecution()', 'Ends the frame. The script goes on from here in the next one.', ({ vm }) =>
      vm.yieldFrame(),
    ),
    bind(
      'bool System.callFunctionByName(string name)',
      'Calls a function without parameters or result, and tells whether it exists.',
      ({ vm }, name) => {
        const entry = vm.findEntry({ name });
        if (entry !== undefined) vm.afterCall(() => vm.call(entry));
        return entry !== undefined;
      },
    ),
    bind('void System.setupCallFrame(string name)', 'Calls a function as soon as any function returns.', queueCall),
    bind(
      'void System.setupCallFrame(string name, string label)',
      'Enters a function at a label as soon as any function returns.',
      queueCall,
    ),
  ],
};

export const RANDOM_BINDINGS: BindingGroup<Engine> = {
  title: 'Random numbers',
  bindings: [
    bind('u32 System.rand()', 'Any 32-bit value. The sequence follows from `--seed`.', ({ random }) =>
      nextRandom(random),
    ),
    bind('float System.randomFloat()', 'A value from 0 to 1.', randomFloat),
    bind(
      's32 System.randRange(s32 least, s32 most)',
      'A whole number in the range, ends included, in either order.',
      ({ random }, a, b) => (a === b ? a : Math.min(a, b) + (nextRandom(random) % (Math.abs(b - a) + 1))),
    ),
    bind(
      'float System.randRange(float least, float most)',
      'A value in the range.',
      (engine, least, most) => least + fround(randomFloat(engine) * fround(most - least)),
    ),
  ],
};

const GET = 'The value of the global variable with this name, or 0 if there is none.';
const SET = 'Sets the global variable with this name, if there is one.';

export const SYSTEM_BINDINGS: BindingGroup<Engine> = {
  title: 'System',
  bindings: [
    bind('u32 System.getPlatformFlags()', 'Always 1, which means a desktop.', () => DESKTOP_PLATFORM, READS),
    bind(
      'bool System.hasPlatformFlag(u32 flag)',
      'Whether a platform flag is set.',
      (_, flag) => (flag & DESKTOP_PLATFORM) !== 0,
      READS,
    ),
    bind('bool System.isDevModeActive()', 'Always true, as in the development application.', () => true, READS),
    bind(
      's64 System.getGlobalVariableValueByName(string name)',
      GET,
      ({ vm }, name) => BigInt(readGlobal(vm, name, S64)),
      READS,
    ),
    bind(
      'float System.getGlobalVariableValueByNameFloat(string name)',
      GET,
      ({ vm }, name) => Number(readGlobal(vm, name, FLOAT)),
      READS,
    ),
    bind(
      'double System.getGlobalVariableValueByNameDouble(string name)',
      GET,
      ({ vm }, name) => Number(readGlobal(vm, name, DOUBLE)),
      READS,
    ),
    bind(
      'string System.getGlobalVariableValueByNameString(string name)',
      GET,
      (engine, name) => engine.textOf(BigInt(readGlobal(engine.vm, name, STRING))) ?? '',
      READS,
    ),
    bind('void System.setGlobalVariableValueByName(string name, s64 value)', SET, ({ vm }, name, value) =>
      writeGlobal(vm, name, S64, value),
    ),
    bind('void System.setGlobalVariableValueByName(string name, float value)', SET, ({ vm }, name, value) =>
      writeGlobal(vm, name, FLOAT, value),
    ),
    bind('void System.setGlobalVariableValueByName(string name, double value)', SET, ({ vm }, name, value) =>
      writeGlobal(vm, name, DOUBLE, value),
    ),
    bind('void System.setGlobalVariableValueByName(string name, string value)', SET, ({ vm }, name, value) =>
      writeGlobal(vm, name, STRING, hashString(value)),
    ),
    bind('void CrowdControl.sendResponse(u32 id, u8 status, string message)', 'Answers a streaming add-on.', () => {}, {
      inert: true,
    }),
  ],
};
