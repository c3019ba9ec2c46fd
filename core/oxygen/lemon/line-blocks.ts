/** Groups lines by their braces, and walks such a group. */
import { tokenise, type Token } from './lexer.js';
import { LEMON_LIMITS } from './limits.js';
import { isPragma } from './preprocessor.js';
import { LineError, type CodeLine, type Reporter } from './reporter.js';
import type { LineBlock, Pragmas } from './syntax.js';
import { BRACE_MESSAGE } from './token-stream.js';

export type LineItem = CodeLine | LineBlock;

export function isBlock(item: LineItem): item is LineBlock {
  return 'items' in item;
}

export function groupLines(lines: readonly CodeLine[], reporter: Reporter): LineItem[] {
  const top: LineItem[] = [];
  const open: LineBlock[] = [];
  let items = top;

  const followBrace = (brace: string, line: CodeLine): void => {
    if (brace === '{') {
      const block: LineBlock = { open: line, close: line, items: [] };
      items.push(block);
      open.push(block);
    } else if (open.length > 0) open.pop()!.close = line;
    else reporter.error(line, undefined, "this '}' closes no block");
    items = open.at(-1)?.items ?? top;
  };

  for (const line of lines) {
    const { text, start } = line;
    if (text.length === start + 1 && (text[start] === '{' || text[start] === '}')) followBrace(text[start], line);
    else if (text[start] !== '}' && !text.includes('{')) items.push(line);
    else {
      // A brace that shares its line is an error, but it is still followed, so that the error stands alone.
      const tokens = tokensOrNone(line);
      const isBrace = (token: Token | undefined, braces: string): token is Token =>
        token?.kind === 'operator' && braces.includes(token.text);
      const leading = isBrace(tokens[0], '{}') ? tokens.shift() : undefined;
      const trailing = isBrace(tokens.at(-1), leading?.text === '{' ? '{}' : '{') ? tokens.pop() : undefined;
      if (trailing || (leading && tokens.length > 0)) reporter.error(line, trailing ?? leading, BRACE_MESSAGE);
      if (leading) followBrace(leading.text, line);
      if (!leading && !trailing) items.push(line);
      else if (tokens.length > 0) items.push({ ...line, start: tokens[0].start, text: text.slice(0, trailing?.start) });
      if (trailing) followBrace(trailing.text, line);
    }
  }
  if (open.length > 0) reporter.error(open.at(-1)!.open, undefined, "this '{' is never closed");
  return top;
}

/** A line that cannot be tokenised is reported when it is parsed. */
function tokensOrNone(line: CodeLine): Token[] {
  try {
    return tokenise(line.text, line.start).slice(0, -1);
  } catch {
    return [];
  }
}

export class LineCursor {
  readonly #items: readonly LineItem[];
  #position = 0;
  #pragmaLines: CodeLine[] = [];

  constructor(items: readonly LineItem[]) {
    this.#items = items;
  }

  /** The next line or block that is not a pragma. */
  peek(): LineItem | undefined {
    for (; this.#position < this.#items.length; this.#position++) {
      const item = this.#items[this.#position];
      if (isBlock(item) || !isPragma(item)) return item;
    }
    return undefined;
  }

  take(): LineItem | undefined {
    const item = this.peek();
    let first = this.#position;
    while (first > 0 && !isBlock(this.#items[first - 1]) && isPragma(this.#items[first - 1] as CodeLine)) first--;
    if (first < this.#position || this.#pragmaLines.length > 0) {
      this.#pragmaLines = this.#items.slice(first, this.#position) as CodeLine[];
    }
    this.#position++;
    return item;
  }

  takeBlock(): LineBlock | undefined {
    const item = this.peek();
    if (!item || !isBlock(item)) return undefined;
    this.#position++;
    return item;
  }

  /** What the pragmas above the line last taken say. Unknown ones are ignored. */
  pragmas(): Pragmas {
    const hooks: number[] = [];
    const aliases: { name: string; isDeprecated: boolean }[] = [];
    let isDeprecated = false;
    let updateHook: Pragmas['updateHook'];
    for (const line of this.#pragmaLines) {
      const aliasesBefore = aliases.length;
      for (const match of line.text.matchAll(/([\w-]+)(?:\(([^)]*)\))?/g)) {
        const [whole, name, value = ''] = match;
        if (name === 'address-hook') {
          const address = Number(value);
          if (value !== '' && Number.isInteger(address)) hooks.push(address >>> 0);
          else throw new LineError({ start: 0, end: 0 }, `'${whole}' above this line needs an address`);
        } else if (name === 'alias') aliases.push({ name: value.trim(), isDeprecated: false });
        else if (name === 'deprecated' && aliases.length > aliasesBefore) aliases.at(-1)!.isDeprecated = true;
        else if (name === 'deprecated') isDeprecated = true;
        else if (name === 'update-hook' || name === 'pre-update-hook') updateHook = 'pre';
        else if (name === 'post-update-hook') updateHook = 'post';
      }
    }
    return { hooks, aliases, isDeprecated, updateHook };
  }
}

export function checkNesting(depth: number, line: CodeLine): void {
  if (depth <= LEMON_LIMITS.nesting) return;
  throw new LineError({ start: line.start, end: line.start + 1 }, `blocks nest more than ${LEMON_LIMITS.nesting} deep`);
}
