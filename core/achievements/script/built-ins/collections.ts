/** Built-ins for arrays, dictionaries, instances and strings. */
import { checkElements } from '../calls.js';
import { applyBinary, applyLogical, applyUnary, checkedString } from '../operators.js';
import { fail } from '../place.js';
import { always, isLogic } from '../symbolic.js';
import { areEqual, isKind, keyFrom, textOf, typeName, type Dictionary, type ScriptValue } from '../values.js';
import type { Arguments, BuiltIn, Given } from './built-in.js';

function mapped(args: Arguments): ScriptValue[] {
  const predicate = args.callback('predicate', 1);
  return args.items('inputs').map((item) => predicate(item));
}

function joined(args: Arguments, operator: '&&' | '||', results: readonly ScriptValue[]): ScriptValue {
  const wrong = results.find((result) => typeof result !== 'boolean' && !isLogic(result));
  if (wrong !== undefined && results.length > 1)
    args.fail('predicate', `'predicate' must give a condition, not ${typeName(wrong)}`);
  if (results.length === 0) return always(operator === '&&', args.at);
  return results.reduce((all, result) => applyLogical(all, operator, result, args.at));
}

/** The texts of `format_string`, with the arguments that its `{n}` name between them. */
export function splitFormat(args: Arguments): (string | Given)[] {
  const given = args.rest();
  const pieces = args.string('format_string').split(/\{(\d+)\}/);
  return pieces.map((piece, index) => {
    if (index % 2 === 1)
      return given[Number(piece)] ?? args.fail('format_string', `there is no argument for {${piece}}`);
    return piece.includes('{') ? args.fail('format_string', "a '{' must begin a number such as {0}") : piece;
  });
}

function fieldMap(args: Arguments): ScriptValue {
  const input = args.value('input');
  if (!isKind(input, 'instance')) return args.wrongType('input', 'an instance of a class');
  const predicate = args.callback('predicate', 2);
  const results = [...input.fields].map(([name, value]) => predicate(name, value)).filter((result) => result !== false);
  const pairs = results.filter((result): result is Dictionary => isKind(result, 'dictionary'));
  if (pairs.length === 0) return results;
  if (pairs.length < results.length || pairs.some(({ entries }) => entries.size !== 1)) {
    args.fail('predicate', "'predicate' must give either plain values or dictionaries of one entry each");
  }
  return { kind: 'dictionary', entries: new Map(pairs.flatMap(({ entries }) => [...entries])) };
}

export const COLLECTION_BUILT_INS: readonly BuiltIn[] = [
  {
    signature: 'range(start, stop, step=1)',
    summary: 'An array of integers, both ends included',
    run(args) {
      const [start, stop, step] = [args.integer('start'), args.integer('stop'), args.integer('step', 1)];
      if (step === 0) args.fail('step', "'step' cannot be 0");
      if (step < 0 !== stop < start) {
        args.fail(args.has('step') ? 'step' : 'stop', `a step of ${step} never leads from ${start} to ${stop}`);
      }
      const length = Math.floor((stop - start) / step) + 1;
      checkElements(length, args.at);
      args.calls.spend(length, args.at);
      return Array.from({ length }, (_, index) => start + index * step);
    },
  },
  {
    signature: 'all_of(inputs, predicate)',
    summary: 'The results joined by "and"',
    run: (args) => joined(args, '&&', mapped(args)),
  },
  {
    signature: 'any_of(inputs, predicate)',
    summary: 'The results joined by "or"',
    run: (args) => joined(args, '||', mapped(args)),
  },
  {
    signature: 'none_of(inputs, predicate)',
    summary: 'The opposites of the results joined by "and"',
    run: (args) =>
      joined(
        args,
        '&&',
        mapped(args).map((result) => applyUnary('!', result, args.place('predicate'))),
      ),
  },
  {
    signature: 'sum_of(inputs, predicate)',
    summary: 'The results added up',
    run(args) {
      const [first = 0, ...rest] = mapped(args);
      return rest.reduce((sum, result) => applyBinary(sum, '+', result, args.at, () => {}), first);
    },
  },
  { signature: 'array_map(inputs, predicate)', summary: 'An array of the results', run: mapped },
  {
    signature: 'array_filter(inputs, predicate)',
    summary: 'The inputs for which the result is true',
    run(args) {
      const predicate = args.callback('predicate', 1);
      return args.items('inputs').filter((item) => {
        const result = predicate(item);
        return typeof result === 'boolean'
          ? result
          : args.fail('predicate', `'predicate' must give a boolean, not ${typeName(result)}`);
      });
    },
  },
  {
    signature: 'array_reduce(inputs, initial, reducer)',
    summary: 'Folds the inputs with a function of the total and the item',
    run(args) {
      const reducer = args.callback('reducer', 2);
      const initial = args.calls.copy(args.value('initial'), args.at);
      return args.items('inputs').reduce((total, item) => reducer(total, item), initial);
    },
  },
  {
    signature: 'array_push(array, value)',
    summary: 'Appends to the array',
    run: (args) => checkElements(args.array('array').push(args.calls.copy(args.value('value'), args.at)), args.at),
  },
  {
    signature: 'array_pop(array)',
    summary: 'Removes and gives the last element; 0 when there is none',
    run: (args) => args.array('array').pop() ?? 0,
  },
  {
    signature: 'array_contains(array, value)',
    summary: 'Whether an element equals the value',
    run(args) {
      const value = args.value('value');
      return args.array('array').some((item) => areEqual(item, value, (steps) => args.calls.spend(steps, args.at)));
    },
  },
  {
    signature: 'dictionary_contains_key(dictionary, key)',
    summary: 'Whether the key is there',
    run(args) {
      const [{ entries }, key] = [args.dictionary('dictionary'), args.value('key')];
      return textOf(key) !== undefined && entries.has(keyFrom(key, args.at));
    },
  },
  {
    signature: 'field_map(input, predicate)',
    summary: "Maps each name and value of an instance's fields; drops false, and merges dictionaries",
    run: fieldMap,
  },
  {
    signature: 'length(object)',
    summary: 'Of an array, a dictionary or a string',
    run(args) {
      const value = args.value('object');
      if (typeof value === 'string' || Array.isArray(value)) return value.length;
      return isKind(value, 'dictionary')
        ? value.entries.size
        : args.wrongType('object', 'an array, a dictionary or a string');
    },
  },
  {
    signature: 'format(format_string, ...)',
    summary: 'Puts the arguments in place of {0}, {1} and so on',
    run: (args) =>
      splitFormat(args).reduce<string>((text, piece) => {
        const added =
          typeof piece === 'string'
            ? piece
            : (textOf(piece.value) ?? fail(piece.at, `${typeName(piece.value)} has no text`));
        return checkedString(text + added, args.at);
      }, ''),
  },
  {
    signature: 'substring(string, offset, length=all)',
    summary: 'A negative offset or length counts from the end',
    run(args) {
      const [text, offset, length] = [args.string('string'), args.integer('offset'), args.integer('length', Infinity)];
      const start = offset < 0 ? text.length + offset : offset;
      return text.slice(Math.max(0, start), Math.max(0, (length < 0 ? text.length : start) + length));
    },
  },
  {
    signature: 'assert(condition, message="")',
    summary: 'Stops the compiler unless the boolean is true',
    run(args) {
      const message = args.string('message', '');
      return args.boolean('condition')
        ? undefined
        : args.fail('condition', `assertion failed${message && `: ${message}`}`);
    },
  },
];
