/** Gives the names of an expression their meaning, and evaluates it. */
import { InputError } from '../../machine/errors.js';
import type { Expression, Value } from '../../machine/inspection.js';
import { didYouMean } from '../../machine/suggest.js';
import { VM_CONSTANTS } from '../asm/includes.js';
import { array, readScalar, sizeOf, writeScalar } from '../data/layout.js';
import { hex } from '../data/rom.js';
import type { Engine } from '../engine/engine.js';
import { RAM_SIZE, RAM_START, SCRIPT_WORDS } from '../engine/ram.js';
import { plainText } from '../engine/text-format.js';
import type { Module } from '../link/module.js';
import { parseExpression, type Node } from './expression-parser.js';
import { localNamed, type CallFrame } from './frames.js';
import {
  FIELDS,
  locationOf,
  numberValue,
  partsOf,
  placeOfWord,
  pointerValue,
  textValue,
  valueAt,
  type Place,
} from './places.js';

export interface Scope {
  readonly module: Module | undefined;
  /** Absent once it has returned. */
  frame(): CallFrame | undefined;
}

interface Term {
  readonly source: string;
  value(): Value;
  /** For what can be assigned. */
  readonly place?: () => Place;
  /** Its place never changes. */
  readonly isFixed?: boolean;
  /** The variables in it. */
  readonly reads: readonly Term[];
}

/** Unlike the assembler's, these are signed, as variables are. */
const OPERATIONS: Readonly<Record<string, (left: number, right: number) => number | boolean>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': Math.imul,
  '/': (a, b) => b && a / b,
  '%': (a, b) => b && a % b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const VARIABLES: Place = { type: array('i16', SCRIPT_WORDS), offset: 0 };
const BY_ADDRESS = ['u8', 'i8', 'u16', 'i16', 'u32'] as const;

export function compileExpression(engine: Engine, text: string, scope: Scope): Expression {
  const binder = new Binder(engine, scope);
  const root = binder.bindWhole(parseExpression(text));
  const fixed = root.isFixed ? root.place!() : undefined;
  return {
    evaluate: () => root.value(),
    operands: () =>
      root.reads
        .filter(
          ({ source }, index) =>
            source !== root.source && root.reads.findIndex((other) => other.source === source) === index,
        )
        .map((term) => ({ name: term.source, expression: term.source, read: () => term.value() })),
    assign(source) {
      const place = root.place?.();
      if (typeof place?.type !== 'string') throw new InputError(`'${root.source}' cannot be set`);
      const term = binder.bind(parseExpression(source));
      writeScalar(
        engine.ram.data,
        place.offset,
        place.type,
        place.type === 'far' ? binder.pointerIn(term) : numberIn(term),
      );
    },
    location: fixed && locationOf(fixed),
  };
}

function numberIn(term: Term): number {
  const { plain, type } = term.value();
  if (typeof plain === 'number') return plain;
  throw new InputError(`'${term.source}' is no number, but of type ${type}`);
}

function constant(source: string, value: Value): Term {
  return { source, value: () => value, reads: [] };
}

class Binder {
  readonly #engine: Engine;
  readonly #scope: Scope;

  constructor(engine: Engine, scope: Scope) {
    this.#engine = engine;
    this.#scope = scope;
  }

  /** A lone script does not say which of its numbers are indexes, so a name by itself is taken for one. */
  bindWhole(node: Node): Term {
    const { isLone, symbols } = this.#engine.program;
    const index = isLone && node.kind === 'name' ? (symbols.constants.get(node.source) ?? -1) : -1;
    return index >= 0 && index < SCRIPT_WORDS ? this.#at(node.source, () => placeOfWord(index), true) : this.bind(node);
  }

  bind(node: Node): Term {
    const { source } = node;
    switch (node.kind) {
      case 'literal':
        return constant(source, typeof node.value === 'number' ? numberValue(node.value) : textValue(node.value));
      case 'name':
        return this.#named(source);
      case 'field':
        return this.#field(source, this.bind(node.of), node.path);
      case 'element':
        return this.#element(source, node.of, this.bind(node.index), node.index.kind === 'literal');
      case 'unary': {
        const [operand, { operator }] = [this.bind(node.operand), node];
        const apply = (): number => {
          if (operator === '!') return Number(!operand.value().isTrue);
          return operator === '~' ? ~numberIn(operand) : operator === '-' ? 0 - numberIn(operand) : numberIn(operand);
        };
        return { source, value: () => numberValue(apply()), reads: operand.reads };
      }
      case 'binary': {
        const [left, right] = [this.bind(node.left), this.bind(node.right)];
        const value = (): Value => numberValue(Number(combine(node.operator, left, right)) | 0);
        return { source, value, reads: [...left.reads, ...right.reads] };
      }
    }
  }

  pointerIn(term: Term): number {
    const place = term.place?.();
    if (place?.type === 'far') return readScalar(this.#engine.ram.data, place.offset, 'far');
    return this.#label(term.value().text) ?? numberIn(term);
  }

  #at(source: string, place: () => Place, isFixed = false, inner: readonly Term[] = []): Term {
    const value = (): Value => valueAt(this.#engine, place(), source);
    return { source, value, place, isFixed, reads: [{ source, value, reads: [] }, ...inner] };
  }

  #label(name: string): number | undefined {
    const { code } = this.#engine.program;
    return code.farNamed(name) ?? code.farNamed(`_${name}`);
  }

  #named(name: string): Term {
    const engine = this.#engine;
    const { variables, constants } = engine.program.symbols;
    const { module } = this.#scope;
    const local = localNamed(name, module);
    if (local) return this.#at(name, () => this.#placeOfLocal(name, local));
    const index = variables.get(name);
    if (index !== undefined) return this.#at(name, () => placeOfWord(index), true);
    const own = module?.symbols.get(name);
    const number = typeof own === 'number' ? own : (constants.get(name) ?? VM_CONSTANTS.get(name));
    if (number !== undefined) return constant(name, numberValue(number));
    if (name === 'text') {
      const term = { source: name, value: () => textValue(plainText(engine)), reads: [] };
      return { ...term, reads: [term] };
    }
    const [root, ...path] = name.split('.');
    const field = root === 'var' ? VARIABLES : FIELDS.get(root.replace(/^_+/, '').toLowerCase());
    if (field)
      return this.#field(
        name,
        this.#at(root, () => field, true),
        path.join('.'),
      );
    const far = this.#label(name);
    if (far !== undefined) return constant(name, pointerValue(engine, far));
    const labels = engine.program.modules.flatMap(({ globals }) => [...globals].map((label) => label.slice(1)));
    const known = [...variables.keys(), ...constants.keys(), ...FIELDS.keys(), ...labels];
    throw new InputError(`'${name}' is not defined${didYouMean(name, known)}`);
  }

  #placeOfLocal(name: string, indexIn: (frame: CallFrame) => number): Place {
    const frame = this.#scope.frame();
    const index = frame ? indexIn(frame) : -1;
    if (index >= 0 && index < SCRIPT_WORDS) return placeOfWord(index);
    throw new InputError(`'${name}' is on the stack of a script that is not running`);
  }

  #field(source: string, owner: Term, path: string): Term {
    const find = (): Place =>
      (path === '' ? [] : path.split('.')).reduce((place, name) => {
        const parts = new Map(partsOf(place));
        if (parts.has(name)) return parts.get(name)!;
        throw new InputError(`there is no field '${name}' in '${source}'${didYouMean(name, parts.keys())}`);
      }, placeOf(owner));
    const fixed = owner.isFixed ? find() : undefined;
    return this.#at(source, fixed ? (): Place => fixed : find, owner.isFixed, owner.reads.slice(1));
  }

  #element(source: string, ownerNode: Node, index: Term, isLiteral: boolean): Term {
    const scalar = BY_ADDRESS.find((type) => type === ownerNode.source);
    if (scalar) {
      const atAddress = (): Place => {
        const offset = numberIn(index) - RAM_START;
        if (offset >= 0 && offset + sizeOf(scalar) <= RAM_SIZE) return { type: scalar, offset };
        throw new InputError(`'${source}' is outside RAM, ${hex(RAM_START)} to ${hex(RAM_START + RAM_SIZE - 1)}`);
      };
      return this.#at(source, atAddress, isLiteral, index.reads);
    }
    const owner = this.bind(ownerNode);
    const find = (): Place => {
      const [{ type, offset }, number] = [placeOf(owner), numberIn(index)];
      if (typeof type === 'string' || type.kind !== 'array') throw new InputError(`'${owner.source}' is no array`);
      if (number >= 0 && number < type.length)
        return { type: type.element, offset: offset + number * sizeOf(type.element) };
      throw new InputError(`'${owner.source}' has elements 0 to ${type.length - 1}, and no ${number}`);
    };
    return this.#at(source, find, isLiteral && owner.isFixed, index.reads);
  }
}

function placeOf({ place, source }: Term): Place {
  if (place) return place();
  throw new InputError(`'${source}' has no fields or elements`);
}

function combine(operator: string, left: Term, right: Term): number | boolean {
  if (operator === '&&') return left.value().isTrue && right.value().isTrue;
  if (operator === '||') return left.value().isTrue || right.value().isTrue;
  if (operator === '==' || operator === '!=') return (left.value().text === right.value().text) === (operator === '==');
  return OPERATIONS[operator](numberIn(left), numberIn(right));
}
