/** CVARINFO: `server|user|nosave [options] TYPE name [= value];` */
import type { Diagnostic } from '../../machine/diagnostics.js';
import type { Lumps } from './lumps.js';
import { numberOf, readLump, ScanError, Scanner, unescape } from './scanner.js';

export const CVAR_TYPES = ['bool', 'int', 'float', 'string', 'color'] as const;
export type CVarType = (typeof CVAR_TYPES)[number];

export interface CVarDefinition {
  readonly name: string;
  readonly type: CVarType;
  readonly scope: 'server' | 'user' | 'nosave';
  /** Whether its value is kept for the next start. */
  readonly isArchived: boolean;
  /** As written; empty when there is none. */
  readonly initial: string;
}

const SCOPES = ['server', 'user', 'nosave'] as const;
const OPTIONS = ['cheat', 'latch'];

/** By name in lower case. */
export function readCVarInfo(lumps: Lumps, diagnostics: Diagnostic[]): Map<string, CVarDefinition> {
  const definitions = new Map<string, CVarDefinition>();
  for (const lump of lumps.named('CVARINFO')) {
    readLump(lumps, lump, diagnostics, (file) => {
      const scanner = new Scanner(file);
      while (scanner.hasMore) readDefinition(scanner, definitions);
    });
  }
  return definitions;
}

function readDefinition(scanner: Scanner, definitions: Map<string, CVarDefinition>): void {
  let scope: CVarDefinition['scope'] | undefined;
  let isArchived = true;
  for (;;) {
    const named = SCOPES.find((word) => scanner.accept(word));
    if (named) scope = scope === 'nosave' ? scope : named;
    else if (scanner.accept('noarchive')) isArchived = false;
    else if (scanner.accept('handlerclass')) skipHandlerClass(scanner);
    else if (!OPTIONS.some((word) => scanner.accept(word))) break;
  }
  if (!scope) throw scanner.expected("'server', 'user' or 'nosave'");
  const type = CVAR_TYPES.find((word) => scanner.accept(word));
  if (!type) throw scanner.expected(`a type (${CVAR_TYPES.join(', ')})`);
  const name = scanner.value("the variable's name");
  if (definitions.has(name.text.toLowerCase())) throw new ScanError(`the CVar '${name.text}' is defined twice`, name);
  const initial = scanner.accept('=') ? readInitial(scanner, type) : '';
  scanner.expect(';');
  definitions.set(name.text.toLowerCase(), { name: name.text, type, scope, isArchived, initial });
}

function skipHandlerClass(scanner: Scanner): void {
  scanner.expect('(');
  scanner.value('a class name');
  scanner.expect(')');
}

function readInitial(scanner: Scanner, type: CVarType): string {
  if (type === 'bool' && !scanner.sees('true') && !scanner.sees('false')) throw scanner.expected("'true' or 'false'");
  if (type === 'int' || type === 'float') {
    if (Number.isNaN(numberOf(scanner.next.text.replace(/(?<=\.\d*)f$/i, '')))) throw scanner.expected('a number');
  }
  return unescape(scanner.value('a value').text);
}
