/** Expressions of the sdasgb dialect, whose precedence is not that of C. */
import { operation, type Expression } from '../link/module.js';
import { SourceProblem } from '../link/problems.js';

export const PRECEDENCE: Readonly<Record<string, number>> = {
  '|': 1,
  '&': 2,
  '^': 3,
  '<<': 4,
  '>>': 4,
  '+': 5,
  '-': 5,
  '*': 6,
  '/': 6,
  '%': 6,
};

const RADIXES: Readonly<Record<string, number>> = { x: 16, h: 16, b: 2, o: 8, q: 8, d: 10 };
const CHARACTER_ESCAPES: Readonly<Record<string, number>> = { '\\n': 10, '\\r': 13, '\\t': 9 };
const TOKEN = /[\w.$]+|<<|>>|'(?:\\[nrt]|\\[0-7]{1,3}|.)'?|\S/g;
const MOST_NESTING = 100;

/** Parses a list with commas between. `lookUp` gives the value of a name, a local label or `.`. */
export function parseExpressions(text: string, lookUp: (name: string) => Expression): Expression[] {
  const tokens = text.match(TOKEN) ?? [];
  let next = 0;
  let depth = 0;

  const binary = (least: number): Expression => {
    let left = term();
    while (PRECEDENCE[tokens[next]] >= least) {
      const operator = tokens[next++];
      left = operation(operator, left, binary(PRECEDENCE[operator] + 1));
    }
    return left;
  };

  const term = (): Expression => {
    if (++depth > MOST_NESTING) throw new SourceProblem(`the expression nests more than ${MOST_NESTING} deep`);
    const value = termAfter(tokens[next++]);
    depth--;
    return value;
  };

  const termAfter = (token: string | undefined): Expression => {
    switch (token) {
      case undefined:
        throw new SourceProblem('a value is missing');
      case '#':
      case '+':
        return term();
      case '-':
        return operation('-', 0, term());
      case '~':
        return operation('^', term(), -1);
      case '<':
        return operation('&', binary(1), 0xff);
      case '>':
        return operation('&', operation('>>', binary(1), 8), 0xff);
      case '(': {
        const inner = binary(1);
        if (tokens[next++] !== ')') throw new SourceProblem("a ')' is missing", text.trim());
        return inner;
      }
    }
    if (/^(\d+\$|[A-Za-z_.$][\w.$]*)$/.test(token)) return lookUp(token);
    if (token[0] === "'" && token.length > 1) return characterCode(token.slice(1).replace(/(?<=.)'$/, ''));
    return numberOf(token);
  };

  const values = [binary(1)];
  while (next < tokens.length) {
    if (tokens[next] !== ',') throw new SourceProblem(`unexpected '${tokens[next]}' after a value`, tokens[next]);
    next++;
    values.push(binary(1));
  }
  return values;
}

function characterCode(text: string): number {
  if (text.length === 1) return text.charCodeAt(0);
  return CHARACTER_ESCAPES[text] ?? parseInt(text.slice(1), 8);
}

/** A leading zero alone does not change the radix. */
export function numberOf(token: string): number {
  if (!/^\d/.test(token)) throw new SourceProblem(`expected a value, not '${token}'`, token);
  const prefixed = token[0] === '0' ? RADIXES[token[1]?.toLowerCase()] : undefined;
  const [digits, radix] = prefixed ? [token.slice(2), prefixed] : [token, 10];
  if (digits === '' || !digits.split('').every((digit) => parseInt(digit, 36) < radix)) {
    throw new SourceProblem(`'${token}' is not a number`, token);
  }
  return parseInt(digits, radix) | 0;
}
