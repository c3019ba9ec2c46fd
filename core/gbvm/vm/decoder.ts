/** Turns bytecode into handlers and their operands, once for each address. */
import { INSTRUCTIONS, type InstructionName } from '../asm/instructions.js';
import { GameFault, hex, romOffset } from '../data/rom.js';
import { END_MARK } from '../link/linker.js';
import { farOfPlace } from '../link/module.js';
import type { Program } from '../project/program.js';
import { ACTOR_INSTRUCTIONS } from './actor-instructions.js';
import { CORE_INSTRUCTIONS } from './core-instructions.js';
import { DEVICE_INSTRUCTIONS } from './device-instructions.js';
import type { Handler } from './handler.js';
import { signedWord } from './maths.js';
import { MOVE_INSTRUCTIONS } from './move-instructions.js';
import { NATIVE_INSTRUCTIONS } from './native-instructions.js';
import { SCENE_INSTRUCTIONS } from './scene-instructions.js';
import { SCREEN_INSTRUCTIONS } from './screen-instructions.js';
import { TEXT_INSTRUCTIONS } from './text-instructions.js';

const HANDLERS: Record<InstructionName, Handler> = {
  ...CORE_INSTRUCTIONS,
  ...NATIVE_INSTRUCTIONS,
  ...ACTOR_INSTRUCTIONS,
  ...MOVE_INSTRUCTIONS,
  ...SCENE_INSTRUCTIONS,
  ...SCREEN_INSTRUCTIONS,
  ...TEXT_INSTRUCTIONS,
  ...DEVICE_INSTRUCTIONS,
};

const BY_OPCODE = new Map(INSTRUCTIONS.map((instruction) => [instruction.opcode, instruction]));
/** Whatever can take a script back to where it has been. */
const STEPS = /^VM_(JUMP|IF|LOOP|SWITCH$|RATE_LIMIT|CALL$|CALL_FAR|RET|BEGINTHREAD|RAISE|SCENE_POP)/;
const CHANGES_ONLY_ITS_THREAD = /^VM_(JUMP|IF|SWITCH$|CALL$|CALL_FAR|RET|IDLE|JOIN)/;
const MOST_OPERANDS = 6;

export interface Decoded {
  readonly name: InstructionName;
  readonly handler: Handler;
  readonly operands: readonly number[];
  /** Bit n is set when operand n is a variable's index. */
  readonly variables: number;
  readonly size: number;
  readonly isStep: boolean;
  readonly writes: boolean;
  /** Absent in built-in code, and for an instruction that was written as bytes. */
  readonly site: number | undefined;
}

export class Decoder {
  readonly #program: Program;
  readonly #decoded = new Map<number, Decoded>();
  readonly #data: Set<number>;

  constructor(program: Program) {
    this.#program = program;
    this.#data = new Set(
      program.modules.flatMap(({ labels }) => labels.filter(({ type }) => type).map(({ place }) => farOfPlace(place))),
    );
  }

  at(far: number): Decoded {
    let decoded = this.#decoded.get(far);
    if (!decoded) this.#decoded.set(far, (decoded = this.#decode(far)));
    return decoded;
  }

  #decode(far: number): Decoded {
    const { rom, code } = this.#program;
    const opcode = rom.byte(far);
    const instruction = BY_OPCODE.get(opcode);
    const where = `${hex(far & 0xffff)} in bank ${far >> 16}`;
    if (this.#data.has(far) || (!code.siteAround(far) && !code.nameOf(far) && !code.nameOf(romOffset(far)))) {
      throw new GameFault(`the script goes on at ${where}, where there is no script; is the stack or a bank wrong?`);
    }
    if (opcode === END_MARK) throw new GameFault('the script runs past its end; is a VM_STOP missing?');
    if (!instruction) throw new GameFault(`the script runs into data: ${hex(opcode, 2)} at ${where} is no instruction`);

    const operands = Array.from({ length: MOST_OPERANDS }, () => 0);
    let [size, variables] = [1, 0];
    for (const [index, operand] of [...instruction.operands.entries()].reverse()) {
      const value = operand.size === 1 ? rom.byte(far + size) : (rom.byte(far + size) << 8) | rom.byte(far + size + 1);
      operands[index] = operand.use === 'variable' ? signedWord(value) : value;
      if (operand.use === 'variable') variables |= 1 << index;
      size += operand.size;
    }
    const { name } = instruction;
    const [isStep, writes] = [STEPS.test(name), !CHANGES_ONLY_ITS_THREAD.test(name)];
    return { name, handler: HANDLERS[name], operands, variables, size, isStep, writes, site: code.siteAt(far) };
  }
}
