/** Reads triggers and values from their serialized form, accepting what the RetroAchievements runtime accepts. */
import { CompileError } from '../../machine/diagnostics.js';
import type { SourceSpan } from '../../machine/source.js';
import { SET_LIMITS } from '../limits.js';
import {
  FLAG_LETTERS,
  integer,
  isArithmetic,
  isComparison,
  isMeasured,
  measuringFault,
  type Condition,
  type Flag,
  type Group,
  type Operand,
  type Read,
  type Trigger,
  type Value,
} from '../set.js';
import { SIZES, sizeNamed } from '../sizes.js';

const FLAGS = new Map(Object.entries(FLAG_LETTERS).map(([flag, letter]) => [letter as string, flag as Flag]));
const SIZES_BY_CODE = new Map(SIZES.map((size) => [size.code.toUpperCase(), size]));
const PREFIXES: Readonly<Record<string, Read['prefix']>> = {
  '': 'none',
  D: 'delta',
  P: 'prior',
  B: 'bcd',
  '~': 'invert',
};

const FLAG = /([a-z]):/iy;
const READ = /([dpb~]?)(0x[g-uwx ]?|f[fbhilm]) *([\da-f]+)/iy;
const HEX = /h(?!.x)([\da-f]+)/iy;
const FLOAT = /f([+-]?\d*\.\d+)/iy;
const SIGNED = /[fv]([+-]?\d+)|([+-]\d+)/iy;
const DECIMAL = /(?!0x)\d+/iy;
const RECALL = /\{recall\}/y;
const OPERATOR = /==?|!=|[<>]=?|[*/%+\-&^]/y;
const HITS = /\.(\d+)\.|\((\d+)\)/y;
const LEGACY_FRACTION = /\+?\d*\.\d+/y;
const MOST = 0xffff_ffff;

export function failAt(at: SourceSpan, message: string): never {
  throw new CompileError([{ severity: 'error', message, at }]);
}

/** `at` is where the text begins. Throws a `CompileError`. */
export function readTrigger(text: string, at: SourceSpan): Trigger {
  const reader = new ConditionReader(text, at);
  const trigger = reader.list('S', () => reader.group(false));
  reader.finish();
  const fault = measuringFault(trigger);
  return fault ? failAt(fault.condition.at!, fault.message) : trigger;
}

/** `at` is where the text begins. Throws a `CompileError`. */
export function readValue(text: string, at: SourceSpan): Value {
  const reader = new ConditionReader(text, at);
  const value = reader.list('$', () => (text[1] === ':' ? reader.measuringGroup() : reader.legacySum()));
  reader.finish();
  return value;
}

class ConditionReader {
  readonly #text: string;
  readonly #at: SourceSpan;
  #offset = 0;
  #count = 0;

  constructor(text: string, at: SourceSpan) {
    this.#text = text;
    this.#at = at;
  }

  list<Item>(separator: string, item: () => Item): Item[] {
    const items = [];
    do {
      if (++this.#count > SET_LIMITS.expressionSize) this.#fail(`more than ${SET_LIMITS.expressionSize} conditions`);
      items.push(item());
    } while (this.#skip(separator));
    return items;
  }

  finish(): void {
    if (this.#offset < this.#text.length) this.#fail(`unexpected '${this.#text[this.#offset]}' after a condition`);
  }

  group(isValue: boolean): Group {
    const isEmpty = /^s?$/i.test(this.#text.charAt(this.#offset));
    return isEmpty ? [] : this.list('_', () => this.#condition(isValue));
  }

  measuringGroup(): Group {
    const group = this.group(true);
    const stray = group.find(({ flag }) => flag === undefined || flag === 'Trigger');
    if (stray) failAt(stray.at!, "a value's conditions all need a flag, and it cannot be 'T:'");
    if (group.filter(isMeasured).length !== 1) this.#fail("each part of a value needs exactly one 'M:'");
    return group;
  }

  legacySum(): Group {
    const terms = this.list('_', () => this.#legacyTerm());
    const last = terms.at(-1)!;
    if (last.flag === 'SubSource') return [...terms, { flag: 'Measured', left: integer(0), target: 0, at: last.at }];
    return terms.with(-1, { ...last, flag: 'Measured' });
  }

  #legacyTerm(): Condition {
    const start = this.#offset;
    const left = this.#operand();
    const operator = this.#operator();
    const flag = operator === '*' && this.#skip('-') ? 'SubSource' : 'AddSource';
    const fraction = operator === '*' && this.#match(LEGACY_FRACTION);
    const right = operator && (fraction ? floatOperand(fraction[0]) : this.#operand());
    const term = { flag, left, target: 0, at: this.#spanFrom(start) } as const;
    return isComparison(operator) ? term : { ...term, operator, right };
  }

  #condition(isValue: boolean): Condition {
    const start = this.#offset;
    const letter = this.#match(FLAG)?.[1].toUpperCase();
    const flag = letter && (FLAGS.get(letter) ?? failAt(this.#spanFrom(start), `unknown flag '${letter}:'`));
    const left = this.#operand();
    const operator = this.#operator();
    const right = operator && this.#operand();
    const hits = operator && this.#match(HITS);
    const target = hits ? Math.min(MOST, Number(hits[1] ?? hits[2])) : 0;
    const at = this.#spanFrom(start);
    const condition: Condition = { flag: flag || undefined, left, operator, right, target, at };
    if (!isArithmetic(condition)) {
      if (operator === undefined && !(isValue && isMeasured(condition))) this.#fail('expected a comparison');
      return condition;
    }
    if (!isComparison(operator)) return condition;
    if (flag === 'Remember') failAt(at, "'K:' takes no comparison");
    return { flag: condition.flag, left, target: 0, at };
  }

  #operator(): Condition['operator'] {
    const text = this.#match(OPERATOR)?.[0];
    return text === '=' ? '==' : (text as Condition['operator']);
  }

  #operand(): Operand {
    let match = this.#match(READ);
    if (match) {
      const size = SIZES_BY_CODE.get(match[2].toUpperCase()) ?? sizeNamed('word');
      const address = Math.min(MOST, parseInt(match[3], 16));
      return { kind: 'read', size, address, prefix: PREFIXES[match[1].toUpperCase()] };
    }
    if ((match = this.#match(DECIMAL))) return integer(Math.min(MOST, Number(match[0])));
    if ((match = this.#match(HEX))) return integer(Math.min(MOST, parseInt(match[1], 16)));
    if ((match = this.#match(FLOAT))) return floatOperand(match[1]);
    if ((match = this.#match(SIGNED))) {
      const value = Number(match[1] ?? match[2]);
      return integer(Math.sign(value) * Math.min(0x7fff_ffff, Math.abs(value)));
    }
    return this.#match(RECALL) ? { kind: 'recall' } : this.#fail('expected a number or a memory read such as 0xH1234');
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#offset;
    const match = pattern.exec(this.#text);
    if (match) this.#offset = pattern.lastIndex;
    return match;
  }

  #skip(character: string): boolean {
    const isThere = this.#text.charAt(this.#offset).toUpperCase() === character;
    if (isThere) this.#offset++;
    return isThere;
  }

  #spanFrom(start: number): SourceSpan {
    const { file, line, column } = this.#at;
    return { file, line, column: column + start, length: Math.max(1, this.#offset - start) };
  }

  #fail(message: string): never {
    return failAt(this.#spanFrom(this.#offset), message);
  }
}

/** Only nine decimals count. */
function floatOperand(text: string): Operand {
  return { kind: 'float', value: Math.fround(Number(text.replace(/(\.\d{9})\d+/, '$1'))) };
}
