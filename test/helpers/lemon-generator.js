/** Writes random lemon programs that compile, and that end: every loop and recursion is counted down. */
import { seededRandom } from './random.js';

const INTEGERS = ['s8', 'u8', 's16', 'u16', 's32', 'u32', 's64', 'u64'];
const FLOATS = ['float', 'double'];
const NUMBERS = [...INTEGERS, ...FLOATS];
const REGISTERS = ['D0', 'D0.u8', 'D0.s16', 'D1', 'D1.s8', 'D1.u16', 'A0.s32'];
const EDGES = [
  '0',
  '1',
  '-1',
  '2',
  '7',
  '31',
  '63',
  '0x7f',
  '0x80',
  '0xff',
  '0x8000',
  '0x7fffffff',
  '0x80000000',
  '0x8000000000000000',
];
const REALS = ['0.0', '0.5f', '1.5', '-2.5f', '3e9', '1e-3f', '0.1', '16777217.0'];
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];
const OF_ONE = [
  'abs',
  'Math.sqrt',
  'Math.sqr',
  'Math.floor',
  'Math.ceil',
  'Math.round',
  'Math.frac',
  'Math.sin',
  'Math.exp',
  'Math.log',
  'Math.atan',
];
const HOOK_BASE = 0x1000;

/** All the game memory that the programs write. */
export const WRITTEN_RANGES = [0, 0x100, 0x800000, 0xff0000, 0xfffff0].map((start) => [start, start + 16]);

export function generateProgram(seed) {
  return new ProgramWriter(seededRandom(seed)).write();
}

class ProgramWriter {
  #random;
  #functions = [];
  #globals = NUMBERS.map((type) => ({ name: `g_${type}`, type }));
  #arrays = ['u8', 's32', 'u64', 'float', 'double'].map((type) => ({ name: `a_${type}`, type }));
  #current;
  #names = 0;

  constructor(random) {
    this.#random = random;
  }

  write() {
    const { between, pick } = this.#random;
    const lines = ['//# script-feature-level(2)', 'global string text', 'global s32 allowance = 100'];
    for (const { name, type } of this.#globals) lines.push(`global ${type} ${name} = ${between(1, 100)}`);
    for (const { name, type } of this.#arrays) lines.push(`global ${type} ${name}[4]`);
    for (let index = between(1, 5); index > 0; index--) {
      const isHook = this.#random.chance(0.3);
      const parameters = Array.from({ length: isHook ? 0 : between(0, 3) }, () => this.#newVariable());
      const signature = { name: `f${index}`, result: isHook ? 'void' : pick([...NUMBERS, 'void']), parameters };
      this.#functions.push(signature);
      if (isHook) lines.push(`//# address-hook(${HOOK_BASE + index})`);
      lines.push(
        ...this.#function(
          signature,
          ['if (--allowance < 0)', `return ${signature.result === 'void' ? '' : '(1)'}`],
          [],
        ),
      );
    }
    const report = [...this.#globals.map(({ name }) => name), ...REGISTERS].map((name) => `debugLog(${name})`);
    lines.push(...this.#function({ name: 'Engine.scriptMainEntryPoint', result: 'void', parameters: [] }, [], report));
    return lines.join('\n');
  }

  #newVariable() {
    return { name: `v${this.#names++}`, type: this.#random.pick(NUMBERS) };
  }

  #function({ name, result, parameters }, opening, closing) {
    const locals = Array.from({ length: this.#random.between(1, 4) }, () => this.#newVariable());
    const array = this.#newVariable();
    this.#current = {
      result,
      variables: [...parameters, ...locals],
      array,
      labels: [],
      loops: 0,
      mayLeave: closing.length === 0,
    };
    const body = this.#block(3, this.#random.between(3, 7));
    return [
      `function ${result} ${name}(${parameters.map(({ type, name }) => `${type} ${name}`).join(', ')})`,
      '{',
      ...locals.map(({ type, name }) => `${type} ${name}`),
      `${array.type} ${array.name}[3]`,
      ...opening,
      ...body,
      ...closing,
      ...(result === 'void' ? [] : [`return (${this.#valueOf(result, 2)})`]),
      '}',
    ];
  }

  #block(depth, count = this.#random.between(1, 3)) {
    const { chance } = this.#random;
    const exit = chance(0.15) ? `@l${this.#names++}` : undefined;
    if (exit) this.#current.labels.push(exit);
    const statements = Array.from({ length: count }, () => this.#statement(depth)).flat();
    return ['{', ...statements, ...(exit ? [`${exit}:`] : []), '}'];
  }

  #statement(depth) {
    const { below, between, pick, chance } = this.#random;
    const current = this.#current;
    const guarded = (line) => [`if (${this.#condition(2)})`, line];
    switch (below(depth > 0 ? 18 : 13)) {
      case 0:
        return ['yieldExecution()'];
      case 1:
        return [`debugLog(${this.#valueOf(pick(NUMBERS), 3)})`];
      case 2:
        return [this.#call(pick(this.#functions), 2)];
      case 3: {
        const target = `${HOOK_BASE} + (${this.#integer(1)} & 7)`;
        return current.mayLeave && chance(0.3) ? guarded(`jump ${target}`) : [`call ${target}`];
      }
      case 4:
        if (current.loops > 0) return guarded(pick(['break', 'continue']));
        return current.mayLeave
          ? guarded(`return ${current.result === 'void' ? '' : `(${this.#valueOf(current.result, 2)})`}`)
          : [];
      case 5: {
        if (current.labels.length === 0) return [];
        const jump = chance(0.7)
          ? pick(current.labels)
          : `${this.#integer(1)} & 1, ${pick(current.labels)}, ${pick(current.labels)}`;
        return [`if (${this.#condition(1)} && --allowance > 0)`, `jump ${jump}`];
      }
      case 6:
        return [
          `text = stringformat("%d:%x", ${this.#integer(1)} & 3, ${this.#integer(1)}) + (${this.#integer(1)} & 1)`,
          'g_u32 ^= u32(text) + text.length()',
        ];
      case 13:
      case 14:
        return [
          `if (${this.#condition(2)})`,
          ...this.#block(depth - 1),
          ...(chance(0.5) ? ['else', ...this.#block(depth - 1)] : []),
        ];
      case 15:
      case 16:
      case 17: {
        const counter = `i${this.#names++}`;
        current.loops++;
        const body = this.#block(depth - 1);
        current.loops--;
        return [`for (u8 ${counter} = 0; ${counter} < ${between(1, 4)}; ++${counter})`, ...body];
      }
      default:
        return [this.#assignment(chance(0.25), 3)];
    }
  }

  #place(isFloat, depth) {
    const { below, pick } = this.#random;
    const ofFamily = (items) => items.filter(({ type }) => FLOATS.includes(type) === isFloat);
    const index = () => (depth > 0 ? `(${this.#integer(depth - 1)}) & ${pick([3, 7])}` : below(5));
    const choice = below(isFloat ? 4 : 7);
    if (choice < 3)
      return pick(ofFamily([...this.#globals, ...this.#current.variables, ...this.#current.variables])).name;
    if (choice === 3) return `${pick(ofFamily([...this.#arrays, this.#current.array])).name}[${index()}]`;
    if (choice === 4) return pick(REGISTERS);
    // The last two bases are the hardware range, and now and then an address that faults.
    const base = this.#random.chance(0.003)
      ? '0xfffffa'
      : pick(['0xffff0000', '0xffff0000', '0x800000', '0x100', '0xa00000']);
    return `${pick(INTEGERS)}[${base} + (${index()})]`;
  }

  #assignment(isFloat, depth) {
    const operator = this.#random.pick([
      '',
      '',
      '+',
      '-',
      '*',
      '/',
      '%',
      ...(isFloat ? [] : ['&', '|', '^', '<<', '>>']),
    ]);
    return `${this.#place(isFloat, depth - 1)} ${operator}= ${isFloat ? this.#real(depth) : this.#integer(depth)}`;
  }

  #call({ name, parameters }, depth) {
    return `${name}(${parameters.map(({ type }) => this.#valueOf(type, depth)).join(', ')})`;
  }

  #callGiving(types, depth) {
    const callees = this.#functions.filter(({ result }) => types.includes(result));
    return callees.length > 0 ? this.#call(this.#random.pick(callees), depth) : this.#place(types === FLOATS, depth);
  }

  #valueOf(type, depth) {
    return FLOATS.includes(type) ? this.#real(depth) : this.#integer(depth);
  }

  #condition(depth) {
    const { chance, pick } = this.#random;
    if (chance(0.2)) return this.#integer(depth);
    const type = pick(NUMBERS);
    return `(${this.#valueOf(type, depth)} ${pick(COMPARISONS)} ${this.#valueOf(type, depth)})`;
  }

  #integer(depth) {
    const { below, pick, chance } = this.#random;
    if (depth <= 0) return chance(0.3) ? `(${pick(EDGES)})` : this.#place(false, 0);
    const inner = () => this.#integer(depth - 1 - below(2));
    return pick([
      ...Array.from(
        { length: 6 },
        () => () => `(${inner()} ${pick(['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>', '&&', '||'])} ${inner()})`,
      ),
      () => `(${pick(['-', '~', '!'])}${inner()})`,
      () => `${pick(INTEGERS)}(${inner()})`,
      () => this.#condition(depth - 1),
      () => `(${this.#condition(depth - 1)} ? ${inner()} : ${inner()})`,
      () => `(${this.#assignment(false, depth - 1)})`,
      () => `(${pick(['++', '--'])}${this.#place(false, depth - 1)})`,
      () => this.#callGiving(INTEGERS, depth - 1),
      () =>
        pick([
          () => `min(${inner()}, ${inner()})`,
          () => `clamp(${inner()}, ${inner()}, ${inner()})`,
          () => `abs(${inner()})`,
        ])(),
      () => `Math.${pick(['floor', 'ceil', 'round'])}ToInt(${this.#real(depth - 1)})`,
      () => this.#place(false, depth),
    ])();
  }

  #real(depth) {
    const { below, pick, chance } = this.#random;
    if (depth <= 0) return chance(0.3) ? `(${pick(REALS)})` : this.#place(true, 0);
    const inner = () => this.#real(depth - 1 - below(2));
    return pick([
      ...Array.from(
        { length: 4 },
        () => () =>
          `(${inner()} ${pick(['+', '-', '*', '/', '%'])} ${chance(0.2) ? this.#integer(depth - 1) : inner()})`,
      ),
      () => `(-${inner()})`,
      () => `${pick(FLOATS)}(${chance(0.5) ? inner() : this.#integer(depth - 1)})`,
      () => `${pick(OF_ONE)}(${inner()})`,
      () => `${pick(['max', 'Math.pow', 'Math.atan2'])}(${inner()}, ${inner()})`,
      () => `(${this.#condition(depth - 1)} ? ${inner()} : ${inner()})`,
      () => `(${this.#assignment(true, depth - 1)})`,
      () => this.#callGiving(FLOATS, depth - 1),
    ])();
  }
}
