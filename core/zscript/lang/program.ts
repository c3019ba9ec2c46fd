/** A compiled game with the API: its classes by name, and its code. Many machines may run one. */
import type { ScriptFunction, Site } from '../../machine/inspection.js';
import type { SourceFile } from '../../machine/source.js';
import { isEngineMember } from '../api/undeclared.js';
import { lowerAscii } from '../vm/byte-text.js';
import { NameTable } from '../vm/names.js';
import type { Environment } from '../vm/operations.js';
import type { Instance } from '../vm/values.js';
import type { Member, Method, ScriptClass, StateLabel, Version } from './symbols.js';

/** One ZSCRIPT lump with its includes, or the API. It sees its own definitions and those of the units before it. */
export interface Unit {
  readonly version: Version;
  readonly isEngine: boolean;
  readonly earlier: Unit | undefined;
  /** By name in lower case; hidden ones have a `#` before it. */
  readonly symbols: Map<string, Member>;
}

export interface ConsoleVariable {
  readonly name: string;
  readonly type: 'bool' | 'int' | 'float' | 'string' | 'color';
  readonly scope: string;
}

/** Death states have older names, which stand for dotted ones. */
const OLD_LABELS: ReadonlyMap<string, string> = new Map([
  ['xdeath', 'death.extreme'],
  ['burn', 'death.fire'],
  ['ice', 'death.ice'],
  ['disintegrate', 'death.disintegrate'],
]);

export function labelPath(label: string): string[] {
  const [first, ...rest] = lowerAscii(label).split('.');
  return [...(OLD_LABELS.get(first) ?? first).split('.'), ...rest];
}

/** The label of a path or, unless `exact`, of its longest beginning that has a state. */
export function findLabel(root: StateLabel, path: readonly string[], exact: boolean): StateLabel | undefined {
  let label = root;
  for (const name of path) {
    const child = label.children.get(name);
    if (!child) return exact || label === root ? undefined : label;
    label = child;
  }
  return label;
}

export class Program implements Environment {
  readonly names = new NameTable();
  readonly classes: ScriptClass[] = [];
  /** By `Method.fullName`, which no two share. */
  readonly methods = new Map<string, Method>();
  readonly units: Unit[] = [];
  readonly files: SourceFile[] = [];
  readonly functions: ScriptFunction[] = [];
  readonly sites: Site[] = [];
  /** The unit that each class or struct belongs to. */
  readonly unitOf = new Map<ScriptClass, Unit>();
  /** By name in lower case. A script may read one by its bare name. */
  readonly cvars: ReadonlyMap<string, ConsoleVariable>;
  /** Makes the stand-in for a class of the engine that the API does not declare. */
  standIn: (key: string) => ScriptClass | undefined = () => undefined;
  readonly #byName = new Map<string, ScriptClass>();
  readonly #byUniqueName = new Map<string, ScriptClass>();

  constructor(cvars: ReadonlyMap<string, ConsoleVariable>) {
    this.cvars = cvars;
  }

  add(type: ScriptClass, unit: Unit): void {
    const prefix = type.declared.isHidden ? '#' : '';
    const qualified = prefix + (type.outer ? `${type.outer.name}.${type.name}` : type.name);
    type.uniqueName = uniqueKey(qualified, (name) => this.#byUniqueName.has(name.toLowerCase()));
    this.#byUniqueName.set(type.uniqueName.toLowerCase(), type);
    const key = qualified.toLowerCase();
    if (this.#byName.get(key)?.isStruct !== false) this.#byName.set(key, type);
    this.unitOf.set(type, unit);
    if (type.undeclaredBase !== type) this.classes.push(type);
  }

  name(text: string): string {
    return this.names.intern(text);
  }

  allocated(): void {}

  findClass(name: string): ScriptClass | undefined {
    const key = name.toLowerCase();
    return this.declaredClass(key) ?? this.standIn(key);
  }

  /** By its name in lower case. Makes no stand-in. */
  declaredClass(key: string): ScriptClass | undefined {
    return this.#byName.get(key) ?? this.#byName.get(`#${key}`);
  }

  /** One that the API must declare, whatever a game calls its own. */
  engineClass(name: string): ScriptClass {
    const key = name.toLowerCase();
    const { symbols } = this.units[0];
    const found = symbols.get(`#${key}`) ?? symbols.get(key) ?? this.standIn(key);
    if (found?.kind !== 'class') throw new Error(`the API declares no class ${name}`);
    return found;
  }

  engineMethod(owner: string, name: string): Method {
    const found = findMember(this.engineClass(owner), name.toLowerCase(), true);
    if (found?.kind !== 'method') throw new Error(`the API declares no function ${owner}.${name}`);
    return found;
  }

  byUniqueName(name: string): ScriptClass | undefined {
    return this.#byUniqueName.get(name.toLowerCase()) ?? this.standIn(name.toLowerCase());
  }

  findState(type: ScriptClass, label: string, exact = false): Instance | null {
    if (label === '') return null;
    const [, scope, rest] = /^(?:([^:]*)::)?([^]*)/.exec(label)!;
    const owner = scope === undefined ? type : this.findClass(scope);
    if (!owner) return null;
    if (rest.startsWith('@')) return owner.states[Number(rest.slice(1))] ?? null;
    return findLabel(owner.labels, labelPath(rest), exact)?.state ?? null;
  }
}

export function uniqueKey(wanted: string, isTaken: (key: string) => boolean): string {
  let key = wanted;
  for (let count = 2; isTaken(key); count++) key = `${wanted}~${count}`;
  return key;
}

/** Looks through the ancestors too. Only the API sees what is hidden. */
export function findMember(type: ScriptClass | undefined, key: string, seesHidden: boolean): Member | undefined {
  for (let owner = type; owner; owner = owner.parent) {
    const member = (seesHidden ? owner.members.get(`#${key}`) : undefined) ?? owner.members.get(key);
    if (member) return member;
    // A class that the API lacks may hide what it inherits.
    if (owner.undeclaredBase === owner && isEngineMember(owner.name, key)) return undefined;
  }
  return undefined;
}

export function findGlobal(from: Unit, key: string): Member | undefined {
  for (let unit: Unit | undefined = from; unit; unit = unit.earlier) {
    const symbol = (from.isEngine ? unit.symbols.get(`#${key}`) : undefined) ?? unit.symbols.get(key);
    if (symbol) return symbol;
  }
  return undefined;
}
