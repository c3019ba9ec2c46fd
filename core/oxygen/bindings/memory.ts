import type { Engine } from '../engine.js';
import { A6, A7 } from '../vm/layout.js';
import { binder, type BindingGroup } from './binding.js';

const bind = binder<Engine>();

function fill(engine: Engine, address: number, length: number, value: number, size: 2 | 4): void {
  if (address % 2 !== 0 || length % size !== 0) {
    const problem = address % 2 !== 0 ? 'an even address' : `a length that is a multiple of ${size}`;
    return engine.warn(`fillMemory_u${size * 8} needs ${problem}, so it did nothing`);
  }
  const bytes = engine.memory.range(address, length);
  for (let index = 0; index < length; index++) bytes[index] = value >>> (8 * (~index & (size - 1)));
}

function push({ memory, words }: Engine, value: number): void {
  memory.write32(words[A7] - 4, value);
  words[A7] -= 4;
}

function pop({ memory, words }: Engine): number {
  const value = memory.read32(words[A7]);
  words[A7] += 4;
  return value;
}

function link(engine: Engine, value: number, offset: number): number {
  push(engine, value);
  const top = engine.words[A7];
  engine.words[A7] += offset;
  return top;
}

function unlink(engine: Engine, top: number): number {
  engine.words[A7] = top;
  return pop(engine);
}

function setNegativeFlag({ flags }: Engine, value: number): void {
  flags.negative = value < 0;
}

const NEGATIVE_FLAG = 'Sets the negative flag if the value is below 0, and clears it otherwise.';

export const MEMORY_BINDINGS: BindingGroup<Engine> = {
  title: 'Memory',
  bindings: [
    bind(
      'void copyMemory(u32 to, u32 from, u32 bytes)',
      'Copies bytes; the ranges may overlap.',
      ({ memory }, to, from, length) => memory.copy(to, from, length),
    ),
    bind('void zeroMemory(u32 address, u32 bytes)', 'Sets a range to zero.', ({ memory }, address, length) =>
      memory.fill(address, length, 0),
    ),
    bind(
      'void fillMemory_u8(u32 address, u32 bytes, u8 value)',
      'Repeats a byte through a range.',
      ({ memory }, address, length, value) => memory.fill(address, length, value),
    ),
    bind(
      'void fillMemory_u16(u32 address, u32 bytes, u16 value)',
      'Repeats a value through a range that starts at an even address.',
      (engine, address, length, value) => fill(engine, address, length, value, 2),
    ),
    bind(
      'void fillMemory_u32(u32 address, u32 bytes, u32 value)',
      'Repeats a value through a range that starts at an even address.',
      (engine, address, length, value) => fill(engine, address, length, value, 4),
    ),
  ],
};

export const STACK_BINDINGS: BindingGroup<Engine> = {
  title: 'The 68000 stack and flags',
  bindings: [
    bind('void push(u32 value)', 'Lowers A7 by 4 and stores the value there.', push),
    bind('u32 pop()', 'Reads the value at A7 and raises A7 by 4.', pop),
    bind('void pre_call()', 'Pushes 0 in place of a return address.', (engine) => push(engine, 0)),
    bind('void pre_call(u32 returnAddress)', 'Pushes a return address.', push),
    bind('void asm_return()', 'Pops a return address and drops it.', (engine) => void pop(engine)),
    bind(
      'u32 createStackFrame(u32 value, s16 offset)',
      'Pushes the value and gives A7, then adds the offset to A7.',
      link,
    ),
    bind(
      'void createStackFrame_A6(s16 offset)',
      'The `link` instruction on A6.',
      (engine, offset) => void (engine.words[A6] = link(engine, engine.words[A6], offset)),
    ),
    bind('u32 resolveStackFrame(u32 value)', 'Sets A7 to the value, then pops.', unlink),
    bind(
      'void resolveStackFrame_A6()',
      'The `unlk` instruction on A6.',
      (engine) => void (engine.words[A6] = unlink(engine, engine.words[A6])),
    ),
    bind('bool _equal()', 'The zero flag.', ({ flags }) => flags.zero, { readOnly: true }),
    bind('bool _negative()', 'The negative flag.', ({ flags }) => flags.negative, { readOnly: true }),
    bind(
      'void _setZeroFlagByValue(u32 value)',
      'Sets the zero flag if the value is 0, and clears it otherwise.',
      ({ flags }, value) => void (flags.zero = value === 0),
    ),
    bind('void _setNegativeFlagByValue(s8 value)', NEGATIVE_FLAG, setNegativeFlag),
    bind('void _setNegativeFlagByValue(s16 value)', NEGATIVE_FLAG, setNegativeFlag),
    bind('void _setNegativeFlagByValue(s32 value)', NEGATIVE_FLAG, setNegativeFlag),
  ],
};
