/**
 * The interpreter, which defines what the bytecode means and is what the debugger steps.
 *
 * The cases are number literals, checked against the opcode table, because V8 builds a jump table for nothing else.
 */
import { Op } from '../lemon/bytecode.js';
import { checkUnbacked, isBacked } from './game-memory.js';
import { FRAME_BIAS, STACK, UNBACKED_READS, UNBACKED_WRITES } from './layout.js';
import { divideLong, isLongLess, longToNumber, multiplyLong, shiftLongLeft, shiftLongRight } from './long-math.js';
import { ScriptFault } from './script-fault.js';
import { HOT, type Exit, type Thread } from './thread.js';

// V8 folds a constant of this module into the code, but loads an imported one at every use.
const BIAS = FRAME_BIAS;
const ZEROS = UNBACKED_READS * 4;
const SINK = UNBACKED_WRITES * 4;

/** `base` is the frame plus the bias, so that an operand finds its word without a branch. */
const wordAt = (operand: number, base: number): number => (operand + (base & (operand >> 31))) | 0;

function leave(thread: Thread, pc: number, base: number, exit: Exit): Exit {
  thread.pc = pc;
  thread.frame = base - BIAS;
  return exit;
}

/** The offset to access for a game address: its own, or `otherwise` where nothing backs it. */
const locate = (
  thread: Thread,
  pc: number,
  base: number,
  unmasked: number,
  size: number,
  otherwise: number,
): number => {
  const address = unmasked & 0xffffff;
  return address >= 0xff0000 && address + size <= 0x1000000
    ? address
    : locateBelowRam(thread, pc, base, address, size, otherwise);
};

function locateBelowRam(
  thread: Thread,
  pc: number,
  base: number,
  address: number,
  size: number,
  otherwise: number,
): number {
  if (isBacked(address, size)) return address;
  leave(thread, pc, base, 'stopped');
  checkUnbacked(address, size);
  return otherwise;
}

function overflow(thread: Thread, pc: number, base: number): ScriptFault {
  leave(thread, pc, base, 'stopped');
  return new ScriptFault('stack overflow: functions call one another too deeply');
}

/** Runs until the VM is needed. When it throws, the thread stands at the instruction that failed. */
export function interpret(thread: Thread): Exit {
  const { memory, activeCode: code, entries, heat, hooks, natives, countsHeat } = thread;
  const { ints, floats, doubles, view } = memory;
  let pc = thread.pc | 0;
  let base = (thread.frame + BIAS) | 0;
  let opcode = code[pc];

  for (;;) {
    const a = wordAt(code[pc + 1], base);
    const b = wordAt(code[pc + 2], base);
    const c = code[pc + 3];
    let next = pc + 4;

    switch (opcode & 0xff) {
      case 0 satisfies Op['nop']:
        break;
      case 1 satisfies Op['trap']:
        // A pause comes first, so that a paused state is the same whether or not anyone observes.
        opcode = thread.code[pc];
        if (opcode === Op.loop && thread.fuel === 0) return leave(thread, pc, base, 'paused');
        leave(thread, pc, base, 'stopped');
        if (thread.onTrap()) return 'stopped';
        continue;
      case 2 satisfies Op['move']:
      case 3 satisfies Op['moveFloat']:
        ints[a] = ints[b];
        break;
      case 4 satisfies Op['moveLong']:
      case 5 satisfies Op['moveDouble']:
        ints[a] = ints[b];
        ints[a + 1] = ints[b + 1];
        break;

      case 6 satisfies Op['add']:
        ints[a] = ints[b] + ints[wordAt(c, base)];
        break;
      case 7 satisfies Op['subtract']:
        ints[a] = ints[b] - ints[wordAt(c, base)];
        break;
      case 8 satisfies Op['multiply']:
        ints[a] = Math.imul(ints[b], ints[wordAt(c, base)]);
        break;
      case 9 satisfies Op['and']:
        ints[a] = ints[b] & ints[wordAt(c, base)];
        break;
      case 10 satisfies Op['or']:
        ints[a] = ints[b] | ints[wordAt(c, base)];
        break;
      case 11 satisfies Op['xor']:
        ints[a] = ints[b] ^ ints[wordAt(c, base)];
        break;
      case 12 satisfies Op['shiftLeft']:
        ints[a] = ints[b] << ints[wordAt(c, base)];
        break;
      case 13 satisfies Op['shiftRight']:
        ints[a] = ints[b] >> ints[wordAt(c, base)];
        break;
      case 14 satisfies Op['shiftRightUnsigned']:
        ints[a] = ints[b] >>> ints[wordAt(c, base)];
        break;
      case 15 satisfies Op['divide']:
        ints[a] = (ints[b] / ints[wordAt(c, base)]) | 0;
        break;
      case 16 satisfies Op['divideUnsigned']:
        ints[a] = ((ints[b] >>> 0) / (ints[wordAt(c, base)] >>> 0)) >>> 0;
        break;
      case 17 satisfies Op['remainder']:
        ints[a] = (ints[b] % ints[wordAt(c, base)]) | 0;
        break;
      case 18 satisfies Op['remainderUnsigned']:
        ints[a] = ((ints[b] >>> 0) % (ints[wordAt(c, base)] >>> 0)) >>> 0;
        break;

      case 19 satisfies Op['addLong']: {
        const low = (ints[b] + ints[wordAt(c, base)]) | 0;
        ints[a + 1] = ints[b + 1] + ints[wordAt(c, base) + 1] + (low >>> 0 < ints[b] >>> 0 ? 1 : 0);
        ints[a] = low;
        break;
      }
      case 20 satisfies Op['subtractLong']:
        ints[a + 1] = ints[b + 1] - ints[wordAt(c, base) + 1] - (ints[b] >>> 0 < ints[wordAt(c, base)] >>> 0 ? 1 : 0);
        ints[a] = ints[b] - ints[wordAt(c, base)];
        break;
      case 21 satisfies Op['multiplyLong']:
        multiplyLong(ints, a, b, wordAt(c, base));
        break;
      case 22 satisfies Op['andLong']:
        ints[a] = ints[b] & ints[wordAt(c, base)];
        ints[a + 1] = ints[b + 1] & ints[wordAt(c, base) + 1];
        break;
      case 23 satisfies Op['orLong']:
        ints[a] = ints[b] | ints[wordAt(c, base)];
        ints[a + 1] = ints[b + 1] | ints[wordAt(c, base) + 1];
        break;
      case 24 satisfies Op['xorLong']:
        ints[a] = ints[b] ^ ints[wordAt(c, base)];
        ints[a + 1] = ints[b + 1] ^ ints[wordAt(c, base) + 1];
        break;
      case 25 satisfies Op['shiftLeftLong']:
        shiftLongLeft(ints, a, b, ints[wordAt(c, base)]);
        break;
      case 26 satisfies Op['shiftRightLong']:
        shiftLongRight(ints, a, b, ints[wordAt(c, base)], ints[b + 1] >> 31);
        break;
      case 27 satisfies Op['shiftRightUnsignedLong']:
        shiftLongRight(ints, a, b, ints[wordAt(c, base)], 0);
        break;
      case 28 satisfies Op['divideLong']:
      case 29 satisfies Op['divideUnsignedLong']:
      case 30 satisfies Op['remainderLong']:
      case 31 satisfies Op['remainderUnsignedLong']:
        divideLong(memory, opcode, a, b, wordAt(c, base));
        break;

      case 32 satisfies Op['addFloat']:
        floats[a] = floats[b] + floats[wordAt(c, base)];
        break;
      case 33 satisfies Op['subtractFloat']:
        floats[a] = floats[b] - floats[wordAt(c, base)];
        break;
      case 34 satisfies Op['multiplyFloat']:
        floats[a] = floats[b] * floats[wordAt(c, base)];
        break;
      case 35 satisfies Op['divideFloat']:
        floats[a] = floats[b] / floats[wordAt(c, base)];
        break;
      case 36 satisfies Op['remainderFloat']:
        floats[a] = floats[b] % floats[wordAt(c, base)];
        break;
      case 37 satisfies Op['addDouble']:
        doubles[a >> 1] = doubles[b >> 1] + doubles[wordAt(c, base) >> 1];
        break;
      case 38 satisfies Op['subtractDouble']:
        doubles[a >> 1] = doubles[b >> 1] - doubles[wordAt(c, base) >> 1];
        break;
      case 39 satisfies Op['multiplyDouble']:
        doubles[a >> 1] = doubles[b >> 1] * doubles[wordAt(c, base) >> 1];
        break;
      case 40 satisfies Op['divideDouble']:
        doubles[a >> 1] = doubles[b >> 1] / doubles[wordAt(c, base) >> 1];
        break;
      case 41 satisfies Op['remainderDouble']:
        doubles[a >> 1] = doubles[b >> 1] % doubles[wordAt(c, base) >> 1];
        break;

      case 42 satisfies Op['insert8']:
        ints[a] = (ints[b] & ~0xff) | (ints[wordAt(c, base)] & 0xff);
        break;
      case 43 satisfies Op['insert16']:
        ints[a] = (ints[b] & ~0xffff) | (ints[wordAt(c, base)] & 0xffff);
        break;
      case 44 satisfies Op['signExtend8']:
        ints[a] = (ints[b] << 24) >> 24;
        break;
      case 45 satisfies Op['signExtend16']:
        ints[a] = (ints[b] << 16) >> 16;
        break;
      case 46 satisfies Op['widen']:
        ints[a] = ints[b];
        ints[a + 1] = ints[a] >> 31;
        break;
      case 47 satisfies Op['widenUnsigned']:
        ints[a] = ints[b];
        ints[a + 1] = 0;
        break;
      case 48 satisfies Op['narrow']:
        ints[a] = ints[b];
        break;
      case 49 satisfies Op['intToDouble']:
        doubles[a >> 1] = ints[b];
        break;
      case 50 satisfies Op['unsignedToDouble']:
        doubles[a >> 1] = ints[b] >>> 0;
        break;
      case 51 satisfies Op['longToDouble']:
      case 52 satisfies Op['unsignedLongToDouble']:
        doubles[a >> 1] = longToNumber(ints, b, opcode === Op.longToDouble);
        break;
      case 53 satisfies Op['doubleToFloat']:
        floats[a] = doubles[b >> 1];
        break;
      case 54 satisfies Op['floatToDouble']:
        doubles[a >> 1] = floats[b];
        break;

      case 55 satisfies Op['loadU8']:
        ints[a] = view.getUint8(locate(thread, pc, base, ints[b] + c, 1, ZEROS));
        break;
      case 56 satisfies Op['loadS8']:
        ints[a] = view.getInt8(locate(thread, pc, base, ints[b] + c, 1, ZEROS));
        break;
      case 57 satisfies Op['loadU16']:
        ints[a] = view.getUint16(locate(thread, pc, base, ints[b] + c, 2, ZEROS));
        break;
      case 58 satisfies Op['loadS16']:
        ints[a] = view.getInt16(locate(thread, pc, base, ints[b] + c, 2, ZEROS));
        break;
      case 59 satisfies Op['load32']:
        ints[a] = view.getInt32(locate(thread, pc, base, ints[b] + c, 4, ZEROS));
        break;
      case 60 satisfies Op['load64']: {
        const address = locate(thread, pc, base, ints[b] + c, 8, ZEROS);
        ints[a + 1] = view.getInt32(address);
        ints[a] = view.getInt32(address + 4);
        break;
      }
      case 61 satisfies Op['store8']:
        view.setInt8(locate(thread, pc, base, ints[b] + c, 1, SINK), ints[a]);
        break;
      case 62 satisfies Op['store16']:
        view.setInt16(locate(thread, pc, base, ints[b] + c, 2, SINK), ints[a]);
        break;
      case 63 satisfies Op['store32']:
        view.setInt32(locate(thread, pc, base, ints[b] + c, 4, SINK), ints[a]);
        break;
      case 64 satisfies Op['store64']: {
        const address = locate(thread, pc, base, ints[b] + c, 8, SINK);
        view.setInt32(address, ints[a + 1]);
        view.setInt32(address + 4, ints[a]);
        break;
      }

      case 65 satisfies Op['getElement']:
      case 66 satisfies Op['getElementFloat']:
        ints[a] = ints[wordAt(c, base)] >>> 0 < opcode >>> 8 ? ints[b + ints[wordAt(c, base)]] : 0;
        break;
      case 67 satisfies Op['getElementLong']:
      case 68 satisfies Op['getElementDouble']: {
        const element = ints[wordAt(c, base)] >>> 0 < opcode >>> 8 ? b + 2 * ints[wordAt(c, base)] : ZEROS / 4;
        ints[a] = ints[element];
        ints[a + 1] = ints[element + 1];
        break;
      }
      case 69 satisfies Op['setElement']:
      case 70 satisfies Op['setElementFloat']:
        if (ints[wordAt(c, base)] >>> 0 < opcode >>> 8) ints[b + ints[wordAt(c, base)]] = ints[a];
        break;
      case 71 satisfies Op['setElementLong']:
      case 72 satisfies Op['setElementDouble']: {
        const element = ints[wordAt(c, base)] >>> 0 < opcode >>> 8 ? b + 2 * ints[wordAt(c, base)] : SINK / 4;
        ints[element] = ints[a];
        ints[element + 1] = ints[a + 1];
        break;
      }

      case 73 satisfies Op['jump']:
        next = c;
        break;
      case 74 satisfies Op['jumpIfEqual']:
        if (ints[a] === ints[b]) next = c;
        break;
      case 75 satisfies Op['jumpIfUnequal']:
        if (ints[a] !== ints[b]) next = c;
        break;
      case 76 satisfies Op['jumpIfLess']:
        if (ints[a] < ints[b]) next = c;
        break;
      case 77 satisfies Op['jumpIfAtMost']:
        if (ints[a] <= ints[b]) next = c;
        break;
      case 78 satisfies Op['jumpIfBelow']:
        if (ints[a] >>> 0 < ints[b] >>> 0) next = c;
        break;
      case 79 satisfies Op['jumpIfNotAbove']:
        if (ints[a] >>> 0 <= ints[b] >>> 0) next = c;
        break;
      case 80 satisfies Op['jumpIfEqualLong']:
        if (ints[a] === ints[b] && ints[a + 1] === ints[b + 1]) next = c;
        break;
      case 81 satisfies Op['jumpIfUnequalLong']:
        if (ints[a] !== ints[b] || ints[a + 1] !== ints[b + 1]) next = c;
        break;
      case 82 satisfies Op['jumpIfLessLong']:
      case 84 satisfies Op['jumpIfBelowLong']:
        if (isLongLess(ints, a, b, opcode === Op.jumpIfLessLong)) next = c;
        break;
      case 83 satisfies Op['jumpIfAtMostLong']:
      case 85 satisfies Op['jumpIfNotAboveLong']:
        if (!isLongLess(ints, b, a, opcode === Op.jumpIfAtMostLong)) next = c;
        break;
      case 86 satisfies Op['jumpIfEqualFloat']:
        if (floats[a] === floats[b]) next = c;
        break;
      case 87 satisfies Op['jumpIfLessFloat']:
        if (floats[a] < floats[b]) next = c;
        break;
      case 88 satisfies Op['jumpIfAtMostFloat']:
        if (floats[a] <= floats[b]) next = c;
        break;
      case 89 satisfies Op['jumpIfEqualDouble']:
        if (doubles[a >> 1] === doubles[b >> 1]) next = c;
        break;
      case 90 satisfies Op['jumpIfLessDouble']:
        if (doubles[a >> 1] < doubles[b >> 1]) next = c;
        break;
      case 91 satisfies Op['jumpIfAtMostDouble']:
        if (doubles[a >> 1] <= doubles[b >> 1]) next = c;
        break;
      case 92 satisfies Op['loop']:
        if (thread.fuel === 0) return leave(thread, pc, base, 'paused');
        thread.fuel--;
        if (countsHeat && ++heat[a] >= HOT) return leave(thread, c, base, 'hot');
        next = c;
        break;

      case 93 satisfies Op['enter']:
        if (thread.fuel === 0) return leave(thread, pc, base, 'paused');
        if (base - BIAS > STACK.end) throw overflow(thread, pc, base);
        if (countsHeat && code[pc + 1] >= 0 && ++heat[a] >= HOT) return leave(thread, pc, base, 'hot');
        thread.fuel--;
        for (let word = b; word < base + c; word++) ints[word] = 0;
        break;
      case 94 satisfies Op['call']:
      case 95 satisfies Op['callAddress']: {
        const entry = opcode === Op.call ? entries[b] : hooks.find(ints[b]);
        if (entry < 0) return leave(thread, pc, base, 'address');
        ints[a] = next;
        ints[a + 1] = base - BIAS;
        base = a + BIAS;
        next = entry;
        break;
      }
      case 96 satisfies Op['jumpAddress']:
        next = hooks.find(ints[b]);
        if (next < 0 || c !== 0 || thread.stopsOnReturn) return leave(thread, pc, base, 'address');
        break;
      case 97 satisfies Op['native']:
        leave(thread, pc, base, 'interrupted');
        natives.adapter(b)(wordAt(c, base), a);
        if (thread.isInterrupted) return leave(thread, next, base, 'interrupted');
        break;
      case 98 satisfies Op['return']:
      case 99 satisfies Op['returnInt']:
      case 100 satisfies Op['returnFloat']:
      case 101 satisfies Op['returnLong']:
      case 102 satisfies Op['returnDouble']: {
        const frame = base - BIAS;
        next = ints[frame];
        base = ints[frame + 1] + BIAS;
        if (opcode !== Op.return) ints[frame] = ints[a];
        if (opcode >= Op.returnLong) ints[frame + 1] = ints[a + 1];
        if (next < 0 || thread.stopsOnReturn) return leave(thread, next < 0 ? ~next : next, base, 'returned');
        break;
      }
    }
    pc = next;
    opcode = code[pc];
  }
}
