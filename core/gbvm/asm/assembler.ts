/** Assembles one file of the sdasgb dialect in a single pass. What it cannot know yet, it leaves to the linker. */
import type { SourceFile, SourceLine } from '../../machine/source.js';
import { didYouMean } from '../../machine/suggest.js';
import { charactersOf } from '../data/characters.js';
import type { Module } from '../link/module.js';
import { SourceProblem, type Problems } from '../link/problems.js';
import { Emitter } from './emitter.js';
import { BUILT_IN_INCLUDES, type Macro } from './includes.js';
import { commentStart, splitArguments, stringBytes, substitute, textMacro, type TextMacro } from './macro-text.js';

export interface AssemblerHost {
  readonly problems: Problems;
  /** Absent when there is no such file. */
  include(path: string, from: SourceFile): SourceFile | undefined;
}

const LIMITS = { nesting: 64, lines: 500_000, lineLength: 65_536 } as const;
const FIRST_FRESH_LABEL = 10_000;

interface Line {
  readonly text: string;
  readonly at: SourceLine;
  /** Set when the line is just `NAME = NUMBER`. */
  readonly definition?: readonly [name: string, value: number];
}

/** The lines of a file, or of one expansion of a macro. */
interface Block {
  readonly lines: readonly Line[];
  next: number;
  readonly conditions: { readonly at: SourceLine; holds: boolean; readonly isReached: boolean }[];
}

/** A problem after which the rest of the file would only give more of the same. */
class LimitReached extends SourceProblem {}

const STATEMENT = /^(?:[\w.$]+\s*::?\s*)*([\w.$]*)\s*(.*)$/s;
const IGNORED = new Set(['.module', '.title', '.sbttl', '.list', '.nlist', '.page', '.optsdcc']);
const OPENS_BODY = new Set(['.macro', '.rept', '.irp', '.irpc']);

const COMPARISONS: Readonly<Record<string, (value: number) => boolean>> = {
  '.if': (value) => value !== 0,
  '.ifne': (value) => value !== 0,
  '.ifeq': (value) => value === 0,
  '.ifgt': (value) => value > 0,
  '.iflt': (value) => value < 0,
  '.ifge': (value) => value >= 0,
  '.ifle': (value) => value <= 0,
};

export function assemble(file: SourceFile, host: AssemblerHost): Module {
  return new Assembler(file, host).run();
}

/** Every script of an export includes the same long list of definitions, so that is parsed once. */
const LINES = new WeakMap<SourceFile, readonly Line[]>();

function linesOf(file: SourceFile): readonly Line[] {
  const lines =
    LINES.get(file) ??
    file.lines.map((whole, index): Line => {
      const text = whole.slice(0, commentStart(whole)).trim();
      const found = /^([A-Z]\w{0,200}) = (\d{1,9})$/.exec(text);
      return { text, at: { file, line: index + 1 }, definition: found ? [found[1], Number(found[2])] : undefined };
    });
  LINES.set(file, lines);
  return lines;
}

class Assembler {
  readonly #host: AssemblerHost;
  readonly #emitter: Emitter;
  readonly #macros = new Map<string, Macro>();
  #depth = 0;
  #lines = 0;
  #freshLabel = FIRST_FRESH_LABEL;

  constructor(file: SourceFile, host: AssemblerHost) {
    this.#host = host;
    this.#emitter = new Emitter(file);
  }

  run(): Module {
    const { module } = this.#emitter;
    try {
      this.#block(linesOf(module.file));
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error;
      this.#host.problems.error(error.message, this.#emitter.at);
    }
    return module;
  }

  #block(lines: readonly Line[]): void {
    if (++this.#depth > LIMITS.nesting) {
      throw new LimitReached(`macros and includes nest more than ${LIMITS.nesting} deep; does one use itself?`);
    }
    const block: Block = { lines, next: 0, conditions: [] };
    if ((this.#lines += lines.length + 1) > LIMITS.lines) {
      throw new LimitReached(`the file expands to more than ${LIMITS.lines} lines`);
    }
    while (block.next < lines.length) {
      const { text, at, definition } = lines[block.next++];
      if (text === '') continue;
      this.#emitter.at = at;
      try {
        if (text.length > LIMITS.lineLength) throw new LimitReached(`the line is over ${LIMITS.lineLength} characters`);
        if (definition && block.conditions.length === 0) this.#emitter.define(...definition);
        else this.#line(text, block);
      } catch (error) {
        if (!(error instanceof SourceProblem) || error instanceof LimitReached) throw error;
        this.#host.problems.error(error.message, at, error.culprit);
      }
    }
    for (const { at } of block.conditions) this.#host.problems.error('this condition has no .endif', at);
    this.#depth--;
  }

  #line(text: string, block: Block): void {
    const [, word, rest] = STATEMENT.exec(text)!;
    const directive = word.toLowerCase();
    const emitter = this.#emitter;
    if (block.conditions.at(-1)?.holds !== false && text.includes(':')) {
      for (const [, name, colons] of text.matchAll(/([\w.$]+)\s*(::?)\s*/gy))
        emitter.defineLabel(name, colons === '::');
    }
    if (this.#condition(directive, rest, block) || block.conditions.at(-1)?.holds === false) return;
    if (word === '' && rest === '') return;

    const [, sign, value] = /^(==|=:?|\.equ\s)(.*)$/is.exec(rest) ?? [];
    if (sign && /^\D/.test(word)) {
      if (sign === '==') emitter.module.globals.add(word);
      return emitter.assign(word, value);
    }
    const macro = this.#macros.get(word.toUpperCase());
    if (macro) this.#use(macro, splitArguments(rest), block);
    else if (!IGNORED.has(directive)) this.#directive(word, rest, block);
  }

  #condition(directive: string, rest: string, { conditions }: Block): boolean {
    if (directive === '.else' || directive === '.endif') {
      const open = directive === '.else' ? conditions.at(-1) : conditions.pop();
      if (!open) throw new SourceProblem(`${directive} has no .if before it`);
      open.holds = open.isReached && !open.holds;
      return true;
    }
    if (!/^\.if(n?def|n?b|ne|eq|[gl][te])?$/.test(directive)) return false;
    const open = { at: this.#emitter.at, holds: false, isReached: conditions.at(-1)?.holds !== false };
    conditions.push(open);
    if (!open.isReached) return true;
    if (directive.endsWith('def')) open.holds = this.#emitter.isDefined(rest) === (directive === '.ifdef');
    else if (directive.endsWith('b')) open.holds = !splitArguments(rest)[0] === (directive === '.ifb');
    else open.holds = COMPARISONS[directive](this.#emitter.valueNow(rest));
    return true;
  }

  #directive(word: string, rest: string, block: Block): void {
    const emitter = this.#emitter;
    const directive = word.toLowerCase();
    switch (directive) {
      case '.area':
        return emitter.selectArea(/^\w*/.exec(rest)![0]);
      case '.globl':
        return splitArguments(rest).forEach((name) => emitter.module.globals.add(name));
      case '.include':
        return this.#include(charactersOf(stringBytes(rest)));
      case '.db':
      case '.byte':
        return emitter.values(rest, 'u8');
      case '.dw':
      case '.word':
        return emitter.values(rest, 'u16');
      case '.ascii':
      case '.str':
        return emitter.bytes(stringBytes(rest));
      case '.asciz':
      case '.strz':
        return emitter.bytes([...stringBytes(rest), 0]);
      case '.ds':
      case '.blkb':
        return emitter.reserve(emitter.valueNow(rest));
      case '.blkw':
        return emitter.reserve(2 * emitter.valueNow(rest));
      case '.macro':
        return this.#defineMacro(this.#body(block), splitArguments(rest));
      case '.rept':
      case '.irp':
      case '.irpc':
        return this.#repeat(directive, rest, this.#body(block));
      case '.mexit':
        block.next = block.lines.length;
        block.conditions.length = 0;
        return;
      case '.endm':
        throw new SourceProblem('.endm has no .macro, .rept or .irp before it');
      case '.error':
        if (emitter.valueNow(rest) !== 0) throw new SourceProblem(`.error ${rest}`);
        return;
      default:
        throw this.#unknown(word, rest);
    }
  }

  #unknown(word: string, rest: string): SourceProblem {
    if (word === '') return new SourceProblem('expected an instruction, a label or a directive', rest);
    const name = word.toUpperCase();
    if (name === 'VM_ENDASM') return new SourceProblem('VM_ENDASM has no VM_ASM before it');
    const [missing] = [...BUILT_IN_INCLUDES].find(([, { macros }]) => macros.has(name)) ?? [];
    const hint = missing ? `; it needs .include "${missing}"` : didYouMean(word, this.#macros.keys());
    return new SourceProblem(`unknown ${word[0] === '.' ? 'directive' : 'instruction'} '${word}'${hint}`, word);
  }

  #include(path: string): void {
    const builtIn = BUILT_IN_INCLUDES.get(path);
    if (builtIn) {
      if (builtIn.constants.size > 0) this.#emitter.constants = builtIn.constants;
      for (const [name, macro] of builtIn.macros) this.#macros.set(name, macro);
      return;
    }
    const file = this.#host.include(path, this.#emitter.at.file);
    const hint = path === 'data/game_globals.i' ? "; to run a script of an export, name the export's folder" : '';
    if (!file) throw new LimitReached(`cannot find the include file '${path}'${hint}`);
    this.#block(linesOf(file));
  }

  /** Takes the lines up to the matching `.endm`. */
  #body(block: Block): Line[] {
    const start = block.next;
    for (let depth = 1; block.next < block.lines.length;) {
      const directive = STATEMENT.exec(block.lines[block.next++].text)![1].toLowerCase();
      if (OPENS_BODY.has(directive)) depth++;
      else if (directive === '.endm' && --depth === 0) return block.lines.slice(start, block.next - 1);
    }
    throw new SourceProblem('this block has no .endm');
  }

  #defineMacro(body: readonly Line[], [name, ...parameters]: readonly string[]): void {
    if (!name) throw new SourceProblem('the macro has no name');
    const texts = body.map(({ text }) => text);
    this.#macros.set(name.toUpperCase(), textMacro(name, parameters, texts));
  }

  #repeat(directive: string, rest: string, body: readonly Line[]): void {
    if (directive === '.rept') {
      for (let count = this.#emitter.valueNow(rest); count > 0; count--) this.#block(body);
      return;
    }
    const [name, ...values] = splitArguments(rest);
    for (const value of directive === '.irp' ? values : (values[0] ?? '')) {
      const bindings = new Map([[name, value]]);
      this.#block(body.map(({ text, at }) => ({ text: substitute(text, bindings), at })));
    }
  }

  #use(usual: Macro, args: readonly string[], block: Block): void {
    const macro = this.#macros.get(`${usual.name}/${args.length}`) ?? usual;
    const names = macro.kind === 'text' ? macro.parameters : macro.operands.map(({ name }) => name);
    const needsAll = macro.kind === 'encoding' || macro.needsAllArguments;
    if (args.length > names.length || (needsAll && (args.length < names.length || args.includes('')))) {
      const wanted = `${names.length} argument${names.length === 1 ? '' : 's'}${names.length > 0 ? ` (${names.join(', ')})` : ''}`;
      const hint = args.length > names.length ? '; blanks separate arguments, so write a sum as ^/a + b/' : '';
      throw new SourceProblem(`${macro.name} takes ${wanted}, not ${args.filter(Boolean).length}${hint}`);
    }
    if (macro.kind === 'text') return this.#expand(macro, args);
    this.#emitter.encode(macro, args);
    if (macro.name === 'VM_ASM') this.#skipMachineCode(block);
  }

  #expand({ parameters, body }: TextMacro, args: readonly string[]): void {
    const bindings = new Map(
      parameters.map((name, index) =>
        name[0] === '?' ? [name.slice(1), args[index] || `${this.#freshLabel++}$`] : [name, args[index] ?? ''],
      ),
    );
    const { at } = this.#emitter;
    this.#block(body.map((text) => ({ text: substitute(text, bindings), at })));
  }

  #skipMachineCode(block: Block): void {
    const { at } = this.#emitter;
    while (block.next < block.lines.length) {
      if (STATEMENT.exec(block.lines[block.next++].text)![1].toUpperCase() !== 'VM_ENDASM') continue;
      const message = `VM_ASM holds Game Boy machine code, which is not supported; the block at ${at.file.name}:${at.line} is skipped`;
      return this.#host.problems.warn(message, at);
    }
    throw new SourceProblem('VM_ASM has no VM_ENDASM');
  }
}
