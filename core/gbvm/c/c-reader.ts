/** Reads the constant definitions of an export's C files. C's `x` is `_x` to the linker. */
import { InputError } from '../../machine/errors.js';
import type { SourceFile } from '../../machine/source.js';
import { array, sizeOf, type Type } from '../data/layout.js';
import { Module, type Area, type Expression, type Place } from '../link/module.js';
import type { Problems } from '../link/problems.js';
import { C_CONSTANTS, C_TYPES } from './engine-headers.js';
import { ConstantParser } from './initialiser.js';
import { DataWriter, OldFormat } from './lay-out.js';
import { CProblem, preprocess, type CMacro, type Tokens } from './tokens.js';

export interface CHost {
  readonly problems: Problems;
  /** A header of the project. Absent for those of the engine and the toolchain. */
  header(path: string, from: SourceFile): SourceFile | undefined;
}

export const EXPORT_AGAIN = 'open the project in GB Studio 4.2 and export it again';

const QUALIFIERS = new Set(['const', 'static', 'extern', 'struct', 'volatile', 'unsigned', 'signed', 'inline']);
const MOST_HEADER_DEPTH = 64;
const ANY_BANK = 255;

/** What headers define is shared by all files, so that each header is read once. */
export class CReader {
  readonly macros = new Map<string, CMacro>();
  readonly enumerators = new Map<string, number>();
  readonly #host: CHost;
  readonly #headers = new Set<SourceFile>();
  #depth = 0;

  constructor(host: CHost) {
    this.#host = host;
  }

  readHeader(file: SourceFile): void {
    if (this.#headers.has(file)) return;
    this.#headers.add(file);
    if (++this.#depth <= MOST_HEADER_DEPTH) this.#read(file, this.macros, true);
    else this.#host.problems.error(`headers nest more than ${MOST_HEADER_DEPTH} deep`, { file, line: 1 });
    this.#depth--;
  }

  read(file: SourceFile): Module {
    return this.#read(file, new Map(), false);
  }

  #read(file: SourceFile, macros: Map<string, CMacro>, isHeader: boolean): Module {
    const module = new Module(file);
    let area: Area = 0;
    try {
      const tokens = preprocess(file, {
        macro: (name) => macros.get(name) ?? this.macros.get(name),
        define: (name, macro) => (macro ? macros.set(name, macro) : macros.delete(name)),
        include: (path) => {
          const header = this.#host.header(path, file);
          if (header) this.readHeader(header);
        },
        pragma([name, bank]) {
          if (name === 'bank') area = Number(bank) < ANY_BANK ? Number(bank) : 'any';
        },
        holds: (texts) =>
          new ConstantParser({ texts: [...texts], lines: [] }, (name) => C_CONSTANTS.get(name) ?? 0).number() !== 0,
      });
      new Definitions(module, area, tokens, this.enumerators, isHeader ? undefined : this.#host.problems).read();
    } catch (error) {
      if (!(error instanceof CProblem)) throw error;
      if (error instanceof OldFormat) {
        const evidence = `${file.name}:${error.line} has ${error.message}`;
        throw new InputError(`this is an export of GB Studio 4.1 or older (${evidence}); ${EXPORT_AGAIN}`);
      }
      this.#host.problems.error(error.message, { file, line: error.line }, error.culprit);
    }
    return module;
  }
}

class Definitions {
  readonly #module: Module;
  readonly #area: Area;
  readonly #parser: ConstantParser;
  readonly #enumerators: Map<string, number>;
  /** Absent in a header, of which only the enumerations count. */
  readonly #problems: Problems | undefined;

  constructor(module: Module, area: Area, tokens: Tokens, enumerators: Map<string, number>, problems?: Problems) {
    this.#module = module;
    this.#area = area;
    this.#enumerators = enumerators;
    this.#problems = problems;
    this.#parser = new ConstantParser(tokens, (name) => {
      return enumerators.get(name) ?? C_CONSTANTS.get(name) ?? { kind: 'name', name: `_${name}`, module };
    });
  }

  read(): void {
    const parser = this.#parser;
    while (parser.peek() !== undefined) {
      const isType = parser.accept('typedef');
      if (parser.peek() === 'enum' && [parser.peek(1), parser.peek(2)].includes('{')) this.#enumeration();
      else if (!this.#problems) parser.take();
      else if (isType) this.#skipTo(';');
      else if (/^(BANKREF|SIZEREF)/.test(parser.peek() ?? '')) this.#skipTo(')');
      else if (!parser.accept(';')) this.#definition(this.#problems);
    }
  }

  #enumeration(): void {
    const parser = this.#parser;
    while (parser.take() !== '{');
    for (let value = 0; !parser.accept('}'); value++) {
      const name = parser.take();
      if (parser.accept('=')) value = parser.number();
      this.#enumerators.set(name, value);
      if (parser.peek() !== '}') parser.expect(',');
    }
    this.#skipTo(';');
  }

  #definition(problems: Problems): void {
    const parser = this.#parser;
    const at = { file: this.#module.file, line: parser.line };
    const words: string[] = [];
    let address: number | undefined;
    while (/^[A-Za-z_*]/.test(parser.peek() ?? '')) {
      const word = parser.take();
      if (word === 'AT' || word === '__at') address = parser.number();
      else words.push(word);
    }
    if (words.length < 2) {
      const found = words[0] ?? parser.take();
      throw new CProblem(`expected a definition, not '${found}'`, at.line, found);
    }
    const name = words.pop()!;
    if (parser.peek() === '(') {
      while (parser.peek() !== '{') if (parser.take() === ';') return;
      problems.warn(`the C function '${name}' is not supported; calls of it are skipped`, at, name);
      return this.#skipTo('}');
    }
    if (address !== undefined) {
      const isBank = address === ANY_BANK && name.startsWith('__bank_');
      this.#export(`_${name}`, isBank ? { kind: 'bank', module: this.#module } : address);
    }
    if (address !== undefined || words.includes('extern') || parser.peek() === '{') return this.#skipTo(';');

    const typeName = words.find((word) => !QUALIFIERS.has(word)) ?? 'int';
    const element = words.includes('*') ? 'u16' : C_TYPES.get(typeName);
    if (!element) {
      problems.warn(`'${name}' has the unknown type '${typeName}', and is left out`, at, typeName);
      return this.#skipTo(';');
    }
    const type = this.#dimensions(element);
    const isVariable = parser.peek() === ';';
    const section = this.#module.section(isVariable ? 'ram' : this.#area);
    const place: Place = { kind: 'place', section, offset: section.bytes.length };
    if (!isVariable) parser.expect('=');
    const blank = { line: at.line, value: typeof type === 'string' ? 0 : [] };
    new DataWriter(this.#module, section).write(type, isVariable ? blank : parser.initialisers()[0]);
    parser.expect(';');

    if (this.#module.symbols.has(`_${name}`)) throw new CProblem(`'${name}' is already defined`, at.line, name);
    const size = section.bytes.length - place.offset;
    const whole =
      typeof type !== 'string' && type.kind === 'array' ? array(type.element, size / sizeOf(type.element)) : type;
    this.#module.labels.push({ name: `_${name}`, place, at, type: whole });
    if (words.includes('static')) return void this.#module.symbols.set(`_${name}`, place);
    this.#export(`_${name}`, place);
    this.#export(`___bank_${name}`, { kind: 'bank', module: this.#module });
  }

  #dimensions(element: Type): Type {
    const parser = this.#parser;
    const lengths: number[] = [];
    while (parser.accept('[')) {
      const length = parser.peek() === ']' ? 0 : parser.number();
      if (length < 0 || (length === 0 && lengths.length > 0) || lengths.length > 3) {
        throw new CProblem('the array has an impossible size', parser.line);
      }
      lengths.push(length);
      parser.expect(']');
    }
    return lengths.reduceRight<Type>((inner, length) => array(inner, length), element);
  }

  #export(name: string, value: Expression): void {
    this.#module.symbols.set(name, value);
    this.#module.globals.add(name);
  }

  /** Past the first `end` that closes all the braces opened on the way. */
  #skipTo(end: string): void {
    for (let depth = 0; ;) {
      const token = this.#parser.take();
      if (token === '{') depth++;
      if (token === '}') depth--;
      if (token === end && depth <= 0) return;
    }
  }
}
