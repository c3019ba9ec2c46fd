/** Reads a ZSCRIPT lump with its includes, which are queued and parsed after the file that names them, each once. */
import { InputError } from '../../machine/errors.js';
import type { SourceFile } from '../../machine/source.js';
import type { ScriptUnit } from '../engine-contract.js';
import { fromByteString } from '../vm/byte-text.js';
import type { Version } from './symbols.js';
import { parseFile } from './syntax/file-parser.js';
import type { ParseOptions } from './syntax/token-stream.js';
import type { Definition } from './syntax/tree.js';
import { DEFAULT_VERSION } from './versions.js';

export interface ParsedUnit {
  readonly version: Version;
  readonly files: readonly SourceFile[];
  readonly definitions: readonly Definition[];
}

export function parseUnit(unit: ScriptUnit, options: Pick<ParseOptions, 'spellings' | 'diagnostics'>): ParsedUnit {
  const files = new Set([unit.root]);
  const definitions: Definition[] = [];
  let version = DEFAULT_VERSION;
  for (const file of files) {
    const parsed = parseFile(file, { ...options, version, dialect: 'game' }, file === unit.root);
    version = parsed.version;
    for (const definition of parsed.definitions) definitions.push(definition);
    for (const at of parsed.includes) {
      const path = fromByteString(at.text);
      try {
        const included = unit.include(path, file);
        if (included) files.add(included);
        else options.diagnostics.push({ severity: 'error', message: `there is no file '${path}' to include`, at });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        options.diagnostics.push({ severity: 'error', message: error.message, at });
      }
    }
  }
  return { version, files: [...files], definitions };
}
