/** What the assembler and the C reader make of one file, and the linker joins. */
import type { SourceFile, SourceLine } from '../../machine/source.js';
import type { Operand } from '../asm/instructions.js';
import type { Scalar, Type } from '../data/layout.js';
import { SourceProblem } from './problems.js';

/** A number is a fixed bank, where 0 is always mapped. `any` is the linker's choice, and `ram` has no contents. */
export type Area = number | 'any' | 'ram';

export interface Section {
  readonly area: Area;
  readonly bytes: number[];
  /** A far pointer, once it is linked. */
  start: number;
}

export interface Place {
  readonly kind: 'place';
  readonly section: Section;
  readonly offset: number;
}

export type Expression =
  | number
  | Place
  /** The bank that the linker chooses for a module. */
  | { readonly kind: 'bank'; readonly module: Module }
  /** A name that had no value yet where it was used. */
  | { readonly kind: 'name'; readonly name: string; readonly module: Module }
  | { readonly kind: 'operation'; readonly operator: string; readonly left: Expression; readonly right: Expression };

/** A value that only the linker can fill in. */
export interface Fixup {
  readonly place: Place;
  readonly form: Scalar | 'high-first';
  readonly value: Expression;
  readonly use: Operand['use'];
  readonly at: SourceLine;
}

export interface Label {
  readonly name: string;
  readonly place: Place;
  readonly at: SourceLine;
  /** Of a C definition. */
  readonly type?: Type;
}

export interface Statement {
  readonly place: Place;
  readonly at: SourceLine;
  /** The named label before it. */
  readonly owner: Label | undefined;
}

export class Module {
  readonly file: SourceFile;
  readonly sections: Section[] = [];
  readonly symbols = new Map<string, Expression>();
  /** Names that it exports, or imports if it does not define them. */
  readonly globals = new Set<string>();
  readonly labels: Label[] = [];
  readonly fixups: Fixup[] = [];
  readonly statements: Statement[] = [];
  /** How instructions use each name, by which the debugger tells variables from constants. */
  readonly uses = { variable: new Set<string>(), value: new Set<string>() };

  constructor(file: SourceFile) {
    this.file = file;
  }

  section(area: Area): Section {
    const known = this.sections.find((section) => section.area === area);
    return known ?? this.sections[this.sections.push({ area, bytes: [], start: 0 }) - 1];
  }
}

/** Division, remainder and right shift are unsigned, as in the assembler. */
const OPERATIONS: Readonly<Record<string, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': Math.imul,
  '/': (left, right) => (left >>> 0) / divisor(right),
  '%': (left, right) => (left >>> 0) % divisor(right),
  '<<': (left, right) => left << right,
  '>>': (left, right) => left >>> right,
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
};

function divisor(value: number): number {
  if (value === 0) throw new SourceProblem('division by zero');
  return value >>> 0;
}

export function operation(operator: string, left: Expression, right: Expression): Expression {
  if (typeof left === 'number' && typeof right === 'number') return OPERATIONS[operator](left, right) | 0;
  return { kind: 'operation', operator, left, right };
}

const MOST_TERMS = 2000;

/** `imported` gives the value of a name that its module does not define, or throws. */
export function evaluate(root: Expression, imported: (name: string, module: Module) => Expression): number {
  let terms = 0;
  const valueOf = (expression: Expression): number => {
    if (typeof expression === 'number') return expression;
    if (++terms > MOST_TERMS) throw new SourceProblem(`the value depends on itself, or on over ${MOST_TERMS} terms`);
    switch (expression.kind) {
      case 'place':
        return (expression.section.start & 0xffff) + expression.offset;
      case 'bank':
        return Math.max(0, ...expression.module.sections.map(({ start }) => start >> 16));
      case 'name':
        return valueOf(expression.module.symbols.get(expression.name) ?? imported(expression.name, expression.module));
      case 'operation':
        return OPERATIONS[expression.operator](valueOf(expression.left), valueOf(expression.right)) | 0;
    }
  };
  return valueOf(root);
}

export function farOfPlace({ section, offset }: Place): number {
  return section.start + offset;
}
