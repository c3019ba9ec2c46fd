/** Types `=`, the compound assignments, `++` and `--`. */
import type { CheckContext } from './check-context.js';
import { convert } from './conversions.js';
import { checkOperandType, checkStringOperator } from './operator-checker.js';
import { LineError, type Columns } from './reporter.js';
import {
  arithmetic,
  assignment,
  variableNode,
  type ArithmeticOperator,
  type Place,
  type Typed,
  type TypedOf,
} from './typed-tree.js';
import { DOUBLE, S32, STRING } from './types.js';

/** `operator` is the assignment's without its `=`, so empty for a plain one. */
export function checkAssignment(
  context: CheckContext,
  operator: string,
  target: Typed,
  value: Typed,
  at: { readonly target: Columns; readonly value: Columns },
): Typed {
  const combine = (previous: Typed): Typed =>
    operator === ''
      ? context.coerce(value, target.type, at.value)
      : compound(context, operator, previous, value, at.value);

  if (target.kind === 'call' && target.callee.name === '#characterAt') return assignCharacter(context, target, combine);
  const place = placeOf(target, at.target);
  if (place.kind === 'variable' || operator === '') return assignment(place, combine(place));
  return assignment(place, combine({ kind: 'previous', type: place.type, effects: false }), true);
}

function placeOf(target: Typed, columns: Columns): Place {
  if (target.kind === 'constant' || (target.kind === 'element' && target.array.storage === 'constant')) {
    throw new LineError(columns, 'a constant cannot be changed');
  }
  if (target.kind === 'variable' || target.kind === 'memory' || target.kind === 'element') return target;
  throw new LineError(columns, 'only a variable, an element or memory can be assigned to');
}

function compound(context: CheckContext, operator: string, previous: Typed, value: Typed, at: Columns): Typed {
  const { type } = previous;
  checkOperandType(operator, type, at);
  if (type === STRING && context.module.level >= 2) {
    const joined = checkStringOperator(context, operator, previous, value);
    if (joined) return joined;
  }
  if (type.family === 'integer' && value.type.family === 'float') {
    checkOperandType(operator, value.type, at);
    context.warn(at, `the original gives garbage for '${operator}=' of a float on ${type.name}; here it is rounded`);
    const exact = arithmetic(operator as ArithmeticOperator, convert(previous, DOUBLE), convert(value, DOUBLE));
    return convert(context.callHelper('Math.roundToInt', [exact]), type);
  }
  if (operator !== '&') context.warnOfCutLiteral(value, type, at);
  return arithmetic(operator as ArithmeticOperator, previous, context.cast(value, type, at));
}

/** `s[i] = c` builds another string and stores that. The index is evaluated once. */
function assignCharacter(context: CheckContext, read: TypedOf<'call'>, combine: (previous: Typed) => Typed): Typed {
  const [text, givenIndex] = read.args as [Place, Typed];
  const held = givenIndex.effects ? variableNode(context.locals.reserve('', givenIndex.type)) : undefined;
  const character = combine(context.callHelper('#characterAt', [text, held ?? givenIndex]));
  const index = held ? assignment(held, givenIndex) : givenIndex;
  return assignment(text, context.callHelper('#withCharacter', [text, index, convert(character, S32)]));
}
