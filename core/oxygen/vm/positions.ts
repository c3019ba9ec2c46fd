/**
 * Names a place in a function in terms of its source, not its bytecode. That is how a saved stack survives an edit to
 * the script, and a change to the compiler.
 */
import * as v from 'valibot';
import { INSTRUCTION_WORDS, Op, STARTS_STATEMENT } from '../lemon/bytecode.js';
import { siteAt, type CompiledFunction, type Program } from '../lemon/program.js';

export const POSITION = v.object({
  /** `start`, a label, `after NAME` for what follows a call, or `within` for any other place. */
  place: v.string(),
  /** Counted from the function's header. */
  line: v.number(),
  text: v.string(),
  /** Among the places of this name on the line. */
  ordinal: v.number(),
});

export type Position = v.InferOutput<typeof POSITION>;

/** The position of every instruction that a frame can stand at, by pc. */
export function positionsIn(program: Program, within: CompiledFunction): Map<number, Position> {
  const { entry, bodyEnd, end, labels, symbol } = within;
  const positions = new Map<number, Position>();
  const counts = new Map<string, number>();
  const add = (pc: number, place: string, owner: number): void => {
    const source = siteAt(program, owner)?.line;
    const line = (source?.line ?? (pc < bodyEnd && pc > entry ? within.closingLine : symbol.line)) - symbol.line;
    const ordinal = counts.get(`${line} ${place}`) ?? 0;
    counts.set(`${line} ${place}`, ordinal + 1);
    positions.set(pc, { place, line, text: source?.text.trim() ?? '', ordinal });
  };

  add(entry, 'start', entry);
  for (let pc = entry + INSTRUCTION_WORDS; pc < bodyEnd; pc += INSTRUCTION_WORDS) {
    const callee = calleeAt(program, pc - INSTRUCTION_WORDS);
    if (callee === undefined) add(pc, 'within', pc);
    else add(pc, `after ${callee}`, pc - INSTRUCTION_WORDS);
  }
  const labelNames = new Map([...labels].map(([name, pc]) => [pc, name]));
  for (let pc = bodyEnd; pc < end; pc += 2 * INSTRUCTION_WORDS) add(pc, labelNames.get(pc) ?? 'start', pc);
  return positions;
}

function calleeAt({ code, functions }: Program, pc: number): string | undefined {
  const { words, nativeCalls } = code;
  if (words[pc] === Op.call) return functions[words[pc + 2]].symbol.name;
  if (words[pc] === Op.native) return nativeCalls[words[pc + 2]].native.name;
  return words[pc] === Op.callAddress ? 'call' : undefined;
}

/**
 * The nearest place of the same kind, preferring a line with the same text. When there is none, as when a call was
 * removed, it is the start of the nearest statement, and `isAlike` is false.
 */
export function findPosition(
  program: Program,
  positions: ReadonlyMap<number, Position>,
  wanted: Position,
): { pc: number; isAlike: boolean } {
  const NOT_ALIKE = 2 ** 48;
  let best = { pc: 0, cost: Infinity };
  for (const [pc, { place, line, text, ordinal }] of positions) {
    const isAlike = place === wanted.place && (place !== 'within' || text === wanted.text);
    const canStart =
      program.code.marks[pc / INSTRUCTION_WORDS] & STARTS_STATEMENT || program.code.words[pc] === Op.return;
    if (!isAlike && !canStart) continue;
    const distance =
      Math.min(2 ** 20, Math.abs(line - wanted.line)) * 1024 + Math.min(1023, Math.abs(ordinal - wanted.ordinal));
    const cost = (isAlike ? 0 : NOT_ALIKE) + (text === wanted.text ? 0 : 2 ** 32) + distance;
    if (cost < best.cost) best = { pc, cost };
  }
  return best.cost === Infinity
    ? { pc: positions.keys().next().value!, isAlike: false }
    : { pc: best.pc, isAlike: best.cost < NOT_ALIKE };
}
