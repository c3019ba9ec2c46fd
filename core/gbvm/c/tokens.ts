/** Turns a C file into tokens, with comments gone, conditions decided and the project's own macros expanded. */
import type { SourceFile } from '../../machine/source.js';
import { SourceProblem } from '../link/problems.js';

export interface CMacro {
  readonly parameters?: readonly string[];
  readonly body: readonly string[];
}

/** Two lists side by side, since a game has hundreds of thousands of tokens. */
export interface Tokens {
  readonly texts: string[];
  readonly lines: number[];
}

export interface PreprocessorHost {
  macro(name: string): CMacro | undefined;
  define(name: string, macro: CMacro | undefined): void;
  include(path: string): void;
  pragma(words: readonly string[]): void;
  holds(condition: readonly string[]): boolean;
}

/** A problem that knows its line. */
export class CProblem extends SourceProblem {
  readonly line: number;

  constructor(message: string, line: number, culprit?: string) {
    super(message, culprit);
    this.line = line;
  }
}

const LIMITS = { nesting: 64, tokens: 2_000_000 } as const;
const TOKEN = /\w+|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)+'|<<|>>|[<>=!]=|&&|\|\||##|\S/g;
const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))|"(?:[^"\\\n]|\\.)*"/g;

export function preprocess(file: SourceFile, host: PreprocessorHost): Tokens {
  return new Preprocessor(host).run(file);
}

function withoutComments(file: SourceFile): string[] {
  const text = file.lines.join('\n');
  const blank = (found: string, at: number): string => {
    if (found.startsWith('/*') && !/..\*\/$/s.test(found)) {
      throw new CProblem('this comment has no end', text.slice(0, at).split('\n').length, '/*');
    }
    return found[0] === '"' ? found : ` ${found.replace(/[^\n]+/g, '')}`;
  };
  return text.replace(COMMENT_OR_STRING, blank).split('\n');
}

class Preprocessor {
  readonly #host: PreprocessorHost;
  readonly #output: Tokens = { texts: [], lines: [] };
  readonly #conditions: { line: number; holds: boolean; isDecided: boolean }[] = [];
  /** Since the last directive. A macro's arguments can span lines. */
  #pending: Tokens = { texts: [], lines: [] };
  #expanded = 0;

  constructor(host: PreprocessorHost) {
    this.#host = host;
  }

  run(file: SourceFile): Tokens {
    const lines = withoutComments(file);
    for (let index = 0; index < lines.length; index++) {
      const line = index + 1;
      let text = lines[index];
      while (text.endsWith('\\') && index + 1 < lines.length) text = text.slice(0, -1) + lines[++index];
      const tokens = text.match(TOKEN) ?? [];
      if (tokens[0] === '#') {
        this.#flush();
        this.#directive(tokens.slice(1), text, line);
      } else if (this.#isLive) {
        for (const token of tokens) this.#pending.lines[this.#pending.texts.push(token) - 1] = line;
      }
    }
    this.#flush();
    if (this.#conditions.length > 0) throw new CProblem('this condition has no #endif', this.#conditions[0].line);
    return this.#output;
  }

  get #isLive(): boolean {
    return this.#conditions.at(-1)?.holds !== false;
  }

  #flush(): void {
    this.#expand(this.#pending, this.#output, []);
    this.#pending = { texts: [], lines: [] };
  }

  #directive([name, ...rest]: readonly string[], text: string, line: number): void {
    const host = this.#host;
    if (name === 'if' || name === 'ifdef' || name === 'ifndef') {
      const isReached = this.#isLive;
      const isDefined = host.macro(rest[0]) !== undefined;
      const holds = isReached && (name === 'if' ? this.#holds(rest, line) : isDefined === (name === 'ifdef'));
      this.#conditions.push({ line, holds, isDecided: holds || !isReached });
    } else if (name === 'elif' || name === 'else' || name === 'endif') {
      const open = name === 'endif' ? this.#conditions.pop() : this.#conditions.at(-1);
      if (!open) throw new CProblem(`#${name} has no #if before it`, line);
      open.holds = !open.isDecided && (name !== 'elif' || this.#holds(rest, line));
      open.isDecided ||= open.holds;
    } else if (!this.#isLive) return;
    else if (name === 'define') {
      const end = /define\s+\w+\(/.test(text) ? rest.indexOf(')') : 0;
      const parameters = end > 0 ? rest.slice(2, end).filter((token) => token !== ',') : undefined;
      host.define(rest[0], { parameters, body: rest.slice(end + 1) });
    } else if (name === 'undef') host.define(rest[0], undefined);
    else if (name === 'include') host.include(/["<](.*)[">]/.exec(text)?.[1] ?? '');
    else if (name === 'pragma') host.pragma(rest);
    else if (name === 'error') throw new CProblem(text.trim(), line);
    else if (name !== 'warning' && name !== 'line') throw new CProblem(`unknown directive '#${name ?? ''}'`, line);
  }

  #holds(tokens: readonly string[], line: number): boolean {
    const decided = tokens
      .join(' ')
      .replace(/defined (?:\( (\w+) \)|(\w+))/g, (_, a?: string, b?: string) =>
        this.#host.macro(a ?? b!) ? '1' : '0',
      );
    const texts = decided.match(TOKEN) ?? [];
    const expanded: Tokens = { texts: [], lines: [] };
    this.#expand({ texts, lines: texts.map(() => line) }, expanded, []);
    try {
      return this.#host.holds(expanded.texts);
    } catch (error) {
      throw error instanceof SourceProblem ? new CProblem(error.message, line) : error;
    }
  }

  /** `active` are the macros being expanded, which stay as they are inside themselves. */
  #expand({ texts, lines }: Tokens, output: Tokens, active: readonly string[]): void {
    for (let index = 0; index < texts.length; index++) {
      const [name, line] = [texts[index], lines[index]];
      const macro = name[0] > '9' ? this.#host.macro(name) : undefined;
      if (!macro || active.includes(name) || (macro.parameters && texts[index + 1] !== '(')) {
        output.lines[output.texts.push(name) - 1] = line;
        continue;
      }
      let body = [...macro.body];
      if (macro.parameters) {
        const { args, end } = argumentsAt(texts, index + 2, line);
        const { parameters } = macro;
        body = body.flatMap((token) => {
          if (!parameters.includes(token)) return token;
          const argument = args[parameters.indexOf(token)] ?? [];
          const expanded: Tokens = { texts: [], lines: [] };
          this.#expand({ texts: argument, lines: argument.map(() => line) }, expanded, this.#deeper(active, '', line));
          return expanded.texts;
        });
        for (let at; (at = body.indexOf('##')) > 0;) body.splice(at - 1, 3, body[at - 1] + (body[at + 1] ?? ''));
        index = end;
      }
      if ((this.#expanded += body.length + 1) > LIMITS.tokens) {
        throw new CProblem(`the file's macros expand to more than ${LIMITS.tokens} tokens`, line);
      }
      this.#expand({ texts: body, lines: body.map(() => line) }, output, this.#deeper(active, name, line));
    }
  }

  #deeper(active: readonly string[], name: string, line: number): string[] {
    if (active.length >= LIMITS.nesting) throw new CProblem(`macros nest more than ${LIMITS.nesting} deep`, line);
    return [...active, name];
  }
}

function argumentsAt(texts: readonly string[], start: number, line: number): { args: string[][]; end: number } {
  const args: string[][] = [[]];
  for (let index = start, depth = 0; index < texts.length; index++) {
    const token = texts[index];
    if (token === ')' && depth-- === 0) return { args, end: index };
    if (token === '(') depth++;
    if (token === ',' && depth === 0) args.push([]);
    else args.at(-1)!.push(token);
  }
  throw new CProblem("a macro's arguments have no ')'", line);
}
