/** ZScript packages made in memory. */
import { createCodecs } from '#adapters/codecs/codecs.js';
import { listedTree } from '#core/machine/memory-tree.js';
import { PLAY_COMMANDS } from '#core/play/commands/all.js';
import { Session } from '#core/play/session.js';
import { zscript } from '#core/zscript/system.js';

const codecs = createCodecs();

/** `files` maps paths to texts or bytes, and may be changed before a reload. A class `Main` is the event handler. */
export function packageOf(files, name = 'game') {
  const hasMain = /class Main\b/.test(files['zscript.zs']);
  const paths = [...Object.keys(files), ...(hasMain ? ['mapinfo'] : [])];
  const bytesAt = (path) => Buffer.from(files[path] ?? 'GameInfo { AddEventHandlers = "Main" }');
  const entries = paths.map((path) => ({ path, size: bytesAt(path).length, read: () => bytesAt(path) }));
  return { name, files: listedTree(name, entries), mods: [] };
}

const asFiles = (source) => (typeof source === 'string' ? { 'zscript.zs': source } : source);

/** Each as `LINE: severity: message`. */
export function checkScript(source) {
  const diagnostics = zscript.check(packageOf(asFiles(source)), codecs);
  return diagnostics.map(({ at, severity, message }) => `${at?.line}: ${severity}: ${message}`);
}

export function loadScript(source) {
  return zscript.load(packageOf(asFiles(source)), codecs);
}

export function sessionOf(game, options = {}) {
  const start = { seed: 0, tier: 'auto' };
  return new Session({ system: zscript, game, codecs, start, commands: PLAY_COMMANDS, mode: 'headless', ...options });
}

export function scriptSession(source, options) {
  return sessionOf(loadScript(source), options);
}

/** A package whose handler runs `body` as the level loads. */
export function withMain(body, rest = '', version = '4.14') {
  return `version "${version}"\n${rest}\nclass Main : EventHandler { override void WorldLoaded(WorldEvent e) {\n${body}\n} }`;
}

/** Runs one frame, and gives the fault, if any. */
export function runFrame({ machine }, events = [], budget = 1e7) {
  machine.beginFrame({ pads: [0, 0, 0, 0], events });
  machine.run(budget);
  return machine.fault;
}
