/** A command's view of its arguments. Each is evaluated when it is asked for, as the type that is asked for. */
import type { Rectangle } from '../../machine/picture.js';
import { ScriptFault } from '../script-fault.js';
import { sourceOf, type Node, type Statement } from '../script/syntax.js';
import { holdsText, labelNamed, type Evaluator, type ScriptValue } from './evaluator.js';

export class Arguments {
  readonly statement: Statement;
  readonly count: number;
  readonly #evaluator: Evaluator;
  readonly #usage: string;

  constructor(evaluator: Evaluator, statement: Statement, usage: string) {
    this.#evaluator = evaluator;
    this.#usage = usage;
    this.statement = statement;
    this.count = statement.args.length;
  }

  node(index: number): Node {
    if (index < this.count) return this.statement.args[index];
    throw new ScriptFault(tooFewArguments(this.statement, this.#usage));
  }

  number(index: number, fallback?: number): number {
    return index >= this.count && fallback !== undefined ? fallback : this.#evaluator.number(this.node(index));
  }

  /** Those from `first` on. */
  numbers(first: number, count = this.count - first): number[] {
    return Array.from({ length: count }, (_, offset) => this.number(first + offset));
  }

  text(index: number): string {
    return this.#evaluator.text(this.node(index));
  }

  value(index: number): ScriptValue {
    return this.#evaluator.value(this.node(index));
  }

  /** In lower case; empty unless the argument is a bare word. */
  word(index: number): string {
    const node = this.statement.args.at(index);
    return node?.kind === 'name' ? node.name : '';
  }

  /** A bare word, or a string that holds one. */
  keyword(index: number): string {
    return this.word(index) || this.text(index).toLowerCase();
  }

  /** The name that is being defined. */
  name(index: number): string {
    const name = this.word(index);
    if (name === '') throw new ScriptFault(`${sourceOf(this.node(index))} is not a name`);
    return name;
  }

  label(index: number): string {
    const node = this.node(index);
    return node.kind === 'label' ? node.name : labelNamed(this.text(index));
  }

  /** A number, `black`, `white`, or a string that reads `#rrggbb`. Otherwise the argument's string. */
  colourOrText(index: number): ScriptValue {
    const word = this.word(index);
    const value = word === 'black' || word === 'white' ? word : this.#evaluator.value(this.node(index), true);
    if (typeof value === 'number') return value & 0xffffff;
    if (/^(black|white)$/i.test(value)) return /^w/i.test(value) ? 0xffffff : 0;
    return /^#[\da-f]{6}$/i.test(value) ? Number.parseInt(value.slice(1), 16) : value;
  }

  colour(index: number): number {
    const value = this.colourOrText(index);
    if (typeof value === 'string') throw new ScriptFault(`${sourceOf(this.node(index))} is not a colour`);
    return value;
  }

  /** Four numbers: a corner, then a size. */
  box(first: number): Rectangle {
    const [x, y, width, height] = this.numbers(first, 4);
    return { x, y, width, height };
  }

  isString(index: number): boolean {
    return holdsText(this.node(index));
  }

  set(index: number, value: ScriptValue): void {
    this.#evaluator.assign(this.node(index), value);
  }

  /** As many of the values as there are arguments from `first` on. */
  setEach(first: number, values: readonly ScriptValue[]): void {
    this.node(first);
    values.slice(0, this.count - first).forEach((value, offset) => this.set(first + offset, value));
  }
}

export function tooFewArguments({ text, args }: Statement, usage: string): string {
  return `'${text}' has ${args.length} ${args.length === 1 ? 'argument' : 'arguments'}, but takes ${usage}`;
}
