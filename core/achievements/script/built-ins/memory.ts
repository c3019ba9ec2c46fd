/** Built-ins that read memory. */
import { sizeNamed, sizeOfBytes, SIZES, type Size } from '../../sizes.js';
import { applyArithmetic } from '../operators.js';
import { fail, type Place } from '../place.js';
import { compare, isFloat, isJoin, isLogic, isMemory, isNumeric, joinAll, mapParts, mapReads } from '../symbolic.js';
import { nodeOf, summandsOf, type Logic, type Memory, type MemoryRead, type Numeric } from '../symbolic.js';
import { typeName, type ScriptValue } from '../values.js';
import type { Arguments, BuiltIn } from './built-in.js';

/** A read at the argument `address`, `skip` bytes on. The constants of the address become the read's offset. */
export function readAt(args: Arguments, size: Size, skip = 0): MemoryRead {
  const { at } = args;
  const address = args.value('address');
  if (!isNumeric(address) || isFloat(address))
    args.fail('address', `an address cannot be ${isNumeric(address) ? 'a float' : typeName(address)}`);
  let offset = skip;
  let pointer: Memory | undefined;
  if (typeof address === 'number') offset += address;
  else {
    for (const { sign, value } of summandsOf(address)) {
      args.calls.spend(1, at);
      if (typeof value === 'number') offset = (offset + sign * value) | 0;
      else
        pointer = (
          pointer || sign < 0 ? applyArithmetic(pointer ?? 0, sign < 0 ? '-' : '+', value, at) : value
        ) as Memory;
    }
  }
  const { weight, depth } = nodeOf(at, pointer ? [pointer, 0] : []);
  return { kind: 'read', size, pointer, offset: offset >>> 0, time: 'now', decoding: 'none', at, weight, depth };
}

/** Applies a change to each read of arithmetic or of comparisons. */
function distribute(args: Arguments, change: (read: MemoryRead) => Numeric): ScriptValue {
  const inLogic = (logic: Logic): Logic => {
    if (isJoin(logic)) return mapParts(logic, inLogic);
    if (logic.kind === 'always') return logic;
    if (logic.kind !== 'compare')
      return args.fail('accessor', 'this applies only to reads and comparisons, not to once, never and the like');
    return compare(mapReads(logic.left, change), logic.operator, mapReads(logic.right, change), args.at);
  };
  const value = args.value('accessor');
  if (!isLogic(value) && !isMemory(value)) return args.wrongType('accessor', 'a memory read');
  args.calls.spend(value.weight, args.at);
  return isLogic(value) ? inLogic(value) : mapReads(value, change);
}

function inThePast(time: MemoryRead['time']): BuiltIn['run'] {
  return (args) =>
    distribute(args, (read) =>
      read.time === 'now' ? { ...read, time } : args.fail('accessor', 'the read already has prev or prior'),
    );
}

/** Compares up to four bytes at a time. */
function stringEquals(args: Arguments, bytesPerCharacter: 1 | 2): Logic {
  const text = args.string('string');
  const length = args.integer('length', text.length);
  if (length <= 0 && args.has('length')) args.fail('length', "'length' must be above 0");
  if (bytesPerCharacter === 1) checkAscii(text.slice(0, length), args.place('string'));
  args.calls.spend(length, args.at);
  const transform = args.has('transform') ? args.callback('transform', 1) : (read: ScriptValue): ScriptValue => read;
  const parts: Logic[] = [];
  for (let start = 0; start < length; start += 4 / bytesPerCharacter) {
    const count = Math.min(4 / bytesPerCharacter, length - start);
    const read = transform(readAt(args, sizeOfBytes(count * bytesPerCharacter), start * bytesPerCharacter));
    if (!isMemory(read)) args.fail('transform', `'transform' must give a memory read, not ${typeName(read)}`);
    parts.push(compare(read, '==', packText(text.slice(start, start + count), bytesPerCharacter), args.at));
  }
  return joinAll('and', parts, args.at);
}

function checkAscii(text: string, at: Place): void {
  const wrong = /[^\0-\x7f]/u.exec(text);
  if (wrong) fail(at, `'${wrong[0]}' is not an ASCII character`);
}

/** The little-endian number that a few characters make. */
export function packText(text: string, bytesPerCharacter = 1): number {
  let packed = 0;
  for (let index = 0; index < text.length; index++) packed |= text.charCodeAt(index) << (8 * bytesPerCharacter * index);
  return packed >>> 0;
}

export const SIZE_BUILT_INS: readonly BuiltIn[] = SIZES.map((size) => ({
  signature: `${size.name}(address)`,
  summary: 'Reads memory',
  run: (args) => readAt(args, size),
}));

export const MEMORY_BUILT_INS: readonly BuiltIn[] = [
  {
    signature: 'bit(index, address)',
    summary: 'Bit 0 to 31, counted on through the bytes from the address',
    run(args) {
      const index = args.integer('index');
      if (index < 0 || index > 31) args.fail('index', `a bit's index is from 0 to 31, not ${index}`);
      return readAt(args, sizeNamed(`bit${index % 8}`), index >> 3);
    },
  },
  { signature: 'prev(accessor)', summary: 'The value one frame ago', run: inThePast('delta') },
  { signature: 'prior(accessor)', summary: 'The value before its last change', run: inThePast('prior') },
  {
    signature: 'bcd(accessor)',
    summary: 'The value with each nibble as a decimal digit',
    run: (args) =>
      distribute(args, (read) => {
        if (read.decoding === 'invert') args.fail('accessor', 'bcd cannot apply to an inverted read');
        return isFloat(read) || read.size.most < 0xff ? read : { ...read, decoding: 'bcd' };
      }),
  },
  {
    signature: 'remembered(accessor)',
    summary: 'The same value; the compiler uses Remember by itself where it is needed',
    run: (args) => args.calls.copy(args.value('accessor'), args.at),
  },
  {
    signature: 'identity_transform(accessor)',
    summary: 'The same value',
    run: (args) => args.calls.copy(args.value('accessor'), args.at),
  },
  {
    signature: 'ascii_string_equals(address, string, length=all, transform=identity_transform)',
    summary: 'Memory begins with the text, padded with zeros to the length; the transform wraps each read',
    run: (args) => stringEquals(args, 1),
  },
  {
    signature: 'unicode_string_equals(address, string, length=all, transform=identity_transform)',
    summary: 'The same for UTF-16LE',
    run: (args) => stringEquals(args, 2),
  },
];
