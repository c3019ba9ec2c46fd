/** Console variables. A value is kept as the text that `GetString` gives, which its type has already normalised. */
import * as v from 'valibot';
import type { Storage } from '../../machine/host.js';
import type { Contents } from '../package/contents.js';
import type { CVarDefinition, CVarType } from '../package/cvarinfo.js';
import { parseColour } from '../vm/colours.js';

/** The engine's own that scripts commonly read, with their usual values. Only the first four have an effect. */
export const ENGINE_CVARS: readonly CVarDefinition[] = (
  [
    ['vid_defwidth', 'int', '640'],
    ['vid_defheight', 'int', '480'],
    ['con_midtime', 'float', '3'],
    ['compat_readlump', 'bool', 'false'],
    ['autoaim', 'float', '35'],
    ['deathmatch', 'int', '0'],
    ['developer', 'int', '0'],
    ['dmflags', 'int', '0'],
    ['dmflags2', 'int', '0'],
    ['fov', 'float', '90'],
    ['language', 'string', 'enu'],
    ['m_use_mouse', 'int', '1'],
    ['name', 'string', 'Player'],
    ['screenblocks', 'int', '11'],
    ['skill', 'int', '2'],
    ['sv_cheats', 'bool', 'false'],
    ['sv_gravity', 'float', '800'],
    ['teamplay', 'bool', 'false'],
  ] as const
).map(([name, type, initial]) => ({ name, type, initial, scope: 'server', isArchived: false }));

const STORED_FILE = 'cvars.json';
const STORED_VERSION = 1;
const STORED = v.object({ version: v.number(), cvars: v.array(v.tuple([v.string(), v.string()])) });

export const CVARS_SCHEMA = v.array(v.tuple([v.string(), v.string()]));

/** The engine's and the packages', by name in lower case, with the defaults that DEFCVARS gives. */
export function allCVars({ cvars, console }: Contents): Map<string, CVarDefinition> {
  const all = new Map([...ENGINE_CVARS.map((cvar): [string, CVarDefinition] => [cvar.name, cvar]), ...cvars]);
  for (const [name, initial] of console.cvarDefaults) if (all.has(name)) all.set(name, { ...all.get(name)!, initial });
  return all;
}

export function numberIn(type: CVarType, text: string): number {
  if (type === 'color') return parseColour(text);
  if (/^\s*true\s*$/i.test(text)) return 1;
  return (/^\s*[-+]?0x/i.test(text) ? parseInt(text, 16) : parseFloat(text)) || 0;
}

export function normalised(type: CVarType, value: string | number): string {
  if (type === 'string') return String(value);
  const number = typeof value === 'number' ? value : numberIn(type, value);
  if (type === 'bool') return String(number !== 0);
  if (type === 'int') return String(number | 0);
  if (type === 'color')
    return [16, 8, 0].map((shift) => ((number >> shift) & 255).toString(16).padStart(2, '0')).join(' ');
  const digits = [6, 7, 8, 9].find((count) => Math.fround(Number(number.toPrecision(count))) === Math.fround(number));
  return String(Number(number.toPrecision(digits)));
}

export class CVars {
  readonly definitions: ReadonlyMap<string, CVarDefinition>;
  readonly #storage: Storage;
  readonly #warn: (text: string) => void;
  /** Those that were set, by name in lower case. */
  changed = new Map<string, string>();

  constructor(definitions: ReadonlyMap<string, CVarDefinition>, storage: Storage, warn: (text: string) => void) {
    this.definitions = definitions;
    this.#storage = storage;
    this.#warn = warn;
  }

  find(name: string): CVarDefinition | undefined {
    return this.definitions.get(name.toLowerCase());
  }

  text(cvar: CVarDefinition): string {
    return this.changed.get(cvar.name.toLowerCase()) ?? normalised(cvar.type, cvar.initial);
  }

  number(cvar: CVarDefinition, text = this.text(cvar)): number {
    return cvar.type === 'float' ? Math.fround(numberIn(cvar.type, text)) : numberIn(cvar.type, text);
  }

  set(cvar: CVarDefinition, value: string | number): void {
    const text = normalised(cvar.type, value);
    if (text === this.text(cvar)) return;
    this.changed.set(cvar.name.toLowerCase(), text);
    const stored = cvar.isArchived ? this.#readStored() : undefined;
    if (!stored) return;
    stored.set(cvar.name.toLowerCase(), text);
    const file = JSON.stringify({ version: STORED_VERSION, cvars: [...stored] });
    this.#storage.write(STORED_FILE, new TextEncoder().encode(file));
  }

  restoreArchived(): void {
    for (const [name, text] of this.#readStored() ?? []) {
      const cvar = this.find(name);
      if (cvar?.isArchived) this.changed.set(name, normalised(cvar.type, text));
    }
  }

  /** Absent when the file must be left as it is. */
  #readStored(): Map<string, string> | undefined {
    const bytes = this.#storage.read(STORED_FILE);
    if (!bytes) return new Map();
    let data: unknown;
    try {
      data = JSON.parse(new TextDecoder().decode(bytes));
    } catch {
      data = undefined;
    }
    if (v.is(STORED, data) && data.version === STORED_VERSION) return new Map(data.cvars);
    const isNewer = v.is(v.object({ version: v.number() }), data) && data.version > STORED_VERSION;
    const cause = isNewer ? 'comes from a newer halfblock' : 'is damaged';
    this.#warn(`the stored file ${STORED_FILE} ${cause}; it is left as it is, and CVars are not kept`);
    return undefined;
  }
}
