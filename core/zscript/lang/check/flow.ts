/** Whether a function can run off its end. */
import type { Stmt } from './typed-tree.js';

export function canComplete(statement: Stmt): boolean {
  switch (statement.op) {
    case 'return':
    case 'break':
    case 'continue':
      return false;
    case 'block':
      return statement.body.every(canComplete);
    case 'if':
      return !statement.no || canComplete(statement.yes) || canComplete(statement.no);
    case 'loop': {
      const { test, body, testsLast } = statement;
      const isEndless = !test || (test.op === 'constant' && test.value !== 0);
      const reachesTest = !testsLast || canComplete(body) || leaves(body, 'continue');
      return leaves(body, 'break') || (!isEndless && reachesTest);
    }
    case 'switch': {
      const { body } = statement;
      const hasDefault = body.some((inner) => inner.op === 'case' && inner.value === undefined);
      const lastCase = body.slice(body.findLastIndex(({ op }) => op === 'case') + 1);
      return !hasDefault || body.some((inner) => leaves(inner, 'break')) || lastCase.every(canComplete);
    }
    default:
      return true;
  }
}

/** The original looks only at the last statement, so it refuses some functions that do always return. */
export function endsInReturn(statement: Stmt | undefined): boolean {
  switch (statement?.op) {
    case 'return':
      return true;
    case 'block':
    case 'switch':
      return endsInReturn(statement.body.at(-1));
    case 'if':
      return endsInReturn(statement.yes) && endsInReturn(statement.no);
    default:
      return false;
  }
}

function leaves(statement: Stmt, jump: 'break' | 'continue'): boolean {
  if (statement.op === 'if')
    return leaves(statement.yes, jump) || (statement.no !== undefined && leaves(statement.no, jump));
  const isTransparent = statement.op === 'block' || (statement.op === 'switch' && jump === 'continue');
  return isTransparent ? statement.body.some((inner) => leaves(inner, jump)) : statement.op === jump;
}
