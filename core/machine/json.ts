/**
 * JSON as people write it for games: comments, trailing commas, tabs and line breaks inside strings, and anything
 * after the root value are accepted. A repeated key takes its last value. Every value knows where it stands.
 */
import * as jsonc from 'jsonc-parser';
import type { Diagnostic } from './diagnostics.js';
import { InputError } from './errors.js';
import type { FileTree } from './files.js';
import { checkSize, LIMITS } from './limits.js';
import type { SourceFile, SourceSpan } from './source.js';
import { readSource, type SourceOptions } from './text.js';

export interface JsonNode {
  /** For an object or array, its opening bracket. */
  readonly at: SourceSpan;
  /** The key, when this is a member of an object. */
  readonly keyAt?: SourceSpan;
  readonly value: string | number | boolean | null | JsonNode[] | Map<string, JsonNode>;
}

export interface JsonResult {
  /** Absent when the file has an error, or holds no value at all. */
  readonly root?: JsonNode;
  /** At most one is an error. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Never throws: a file that cannot be read gives an error diagnostic. */
export function readJson(files: FileTree, path: string, options: SourceOptions = {}): JsonResult {
  try {
    checkSize((options.namePrefix ?? '') + path, files.find(path)?.size ?? 0, LIMITS.jsonBytes);
    const source = readSource(files, path, options);
    const { root, diagnostics } = parseJson(source.file);
    return { root, diagnostics: [...source.diagnostics, ...diagnostics] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { diagnostics: [{ severity: 'error', message: error.message }] };
  }
}

export function parseJson(file: SourceFile): JsonResult {
  const result = parseText(file, file.text);
  if (result.diagnostics[0]?.message !== SYNTAX_MESSAGES.UnexpectedEndOfString) return result;
  // Tried second, so that a forgotten quote is still reported on its own line.
  const joined = parseText(file, withStringsOnOneLine(file.text));
  return joined.root ? joined : result;
}

/** An object's members in the order of their keys; none for any other value. */
export function membersOf(node: JsonNode | undefined): [string, JsonNode][] {
  return node?.value instanceof Map ? [...node.value].sort(([a], [b]) => (a < b ? -1 : 1)) : [];
}

export function memberOf(node: JsonNode | undefined, key: string): JsonNode | undefined {
  return node?.value instanceof Map ? node.value.get(key) : undefined;
}

export function itemsOf(node: JsonNode | undefined): readonly JsonNode[] {
  return Array.isArray(node?.value) ? node.value : [];
}

/** The value as `JSON.parse` would give it. */
export function plainValue({ value }: JsonNode): unknown {
  if (Array.isArray(value)) return value.map(plainValue);
  return value instanceof Map ? Object.fromEntries([...value].map(([key, node]) => [key, plainValue(node)])) : value;
}

const SYNTAX_MESSAGES: Readonly<Record<string, string>> = {
  InvalidSymbol: 'expected a JSON value; keys and text need double quotes',
  InvalidNumberFormat: 'malformed number',
  UnexpectedEndOfNumber: 'malformed number',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: "expected ':' after the key",
  CommaExpected: "expected ',' before this",
  CloseBraceExpected: "expected '}'",
  CloseBracketExpected: "expected ']'",
  UnexpectedEndOfComment: 'the comment is never closed',
  UnexpectedEndOfString: 'the string is never closed',
  InvalidUnicode: 'expected four hex digits after \\u',
  InvalidEscapeCharacter: 'unknown escape in the string; write a backslash as \\\\',
};

/** Leaves the parser, which by itself would go on after an error and after the root value. */
class ParseEnd {
  readonly result: JsonResult;

  constructor(result: JsonResult) {
    this.result = result;
  }
}

function parseText(file: SourceFile, text: string): JsonResult {
  const spanAt = spanFinder(file);
  const open: JsonNode[] = [];
  let key: { text: string; at: SourceSpan } | undefined;

  const fail = (message: string, at: SourceSpan): never => {
    throw new ParseEnd({ diagnostics: [{ severity: 'error', message, at }] });
  };
  const add = (value: JsonNode['value'], offset: number, length: number): JsonNode => {
    const parent = open.at(-1)?.value;
    const node = { value, at: spanAt(offset, length), keyAt: parent instanceof Map ? key!.at : undefined };
    if (parent instanceof Map) parent.set(key!.text, node);
    else if (Array.isArray(parent)) parent.push(node);
    return node;
  };
  const begin = (value: JsonNode['value'], offset: number): void => {
    open.push(add(value, offset, 1));
    if (open.length > LIMITS.jsonDepth) fail(`nested deeper than the limit of ${LIMITS.jsonDepth}`, open.at(-1)!.at);
  };
  const finish = (node: JsonNode): void => {
    if (open.length === 0) throw new ParseEnd({ root: node, diagnostics: [] });
  };
  const end = (offset: number): void => {
    if (offset >= text.length) fail('the file ends before this bracket is closed', open.at(-1)!.at);
    finish(open.pop()!);
  };

  const visitor: jsonc.JSONVisitor = {
    onObjectBegin: (offset) => begin(new Map(), offset),
    onArrayBegin: (offset) => begin([], offset),
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty(name, offset, length) {
      key = { text: name, at: spanAt(offset, length) };
    },
    onLiteralValue: (value: JsonNode['value'], offset, length) => finish(add(value, offset, length)),
    onError(code, offset, length) {
      const name = jsonc.printParseErrorCode(code);
      if (name === 'InvalidCharacter') return;
      if (offset >= text.length && open.length > 0) end(offset);
      fail(SYNTAX_MESSAGES[name] ?? 'not valid JSON', spanAt(offset, length));
    },
  };
  try {
    jsonc.visit(text, visitor, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (thrown) {
    if (thrown instanceof ParseEnd) return thrown.result;
    throw thrown;
  }
  return { diagnostics: [] };
}

/** Turns offsets, which must not decrease, into spans. */
function spanFinder(file: SourceFile): (offset: number, length: number) => SourceSpan {
  const lineEnds = /\r\n|\n|\r/g;
  let next = lineEnds.exec(file.text);
  let line = 1;
  let lineStart = 0;
  return (offset, length) => {
    for (; next && next.index < offset; next = lineEnds.exec(file.text)) {
      line++;
      lineStart = next.index + next[0].length;
    }
    return { file, line, column: offset - lineStart + 1, length };
  };
}

/** Replaces line breaks inside strings with spaces, so that every offset stays. */
function withStringsOnOneLine(text: string): string {
  const scanner = jsonc.createScanner(text, true);
  const parts: string[] = [];
  let copied = 0;
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const start = scanner.getTokenOffset();
    if (text[start] !== '"') continue;
    let end = start + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    parts.push(text.slice(copied, start), text.slice(start, end).replace(/[\r\n]/g, ' '));
    copied = end;
    scanner.setPosition(end + 1);
  }
  return parts.join('') + text.slice(copied);
}
