import type { Engine } from '../engine.js';
import type { TypedValue } from '../lemon/types.js';
import { binder, type BindingGroup } from './binding.js';
import { logText } from './value-text.js';

const bind = binder<Engine>();
const INERT = { inert: true };
const WHITE = 0xffffffff;

function log(engine: Engine, value: TypedValue): void {
  engine.log('game', 'info', logText(engine, value));
}

function logDecimal(engine: Engine, logged: TypedValue): void {
  if (logged.type.family !== 'integer') return log(engine, logged);
  engine.log('game', 'info', String(BigInt.asIntN(32, BigInt(logged.value))));
}

function assert(engine: Engine, holds: boolean, text = ''): void {
  if (!holds) engine.log('engine', 'error', text === '' ? 'assertion failed' : `assertion failed: ${text}`);
}

const ASSERT = 'Logs an error unless the condition holds. The debugger stops there, and `run` ends with status 1.';

export const DEBUGGING_BINDINGS: BindingGroup<Engine> = {
  title: 'Debugging',
  bindings: [
    bind('void debugLog(any value)', 'Logs a value; an integer in hexadecimal.', log),
    bind('void Log(any value)', 'Logs a value; an integer in hexadecimal.', log, { isProperty: true }),
    bind('void LogDec(any value)', "Logs a value; an integer's low 32 bits as a signed decimal.", logDecimal, {
      isProperty: true,
    }),
    bind(
      'void debugLogColors(string name, u32 address, u8 count)',
      "Shows packed colours from memory in the debugger's Colours tab.",
      ({ notes, memory }, name, address, count) =>
        notes.noteColours(
          name,
          Array.from({ length: count }, (_, index) => memory.read16(address + 2 * index)),
        ),
    ),
    bind(
      'void System.writeDisplayLine(string text)',
      "Logs a line as the engine's, so that it stays out of `run`'s output.",
      (engine, text) => engine.log('engine', 'info', text),
    ),
    bind('void assert(bool condition, string text)', ASSERT, assert),
    bind('void assert(bool condition)', ASSERT, assert),
    bind(
      'void debugWatch(u32 address, u16 bytes)',
      'Asks the debugger to watch a range of memory.',
      ({ notes }, address, length) => notes.requestWatch(address, length),
    ),
  ],
};

export const SIDE_PANEL_BINDINGS: BindingGroup<Engine> = {
  title: 'Side panel',
  bindings: [
    bind(
      'bool System.SidePanel.setupCustomCategory(string shortName, string fullName)',
      'Makes a tab of the debugger current, empties it, and tells whether it is showing.',
      ({ sidePanel }, _shortName, name) => sidePanel?.startTab(name) ?? false,
    ),
    bind(
      'bool System.SidePanel.addOption(string text, bool default)',
      'Adds a checkbox, and gives its state.',
      ({ sidePanel }, text, isOn) => sidePanel?.addOption(text, isOn) ?? isOn,
    ),
    bind(
      'void System.SidePanel.addEntry(u64 key)',
      'Starts a block of lines. Blocks are sorted by key.',
      ({ sidePanel }, key) => sidePanel?.addEntry(key),
    ),
    bind(
      'void System.SidePanel.addLine(string text, s8 indent, u32 colour)',
      'Adds a line in a 0xRRGGBBAA colour.',
      ({ sidePanel }, text, indent, colour) => sidePanel?.addLine(text, indent, colour),
    ),
    bind('void System.SidePanel.addLine(string text, s8 indent)', 'Adds a line.', ({ sidePanel }, text, indent) =>
      sidePanel?.addLine(text, indent, WHITE),
    ),
    bind(
      'bool System.SidePanel.isEntryHovered(u64 key)',
      'Whether the cursor is on that block.',
      ({ sidePanel }, key) => sidePanel?.isSelected(key) ?? false,
    ),
  ],
};

export const ROM_ANALYSER_BINDINGS: BindingGroup<Engine> = {
  title: 'ROM data analyser',
  bindings: [
    bind(
      'bool ROMDataAnalyser.isEnabled()',
      'Always false, as in the original unless it is configured otherwise.',
      () => false,
      INERT,
    ),
    bind('bool ROMDataAnalyser.hasEntry(string category, u32 address)', 'Always false.', () => false, INERT),
    bind(
      'void ROMDataAnalyser.beginEntry(string category, u32 address)',
      'Starts a note on ROM data.',
      () => {},
      INERT,
    ),
    bind('void ROMDataAnalyser.endEntry()', 'Ends the note.', () => {}, INERT),
    bind('void ROMDataAnalyser.addKeyValue(string key, string value)', 'Adds a field to the note.', () => {}, INERT),
    bind('void ROMDataAnalyser.beginObject(string key)', 'Starts a group of fields.', () => {}, INERT),
    bind('void ROMDataAnalyser.endObject()', 'Ends the group.', () => {}, INERT),
  ],
};
