/** Writes an initialiser as the bytes of its type. What it leaves out is zero. */
import { didYouMean } from '../../machine/suggest.js';
import { sizeOf, type ArrayType, type Scalar, type Struct, type Type } from '../data/layout.js';
import { ACTOR, TRIGGER } from '../data/records.js';
import { BANK_SIZE } from '../data/rom.js';
import type { Expression, Module, Section } from '../link/module.js';
import type { Initialiser } from './initialiser.js';
import { CProblem } from './tokens.js';

/** The data was written for an engine before 4.2. */
export class OldFormat extends CProblem {}

const OLD_FIELDS = new Map<Type, readonly string[]>([
  [ACTOR, ['pinned', 'collision_enabled', 'persistent']],
  [TRIGGER, ['x', 'y', 'width', 'height']],
]);

interface Slot {
  readonly type: Type;
  readonly offset: number;
}

export class DataWriter {
  readonly #module: Module;
  readonly #section: Section;

  constructor(module: Module, section: Section) {
    this.#module = module;
    this.#section = section;
  }

  /** Appends it to the section. */
  write(type: Type, initialiser: Initialiser): void {
    const offset = this.#section.bytes.length;
    this.#extend(offset + sizeOf(type), initialiser.line);
    this.#fill({ type, offset }, initialiser);
  }

  #fill({ type, offset }: Slot, { value, line }: Initialiser): void {
    if (!isList(value)) {
      if (typeof type === 'string') return this.#scalar(type, offset, value, line);
      throw new CProblem('expected a list in braces', line);
    }
    if (type === 'far') return this.#pointerParts(offset, value);
    if (typeof type === 'string') {
      if (value.length !== 1) throw new CProblem('expected one value, not a list', line);
      return this.#fill({ type, offset }, value[0]);
    }
    const used = this.#members(type, offset, value, 0, false);
    if (used < value.length) throw new CProblem('there are more values than the type holds', value[used].line);
  }

  /** Returns the first item that it left. Without braces of its own, a part takes just the values that it needs. */
  #members(
    type: Struct | ArrayType,
    start: number,
    items: readonly Initialiser[],
    first: number,
    isBare: boolean,
  ): number {
    let next = first;
    for (let index = 0; next < items.length; index++) {
      const item = items[next];
      const [designator, ...deeper] = item.designators ?? [];
      if (designator !== undefined) {
        if (isBare && next > first) break;
        if (!isBare) index = indexOf(type, designator, item.line);
      }
      const slot = slotAt(type, start, index);
      if (!slot) break;
      this.#extend(slot.offset + sizeOf(slot.type), item.line);
      if (deeper.length > 0) {
        this.#fill(slot, { line: item.line, value: [{ ...item, designators: deeper }] });
        next++;
      } else if (typeof slot.type !== 'string' && !isList(item.value)) {
        next = this.#members(slot.type, slot.offset, items, next, true);
      } else this.#fill(slot, items[next++]);
    }
    return next;
  }

  #pointerParts(offset: number, parts: readonly Initialiser[]): void {
    parts.forEach(({ designators, value, line }, index) => {
      if (index > 1 || isList(value)) throw new CProblem('a far pointer is a bank and an address', line);
      const isBank = designators ? designators[0] === 'bank' : index === 0;
      this.#scalar(isBank ? 'u8' : 'u16', isBank ? offset : offset + 1, value, line);
    });
  }

  #scalar(form: Scalar, offset: number, value: Expression, line: number): void {
    const section = this.#section;
    if (typeof value === 'number') {
      for (let index = sizeOf(form) - 1; index >= 0; index--)
        section.bytes[offset + index] = (value >> (8 * index)) & 0xff;
      return;
    }
    const at = { file: this.#module.file, line };
    this.#module.fixups.push({ place: { kind: 'place', section, offset }, form, value, use: 'value', at });
  }

  #extend(length: number, line: number): void {
    if (length >= BANK_SIZE) throw new CProblem(`the file's data does not fit in a bank of ${BANK_SIZE} bytes`, line);
    const { bytes } = this.#section;
    while (bytes.length < length) bytes.push(0);
  }
}

function isList(value: Initialiser['value']): value is readonly Initialiser[] {
  return Array.isArray(value);
}

function slotAt(type: Struct | ArrayType, start: number, index: number): Slot | undefined {
  if (type.kind === 'struct') {
    const member = type.members.at(index);
    return member && { type: member.type, offset: start + member.offset };
  }
  if (type.length > 0 && index >= type.length) return undefined;
  return { type: type.element, offset: start + index * sizeOf(type.element) };
}

function indexOf(type: Struct | ArrayType, designator: string | number, line: number): number {
  if (type.kind === 'array') {
    if (typeof designator === 'number' && designator >= 0) return designator;
    throw new CProblem(`an array has no field '${designator}'`, line, String(designator));
  }
  const name = String(designator);
  const names = type.members.map((member) => member.name);
  if (names.includes(name)) return names.indexOf(name);
  if (OLD_FIELDS.get(type)?.includes(name)) throw new OldFormat(`the field '${name}'`, line, name);
  throw new CProblem(`this type has no field '${name}'${didYouMean(name, names)}`, line, name);
}
