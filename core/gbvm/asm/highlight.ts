import type { Highlight } from '../../machine/system.js';
import { commentStart } from './macro-text.js';

export function highlight(line: string): Highlight[] {
  const end = commentStart(line);
  const found: Highlight[] = [];
  let isFirstWord = true;
  for (const { 0: token, index: start } of line.slice(0, end).matchAll(/"[^"]*"?|[\w.$]+:{0,2}/g)) {
    const kind = kindOf(token, isFirstWord && !/^\s*=/.test(line.slice(start + token.length)));
    if (kind) found.push({ start, end: start + token.length, kind });
    isFirstWord &&= token.endsWith(':');
  }
  if (end < line.length) found.push({ start: end, end: line.length, kind: 'comment' });
  return found;
}

function kindOf(token: string, isOperation: boolean): Highlight['kind'] | undefined {
  if (token[0] === '"') return 'string';
  if (/:$|^\d+\$$/.test(token)) return 'label';
  if (/^\d/.test(token)) return 'number';
  if (isOperation) return /^\.[a-z]/.test(token) ? 'directive' : 'keyword';
  return token[0] === '.' ? 'type' : undefined;
}
