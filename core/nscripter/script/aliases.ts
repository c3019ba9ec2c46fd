/** What can be told of a script's aliases without running it. */
import type { Program } from './program.js';
import type { Node } from './syntax.js';

/** No file or label has a longer one. */
const LONGEST_NAME = 4096;

function definitions({ statements }: Program, command: string): [string, Node][] {
  return statements.flatMap(({ kind, text, args: [name, value] }): [string, Node][] =>
    kind === 'command' && text === command && name?.kind === 'name' && value ? [[name.name, value]] : [],
  );
}

export function aliasNames(program: Program): Set<string> {
  return new Set([...definitions(program, 'numalias'), ...definitions(program, 'stralias')].map(([name]) => name));
}

/** The words that follow each sign somewhere. An alias that never does is a constant, and names no variable. */
export function aliasedVariables({ files }: Program): Record<'%' | '$' | '?', Set<string>> {
  const found = { '%': new Set<string>(), $: new Set<string>(), '?': new Set<string>() };
  for (const { text } of files) {
    for (const [, sign, name] of text.matchAll(/([%$?])([a-z_]\w*)/gi)) found[sign as '%'].add(name.toLowerCase());
  }
  return found;
}

/** Gives a function for the value of a string that depends on no variable. */
export function constantStrings(program: Program): (node: Node) => string | undefined {
  const aliases = new Map<string, string | undefined>();
  const constant = (node: Node): string | undefined => {
    if (node.kind === 'string') return node.value;
    if (node.kind === 'name') return aliases.get(node.name);
    if (node.kind === 'group') return constant(node.operand);
    if (node.kind !== 'binary' || node.operator !== '+') return undefined;
    const [left, right] = [constant(node.left), constant(node.right)];
    return left === undefined || right === undefined || left.length + right.length > LONGEST_NAME
      ? undefined
      : left + right;
  };
  for (const [name, value] of definitions(program, 'stralias')) aliases.set(name, constant(value));
  return constant;
}
