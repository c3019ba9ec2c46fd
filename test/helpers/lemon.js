import { createCodecs } from '#adapters/codecs/codecs.js';
import { renderDiagnostic } from '#core/machine/diagnostics.js';
import { NO_INPUT } from '#core/machine/input.js';
import { memoryTree } from '#core/machine/memory-tree.js';
import { oxygen } from '#core/oxygen/system.js';

export const codecs = createCodecs();
export const BOTH_TIERS = ['interpreter', 'compiled'];

/** A level 2 script whose entry function is `body`. Its first line is line 4, after `declarations` of no lines. */
export function mainOf(body, declarations = '') {
  return `//# script-feature-level(2)\nfunction void Engine.scriptMainEntryPoint()\n{\n${body}\n}\n${declarations}\n`;
}

/** `source` is a script, or paths to contents with a main.lemon among them. Changes to that object are seen on a reload. */
export function gameOf(source, mods = {}) {
  const contents = typeof source === 'string' ? { 'main.lemon': source } : source;
  const live =
    (method) =>
    (...args) =>
      memoryTree(contents)[method](...args);
  const files = { find: live('find'), list: live('list'), read: live('read'), hostPath: live('hostPath') };
  const modOf = ([name, script]) => ({ name, files: memoryTree({ 'mod.json': '{}', 'scripts/main.lemon': script }) });
  return { name: 'main.lemon', script: 'main.lemon', files, mods: Object.entries(mods).map(modOf) };
}

/** Each diagnostic's first line. */
export function check(source, mods) {
  return oxygen
    .check(gameOf(source, mods), codecs)
    .map((diagnostic) => renderDiagnostic(diagnostic, 'name').split('\n')[0]);
}

/** A machine with the entries that it has logged. */
export function startLoaded(loaded, { tier = 'auto', seed = 0 } = {}) {
  const entries = [];
  const storage = new Map();
  const machine = loaded.start(
    { seed, tier },
    {
      codecs,
      log: (entry) => entries.push(entry),
      storage: {
        read: (name) => storage.get(name),
        write: (name, bytes) => storage.set(name, bytes),
        remove: (name) => storage.delete(name),
        names: () => [...storage.keys()],
      },
    },
  );
  return { machine, entries, texts: () => entries.map(({ text }) => text) };
}

export function start(source, options = {}) {
  return startLoaded(oxygen.load(gameOf(source, options.mods), codecs), options);
}

/** Runs until the game ends, faults or has run `frames` more frames. */
export function runFrames(machine, frames = 1000, input = NO_INPUT) {
  for (const last = machine.frame + frames; machine.frame < last && !machine.ended;) {
    if (!machine.inFrame) machine.beginFrame(input);
    if (machine.run(2 ** 28) !== 'frame-ended') return;
  }
}

/** What a script logs, after asserting that both tiers log the same. */
export function logOf(t, source, options) {
  const [interpreted, compiled] = BOTH_TIERS.map((tier) => {
    const { machine, texts } = start(source, { ...options, tier });
    runFrames(machine);
    t.is(machine.fault, undefined);
    return texts();
  });
  t.deepEqual(compiled, interpreted);
  return interpreted;
}

export function stackOf(machine) {
  return machine.stack().map(({ function: name, at }) => `${name}:${at.line}`);
}

export function copyOfState(state) {
  return Object.fromEntries(Object.entries(state).map(([tag, bytes]) => [tag, bytes.slice()]));
}
