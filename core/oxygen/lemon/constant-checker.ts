/** Gives constants, constant arrays and the initialisers of globals their values. */
import { didYouMean } from '../../machine/suggest.js';
import { NON_ASCII } from './byte-text.js';
import { convertConstant, describeMismatch, fitsWidth } from './conversions.js';
import type { Token } from './lexer.js';
import { LineError, type CodeLine, type Reporter } from './reporter.js';
import type { StaticData } from './static-data.js';
import type { Constant, GlobalScope, Named, Variable } from './symbols.js';
import type { ConstantSyntax, ConstantValueSyntax } from './syntax.js';
import {
  conversionCost,
  DOUBLE,
  FLOAT,
  LITERAL,
  NO_CONVERSION,
  STRING,
  wordsOf,
  type FeatureLevel,
  type Type,
} from './types.js';

/** What everything that checks one module needs. */
export interface ModuleContext {
  readonly scope: GlobalScope;
  readonly data: StaticData;
  readonly level: FeatureLevel;
  readonly reporter: Reporter;
}

export type Lookup = (name: string) => Named | undefined;

export function literalOf(token: Token, line: CodeLine, module: ModuleContext): Pick<Constant, 'type' | 'value'> {
  if (token.kind === 'integer') return { type: LITERAL, value: token.value };
  if (token.kind !== 'string') return { type: token.kind === 'float' ? FLOAT : DOUBLE, value: token.value };
  if (NON_ASCII.test(token.text) || token.text.includes('\x7f')) {
    const message = "a string holds bytes, so what this text outside ASCII means depends on the file's encoding";
    module.reporter.warn(line, token, message);
  }
  return { type: STRING, value: module.data.intern(token.text) };
}

export function constantValue(
  { line, token, isNegated }: ConstantValueSyntax,
  type: Type,
  lookup: Lookup,
  module: ModuleContext,
): bigint | number {
  const given = token.kind === 'name' ? lookup(token.text) : { kind: 'constant', ...literalOf(token, line, module) };
  if (!given) {
    const constants = [...module.scope.names.values()].filter(({ kind }) => kind === 'constant');
    const hint = didYouMean(
      token.text,
      constants.map(({ name }) => name),
    );
    throw new LineError(token, `no constant named '${token.text}' is defined above this line${hint}`);
  }
  if (!('value' in given)) throw new LineError(token, `'${token.text}' is not a constant`);
  if (conversionCost(given.type, type, module.level) === NO_CONVERSION) {
    throw new LineError(token, describeMismatch(given.type, type));
  }

  let { value } = given;
  if (isNegated && given.type === STRING) throw new LineError(token, 'a string cannot be negated');
  if (isNegated) value = typeof value === 'bigint' ? BigInt.asIntN(given.type.bits, -value) : -value;
  if (typeof value === 'bigint' && given.type !== STRING && type.family === 'integer' && type.bits < 64) {
    if (!fitsWidth(value, type) || (value < 0n && !type.signed)) {
      throw new LineError(token, `${value} does not fit in ${type.name}`);
    }
  }
  return convertConstant(value, given.type, type);
}

/** A value that is wrong is reported and taken as 0, so that the uses of the name give no further errors. */
export function checkConstant(syntax: ConstantSyntax, lookup: Lookup, module: ModuleContext): Constant | Variable {
  const { type, name } = syntax;
  const valueOf = (item: ConstantValueSyntax): bigint | number => {
    try {
      return constantValue(item, type, lookup, module);
    } catch (error) {
      module.reporter.recover(item.line, error);
      return type.family === 'float' ? 0 : 0n;
    }
  };

  if (syntax.kind === 'constant') {
    const value = valueOf(syntax.value);
    if (syntax.value.isNegated && typeof value === 'bigint' && value > 0n && type.bits < 32) {
      const message = `a negative ${type.name} constant loses its sign in any wider type, where it reads as ${value}`;
      module.reporter.warn(syntax.line, name, `${message}; declare it as s64`);
    }
    return { kind: 'constant', name: name.text, type, value };
  }
  const { constants } = module.data;
  const { length } = syntax.values;
  const operand = constants.reserve(type, length);
  syntax.values.forEach((item, index) => constants.set(operand + index * wordsOf(type), type, valueOf(item)));
  return { kind: 'variable', name: name.text, type, operand, storage: 'constant', length };
}
