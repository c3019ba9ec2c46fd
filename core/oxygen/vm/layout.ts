/**
 * Where everything lies in the one WebAssembly memory that both tiers share. Pages that are never touched cost
 * nothing, so every area has a fixed, generous size and the memory never has to grow.
 *
 * The game's 16 MiB address space comes first. All else is addressed in 32-bit words, and a 64-bit value starts at an
 * even word. An operand of the bytecode is such a word's index, or, when negative, a word of the current frame:
 *
 *   word 0   where to return to; negated (~) when the engine made the call. Afterwards the result.
 *   word 1   the caller's frame, or 0
 *   then     parameters, other locals, temporaries: two words each
 *
 * A callee's frame starts among its caller's temporaries, so that arguments are computed in place.
 */

const MIB = (1 << 20) / 4;

export interface Area {
  readonly start: number;
  readonly end: number;
}

function after(previous: Area, words: number): Area {
  return { start: previous.end, end: previous.end + words };
}

const GAME = { start: 0, end: 16 * MIB };

/** What compiled code and the VM tell each other. */
const EXCHANGE = after(GAME, 16);
/** Two words: the result of the compiled function that the VM entered. */
export const RESULT = EXCHANGE.start;
/** Compiled code unwinds rather than start a frame beyond this, which bounds its use of the host's stack. */
export const FRAME_LIMIT = EXCHANGE.start + 4;
export const SUSPENDED_PC = EXCHANGE.start + 2;
export const SUSPENDED_FRAME = EXCHANGE.start + 3;
/** Two words each. A read of nothing is sent to the first, which stays 0, and a write to nothing to the second. */
export const UNBACKED_READS = EXCHANGE.start + 6;
export const UNBACKED_WRITES = EXCHANGE.start + 8;

export const REGISTER_NAMES = ['D', 'A'].flatMap((bank) => [0, 1, 2, 3, 4, 5, 6, 7].map((index) => bank + index));
export const REGISTERS = after(EXCHANGE, REGISTER_NAMES.length);
export const A6 = REGISTERS.start + 14;
export const A7 = REGISTERS.start + 15;

export const MAX_FRAME_WORDS = MIB / 4;
export const HEADER_WORDS = 2;

/** The constants and temporaries of the debugger's expressions. */
export const SCRATCH = after(REGISTERS, 2 * MAX_FRAME_WORDS);
export const STACK = after(SCRATCH, 2 * MIB);
/** A frame that starts on the stack may reach this far, and so may the arguments of the call that overflows it. */
const STACK_MARGIN = after(STACK, 3 * MAX_FRAME_WORDS);
/** One byte for each function: whether it has been compiled. */
export const COMPILED_FLAGS = after(STACK_MARGIN, MIB);
export const HOOKS = after(COMPILED_FLAGS, 4 * MIB);
export const STRING_CACHE = after(HOOKS, 2 * MIB);
export const CONSTANTS = after(STRING_CACHE, 8 * MIB);
export const GLOBALS = after(CONSTANTS, 24 * MIB);
/** For each 64 KiB of the game's addresses, where the memory that backs them ends, or 0. */
export const REGION_ENDS = after(GLOBALS, 256);

/** Under 64 MiB, since V8 answers a larger allocation with a full garbage collection. */
export const MEMORY_PAGES = Math.ceil((REGION_ENDS.end * 4) / 0x10000);

export const FRAME_BIAS = 1 << 20;

export function frameOperand(word: number): number {
  return word - FRAME_BIAS;
}

/** The word that an operand names, in the frame that starts at word `frame`. */
export function wordOf(operand: number, frame: number): number {
  return operand < 0 ? operand + FRAME_BIAS + frame : operand;
}
