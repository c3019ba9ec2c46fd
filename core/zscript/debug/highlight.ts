import { SourceFile } from '../../machine/source.js';
import type { Highlight } from '../../machine/system.js';
import { Lexer, type Token } from '../lang/syntax/lexer.js';
import { BUILT_IN_TYPES } from '../lang/types.js';
import { NEWEST_VERSION } from '../lang/versions.js';

const GENERIC_TYPES = new Set(['array', 'map', 'mapiterator', 'state']);
const CONTEXT_WORDS = new Set(['default', 'property', 'self', 'invoker', 'loop', 'wait', 'fail']);

function kindOf({ kind, key, start, length }: Token, line: string): Highlight['kind'] | undefined {
  if (kind === 'string' || kind === 'name') return 'string';
  if (kind === 'int' || kind === 'uint' || kind === 'float') return 'number';
  if (key === '#include') return 'directive';
  if (kind === 'keyword' || CONTEXT_WORDS.has(key)) return 'keyword';
  if (kind !== 'word') return undefined;
  if (BUILT_IN_TYPES.has(key) || GENERIC_TYPES.has(key)) return 'type';
  return line[start + length] === ':' && line.slice(0, start).trim() === '' ? 'label' : undefined;
}

export function highlight(line: string): Highlight[] {
  const lexer = new Lexer(new SourceFile('', '', line), NEWEST_VERSION);
  const stretches: Highlight[] = [];
  for (let end = 0; ;) {
    const token = lexer.next();
    const { start } = token;
    // All that the lexer skips, apart from blanks, is comment.
    const comment = line.slice(end, start).search(/\S/);
    if (comment >= 0) stretches.push({ start: end + comment, end: start, kind: 'comment' });
    if (token.kind === 'end') return stretches;
    end = start + token.length;
    const kind = kindOf(token, line);
    if (kind) stretches.push({ start, end, kind });
  }
}
