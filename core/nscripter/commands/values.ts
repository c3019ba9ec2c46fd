import { InputError } from '../../machine/errors.js';
import { splitLines } from '../../machine/source.js';
import { currentTime, partsOf } from '../calendar.js';
import type { Engine } from '../engine.js';
import { storedNameOf } from '../files/stored-pictures.js';
import { SCRIPT_LIMITS } from '../limits.js';
import { ScriptFault } from '../script-fault.js';
import { decodeGameText } from '../script/read-script.js';
import { sourceOf, type ArrayNode } from '../script/syntax.js';
import type { Arguments } from '../vm/arguments.js';
import { divide, leadingNumber } from '../vm/evaluator.js';
import { checkedLength } from '../vm/variables.js';
import { calledAs, command, type Command } from './command.js';

const WIDE_OFFSET = 0xfee0;

function arithmetic(name: string, summary: string, combine: (value: number, operand: number) => number): Command {
  return command(`${name} %v,n`, summary, (_, args) => args.set(0, combine(args.number(0), args.number(1))));
}

function arrayArgument(args: Arguments): ArrayNode {
  const node = args.node(0);
  if (node.kind !== 'array') throw new ScriptFault(`${sourceOf(node)} is not an array`);
  return node;
}

/** Checks that there is room for one more. */
export function namesOf({ names }: Engine): Engine['names'] {
  if (names.count >= SCRIPT_LIMITS.aliases)
    throw new ScriptFault(`a script defines at most ${SCRIPT_LIMITS.aliases} aliases and effects`);
  return names;
}

function fillRow(engine: Engine, args: Arguments): void {
  const { array, offset } = engine.evaluator.locate(arrayArgument(args), 1);
  const values = args.numbers(1);
  const size = array.sizes.at(-1)!;
  if (values.length > size) throw new ScriptFault(`${values.length} values do not fit a row of ${size} cells`);
  if (calledAs(args) === 'movz') array.cells.fill(0, offset, offset + size);
  values.forEach((value, index) => (array.cells[offset + index] = value));
  engine.sitting.hasWritten = true;
}

/** From 0 up to `count` (mulberry32). */
function randomBelow({ sitting }: Engine, count: number): number {
  const state = (sitting.random = (sitting.random + 0x6d2b79f5) | 0);
  const mixed = Math.imul(state ^ (state >>> 15), state | 1);
  const word = mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61));
  return Math.floor((((word ^ (word >>> 14)) >>> 0) / 2 ** 32) * count);
}

function textOfFile(engine: Engine, name: string): string {
  try {
    return decodeGameText(engine.assets.read(name), name, engine.assets.encoding).text;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    engine.warn(error.message);
    return '';
  }
}

function iniValue(text: string, section: string, key: string): string {
  let current = '';
  for (const line of splitLines(text).map((raw) => raw.trim())) {
    const equals = line.indexOf('=');
    if (line.startsWith('[') && line.endsWith(']')) current = line.slice(1, -1).trim().toLowerCase();
    else if (
      equals > 0 &&
      current === section.toLowerCase() &&
      line.slice(0, equals).trim().toLowerCase() === key.toLowerCase()
    ) {
      return line
        .slice(equals + 1)
        .trim()
        .replace(/^"(.*)"$/, '$1');
    }
  }
  return '';
}

export const VALUE_COMMANDS: readonly Command[] = [
  command('mov variable,value', 'Assigns a number, an array cell or a string', (_, args) => {
    args.set(0, args.isString(0) ? args.text(1) : args.number(1));
  }),
  command(
    'mov3|mov4|mov5|mov6|mov7|mov8|mov9|mov10 %v,n,...',
    'Assigns consecutive variables',
    ({ evaluator }, args) => {
      const first = evaluator.indexOf(args.node(0));
      for (let offset = 0; offset < Number(calledAs(args).slice('mov'.length)); offset++) {
        evaluator.setNumber(first + offset, args.number(offset + 1));
      }
    },
  ),
  command('movl|movz ?row,n,...', "Fills an array's row; `movz` zeroes the rest", fillRow),
  command('add variable,value', 'Adds a number, or appends a string', (_, args) => {
    args.set(0, args.isString(0) ? checkedLength(args.text(0) + args.text(1)) : args.number(0) + args.number(1));
  }),
  arithmetic('sub', 'Subtracts', (value, operand) => value - operand),
  arithmetic('mul', 'Multiplies', Math.imul),
  arithmetic('div', 'Divides, truncating toward zero', (value, operand) => divide('/', value, operand)),
  arithmetic('mod', 'Takes the remainder', (value, operand) => divide('mod', value, operand)),
  command('inc %v', 'Adds 1', (_, args) => args.set(0, args.number(0) + 1)),
  command('dec %v', 'Subtracts 1', (_, args) => args.set(0, args.number(0) - 1)),
  command('sin|cos|tan %v,degrees', 'Gives 1000 times the function', (_, args) => {
    args.set(0, Math.trunc(Math[calledAs(args) as 'sin']((Math.PI * args.number(1)) / 180) * 1000));
  }),
  command('rnd %v,count', 'A random number from 0 to one less than `count`', (engine, args) => {
    args.set(0, randomBelow(engine, args.number(1)));
  }),
  command('rnd2 %v,least,most', 'A random number, both ends included', (engine, args) => {
    const [least, most] = args.numbers(1, 2).sort((a, b) => a - b);
    args.set(0, least + randomBelow(engine, most - least + 1));
  }),
  command(
    'numalias name,n',
    'Names a number',
    (engine, args) => void namesOf(engine).numbers.set(args.name(0), args.number(1)),
  ),
  command(
    'stralias name,text',
    'Names a string',
    (engine, args) => void namesOf(engine).strings.set(args.name(0), args.text(1)),
  ),
  command('unalias name', 'Forgets an alias', ({ names }, args) => {
    names.numbers.delete(args.name(0));
    names.strings.delete(args.name(0));
  }),
  command('dim ?array[last]', 'Declares an array', ({ variables, evaluator, sitting }, args) => {
    const { id, indices } = arrayArgument(args);
    variables.declare(
      evaluator.number(id),
      indices.map((index) => evaluator.number(index)),
    );
    sitting.hasWritten = true;
  }),
  command('intlimit number,least,most', 'Clamps every write to a variable', (engine, args) => {
    namesOf(engine).bounds.set(args.number(0), [args.number(1), args.number(2)]);
  }),
  command('itoa $v,n', 'Writes a number in digits', (_, args) => args.set(0, String(args.number(1)))),
  command('itoa2 $v,n', 'Writes a number in full-width digits', (_, args) => {
    args.set(
      0,
      String(args.number(1)).replaceAll(/./g, (digit) => String.fromCharCode(digit.charCodeAt(0) + WIDE_OFFSET)),
    );
  }),
  command('atoi %v,text', 'Reads the number that a string begins with', (_, args) =>
    args.set(0, leadingNumber(args.text(1))),
  ),
  command('len %v,text', 'Counts characters', (_, args) => args.set(0, Array.from(args.text(1)).length)),
  command('mid $v,text,start,count', 'Takes part of a string, from 0', (_, args) => {
    const [start, count] = args.numbers(2, 2).map((number) => Math.max(0, number));
    args.set(
      0,
      Array.from(args.text(1))
        .slice(start, start + count)
        .join(''),
    );
  }),
  command('cmp %v,text,text', 'Compares strings: -1, 0 or 1', (_, args) => {
    const [first, second] = [args.text(1), args.text(2)];
    args.set(0, Number(first > second) - Number(first < second));
  }),
  command(
    'split|splitstring text,separator,variable,...',
    "Splits a string at the separator's first character; empty fields count",
    (_, args) => {
      const [separator] = args.text(1);
      setFields(args, 2, separator ? args.text(0).split(separator) : [args.text(0)]);
    },
  ),
  command('date|date2 %year,%month,%day', "The date; `date` gives the year's last two digits", ({ sitting }, args) => {
    const [year, month, day] = partsOf(currentTime(sitting));
    args.setEach(0, [calledAs(args) === 'date' ? year % 100 : year, month, day]);
  }),
  command('time %hour,%minute,%second', 'The time of day', (engine, args) => {
    args.setEach(0, partsOf(currentTime(engine.sitting)).slice(3));
    engine.spend();
  }),
  command(
    'fileexist %v,file',
    'Whether the game has a file, loose, in an archive or stored',
    ({ assets, host }, args) => {
      args.set(0, Number(assets.has(args.text(1)) || host.storage.read(storedNameOf(args.text(1))) !== undefined));
    },
  ),
  command('getini $v,file,section,key', "Reads a value from one of the game's INI files", (engine, args) => {
    args.set(0, iniValue(textOfFile(engine, args.text(1)), args.text(2), args.text(3)));
  }),
  command('readfile $v,file', "Reads one of the game's text files", (engine, args) =>
    args.set(0, textOfFile(engine, args.text(1))),
  ),
];

/** Gives each argument from `first` on its field, as a string or as a number. */
export function setFields(args: Arguments, first: number, fields: readonly string[]): void {
  for (let index = first; index < args.count; index++) {
    const field = fields[index - first] ?? '';
    args.set(index, args.isString(index) ? field : leadingNumber(field));
  }
}
