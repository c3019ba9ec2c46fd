/** The half of the assembler that keeps symbols and writes bytes. */
import type { SourceFile, SourceLine } from '../../machine/source.js';
import { BANK_SIZE } from '../data/rom.js';
import { evaluate, Module, type Expression, type Fixup, type Label, type Place, type Section } from '../link/module.js';
import { SourceProblem } from '../link/problems.js';
import { parseExpressions } from './expression.js';
import type { Encoding } from './includes.js';

const ANY_BANK = 255;

export class Emitter {
  readonly module: Module;
  /** The user's line: for a macro, where it is used. */
  at: SourceLine;
  /** Those of `vm.i`, which the module's own symbols hide. */
  constants: ReadonlyMap<string, number> = new Map();
  #section: Section;
  #owner: Label | undefined;
  readonly #labelLines = new Map<string, number>();

  constructor(file: SourceFile) {
    this.module = new Module(file);
    this.at = { file, line: 1 };
    this.#section = this.module.section(0);
  }

  get #here(): Place {
    return { kind: 'place', section: this.#section, offset: this.#section.bytes.length };
  }

  selectArea(name: string): void {
    const bank = Number(/^_CODE_(\d+)$/i.exec(name)?.[1] ?? 0);
    if (bank > ANY_BANK) throw new SourceProblem(`there is no bank ${bank}`, name);
    this.#section = this.module.section(/^_(DATA|BSS)$/i.test(name) ? 'ram' : bank === ANY_BANK ? 'any' : bank);
  }

  isDefined(name: string): boolean {
    return this.module.symbols.has(name) || this.constants.has(name);
  }

  defineLabel(name: string, isGlobal: boolean): void {
    const key = this.#keyOf(name);
    if (/^\d/.test(name) && key === name) throw new SourceProblem(`a label cannot start with a digit`, name);
    if (this.isDefined(key)) {
      const line = this.#labelLines.get(key);
      throw new SourceProblem(`'${name}' is already defined${line ? ` on line ${line}` : ''}`, name);
    }
    const place = this.#here;
    this.module.symbols.set(key, place);
    this.#labelLines.set(key, this.at.line);
    if (key !== name) return;
    this.#owner = { name, place, at: this.at };
    this.module.labels.push(this.#owner);
    if (isGlobal) this.module.globals.add(name);
  }

  assign(name: string, text: string): void {
    if (name === '.') return this.reserve(this.valueNow(`(${text}) - .`));
    this.define(name, this.#expression(text));
  }

  define(name: string, value: Expression): void {
    if (this.#labelLines.has(name)) throw new SourceProblem(`'${name}' is a label, and cannot be assigned`, name);
    const isBank = value === ANY_BANK && /^(___bank_|b_)/.test(name);
    this.module.symbols.set(name, isBank ? { kind: 'bank', module: this.module } : value);
  }

  /** For what decides the layout, and so cannot wait for the linker. */
  valueNow(text: string): number {
    return evaluate(this.#expression(text), (key) => {
      const name = key.split(' ')[0];
      throw new SourceProblem(`'${name}' must have its value before this line`, name);
    });
  }

  values(text: string, form: 'u8' | 'u16'): void {
    for (const value of this.#expressions(text)) this.#emit(value, form, 'value');
  }

  bytes(bytes: readonly number[]): void {
    this.#makeRoom(bytes.length);
    for (const byte of bytes) this.#section.bytes.push(byte & 0xff);
  }

  reserve(count: number): void {
    if (count < 0) throw new SourceProblem(`cannot reserve ${count} bytes`);
    this.#makeRoom(count);
    for (let index = 0; index < count; index++) this.#section.bytes.push(0);
  }

  encode({ prefix, operands, isInstruction }: Encoding, texts: readonly string[]): void {
    const values = texts.map((text) => this.#expression(text));
    if (isInstruction) this.module.statements.push({ place: this.#here, at: this.at, owner: this.#owner });
    if (prefix !== undefined) this.bytes([prefix]);
    for (let count = 0; count < operands.length; count++) {
      const index = isInstruction ? operands.length - 1 - count : count;
      const { size, use } = operands[index];
      this.#emit(values[index], size === 1 ? 'u8' : isInstruction ? 'high-first' : 'u16', use);
      const name = /[A-Za-z_.][\w.$]*/.exec(texts[index])?.[0];
      if (name && (use === 'variable' || use === 'value')) this.module.uses[use].add(name);
    }
  }

  #emit(value: Expression, form: Fixup['form'], use: Fixup['use']): void {
    if (typeof value !== 'number' || use === 'memory') {
      this.module.fixups.push({ place: this.#here, form, value, use, at: this.at });
    }
    const known = typeof value === 'number' ? value : 0;
    this.bytes(form === 'u8' ? [known] : form === 'u16' ? [known, known >> 8] : [known >> 8, known]);
  }

  #makeRoom(count: number): void {
    if (this.#section.bytes.length + count < BANK_SIZE) return;
    throw new SourceProblem(`the file does not fit in a bank of ${BANK_SIZE} bytes; split it`);
  }

  #expression(text: string): Expression {
    const [value, ...more] = this.#expressions(text);
    if (more.length > 0) throw new SourceProblem('expected one value, not a list', text);
    return value;
  }

  #expressions(text: string): Expression[] {
    return parseExpressions(text, (name) => {
      if (name === '.') return this.#here;
      const key = this.#keyOf(name);
      const { module } = this;
      return module.symbols.get(key) ?? this.constants.get(key) ?? { kind: 'name', name: key, module };
    });
  }

  /** A label such as `1$` is known only between two named labels. */
  #keyOf(name: string): string {
    return /^\d+\$$/.test(name) ? `${name} ${this.module.labels.length}` : name;
  }
}
