/** Gives expressions their values, and stores values where they point. */
import type { Engine } from '../engine.js';
import { assetKey } from '../files/assets.js';
import { SCRIPT_LIMITS } from '../limits.js';
import { fileOfPicture } from '../picture/picture-string.js';
import { clamp, ScriptFault } from '../script-fault.js';
import { parseExpression, wrapDigits } from '../script/expression-parser.js';
import { colourText, ParseError, sourceOf } from '../script/syntax.js';
import type { ArrayNode, BinaryNode, Comparison, FunctionName, Node } from '../script/syntax.js';
import { checkedLength, variableIndex } from './variables.js';

export type ScriptValue = number | string;

/** What an `_eval` counts for towards the limit on parts, which bounds the depth of the host's own stack. */
const EVAL_PARTS = 8;

/** A leading sign and digits; otherwise 0. */
export function leadingNumber(text: string): number {
  const [, sign, digits] = /^\s*([-+]?)(\d*)/.exec(text)!;
  return (sign === '-' ? -wrapDigits(digits) : wrapDigits(digits)) | 0;
}

export function labelNamed(text: string): string {
  return text
    .trim()
    .replace(/^\*+\s*/, '')
    .toLowerCase();
}

export function divide(operator: '/' | 'mod', left: number, right: number): number {
  if (right === 0) throw new ScriptFault('division by zero');
  return (operator === '/' ? left / right : left % right) | 0;
}

export class Evaluator {
  readonly #engine: Engine;
  readonly #unknownName: (name: string) => void;
  #openParts = 0;
  #evals = 0;

  /** If `unknownName` returns, the name counts as 0 or as empty. */
  constructor(engine: Engine, unknownName: (name: string) => void) {
    this.#engine = engine;
    this.#unknownName = unknownName;
  }

  number(node: Node): number {
    const value = this.value(node);
    if (typeof value === 'number') return value;
    throw new ScriptFault(`${sourceOf(node)} is a string, but a number is needed`);
  }

  /** A number gives its digits. */
  text(node: Node): string {
    return String(this.value(node, true));
  }

  /** `wantsText` decides what a colour is, and a name that both kinds of alias have. */
  value(node: Node, wantsText = false): ScriptValue {
    switch (node.kind) {
      case 'number':
      case 'string':
        return node.value;
      case 'variable': {
        const index = variableIndex(this.number(node.index));
        return node.sign === '%' ? this.#engine.variables.number(index) : this.#engine.variables.string(index);
      }
      case 'binary':
        return this.#binary(node, wantsText);
      case 'name':
        return this.#alias(node.name, wantsText);
      case 'colour':
        return wantsText ? colourText(node.value) : node.value;
      case 'label':
        return `*${node.name}`;
      case 'array': {
        const { array, offset } = this.locate(node);
        return array.cells[offset];
      }
      case 'negate':
        return -this.number(node.operand) | 0;
      case 'not':
        return Number(this.number(node.operand) === 0);
      case 'function':
        return this.#apply(node.name, node.operand);
      case 'either':
        return this.text(this.#apply('fchk', node.picture) ? node.seen : node.unseen);
      case 'group':
      case 'pointer':
        return this.value(node.operand, wantsText);
    }
  }

  locate({ id, indices }: ArrayNode, spare = 0): ReturnType<Engine['variables']['locate']> {
    return this.#engine.variables.locate(
      this.number(id),
      indices.map((index) => this.number(index)),
      spare,
    );
  }

  /** The number of the variable that the node names. */
  indexOf(node: Node): number {
    if (node.kind !== 'variable') throw new ScriptFault(`${sourceOf(node)} is not a variable`);
    return variableIndex(this.number(node.index));
  }

  assign(target: Node, value: ScriptValue): void {
    if (holdsText(target)) return this.#engine.setString(this.indexOf(target), String(value));
    if (typeof value === 'string')
      throw new ScriptFault(`${sourceOf(target)} holds a number, and cannot take a string`);
    if (target.kind !== 'array') return this.setNumber(this.indexOf(target), value);
    const { array, offset } = this.locate(target);
    array.cells[offset] = value | 0;
    this.#engine.sitting.hasWritten = true;
  }

  setNumber(index: number, value: number): void {
    const bounds = this.#engine.names.bounds.get(index);
    this.#engine.setNumber(index, bounds ? clamp(value | 0, ...bounds) : value | 0);
  }

  #alias(name: string, wantsText: boolean): ScriptValue {
    const { numbers, strings } = this.#engine.names;
    const value = wantsText ? (strings.get(name) ?? numbers.get(name)) : (numbers.get(name) ?? strings.get(name));
    if (value === undefined) this.#unknownName(name);
    return value ?? (wantsText ? '' : 0);
  }

  #binary(node: BinaryNode, wantsText: boolean): ScriptValue {
    const { operator, left, right } = node;
    switch (operator) {
      case '&&':
        return Number(this.number(left) !== 0 && this.number(right) !== 0);
      case '||':
        return Number(this.number(left) !== 0 || this.number(right) !== 0);
      case '-':
        return (this.number(left) - this.number(right)) | 0;
      case '*':
        return Math.imul(this.number(left), this.number(right));
      case '/':
      case 'mod':
        return divide(operator, this.number(left), this.number(right));
      default: {
        const first = this.value(left, wantsText && operator === '+');
        const second = this.value(right, typeof first === 'string');
        if (operator !== '+') return Number(compare(node, operator, first, second));
        return typeof first === 'number' && typeof second === 'number'
          ? (first + second) | 0
          : checkedLength(`${first}${second}`);
      }
    }
  }

  #apply(name: FunctionName, operand: Node): ScriptValue {
    if (name === '_itoa') return String(this.number(operand));
    const text = this.text(operand);
    const { records } = this.#engine;
    if (name === 'lchk') return Number(records.labels.has(labelNamed(text)));
    if (name === 'fchk') return Number(records.pictures.has(assetKey(fileOfPicture(text))));
    return name === '_atoi' ? leadingNumber(text) : this.#eval(text);
  }

  #eval(text: string): ScriptValue {
    const outerParts = this.#openParts;
    if (outerParts === 0) this.#evals = 0;
    try {
      const { node, parts } = parseExpression(text);
      this.#openParts += parts + EVAL_PARTS;
      if (this.#openParts > SCRIPT_LIMITS.expressionParts) throw new ScriptFault('_eval is nested too deeply');
      if (++this.#evals > SCRIPT_LIMITS.evalsInStatement) {
        throw new ScriptFault(`one _eval leads to more than ${SCRIPT_LIMITS.evalsInStatement} others`);
      }
      return this.value(node);
    } catch (error) {
      throw error instanceof ParseError ? new ScriptFault(`_eval("${text.slice(0, 60)}"): ${error.message}`) : error;
    } finally {
      this.#openParts = outerParts;
    }
  }
}

export function holdsText(node: Node): boolean {
  return node.kind === 'variable' && node.sign === '$';
}

function compare(node: Node, operator: Comparison, left: ScriptValue, right: ScriptValue): boolean {
  if (typeof left !== typeof right) throw new ScriptFault(`${sourceOf(node)} compares a string with a number`);
  if (operator === '==' || operator === '!=') return (left === right) === (operator === '==');
  return left === right ? operator.endsWith('=') : left < right === operator.startsWith('<');
}
