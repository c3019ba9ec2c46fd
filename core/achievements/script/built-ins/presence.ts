/** Built-ins that define rich presence. */
import { MACRO_FORMATS } from '../../number-formats.js';
import type { Display, Lookup, Trigger } from '../../set.js';
import { sizeOfBytes } from '../../sizes.js';
import { displayable, storableLabel } from '../../text/rich-file.js';
import { arithmetic, isLogic, type Numeric } from '../symbolic.js';
import { isKind, textOf, typeName, type Key, type PresenceMacro, type ScriptValue } from '../values.js';
import { formatOf, triggerOf } from './assets.js';
import type { Arguments, BuiltIn } from './built-in.js';
import { splitFormat } from './collections.js';
import { packText, readAt } from './memory.js';

const CHARACTER_FORMATS = new Map(['ASCIIChar', 'UnicodeChar'].map((name) => [name.toUpperCase(), name]));

/** The existing tools copy a text into the file, so authors escape with a backslash there, and sign in a comment line. */
function asWritten(text: string): string {
  return text.replace(/\r?\n\/\/.*/g, '').replace(/\\(.?)/gs, '$1');
}

function display(args: Arguments, when: Trigger | undefined): undefined {
  const parts: Display['parts'][number][] = [];
  const addText = (text: string): unknown =>
    parts.push(typeof parts.at(-1) === 'string' ? (parts.pop() as string) + text : text);
  for (const piece of splitFormat(args)) {
    if (typeof piece === 'string') addText(piece);
    else if (isKind(piece.value, 'macro')) parts.push(args.set.macro(piece.value));
    else {
      const text = textOf(piece.value);
      if (text === undefined)
        args.set.warn(
          piece.at,
          `${typeName(piece.value)} shows as '?'; a display takes constants and rich_presence_ macros`,
        );
      addText(text ?? '?');
    }
  }
  const shown = parts.map((part) => (typeof part === 'string' ? displayable(asWritten(part)) : part));
  args.set.display({ when, parts: shown.filter((part) => part !== '') }, args.at);
  return undefined;
}

function macro(args: Arguments, name: string, style: PresenceMacro['style'], isBuiltIn = false): PresenceMacro {
  const value = args.measurable('expression');
  if (isLogic(value) && value.kind === 'compare') args.wrongType('expression', 'a number or a memory read');
  return { kind: 'macro', name, value, style, isBuiltIn, at: args.at };
}

function lookupOf(args: Arguments, entries: ReadonlyMap<Key, ScriptValue>): Lookup {
  args.calls.spend(entries.size, args.at);
  const labels = Array.from(entries, ([key, label]) => {
    if (typeof key !== 'number' || key !== (key | 0))
      args.fail('dictionary', `a lookup's keys are integers, and ${JSON.stringify(key)} is not`);
    if (typeof label !== 'string')
      args.fail('dictionary', `a lookup's values are strings, but key ${key} has ${typeName(label)}`);
    return { first: key >>> 0, last: key >>> 0, label: storableLabel(label) };
  });
  const ranges: typeof labels = [];
  for (const range of labels.sort((a, b) => a.first - b.first)) {
    const before = ranges.at(-1);
    if (before?.label === range.label && before.last + 1 === range.first) before.last++;
    else ranges.push(range);
  }
  return { ranges, fallback: storableLabel(args.string('fallback', '')) };
}

/** The bytes that may tell texts apart, the cheapest first. Each choice is a list of reads to add up. */
function* windowsWithin(size: number): Generator<(readonly [offset: number, bytes: number])[]> {
  for (const [first, step] of [
    [0, 4],
    [2, 4],
    [1, 2],
  ]) {
    for (let offset = first; offset + 4 <= size; offset += step) yield [[offset, 4]];
  }
  if (size % 4 > 0) yield [[size - (size % 4), size % 4]];
  for (let count = 2; count * 4 < size; count++) yield Array.from({ length: count }, (_, index) => [index * 4, 4]);
}

function asciiLookup(args: Arguments): PresenceMacro {
  const entries = Array.from(args.dictionary('dictionary').entries, ([key, label]) => {
    return typeof key === 'string'
      ? ([key, label] as const)
      : args.fail('dictionary', `the key ${key} is not a string`);
  });
  if (entries.length === 0) args.fail('dictionary', 'the dictionary is empty');
  // What follows the shortest text's terminator is unknown.
  const size = entries.reduce((least, [key]) => Math.min(least, key.length + 1), Infinity);
  for (const reads of windowsWithin(size)) {
    args.calls.spend(entries.length * reads.length, args.at);
    const keyOf = (text: string): number =>
      reads.reduce((sum, [offset, bytes]) => (sum + packText(text.slice(offset, offset + bytes))) | 0, 0);
    const table = new Map(entries.map(([key, label]) => [keyOf(key), label]));
    if (table.size < entries.length) continue;
    const value = reads
      .map(([offset, bytes]): Numeric => readAt(args, sizeOfBytes(bytes), offset))
      .reduce((sum, read) => arithmetic(sum, '+', read, args.at));
    return {
      kind: 'macro',
      name: args.string('name'),
      value,
      style: lookupOf(args, table),
      isBuiltIn: false,
      at: args.at,
    };
  }
  return args.fail(
    'dictionary',
    `the keys cannot be told apart within ${size} bytes, which is all that the shortest has`,
  );
}

export const PRESENCE_BUILT_INS: readonly BuiltIn[] = [
  {
    signature: 'rich_presence_display(format_string, ...)',
    summary: 'The default text; the last one counts, and without one there is no presence',
    run: (args) =>
      args.string('format_string') === ''
        ? args.fail('format_string', 'the default text cannot be empty')
        : display(args, undefined),
  },
  {
    signature: 'rich_presence_conditional_display(condition, format_string, ...)',
    summary: 'The first whose condition holds is shown',
    run: (args) => display(args, triggerOf(args, 'condition')),
  },
  {
    signature: 'rich_presence_value(name, expression, format="value")',
    summary: 'A number in a format',
    run(args) {
      const format = formatOf(args, CHARACTER_FORMATS);
      const isCharacter = CHARACTER_FORMATS.has(format.toUpperCase());
      return macro(args, isCharacter ? format : args.string('name'), format, isCharacter);
    },
  },
  {
    signature: 'rich_presence_macro(macro, expression)',
    summary: 'A number through a built-in macro',
    run(args) {
      const name = args.choice('macro', args.string('macro'), [...MACRO_FORMATS.keys()]);
      return macro(args, name, MACRO_FORMATS.get(name)!, true);
    },
  },
  {
    signature: 'rich_presence_lookup(name, expression, dictionary, fallback="")',
    summary: 'The text for a number',
    run(args) {
      const [name, key, { entries }] = [args.string('name'), args.value('expression'), args.dictionary('dictionary')];
      const known = typeof key === 'number' ? (entries.get(key | 0) ?? args.string('fallback', '')) : undefined;
      return typeof known === 'string' ? known : macro(args, name, lookupOf(args, entries));
    },
  },
  {
    signature: 'rich_presence_ascii_string_lookup(name, address, dictionary, fallback="")',
    summary: 'The text for a string in memory, told by the first four bytes in which all keys differ',
    run: asciiLookup,
  },
];
