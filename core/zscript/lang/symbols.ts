/** What declarations become: classes, structs and their members. The compiler fills them in; a run only reads them. */
import type { SourceSpan } from '../../machine/source.js';
import type { Native } from '../api/declare.js';
import type { Instance, List, Value } from '../vm/values.js';
import type { Type } from './types.js';

export type Scope = 'data' | 'play' | 'ui';
export type Access = 'public' | 'protected' | 'private';

/** `major * 1_000_000 + minor * 1000 + revision`. */
export type Version = number;

export interface Declared {
  readonly name: string;
  readonly at: SourceSpan;
  /** Declared by the API, not by a game. */
  readonly isEngine: boolean;
  /** The API's own business: a game neither sees it nor clashes with it. */
  readonly isHidden: boolean;
  readonly since?: Version;
  readonly deprecated?: { readonly since: Version; readonly advice?: string };
}

export interface Field extends Declared {
  readonly kind: 'field';
  readonly owner: ScriptClass;
  readonly type: Type;
  readonly slot: number;
  /** Set for a flag, which is these bits of the slot. */
  readonly mask?: number;
  readonly access: Access;
  readonly scope: Scope;
  readonly isReadonly: boolean;
  readonly isMeta: boolean;
}

/** Constants may be used before they are defined, so each is worked out when it is first asked for. */
export interface Constant extends Declared {
  readonly kind: 'constant';
  resolve(): { readonly type: Type; readonly value: Value };
}

export interface EnumSymbol extends Declared {
  readonly kind: 'enum';
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly isOut: boolean;
  /** Absent when the argument is required. */
  readonly fallback?: () => Value;
}

export interface MethodTraits extends Declared {
  readonly owner: ScriptClass;
  readonly results: readonly Type[];
  readonly parameters: readonly Parameter[];
  readonly access: Access;
  /** `virtual` is the scope of the object that it is called on. */
  readonly scope: Scope | 'virtual';
  readonly isStatic: boolean;
  readonly isConst: boolean;
  readonly isAbstract: boolean;
  readonly isVararg: boolean;
  /** It overrides a function that the API lacks, so it is never called and its scope is not checked. */
  readonly hasUnknownScope?: boolean;
  /** A `pure` native is folded when its arguments are constant. The checker itself implements an `intrinsic` one. */
  readonly nature?: 'pure' | 'intrinsic';
  /** Set for an action function: the kinds of state that may call it, as bits. */
  readonly actionUses?: number;
  /** The type of `self`, which for an action of an item or a weapon is its holder's. */
  readonly selfClass: ScriptClass;
}

export interface LocalVariable {
  /** Empty for one that the compiler made. */
  readonly name: string;
  readonly type: Type;
  readonly register: number;
  /** The register holds a `Reference` to the value. */
  readonly isReference: boolean;
}

/** A variable, and the stretch of code in which it exists. */
export interface LiveVariable extends LocalVariable {
  readonly start: number;
  readonly end: number;
}

export interface Bytecode {
  readonly code: Int32Array;
  /** A new frame's registers: arguments, locals and temporaries, then the constants. */
  readonly registers: readonly Value[];
  readonly variableCount: number;
  /** The source line of each word of `code`. */
  readonly lines: Int32Array;
  readonly locals: readonly LiveVariable[];
  /** What instructions name by number, and no register can hold. */
  readonly operands: readonly unknown[];
  /** The words of `code` at which a frame can stand. */
  readonly stops: Readonly<Record<number, 'instruction' | 'after-call' | undefined>>;
  /** Where each statement that the debugger can stop at begins, by its site. */
  readonly sites: ReadonlyMap<number, number>;
  /** Differs when a frame of the one function cannot go on in the other. */
  readonly shape: number;
}

export class Method {
  readonly kind = 'method';
  readonly traits: MethodTraits;
  /** `Class.Method`, as stacks show it. */
  readonly fullName: string;
  /** Its place in `ScriptClass.virtuals`, or -1. */
  virtualIndex = -1;
  bytecode: Bytecode | undefined;
  /** A function of the API is compiled when it is first needed, since a game uses few of them. */
  compileLater: (() => Bytecode) | undefined;
  native: Native<never> | undefined;

  constructor(traits: MethodTraits, fullName = `${traits.owner.name}.${traits.name}`) {
    this.traits = traits;
    this.fullName = fullName;
  }

  /** Absent when it has no body. */
  compiled(): Bytecode | undefined {
    return (this.bytecode ??= this.compileLater?.());
  }
}

export type Member = Field | Constant | EnumSymbol | Method | ScriptClass;

/** A label of a `States` block, with those that extend it by a dot. */
export interface StateLabel {
  /** Null after `Stop`; absent when only longer labels exist. */
  state?: Instance | null;
  readonly children: Map<string, StateLabel>;
}

/** A class or a struct. */
export class ScriptClass {
  readonly kind = 'class';
  readonly declared: Declared;
  readonly name: string;
  /** What saved states call it. No two classes or structs of a program share one. */
  uniqueName: string;
  readonly isStruct: boolean;
  /** For a struct that is declared inside a class. */
  outer: ScriptClass | undefined;
  parent: ScriptClass | undefined;
  /** From the root down to this class, so that `extends` is one comparison. */
  lineage: readonly ScriptClass[] = [this];
  scope: Scope = 'data';
  isAbstract = false;
  /** A native struct is held by pointer, and a native class cannot be made with `new`. */
  isNative = false;
  /** The class of the engine that halfblock does not declare, if this is one or inherits from one. */
  undeclaredBase: ScriptClass | undefined;
  replaces: ScriptClass | undefined;
  /** Its own members by name in lower case; hidden ones have a `#` before it. */
  readonly members = new Map<string, Member>();
  /** One for each slot, inherited ones first. */
  fields: Field[] = [];
  /** The slots that hold a struct, array or map in place. */
  containerSlots: number[] = [];
  /** Its values, those inside its structs and fixed arrays included. */
  valueCount = 0;
  virtuals: Method[] = [];
  /** What a new instance starts as: all zero, but for an actor's `Default` block. */
  template: Instance | undefined;
  /** Its own states, in the order written. */
  readonly states: Instance[] = [];
  labels: StateLabel = { children: new Map() };
  /** Static arrays, which saved states name by their place here. */
  readonly tables: List[] = [];
  readonly #engineFields = new Map<string, Field>();

  constructor(declared: Declared, isStruct: boolean) {
    this.declared = declared;
    this.name = this.uniqueName = declared.name;
    this.isStruct = isStruct;
  }

  /** True also for the class itself. */
  extends(ancestor: ScriptClass): boolean {
    return this.lineage[ancestor.lineage.length - 1] === ancestor;
  }

  slotOf(field: string): number {
    return this.#engineField(field).slot;
  }

  flagOf(flag: string): { readonly slot: number; readonly mask: number } {
    const { slot, mask = 1 } = this.#engineField(`b${flag}`);
    return { slot, mask };
  }

  #engineField(name: string): Field {
    let field = this.#engineFields.get(name);
    if (field) return field;
    const key = name.toLowerCase();
    field = this.lineage
      .flatMap(({ members }) => [members.get(key), members.get(`#${key}`)])
      .findLast((member): member is Field => member?.kind === 'field' && member.isEngine);
    if (!field) throw new Error(`the API declares no field ${this.name}.${name}`);
    this.#engineFields.set(name, field);
    return field;
  }
}
