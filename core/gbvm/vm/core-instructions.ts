/** The stack, calls, variables, threads and numbers. */
import { farOf, nearTo } from '../data/layout.js';
import { GameFault } from '../data/rom.js';
import type { Engine } from '../engine/engine.js';
import type { Handlers } from './handler.js';
import { cosine, randomBelow, signedByte, signedWord, sine } from './maths.js';
import { holds, readByte, runRpn } from './rpn.js';
import { stackBase, variableAt } from './threads.js';

function push({ thread, words }: Engine, value: number): void {
  words[thread.top++] = value;
}

function jump({ thread }: Engine, address: number): void {
  thread.pc = nearTo(thread.pc, address);
}

function branch(engine: Engine, isTaken: boolean, address: number, popped: number): void {
  if (isTaken) jump(engine, address);
  engine.thread.top -= popped;
}

function call(engine: Engine, target: number, isFar: boolean): void {
  const { thread } = engine;
  const bank = thread.pc >> 16;
  thread.calls.push({ slot: thread.top, bank, isFar, localsTop: thread.localsTop });
  thread.localsTop = 0;
  push(engine, thread.pc);
  if (isFar) push(engine, bank);
  thread.pc = target;
}

function leave({ thread, words }: Engine, isFar: boolean, popped: number): void {
  const slot = thread.top - (isFar ? 2 : 1);
  if (slot < stackBase(thread.id)) throw new GameFault('stack underflow: there is no call to return from');
  thread.pc = farOf(isFar ? words[slot + 1] : thread.pc >> 16, words[slot]);
  thread.top = slot - popped;
}

/** The variable that another one holds the index of. */
function indirect({ thread, words }: Engine, pointer: number): number {
  return variableAt(words[pointer], thread.top);
}

/** Reads the indexes that follow an instruction, and gives the values of those variables. */
export function takeArguments({ thread, words, rom }: Engine, count: number): number[] {
  const start = thread.pc;
  thread.pc += 2 * count;
  return Array.from({ length: count }, (_, index) => words[variableAt(rom.signedWord(start + 2 * index), thread.top)]);
}

function scale({ words }: Engine, target: number, factor: number, accuracy: number): void {
  words[target] = signedWord(words[target] * (factor >> (7 - accuracy))) >> accuracy;
}

export const CORE_INSTRUCTIONS = {
  VM_STOP({ threads, thread }) {
    threads.markEnded(thread);
    return 'stop';
  },
  VM_IDLE: () => 'wait',
  VM_TEST_TERMINATE: () => 'end-game',

  VM_PUSH_CONST: push,
  VM_PUSH_REFERENCE: push,
  VM_PUSH_VALUE: (engine, source) => push(engine, engine.words[source]),
  VM_PUSH_VALUE_IND: (engine, pointer) => push(engine, engine.words[indirect(engine, pointer)]),
  VM_POP: ({ thread }, count) => void (thread.top -= count),
  VM_RESERVE({ thread }, count) {
    thread.top += signedByte(count);
    if (signedByte(count) > 0) thread.localsTop ||= thread.top;
  },

  VM_SET: ({ words }, target, source) => void (words[target] = words[source]),
  VM_SET_CONST: ({ words }, target, value) => void (words[target] = value),
  VM_SET_INDIRECT: (engine, pointer, source) => void (engine.words[indirect(engine, pointer)] = engine.words[source]),
  VM_GET_INDIRECT: (engine, target, pointer) => void (engine.words[target] = engine.words[indirect(engine, pointer)]),
  VM_GET_TLOCAL({ words, thread }, target, local) {
    const index = signedWord(local);
    words[target] = words[variableAt(index < 0 ? index : stackBase(thread.id) + index, thread.top)];
  },
  VM_GET_FAR(engine, target, isWord, bank, address) {
    const far = farOf(bank, address);
    engine.words[target] = readByte(engine, far) | (isWord && readByte(engine, far + 1) << 8);
  },
  VM_MEMSET: ({ words }, start, value, count) => void words.fill(value, start, variableAt(start, 0, count) + count),
  VM_MEMCPY({ words }, target, source, count) {
    words.copyWithin(variableAt(target, 0, count), source, variableAt(source, 0, count) + count);
  },
  VM_RPN: runRpn,

  VM_JUMP: jump,
  VM_IF(engine, condition, left, right, address, popped) {
    branch(engine, holds(condition, engine.words[left], engine.words[right]), address, popped);
  },
  VM_IF_CONST(engine, condition, left, right, address, popped) {
    branch(engine, holds(condition, engine.words[left], signedWord(right)), address, popped);
  },
  VM_LOOP(engine, counter, address, popped) {
    if (engine.words[counter] === 0) return void (engine.thread.top -= popped);
    engine.words[counter]--;
    jump(engine, address);
  },
  VM_SWITCH(engine, source, count, popped) {
    const { thread, rom, words } = engine;
    const table = thread.pc;
    thread.pc += 4 * count;
    let entry = table;
    while (entry < thread.pc && rom.signedWord(entry) !== words[source]) entry += 4;
    branch(engine, entry < thread.pc, rom.word(entry + 2), popped);
  },
  VM_RATE_LIMIT_CONST(engine, frames, due, address) {
    const { words, ram } = engine;
    if (signedWord(ram.sysTime - words[due]) < 0) jump(engine, address);
    else words[due] = ram.sysTime + frames;
  },
  VM_CALL: (engine, address) => call(engine, nearTo(engine.thread.pc, address), false),
  VM_CALL_FAR: (engine, bank, address) => call(engine, farOf(bank, address), true),
  VM_RET_N: (engine, popped) => leave(engine, false, popped),
  VM_RET_FAR_N: (engine, popped) => leave(engine, true, popped),

  VM_BEGINTHREAD(engine, bank, address, handle, count) {
    const started = engine.threads.start(farOf(bank, address), undefined, 2 * handle);
    for (const value of takeArguments(engine, count)) if (started) engine.words[started.top++] = value;
  },
  VM_JOIN: ({ words }, handle) => (words[handle] >> 8 === 0 ? 'repeat' : undefined),
  VM_TERMINATE: ({ threads, words }, handle) => threads.terminate(words[handle]),
  VM_LOCK({ threads, thread }) {
    thread.locks++;
    threads.locks++;
  },
  VM_UNLOCK({ threads, thread }) {
    if (thread.locks === 0) return;
    thread.locks--;
    threads.locks--;
  },

  VM_INIT_RNG: ({ ram, words }, seed) => void (ram.randSeed = words[seed]),
  VM_RAND: ({ ram, words }, target, least, range) => void (words[target] = least + randomBelow(ram, range)),
  VM_SIN_SCALE: (engine, target, angle, accuracy) => scale(engine, target, sine(engine.words[angle]), accuracy),
  VM_COS_SCALE: (engine, target, angle, accuracy) => scale(engine, target, cosine(engine.words[angle]), accuracy),
} satisfies Handlers;
