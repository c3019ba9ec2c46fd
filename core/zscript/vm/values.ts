/**
 * What a register, field or element holds. Types are static, so a value carries no tag of its own.
 *
 * | Script type                                             | Value                                             |
 * | ------------------------------------------------------- | ------------------------------------------------- |
 * | integers, `double`, `color`, `textureid`, `spriteid`    | a number; a `uint` is never negative              |
 * | `bool`                                                  | 0 or 1                                            |
 * | `string`                                                | a byte string: one character for each UTF-8 byte  |
 * | `name`                                                  | its first spelling, so `===` compares names       |
 * | `sound`, `statelabel`                                   | a string in lower case; `''` when there is none   |
 * | vectors                                                 | an array of numbers that never changes            |
 * | objects, structs, states                                | an `Instance`; null for a null pointer            |
 * | fixed and dynamic arrays, maps                          | a `List`, a `Table`                               |
 * | `class<T>`, `Function<...>`                             | a `ScriptClass`, a `Method`, or null              |
 */
import type { Method, ScriptClass } from '../lang/symbols.js';

export type Vector = readonly number[];

export type Value = number | string | null | Vector | Instance | List | Table | Reference | ScriptClass | Method;

/** Anything with numbered slots that an `out` argument can point into. */
export interface Slots {
  readonly values: Value[];
}

/** An object or a struct. It lives for as long as a global, the stack or another live value reaches it. */
export class Instance implements Slots {
  readonly type: ScriptClass;
  readonly values: Value[];
  /** Counts the objects made so far. Templates, states and embedded structs have 0. */
  readonly id: number;
  /** Fields and elements that hold a destroyed object read as null. */
  isDestroyed = false;
  /** Its place in the state that was saved last. Looking that up in a map would double the time to save. */
  nodeNumber = 0;

  constructor(type: ScriptClass, values: Value[], id: number) {
    this.type = type;
    this.values = values;
    this.id = id;
  }

  /** A field that the API declares, spelt exactly as it is there. */
  get<T extends Value = number>(field: string): T {
    return living(this.values[this.type.slotOf(field)]) as T;
  }

  /** The value must be one that the field's type can hold; it is not converted. */
  set(field: string, value: Value): void {
    this.values[this.type.slotOf(field)] = value;
  }

  /** A flag that the API declares with `flagdef`, named without its `b`. */
  hasFlag(flag: string): boolean {
    const { slot, mask } = this.type.flagOf(flag);
    return ((this.values[slot] as number) & mask) !== 0;
  }

  setFlag(flag: string, isOn: boolean): void {
    const { slot, mask } = this.type.flagOf(flag);
    const bits = this.values[slot] as number;
    this.values[slot] = isOn ? bits | mask : bits & ~mask;
  }
}

/** A fixed or dynamic array. Read elements that are objects through `living`. */
export class List<T extends Value = Value> implements Slots {
  readonly values: T[];
  /** What `Max()` gives, once it is above the size. */
  capacity = 0;
  nodeNumber = 0;

  constructor(values: T[] = []) {
    this.values = values;
  }
}

export class Table {
  readonly entries = new Map<number | string, Value>();
  /** Grows whenever a key comes or goes, which ends the iterators over the map. */
  revision = 0;
  nodeNumber = 0;
}

/** The variable behind an `out` argument. Structs, arrays and maps are passed as themselves. */
export class Reference<T extends Value = Value> {
  readonly owner: Slots;
  readonly slot: number;

  constructor(owner: Slots, slot: number) {
    this.owner = owner;
    this.slot = slot;
  }

  get value(): T {
    return this.owner.values[this.slot] as T;
  }

  set value(value: T) {
    this.owner.values[this.slot] = value;
  }
}

export function living<T extends Value>(value: T): T | null {
  return value instanceof Instance && value.isDestroyed ? null : value;
}

/** Ends the game. A native throws it; the machine adds the place and the script's stack. */
export class Abort extends Error {}
