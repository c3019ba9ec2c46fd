/** Packs modules into banks, and fills in every address. */
import { describeLine } from '../../machine/source.js';
import { didYouMean } from '../../machine/suggest.js';
import { farOf, writeScalar } from '../data/layout.js';
import { BANK_SIZE, hex, Rom, romOffset } from '../data/rom.js';
import {
  ENGINE_SYMBOLS,
  FIRST_NATIVE,
  NATIVES,
  RAM_SIZE,
  RAM_START,
  SPARE_OFFSET,
  VOID_ADDRESS,
} from '../engine/ram.js';
import { evaluate, farOfPlace, type Expression, type Fixup, type Module } from './module.js';
import { SourceProblem, type Problems } from './problems.js';

const HOME_START = 0x200;
const MOST_BANKS = 255;
/** No instruction. It follows each section, to catch a script that runs past its end. */
export const END_MARK = 0xff;
/** The room for a variable of an engine plugin, whose size is not known. */
const PLUGIN_VARIABLE_BYTES = 4;

const NATIVE_SYMBOLS = NATIVES.slice(1).flatMap((name, index): [string, number][] => [
  [`_${name}`, FIRST_NATIVE + 1 + index],
  [`b_${name}`, 1],
]);

export interface Linked {
  readonly rom: Rom;
  /** What modules export. */
  readonly globals: ReadonlyMap<string, Expression>;
}

export function link(modules: readonly Module[], problems: Problems): Linked {
  return new Linker(modules, problems).run();
}

class Linker {
  readonly #modules: readonly Module[];
  readonly #problems: Problems;
  readonly #globals = new Map<string, Expression>();
  readonly #provided = new Map([...ENGINE_SYMBOLS, ...NATIVE_SYMBOLS]);
  /** The next free address of each bank. */
  readonly #ends = [HOME_START];
  #ramEnd = RAM_START + SPARE_OFFSET;

  constructor(modules: readonly Module[], problems: Problems) {
    this.#modules = modules;
    this.#problems = problems;
  }

  run(): Linked {
    this.#place();
    this.#gatherGlobals();
    this.#problems.throwIfFailed();
    const rom = new Rom(this.#ends.length);
    for (const module of this.#modules) {
      for (const { area, bytes, start } of module.sections) {
        if (area !== 'ram' && bytes.length > 0) rom.bytes.set([...bytes, END_MARK], romOffset(start));
      }
      for (const fixup of module.fixups) {
        try {
          if (fixup.place.section.area !== 'ram') this.#apply(fixup, rom);
        } catch (error) {
          if (!(error instanceof SourceProblem)) throw error;
          this.#problems.error(error.message, fixup.at, error.culprit);
        }
      }
    }
    return { rom, globals: this.#globals };
  }

  #place(): void {
    const ends = this.#ends;
    const sections = this.#modules.flatMap(({ file, sections }) => sections.map((section) => ({ file, section })));
    const isFloating = ({ section }: (typeof sections)[number]): number => Number(section.area === 'any');
    for (const { file, section } of sections.sort((a, b) => isFloating(a) - isFloating(b))) {
      const { area, bytes } = section;
      const size = bytes.length && bytes.length + 1;
      const fits = (bank: number): boolean => (ends[bank] ?? BANK_SIZE) + size <= (bank === 0 ? 1 : 2) * BANK_SIZE;
      const at = { file, line: 1 };
      if (area === 'ram') {
        section.start = this.#ramEnd;
        this.#ramEnd += bytes.length;
        if (this.#ramEnd > RAM_START + RAM_SIZE) this.#problems.error("the file's variables do not fit in RAM", at);
        continue;
      }
      let bank = area === 'any' ? 1 : area;
      if (area === 'any') while (!fits(bank)) bank++;
      if (bank >= MOST_BANKS) this.#problems.error(`the game does not fit in ${MOST_BANKS} banks`, at);
      else if (!fits(bank))
        this.#problems.error(`the file does not fit in bank ${bank}; let the linker choose, as 255`, at);
      section.start = farOf(bank, ends[bank] ?? BANK_SIZE);
      ends[bank] = (section.start & 0xffff) + size;
    }
  }

  #gatherGlobals(): void {
    const owners = new Map<string, Module>();
    for (const module of this.#modules) {
      for (const name of module.globals) {
        const value = module.symbols.get(name);
        if (value === undefined) continue;
        const label = module.labels.find((candidate) => candidate.name === name);
        const other = owners.get(name);
        if (other && label) this.#problems.error(`'${name}' is also defined in ${other.file.name}`, label.at, name);
        owners.set(name, module);
        this.#globals.set(name, value);
      }
    }
  }

  #apply(fixup: Fixup, rom: Rom): void {
    const { value, form, use, at } = fixup;
    const offset = romOffset(farOfPlace(fixup.place));
    let number = evaluate(value, (name, module) => this.#imported(name, module, fixup));
    if (use === 'memory' && typeof value === 'number') {
      const address = value & 0xffff;
      const isSpare = address >= RAM_START + SPARE_OFFSET && address < RAM_START + RAM_SIZE;
      const effect = isSpare ? 'it holds only what scripts store there' : 'it reads as 0';
      this.#problems.warn(`the raw address ${hex(address)} at ${describeLine(at)} is not supported; ${effect}`, at);
      if (!isSpare) number = VOID_ADDRESS;
    }
    if (form === 'far') number = farOf(this.#bankOf(value), number);
    if (form === 'high-first') rom.data.setUint16(offset, number);
    else writeScalar(rom.data, offset, form, number);
  }

  #bankOf(value: Expression): number {
    if (typeof value === 'number' || value.kind === 'bank') return 0;
    if (value.kind === 'place') return value.section.start >> 16;
    if (value.kind === 'operation') return this.#bankOf(value.left);
    return this.#bankOf(value.module.symbols.get(value.name) ?? this.#globals.get(value.name) ?? 0);
  }

  #imported(name: string, module: Module, { use, at }: Fixup): Expression {
    const known = this.#globals.get(name) ?? this.#provided.get(name);
    if (known !== undefined) return known;
    const place = describeLine(at);
    if (use === 'function' && /^\D/.test(name)) {
      const message = `the C function '${name}' is not supported; the call at ${place} is skipped`;
      if (!/^(b_|___bank_)/.test(name)) this.#problems.warn(message, at, name);
      return FIRST_NATIVE;
    }
    if (use === 'memory' && /^_\w+_REG$/.test(name)) {
      this.#problems.warn(`the hardware register '${name}' at ${place} is not supported; it reads as 0`, at, name);
      return VOID_ADDRESS;
    }
    if (use === 'memory' && module.globals.has(name) && this.#ramEnd + PLUGIN_VARIABLE_BYTES <= RAM_START + RAM_SIZE) {
      const message = `'${name}' at ${place} is no field of the stock engine; it holds only what scripts store there`;
      this.#problems.warn(message + didYouMean(name, ENGINE_SYMBOLS.keys()), at, name);
      this.#provided.set(name, this.#ramEnd);
      this.#ramEnd += PLUGIN_VARIABLE_BYTES;
      return this.#provided.get(name)!;
    }
    throw this.#undefined(name, module);
  }

  #undefined(key: string, module: Module): SourceProblem {
    const [name, scope] = key.split(' ');
    if (scope) return new SourceProblem(`there is no label '${name}' between the named labels around this line`, name);
    const isC = !/\.[si]$/i.test(module.file.name);
    const spell = (symbol: string): string => (isC ? symbol.slice(1) : symbol);
    const candidates = [...module.symbols.keys(), ...this.#globals.keys(), ...this.#provided.keys()].map(spell);
    return new SourceProblem(`'${spell(name)}' is not defined${didYouMean(spell(name), candidates)}`, spell(name));
  }
}
