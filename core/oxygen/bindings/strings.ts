import type { TypedValue } from '../lemon/types.js';
import { binder, type Binding, type BindingGroup } from './binding.js';
import type { ScriptContext } from './script-context.js';
import { stringBuild, stringFormat } from './value-text.js';

const bind = binder<ScriptContext>();
const READS = { readOnly: true };
const CACHED = { readOnly: true, isCached: true };
const MOST_VALUES = 8;

/** One overload for each number of values. */
function withValues(name: string, description: string, build: typeof stringFormat): Binding<ScriptContext>[] {
  const values = Array.from({ length: MOST_VALUES }, (_, index) => `any value${index + 1}`);
  return values.map((_, last) => ({
    signature: `string ${name}(string format, ${values.slice(0, last + 1).join(', ')})`,
    description,
    run: (context: ScriptContext, format: string, ...given: TypedValue[]) => build(context, format, given),
    ...CACHED,
  }));
}

const lengthOf = (_: unknown, text: string): number => text.length;
const codeAt = (_: unknown, text: string, index: number): number => (index < text.length ? text.charCodeAt(index) : 0);
const partOf = (_: unknown, text: string, index: number, length: number): string => text.slice(index, index + length);

export const STRING_BINDINGS: BindingGroup<ScriptContext> = {
  title: 'Strings',
  bindings: [
    ...withValues(
      'stringformat',
      'Fills in `%s`, `%f`, `%d`, `%x` and `%b`; the last three also as in `%04x`.',
      stringFormat,
    ),
    ...withValues(
      'string.build',
      'Fills in `{}` with the value at its position, and `{N}` with value N, counted from 0.',
      stringBuild,
    ),
    bind('u32 strlen(string text)', 'The length in bytes.', lengthOf, READS),
    bind('u8 getchar(string text, u32 index)', 'The byte at an index, or 0 past the end.', codeAt, READS),
    bind('string substring(string text, u32 index, u32 length)', 'The part that starts at an index.', partOf, CACHED),
    bind(
      'string getStringFromCharacter(u8 character)',
      'A string of one character; empty for 0.',
      (_, code) => (code === 0 ? '' : String.fromCharCode(code)),
      CACHED,
    ),
    bind(
      'string getStringFromHash(u64 hash)',
      'The string with this hash, or an empty one.',
      (context, hash) => context.textOf(hash) ?? '',
      CACHED,
    ),

    bind('u32 length(string this)', 'The length in bytes.', lengthOf, READS),
    bind('bool isEmpty(string this)', 'Whether the length is 0.', (_, text) => text === '', READS),
    bind('u8 getCharacter(string this, u32 index)', 'The byte at an index, or 0 past the end.', codeAt, READS),
    bind(
      'string getSubString(string this, u32 index, u32 length)',
      'The part that starts at an index.',
      partOf,
      CACHED,
    ),
    bind(
      'bool startsWith(string this, string part)',
      'Whether it starts with that.',
      (_, text, part) => text.startsWith(part),
      READS,
    ),
    bind(
      'bool endsWith(string this, string part)',
      'Whether it ends with that.',
      (_, text, part) => text.endsWith(part),
      READS,
    ),
    bind(
      's16 find(string this, string part)',
      'Where that first occurs, or -1.',
      (_, text, part) => text.indexOf(part),
      READS,
    ),

    bind(
      'string #join(string left, string right)',
      'A string plus a string.',
      (_, left, right) => left + right,
      CACHED,
    ),
    bind(
      'string #appendNumber(string text, s64 number)',
      'A string plus an integer.',
      (_, text, number) => text + number,
      CACHED,
    ),
    bind(
      'string #prependNumber(s64 number, string text)',
      'An integer plus a string.',
      (_, number, text) => number + text,
      CACHED,
    ),
    bind(
      's32 #order(string left, string right)',
      'Compares two strings by their bytes.',
      (_, left, right) => (left < right ? -1 : Number(left > right)),
      READS,
    ),
    bind(
      's32 #characterAt(string text, u32 index)',
      'Reads `text[index]`, as a signed byte.',
      (context, text, index) => (codeAt(context, text, index) << 24) >> 24,
      READS,
    ),
    bind(
      'string #withCharacter(string text, u32 index, s32 character)',
      'Writes `text[index]`, or appends at the length.',
      (_, text, index, code) =>
        index > text.length ? text : text.slice(0, index) + String.fromCharCode(code & 0xff) + text.slice(index + 1),
      CACHED,
    ),
  ],
};
