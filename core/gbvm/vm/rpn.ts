/** The calculator of `VM_RPN`, and the memory that it reaches by address. */
import { MemoryType, RPN_OPERATORS, RpnItem } from '../asm/instructions.js';
import { nearTo } from '../data/layout.js';
import { GameFault, hex } from '../data/rom.js';
import type { Engine } from '../engine/engine.js';
import { DIVIDER_ADDRESS, RAM_SIZE, RAM_START, STACK_WORDS, VOID_ADDRESS } from '../engine/ram.js';
import { heading, randomBelow, signedByte } from './maths.js';
import { stackBase, variableAt } from './threads.js';

type Calculation = (left: number, right: number) => number | boolean;

const BINARY: Readonly<Record<string, Calculation>> = {
  EQ: (a, b) => a === b,
  LT: (a, b) => a < b,
  LTE: (a, b) => a <= b,
  GT: (a, b) => a > b,
  GTE: (a, b) => a >= b,
  NE: (a, b) => a !== b,
  AND: (a, b) => a !== 0 && b !== 0,
  OR: (a, b) => a !== 0 || b !== 0,
  ADD: (a, b) => a + b,
  SUB: (a, b) => a - b,
  MUL: (a, b) => a * b,
  DIV: (a, b) => b && (a / b) | 0,
  MOD: (a, b) => b && a % b,
  B_AND: (a, b) => a & b,
  B_OR: (a, b) => a | b,
  B_XOR: (a, b) => a ^ b,
  SHL: (a, b) => a << (b & 15),
  SHR: (a, b) => (a & 0xffff) >> (b & 15),
  MIN: Math.min,
  MAX: Math.max,
  ATAN2: heading,
};

const UNARY: Readonly<Record<string, (value: number, engine: Engine) => number>> = {
  NOT: (value) => Number(value === 0),
  ABS: (value) => Math.abs(value),
  B_NOT: (value) => ~value,
  NEG: (value) => -value,
  ISQRT: (value) => Math.floor(Math.sqrt(value & 0xffff)),
  RND: (value, { ram }) => randomBelow(ram, value),
};

const BINARY_BY_CODE = RPN_OPERATORS.map((name): Calculation | undefined => BINARY[name]);
const UNARY_BY_CODE = RPN_OPERATORS.map((name) => UNARY[name]);
const LAST_COMPARISON = RPN_OPERATORS.indexOf('NE');

/** An unknown condition never holds. */
export function holds(condition: number, left: number, right: number): boolean {
  return condition <= LAST_COMPARISON && BINARY_BY_CODE[condition]?.(left, right) === true;
}

export function stackOverflow(): GameFault {
  return new GameFault(`stack overflow: a thread's stack holds ${STACK_WORDS} words`);
}

/** Negative indexes refer to the stack as it was on entry. */
export function runRpn(engine: Engine): void {
  const { thread, words, rom } = engine;
  const entry = thread.top;
  const limit = stackBase(thread.id) + STACK_WORDS;
  let { pc, top } = thread;
  for (let item; (item = signedByte(rom.byte(pc++))) !== 0;) {
    if (item > 0) {
      const binary = BINARY_BY_CODE[item];
      if (binary) words[--top - 1] = Number(binary(words[top - 1], words[top]));
      else if (item < RPN_OPERATORS.length) words[top - 1] = UNARY_BY_CODE[item](words[top - 1], engine);
      else throw unknownItem(item);
    } else if (item === RpnItem.INT8) words[top++] = signedByte(rom.byte(pc++));
    else {
      if (item < RpnItem.REF_MEM_IND) throw unknownItem(item);
      const type = item <= RpnItem.REF_MEM ? rom.byte(pc++) : 0;
      const operand = rom.signedWord(pc);
      pc += 2;
      if (item === RpnItem.INT16) words[top++] = operand;
      else if (item === RpnItem.REF_MEM) words[top++] = readMemory(engine, operand, type);
      else if (item === RpnItem.REF_MEM_SET) writeMemory(engine, operand, type, words[--top]);
      else {
        const index = variableAt(operand, entry);
        if (item === RpnItem.REF) words[top++] = words[index];
        else if (item === RpnItem.REF_SET) words[index] = words[--top];
        else if (item === RpnItem.REF_IND) words[top++] = words[variableAt(words[index], entry)];
        else if (item === RpnItem.REF_SET_IND) words[variableAt(words[index], entry)] = words[--top];
        else words[top++] = readMemory(engine, words[index], type);
      }
    }
    if (top > limit) throw stackOverflow();
  }
  thread.pc = pc;
  thread.top = top;
}

function unknownItem(item: number): GameFault {
  return new GameFault(`${hex(item & 0xff, 2)} is no item of a VM_RPN block; is its .R_STOP missing?`);
}

function readMemory(engine: Engine, address: number, type: number): number {
  const far = nearTo(engine.thread.pc, address);
  const low = readByte(engine, far);
  if (type === MemoryType.MEM_I16) return low | (readByte(engine, far + 1) << 8);
  return type === MemoryType.MEM_I8 ? signedByte(low) : low;
}

function writeMemory(engine: Engine, address: number, type: number, value: number): void {
  writeByte(engine, address & 0xffff, value);
  if (type === MemoryType.MEM_I16) writeByte(engine, (address + 1) & 0xffff, value >> 8);
}

/** ROM in the pointer's bank, or RAM. */
export function readByte(engine: Engine, far: number): number {
  const address = far & 0xffff;
  if (address < 0x8000) return engine.rom.byte(far);
  if (isRam(address)) return engine.memory[address - RAM_START];
  if (address === DIVIDER_ADDRESS) return engine.readDivider();
  warnOfAddress(engine, address);
  return 0;
}

function writeByte(engine: Engine, address: number, value: number): void {
  if (isRam(address)) engine.memory[address - RAM_START] = value;
  else warnOfAddress(engine, address);
}

function isRam(address: number): boolean {
  return address >= RAM_START && address < RAM_START + RAM_SIZE;
}

function warnOfAddress(engine: Engine, address: number): void {
  // The linker has reported those that it redirected.
  if (address >> 4 !== VOID_ADDRESS >> 4) engine.warn(`the raw address ${hex(address)} is not supported`, 'halfblock');
}
