/** A class or struct on its way from syntax to a `ScriptClass`. */
import type { ApiModule } from '../../api/declare.js';
import type { Context, Surroundings } from '../check/context.js';
import { newContext } from '../check/expressions.js';
import type { Program, Unit } from '../program.js';
import type { Report } from '../report.js';
import type { Declared, Field, Member, Method, ScriptClass } from '../symbols.js';
import type { Token } from '../syntax/lexer.js';
import type { MemberNode, Modifiers, Statement, TypeDefinition } from '../syntax/tree.js';

export interface Outline {
  readonly type: ScriptClass;
  readonly unit: Unit;
  /** Absent for the stand-in of an undeclared class. */
  readonly definition?: TypeDefinition;
  /** With those of its extensions and mixins. */
  readonly members: MemberNode[];
  /** By the dotted name in lower case. */
  readonly properties: Map<string, Property>;
}

export interface Property {
  readonly fields: readonly Field[];
  readonly binding?: ApiModule<never>['bindings'][number];
}

/** A function whose statements are checked once everything is declared. */
export interface PendingBody {
  readonly method: Method;
  readonly unit: Unit;
  readonly body: Statement;
  readonly names: readonly Token[];
  readonly state?: Surroundings['state'];
}

export interface Workshop {
  readonly program: Program;
  readonly report: Report;
  readonly outlines: Map<ScriptClass, Outline>;
  readonly bodies: PendingBody[];
  /** Of the classes and structs that are laid out so far. */
  templateValues: number;
  /** The native code that `@number` names in a file of the API. */
  binding(at: Token, number: number): ApiModule<never>['bindings'][number];
}

export const NO_MODIFIERS: Modifiers = { words: new Map() };

export function contextOf({ program, report }: Workshop, unit: Unit, owner?: ScriptClass): Context {
  return newContext({ program, report, unit, owner });
}

export function declared(at: Token, unit: Unit, { words, since, deprecated }: Modifiers = NO_MODIFIERS): Declared {
  return { name: at.text, at, isEngine: unit.isEngine, isHidden: words.has('hidden'), since, deprecated };
}

export function declarationOf(member: Member): Declared {
  return member.kind === 'method' ? member.traits : member.kind === 'class' ? member.declared : member;
}

/** False, with an error, when the name is taken. */
export function define(report: Report, table: Map<string, Member>, member: Member): boolean {
  const { name, at, isHidden } = declarationOf(member);
  const key = (isHidden ? '#' : '') + name.toLowerCase();
  const taken = table.get(key);
  if (!taken) table.set(key, member);
  else report.error(at, `'${name}' is already defined`, declarationOf(taken).at);
  return !taken;
}

/** Reports words that exclude each other, and gives the first that is there. */
export function oneOf<Word extends string>(report: Report, { words }: Modifiers, ...choices: Word[]): Word | undefined {
  const [first, second] = choices.filter((word) => words.has(word));
  if (second) report.error(words.get(second)!, `'${first}' and '${second}' cannot be combined`);
  return first;
}

export function refuseWords(report: Report, { words }: Modifiers, refused: readonly string[], what: string): void {
  for (const word of refused) if (words.has(word)) report.error(words.get(word)!, `${what} cannot be '${word}'`);
}

export function refuseNative(report: Report, unit: Unit, modifiers: Modifiers): void {
  if (!unit.isEngine) refuseWords(report, modifiers, ['native', 'vararg'], 'outside the engine, a declaration');
}
