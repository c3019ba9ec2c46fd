/** The debugger's view of a novel. A label stands for a function, which reaches to the next label. */
import { InputError } from '../../machine/errors.js';
import type {
  CodeMap,
  Expression,
  ScriptFunction,
  Site,
  StackFrame,
  Value,
  Variable,
} from '../../machine/inspection.js';
import { commandNamed } from '../commands/table.js';
import type { Engine } from '../engine.js';
import { readTextLine } from '../reading/text-line.js';
import { aliasedVariables, aliasNames } from '../script/aliases.js';
import { parseExpression } from '../script/expression-parser.js';
import { ParseError, partsOf, sourceOf, type Node, type Statement } from '../script/syntax.js';
import { holdsText, type ScriptValue } from '../vm/evaluator.js';
import { locationOf } from './memory.js';

/** For the lines above the first label. */
const TOP = '(top)';

export class Inspector {
  readonly code: CodeMap;
  /** For each statement, its index in `code.sites`; -1 for a label or an anchor. */
  readonly siteOf: Int32Array;
  readonly #engine: Engine;
  #storySites: number[] | undefined;
  #aliased: ReturnType<typeof aliasedVariables> | undefined;
  #aliasNames: Set<string> | undefined;

  constructor(engine: Engine) {
    const { statements, files } = engine.program;
    const sites: Site[] = [];
    const functions: ScriptFunction[] = [];
    let owner: ScriptFunction = { name: TOP, file: files[0], line: 1 };
    this.siteOf = new Int32Array(statements.length).fill(-1);
    statements.forEach(({ kind, text, file, line }, index) => {
      if (kind === 'label') functions.push((owner = { name: `*${text}`, file, line, firstSite: sites.length }));
      else if (kind !== 'anchor') this.siteOf[index] = sites.push({ file, line, function: owner }) - 1;
    });
    for (const last of functions) if (last.firstSite === sites.length) Object.assign(last, { firstSite: undefined });
    this.code = { files, functions, sites };
    this.#engine = engine;
  }

  storySites(): readonly number[] {
    const rules = { hasRuby: false, stopCharacters: '', valueOf: () => 'value' };
    const narrates = ({ kind, text }: Statement): boolean =>
      kind === 'text'
        ? readTextLine(text, rules).some((piece) => piece.kind === 'text')
        : kind === 'command' && commandNamed(text)?.narrates === true;
    return (this.#storySites ??= this.#engine.program.statements.flatMap((statement, index) =>
      narrates(statement) ? this.siteOf[index] : [],
    ));
  }

  stack(): StackFrame[] {
    const { flow, sitting, story, program, fault } = this.#engine;
    const isBusy =
      sitting.isAtWriter ||
      sitting.hasEnded ||
      sitting.wait !== null ||
      story.pending.length > 0 ||
      fault !== undefined;
    let top = isBusy ? flow.current : flow.next;
    while (this.siteOf[top] < 0) top++;
    return [top, ...flow.calls.map(({ from }) => from).reverse()].map((index) => {
      const site = this.code.sites[this.siteOf[Math.min(index, program.statements.length - 1)]] as Site | undefined;
      const at = site && { file: site.file, line: site.line };
      return { function: site?.function.name ?? TOP, at, locals: () => this.#namedOnLine(index) };
    });
  }

  /** Those in use, and those that the script names by an alias. */
  globals(): Variable[] {
    const { variables, names, program } = this.#engine;
    const aliased = (this.#aliased ??= aliasedVariables(program));
    const listed = (sign: '%' | '$' | '?', used: Iterable<number>): Variable[] => {
      const aliases = new Map<number, string | undefined>(Array.from(used, (index) => [index, undefined]));
      for (const alias of aliased[sign]) {
        const index = names.numbers.get(alias);
        if (index !== undefined && (sign !== '?' || aliases.has(index)))
          aliases.set(index, aliases.get(index) ?? alias);
      }
      return [...aliases]
        .sort(([a], [b]) => a - b)
        .map(([index, alias]) => {
          const number = index < 0 ? `(${index})` : String(index);
          const expression = sign + (alias ?? number);
          const read = (): Value =>
            sign === '?'
              ? this.#arrayValue(index, [])
              : valueOf(sign === '%' ? variables.number(index) : variables.string(index));
          return {
            name: alias === undefined ? expression : `${expression} (${sign}${number})`,
            expression,
            location: sign === '%' ? locationOf(index) : undefined,
            read,
          };
        });
    };
    return [
      ...listed('%', variables.numbers.keys()),
      ...listed('$', variables.strings.keys()),
      ...listed('?', variables.arrays.keys()),
    ];
  }

  compileExpression(text: string): Expression {
    const node = this.#parse(text);
    const evaluator = this.#engine.strictEvaluator;
    const isFixed = node.kind === 'variable' && node.sign === '%' && node.index.kind === 'number';
    return {
      evaluate: () => this.#evaluate(node),
      operands: () =>
        referencesIn(node)
          .filter((part) => part !== node)
          .map((part) => this.#variable(part)),
      assign: (source) => evaluator.assign(node, evaluator.value(this.#parse(source), holdsText(node))),
      location: isFixed ? locationOf(evaluator.indexOf(node)) : undefined,
    };
  }

  #parse(text: string): Node {
    let node: Node;
    try {
      node = parseExpression(text).node;
    } catch (error) {
      throw error instanceof ParseError ? new InputError(error.message) : error;
    }
    // An alias that the script has yet to define is known too, so that a watch can be set at the first line.
    const { names, program } = this.#engine;
    const isUnknown = (part: Node): boolean =>
      part.kind === 'name' &&
      !names.numbers.has(part.name) &&
      !(this.#aliasNames ??= aliasNames(program)).has(part.name);
    const unknown = partsOf(node).find(isUnknown);
    if (unknown) this.#engine.strictEvaluator.value(unknown);
    return node;
  }

  #evaluate(node: Node): Value {
    const { strictEvaluator: evaluator, names, settings } = this.#engine;
    const isEarly =
      !settings.hasBegun &&
      partsOf(node).some(
        (part) => part.kind === 'name' && !names.numbers.has(part.name) && !names.strings.has(part.name),
      );
    if (isEarly) return valueOf(holdsText(node) ? '' : 0);
    if (node.kind !== 'array') return valueOf(evaluator.value(node));
    return this.#arrayValue(
      evaluator.number(node.id),
      node.indices.map((index) => evaluator.number(index)),
    );
  }

  /** A cell, or with fewer indices than dimensions, a list. */
  #arrayValue(id: number, indices: readonly number[]): Value {
    const { variables } = this.#engine;
    const spare = Math.max(0, (variables.arrays.get(id)?.sizes.length ?? 0) - indices.length);
    const { array, offset } = variables.locate(id, indices, spare);
    if (spare === 0) return valueOf(array.cells[offset]);
    const sizes = array.sizes.slice(indices.length);
    const text = `[${array.cells.slice(offset, offset + sizes.reduce((total, size) => total * size)).join(', ')}]`;
    const child = (index: number): Variable => ({
      name: `[${index}]`,
      expression: `?(${id})${[...indices, index].map((each) => `[${each}]`).join('')}`,
      read: () => this.#arrayValue(id, [...indices, index]),
    });
    return {
      text,
      type: 'array',
      plain: text,
      isTrue: true,
      children: () => Array.from({ length: sizes[0] }, (_, index) => child(index)),
    };
  }

  /** A script has no locals, so a frame shows the variables that its line uses. */
  #namedOnLine(index: number): Variable[] {
    const { program } = this.#engine;
    const statement = program.statements.at(index);
    const line = statement
      ? program.statements.slice(program.firstFromLine(statement.scriptLine), statement.lineEnd)
      : [];
    const variables = line.flatMap(({ args }) => args.flatMap(referencesIn)).map((node) => this.#variable(node));
    return [...new Map(variables.map((variable) => [variable.name, variable])).values()].filter(canBeRead);
  }

  #variable(node: Node): Variable {
    return { name: sourceOf(node), expression: sourceOf(node), read: () => this.#evaluate(node) };
  }
}

function valueOf(value: ScriptValue): Value {
  const isNumber = typeof value === 'number';
  return {
    text: String(value),
    type: isNumber ? 'integer' : 'string',
    plain: value,
    isTrue: isNumber ? value !== 0 : value !== '',
  };
}

function referencesIn(node: Node): Node[] {
  return partsOf(node).filter(({ kind }) => kind === 'variable' || kind === 'array');
}

function canBeRead(variable: Variable): boolean {
  try {
    variable.read();
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
