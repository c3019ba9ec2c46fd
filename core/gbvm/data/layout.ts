/**
 * Describes packed little-endian records, as the Game Boy's C compiler lays them out. One description drives the C
 * reader, the engine's views of ROM and RAM, the addresses that scripts use, saved data and the debugger.
 *
 * A view's fields wrap as their C types do. Keys are in camel case, and a field's name outside is the snake case of it.
 */

/** `far` is a bank byte and an address word, which reads as one number: see `farOf`. */
export type Scalar = 'u8' | 'i8' | 'u16' | 'i16' | 'u32' | 'far';
export type Type = Scalar | ArrayType | Struct;
type Fields = Readonly<Record<string, Type>>;

export interface ArrayType<Element extends Type = Type> {
  readonly kind: 'array';
  readonly element: Element;
  /** 0 when the data decides. */
  readonly length: number;
}

export interface Member {
  readonly key: string;
  readonly name: string;
  readonly type: Type;
  readonly offset: number;
}

export interface Struct<Own extends Fields = Fields> {
  readonly kind: 'struct';
  readonly fields: Own;
  readonly members: readonly Member[];
  readonly offsets: Readonly<Record<string, number>>;
  readonly size: number;
  readonly View: new (data: DataView, at: number) => Located;
}

export interface Located {
  readonly data: DataView;
  /** The offset of the record in `data`. */
  readonly at: number;
}

type Elements<Element> = Element extends 'u8' ? Uint8Array : readonly ViewOf<Element>[];

export type ViewOf<T> = T extends Scalar
  ? number
  : T extends { kind: 'array'; element: infer Element }
    ? Elements<Element>
    : T extends { fields: infer Own }
      ? { -readonly [Key in keyof Own]: ViewOf<Own[Key]> } & Located
      : never;

const SCALAR_SIZES: Readonly<Record<Scalar, number>> = { u8: 1, i8: 1, u16: 2, i16: 2, u32: 4, far: 3 };

export function sizeOf(type: Type): number {
  if (typeof type === 'string') return SCALAR_SIZES[type];
  return type.kind === 'struct' ? type.size : type.length * sizeOf(type.element);
}

export function farOf(bank: number, address: number): number {
  return ((bank & 0xff) << 16) | (address & 0xffff);
}

/** An address in the bank of another pointer. */
export function nearTo(far: number, address: number): number {
  return (far & 0xff0000) | (address & 0xffff);
}

export function readScalar(data: DataView, at: number, type: Scalar): number {
  switch (type) {
    case 'u8':
      return data.getUint8(at);
    case 'i8':
      return data.getInt8(at);
    case 'u16':
      return data.getUint16(at, true);
    case 'i16':
      return data.getInt16(at, true);
    case 'u32':
      return data.getUint32(at, true);
    case 'far':
      return farOf(data.getUint8(at), data.getUint16(at + 1, true));
  }
}

export function writeScalar(data: DataView, at: number, type: Scalar, value: number): void {
  if (type === 'u8' || type === 'i8') data.setUint8(at, value);
  else if (type === 'u32') data.setUint32(at, value, true);
  else if (type !== 'far') data.setUint16(at, value, true);
  else {
    data.setUint8(at, value >> 16);
    data.setUint16(at + 1, value, true);
  }
}

export function array<const Element extends Type>(element: Element, length = 0): ArrayType<Element> {
  return { kind: 'array', element, length };
}

export function struct<const Own extends Fields>(fields: Own): Struct<Own> {
  let size = 0;
  const members = Object.entries(fields).map(([key, type]) => {
    const name = key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    const member = { key, name, type, offset: size };
    size += sizeOf(type);
    return member;
  });
  const parts = members.filter(({ type }) => typeof type !== 'string');

  class View implements Located {
    readonly data: DataView;
    readonly at: number;

    constructor(data: DataView, at: number) {
      this.data = data;
      this.at = at;
      for (const { key, type, offset } of parts) Reflect.set(this, key, partAt(type, data, at + offset));
    }
  }
  for (const { key, type, offset } of members) {
    if (typeof type !== 'string') continue;
    Object.defineProperty(View.prototype, key, {
      get(this: Located) {
        return readScalar(this.data, this.at + offset, type);
      },
      set(this: Located, value: number) {
        writeScalar(this.data, this.at + offset, type, value);
      },
    });
  }
  const offsets = Object.fromEntries(members.map(({ key, offset }) => [key, offset]));
  return { kind: 'struct', fields, members, offsets, size, View };
}

function partAt(type: Type, data: DataView, at: number): unknown {
  if (typeof type === 'string') throw new TypeError(`an array of ${type} has no view`);
  if (type.kind === 'struct') return new type.View(data, at);
  const { element, length } = type;
  if (element === 'u8') return new Uint8Array(data.buffer, data.byteOffset + at, length);
  return Array.from({ length }, (_, index) => partAt(element, data, at + index * sizeOf(element)));
}

export function viewAt<T extends Struct>(type: T, data: DataView, at = 0): ViewOf<T> {
  return new type.View(data, at) as ViewOf<T>;
}

/** A record in zeroed memory of its own. */
export function newRecord<T extends Struct>(type: T): ViewOf<T> {
  return viewAt(type, new DataView(new ArrayBuffer(type.size)));
}

/** The record's own bytes, not copied. */
export function bytesIn(type: Type, { data, at }: Located): Uint8Array {
  return new Uint8Array(data.buffer, data.byteOffset + at, sizeOf(type));
}

export function copyRecord<T extends Struct>(type: T, target: ViewOf<T> & Located, source: ViewOf<T> & Located): void {
  bytesIn(type, target).set(bytesIn(type, source));
}

export interface Leaf {
  /** As in C: `actors[1].pos.x`. */
  readonly path: string;
  readonly type: Scalar;
  readonly offset: number;
}

export function leavesOf(type: Type, path = '', offset = 0): Leaf[] {
  if (typeof type === 'string') return [{ path, type, offset }];
  if (type.kind === 'struct') {
    const prefix = path && `${path}.`;
    return type.members.flatMap((member) => leavesOf(member.type, prefix + member.name, offset + member.offset));
  }
  const step = sizeOf(type.element);
  const indexes = Array.from({ length: type.length }, (_, index) => index);
  return indexes.flatMap((index) => leavesOf(type.element, `${path}[${index}]`, offset + index * step));
}
