/** Resolves the names in an expression and gives every part its type. */
import { didYouMean } from '../../machine/suggest.js';
import { checkAssignment } from './assignment-checker.js';
import { callableAddress, checkCall, functionAddress } from './call-checker.js';
import type { CheckContext } from './check-context.js';
import { literalOf } from './constant-checker.js';
import { convert } from './conversions.js';
import { checkArrayLength } from './declaration-checker.js';
import { LEMON_LIMITS } from './limits.js';
import {
  checkBinary,
  checkOperandType,
  checkUnary,
  commonTypeOf,
  integerLiteral,
  isComparison,
} from './operator-checker.js';
import { LineError, type Columns } from './reporter.js';
import type { Constant, Named } from './symbols.js';
import type { Syntax, SyntaxOf } from './syntax.js';
import { call, conditional, constant, literalValue, variableNode, zeroOf, type Typed } from './typed-tree.js';
import { STRING, U32, VOID, type Type } from './types.js';

/**
 * `wanted` is the type that literals take: an assignment's target, a cast, or u32 inside brackets. It passes down
 * through arithmetic, but not into comparisons, conditionals or arguments.
 */
export function checkExpression(context: CheckContext, syntax: Syntax, wanted?: Type): Typed {
  switch (syntax.kind) {
    case 'literal':
      return literalNode(literalOf(syntax.token, context.line, context.module), wanted);
    case 'name':
      return checkName(context, syntax, wanted);
    case 'declare':
      return checkDeclaration(context, syntax);
    case 'memory': {
      if (syntax.type.family !== 'integer') throw new LineError(syntax, `memory cannot be read as ${syntax.type.name}`);
      const address = checkIndex(context, syntax.address);
      return { kind: 'memory', type: syntax.type, effects: address.effects, address };
    }
    case 'index':
      return checkElement(context, syntax);
    case 'cast':
      return checkCast(context, syntax);
    case 'call': {
      const args: Typed[] = [];
      for (const arg of syntax.args) args.push(checkExpression(context, arg));
      return checkCall(context, syntax, args, wanted);
    }
    case 'addressof':
      return checkAddressOf(context, syntax.operand, wanted);
    case 'makeCallable':
      return integerLiteral(callableAddress(context, syntax.operand), wanted);
    case 'unary':
    case 'postfix':
      if (syntax.operator === '++' || syntax.operator === '--') return checkIncrement(context, syntax);
      return checkUnary(syntax.operator, checkExpression(context, syntax.operand, wanted), wanted, syntax);
    case 'binary': {
      const inner = isComparison(syntax.operator) ? undefined : wanted;
      const left = checkExpression(context, syntax.left, inner);
      return checkBinary(
        context,
        syntax as SyntaxOf<'binary'>,
        left,
        checkExpression(context, syntax.right, inner),
        wanted,
      );
    }
    case 'assign':
      return checkAssign(context, syntax as SyntaxOf<'assign'>);
    case 'conditional':
      return checkConditional(context, syntax);
  }
}

export function checkCondition(context: CheckContext, syntax: Syntax): Typed {
  const condition = checkExpression(context, syntax);
  if (condition.type !== VOID) return condition;
  // The original compiles this, and Sonic 3 A.I.R. has one.
  if (condition.kind !== 'call' || !context.owner) throw new LineError(syntax, 'this gives no value');
  context.warn(syntax, 'this function gives no value, so the condition is always false');
  return condition;
}

function literalNode({ type, value }: Pick<Constant, 'type' | 'value'>, wanted: Type | undefined): Typed {
  return type.family === 'integer' ? integerLiteral(value as bigint, wanted) : constant(type, value, true);
}

function resolve(context: CheckContext, name: string, columns: Columns): Named {
  const { locals, module } = context;
  const named = locals.lookup(name);
  if (named) return named;
  const hint = locals.isOutOfSight(name)
    ? '; it was declared in a block that has ended'
    : module.scope.overloads.has(name)
      ? `; to call the function, write ${name}()`
      : context.applicationHint(name) || didYouMean(name, locals.visibleNames());
  throw new LineError(columns, `unknown name '${name}'${hint}`);
}

function checkName(context: CheckContext, syntax: SyntaxOf<'name'>, wanted: Type | undefined): Typed {
  const named = resolve(context, syntax.name, syntax);
  if (named.kind === 'constant') return literalNode(named, wanted);
  if (named.kind === 'variable' && named.length === undefined) return variableNode(named);
  if (named.kind === 'property' && named.native.parameters.length === 0) return call(named.native, []);
  const problem = named.kind === 'property' ? 'can only be assigned to' : 'is an array, so it needs an index';
  throw new LineError(syntax, `'${syntax.name}' ${problem}`);
}

function checkDeclaration(context: CheckContext, { type, name, length }: SyntaxOf<'declare'>): Typed {
  if (type === VOID) throw new LineError(name, 'a variable cannot be void');
  if (!context.owner) throw new LineError(name, 'an expression cannot declare a variable here');
  if (context.locals.lookup(name.text)?.kind === 'constant') throw new LineError(name, `'${name.text}' is a constant`);
  if (!length) return variableNode(context.locals.declare(name, type, undefined));

  const count = literalValue(checkExpression(context, length));
  const most = LEMON_LIMITS.localArrayLength;
  context.locals.declare(name, type, Math.max(1, Math.min(most, Number(count ?? 1))));
  if (count === undefined) throw new LineError(length, "an array's length must be a constant");
  checkArrayLength(Number(count), most, length);
  return zeroOf(VOID);
}

function checkIndex(context: CheckContext, syntax: Syntax): Typed {
  return context.cast(checkExpression(context, syntax, U32), U32, syntax);
}

function checkElement(context: CheckContext, syntax: SyntaxOf<'index'>): Typed {
  const array = resolve(context, syntax.name.text, syntax.name);
  const index = checkIndex(context, syntax.index);
  if (array.kind === 'variable' && array.length !== undefined) {
    return { kind: 'element', type: array.type, effects: index.effects, array, index };
  }
  if (array.kind === 'variable' && array.type === STRING) {
    return context.callHelper('#characterAt', [variableNode(array), index]);
  }
  throw new LineError(syntax.name, `'${array.name}' is not an array or a string variable`);
}

function checkCast(context: CheckContext, { type, operand }: SyntaxOf<'cast'>): Typed {
  const inner = checkExpression(context, operand, type);
  const result = context.cast(inner, type, operand);
  // Even a cast that changes nothing ends a literal's life as one, and says that a narrow result is meant.
  if (result.kind === 'constant') return constant(type, result.value);
  return result === inner ? { kind: 'convert', type, effects: inner.effects, operand: inner } : result;
}

function checkAddressOf(context: CheckContext, operand: Syntax, wanted: Type | undefined): Typed {
  if (operand.kind === 'name') return integerLiteral(functionAddress(context, operand), wanted);
  if (operand.kind !== 'memory') throw new LineError(operand, "addressof takes a memory access or a function's name");
  const address = checkExpression(context, operand.address, U32);
  const value = literalValue(address);
  return value === undefined ? address : integerLiteral(value, wanted);
}

function checkIncrement(context: CheckContext, syntax: SyntaxOf<'unary' | 'postfix'>): Typed {
  const target = checkExpression(context, syntax.operand);
  checkOperandType(syntax.operator, target.type, syntax);
  if (syntax.kind === 'postfix' && syntax !== context.unusedValue) {
    context.warn(syntax, `'${syntax.operator}' gives the new value in lemon script, even after its operand`);
  }
  const one = constant(target.type, target.type.family === 'float' ? 1 : 1n);
  return checkAssignment(context, syntax.operator[0], target, one, { target: syntax.operand, value: syntax });
}

function checkAssign(context: CheckContext, { operator, left, right }: SyntaxOf<'assign'>): Typed {
  const named = left.kind === 'name' ? context.locals.lookup(left.name) : undefined;
  if (named?.kind === 'property' && named.native.parameters.length === 1 && operator === '=') {
    return call(named.native, [context.coerce(checkExpression(context, right), named.native.parameters[0], right)]);
  }
  const target = checkExpression(context, left);
  const value = checkExpression(context, right, target.type);
  return checkAssignment(context, operator.slice(0, -1), target, value, { target: left, value: right });
}

function checkConditional(context: CheckContext, syntax: SyntaxOf<'conditional'>): Typed {
  const condition = checkCondition(context, syntax.condition);
  const yes = checkExpression(context, syntax.yes);
  const no = checkExpression(context, syntax.no);
  const type = commonTypeOf(context, '?:', yes, no, syntax);
  context.warnOfCutLiteral(yes, type, syntax.yes);
  context.warnOfCutLiteral(no, type, syntax.no);
  return conditional(condition, convert(yes, type), convert(no, type));
}
