/** A whole file: its version, includes, and the definitions of classes and their members. */
import type { SourceFile } from '../../../machine/source.js';
import type { Version } from '../symbols.js';
import { DEFAULT_VERSION, NEWEST_VERSION, parseVersion, versionText } from '../versions.js';
import { parseActionUses, parseDefaults, parseDottedName, parseStates } from './actor-parser.js';
import { parseExpression, parseParameterType, parseResults } from './expression-parser.js';
import { parseSizes, parseString, parseType } from './expression-parser.js';
import type { Token } from './lexer.js';
import { parseBlock, parseStaticArray } from './statement-parser.js';
import { type ParseOptions, SyntaxFault, TokenStream } from './token-stream.js';
import type * as Tree from './tree.js';

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(' '));
const CLASS_WORDS = wordSet('abstract final native ui play');
const STRUCT_WORDS = wordSet('native ui play clearscope');
const MEMBER_WORDS = wordSet(
  'native static private protected final meta transient readonly internal virtual override abstract vararg ui play ' +
    'clearscope virtualscope action',
);
/** `pure` functions are folded when their arguments are constant; the checker implements `intrinsic` ones itself. */
const API_WORDS = wordSet('hidden pure intrinsic');

type OpenModifiers = { -readonly [Key in keyof Tree.Modifiers]: Tree.Modifiers[Key] } & { words: Map<string, Token> };

/** Syntax errors go to `options.diagnostics`. Only a root file may state a version. */
export function parseFile(file: SourceFile, options: ParseOptions, isRoot: boolean): Tree.ParsedFile {
  const stream = new TokenStream(file, options);
  const definitions: Tree.Definition[] = [];
  const includes: Token[] = [];
  try {
    if (isRoot && stream.accept('version')) stream.version = parseFileVersion(stream);
    while (stream.token.kind !== 'end') {
      if (stream.accept('#include')) includes.push({ ...stream.token, text: parseString(stream) });
      else definitions.push(parseDefinition(stream));
    }
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    options.diagnostics.push(error.diagnostic);
  }
  return { version: stream.version, definitions, includes };
}

function parseFileVersion(stream: TokenStream): Version {
  const at = stream.token;
  let { text } = stream.advance();
  if (at.kind === 'float' && stream.token.kind === 'float') text += stream.advance().text;
  const version = parseVersion(text) ?? stream.fail('expected a version such as "4.10"', at);
  if (version >= DEFAULT_VERSION && version <= NEWEST_VERSION) return version;
  const known = `${versionText(DEFAULT_VERSION)} to ${versionText(NEWEST_VERSION)}`;
  return stream.fail(`version ${versionText(version)} is not supported; halfblock knows ${known}`, at);
}

function parseDefinition(stream: TokenStream): Tree.Definition {
  if (stream.accept('const')) return parseConstant(stream);
  if (stream.accept('enum')) return parseEnum(stream);
  const modifiers: OpenModifiers = { words: new Map() };
  if (stream.isApi && stream.is('hidden')) modifiers.words.set('hidden', stream.advance());
  if (stream.accept('mixin')) {
    stream.expect('class');
    const at = stream.identifier('the name of a mixin');
    const members = parseBody(stream, 'mixin');
    return { kind: 'mixin', at, isExtension: false, modifiers, members, size: stream.previous.start - at.start };
  }
  const isExtension = stream.accept('extend');
  if (stream.accept('class')) return parseClass(stream, isExtension, modifiers);
  if (stream.accept('struct')) return parseStruct(stream, isExtension, modifiers);
  if (stream.is('version')) stream.fail("'version' must be the first word of a package's root file");
  return stream.unexpected(isExtension ? "'class' or 'struct'" : 'a class, struct, enum, const, mixin or #include');
}

function parseClass(stream: TokenStream, isExtension: boolean, modifiers: OpenModifiers): Tree.TypeDefinition {
  const at = stream.identifier('the name of a class');
  const parent = !isExtension && stream.accept(':') ? stream.identifier('the name of a class') : undefined;
  let replaces: Token | undefined;
  let heirs: Token[] | undefined;
  while (!isExtension) {
    if (stream.accept('replaces')) replaces = stream.identifier('the name of a class');
    else if (stream.isKeyword('sealed') && stream.advance()) heirs = parseActionUses(stream) ?? [];
    else if (!parseModifier(stream, CLASS_WORDS, modifiers)) break;
  }
  const members: Tree.MemberNode[] = [];
  if (!stream.accept(';')) members.push(...parseBody(stream, 'class'));
  else while (stream.token.kind !== 'end') members.push(...parseMember(stream, 'class'));
  return { kind: 'class', at, isExtension, modifiers, parent, replaces, heirs, members };
}

function parseStruct(stream: TokenStream, isExtension: boolean, modifiers: OpenModifiers): Tree.TypeDefinition {
  const at = stream.identifier('the name of a struct');
  while (!isExtension && parseModifier(stream, STRUCT_WORDS, modifiers));
  const members = parseBody(stream, 'struct');
  stream.accept(';');
  return { kind: 'struct', at, isExtension, modifiers, members };
}

function parseBody(stream: TokenStream, container: Tree.TypeDefinition['kind']): Tree.MemberNode[] {
  const opening = stream.expect('{');
  const members: Tree.MemberNode[] = [];
  while (!stream.accept('}')) {
    if (stream.token.kind === 'end') stream.fail("this '{' is never closed", opening);
    for (const member of parseMember(stream, container)) members.push(member);
  }
  return members;
}

function parseMember(stream: TokenStream, container: Tree.TypeDefinition['kind']): Tree.MemberNode[] {
  const at = stream.token;
  const refuseIn = (...refusing: Tree.TypeDefinition['kind'][]): void => {
    if (refusing.includes(container)) stream.fail(`a ${container} cannot hold '${at.text}'`);
    stream.advance();
  };
  if (stream.accept('const')) return [parseConstant(stream)];
  if (stream.accept('enum')) return [parseEnum(stream)];
  if (stream.isKeyword('flagdef')) return [parseFlag(stream)];
  switch (at.key) {
    case 'struct':
      refuseIn('struct');
      return [parseStruct(stream, false, { words: new Map() })];
    case 'states':
      refuseIn('struct');
      return [parseStates(stream, at)];
    case 'default':
      refuseIn('struct');
      return [{ kind: 'defaults', at, items: parseDefaults(stream) }];
    case 'property':
      refuseIn('struct');
      return [parseProperty(stream)];
    case 'mixin': {
      refuseIn('struct', 'mixin');
      const name = stream.identifier('the name of a mixin');
      stream.expect(';');
      return [{ kind: 'use-mixin', at: name }];
    }
    case 'static':
      if (stream.peek().key !== 'const') break;
      stream.advance();
      return [parseStaticArray(stream)];
    default:
  }
  return parseFieldsOrMethod(stream);
}

function parseModifier(stream: TokenStream, allowed: ReadonlySet<string>, modifiers: OpenModifiers): boolean {
  const at = stream.token;
  const parseSince = (): Version =>
    parseVersion(parseString(stream)) ?? stream.fail('expected a version such as "4.10"', stream.previous);
  if (stream.isApi && API_WORDS.has(at.key)) modifiers.words.set(at.key, stream.advance());
  else if (at.kind !== 'keyword') return false;
  else if (stream.accept('version')) modifiers.since = stream.bracketed(parseSince);
  else if (stream.accept('deprecated')) {
    modifiers.deprecated = stream.bracketed(() => ({
      since: parseSince(),
      advice: stream.accept(',') ? parseString(stream) : undefined,
    }));
  } else if (stream.accept('unsafe')) {
    const word = stream.bracketed(() => stream.expect('clearscope'));
    modifiers.words.set(word.key, word);
  } else if (allowed.has(at.key) && (at.key !== 'readonly' || stream.peek().key !== '<')) {
    modifiers.words.set(at.key, stream.advance());
    if (at.key === 'action') modifiers.actionUses = parseActionUses(stream);
  } else return false;
  return true;
}

function parseFieldsOrMethod(stream: TokenStream): Tree.MemberNode[] {
  const modifiers: OpenModifiers = { words: new Map() };
  while (parseModifier(stream, MEMBER_WORDS, modifiers));
  const first = stream.token;
  if (first.kind === 'symbol' && first.key !== '.' && first.key !== '@') stream.unexpected('a field or a function');
  const results = parseResults(stream);
  const at = stream.identifier('the name of a field or function');
  if (stream.is('(')) return [parseMethod(stream, at, modifiers, results)];
  if (results.length !== 1) stream.fail('a field must have one type, and not void', first);
  const field = (name: Token): Tree.FieldNode => ({
    kind: 'field',
    at: name,
    modifiers,
    type: parseSizes(stream, results[0]),
  });
  const fields = [field(at)];
  while (stream.accept(',')) fields.push(field(stream.identifier('the name of a field')));
  if (stream.is('=')) stream.fail('a field cannot have an initial value; set it in a function or a Default block');
  stream.expect(';');
  return fields;
}

function parseMethod(
  stream: TokenStream,
  at: Token,
  modifiers: Tree.Modifiers,
  results: Tree.TypeNode[],
): Tree.MethodNode {
  const parameters: Tree.ParameterNode[] = [];
  let isVariadic = false;
  stream.expect('(');
  if (!stream.is(')') && !stream.accept('void')) {
    do {
      isVariadic = stream.accept('...');
      if (isVariadic) break;
      const passed = parseParameterType(stream);
      const name = stream.identifier('the name of a parameter');
      parameters.push({ ...passed, name, fallback: stream.accept('=') ? parseExpression(stream) : undefined });
    } while (stream.accept(','));
  }
  stream.expect(')');
  const isConst = stream.accept('const') || (stream.accept('unsafe') && stream.bracketed(() => stream.accept('const')));
  const headingEnd = stream.previous.start + stream.previous.length;
  const heading = { kind: 'method', at, modifiers, results, parameters, isVariadic, isConst, headingEnd } as const;
  if (stream.accept(';')) return heading;
  const binding = parseBinding(stream);
  return binding === undefined ? { ...heading, body: parseBlock(stream) } : { ...heading, binding };
}

function parseBinding(stream: TokenStream): number | undefined {
  if (!stream.isApi || !stream.accept('@')) return undefined;
  const { value } = stream.advance();
  stream.accept(';');
  return value;
}

function parseConstant(stream: TokenStream): Tree.ConstantNode {
  const at = stream.identifier('the name of a constant');
  stream.expect('=');
  const value = parseExpression(stream);
  stream.expect(';');
  return { kind: 'constant', at, value };
}

function parseEnum(stream: TokenStream): Tree.EnumNode {
  const at = stream.identifier('the name of an enum');
  const base = stream.accept(':') ? parseType(stream) : undefined;
  const items: Tree.EnumNode['items'][number][] = [];
  stream.expect('{');
  while (!stream.is('}')) {
    items.push({ at: stream.identifier(), value: stream.accept('=') ? parseExpression(stream) : undefined });
    if (!stream.accept(',')) break;
  }
  stream.expect('}');
  stream.accept(';');
  return { kind: 'enum', at, base, items };
}

function parseProperty(stream: TokenStream): Tree.PropertyNode {
  const at = stream.token;
  const name = stream.isApi ? parseDottedName(stream, 'a name') : stream.identifier('the name of a property').text;
  const binding = parseBinding(stream);
  if (binding !== undefined || (stream.isApi && stream.accept(';')))
    return { kind: 'property', at, name, fields: [], binding };
  stream.expect(':');
  const fields = stream.list(() => stream.identifier('the name of a field'));
  stream.expect(';');
  return { kind: 'property', at, name, fields };
}

function parseFlag(stream: TokenStream): Tree.FlagNode {
  stream.advance();
  const at = stream.identifier('the name of a flag');
  stream.expect(':');
  const field = stream.identifier('the name of a field');
  stream.expect(',');
  const bit = stream.token.kind === 'int' ? stream.advance().value : stream.unexpected('the number of a bit');
  stream.expect(';');
  return { kind: 'flag', at, field, bit };
}
