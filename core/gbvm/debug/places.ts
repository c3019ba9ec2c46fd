/** Typed places in RAM, and their values as the debugger shows them. */
import type { MemoryLocation, Value, Variable } from '../../machine/inspection.js';
import { readScalar, sizeOf, type Type } from '../data/layout.js';
import { ACTOR } from '../data/records.js';
import type { Engine } from '../engine/engine.js';
import { FIELDS_OFFSET, RAM, RAM_START } from '../engine/ram.js';

export interface Place {
  readonly type: Type;
  /** From the start of RAM. */
  readonly offset: number;
}

const PREFIXED = new Set(['plat', 'adv', 'shooter']);

/** The engine's fields by their names in C, and short names for the most used. */
export const FIELDS: ReadonlyMap<string, Place> = new Map<string, Place>([
  ['scene', { type: 'far', offset: FIELDS_OFFSET + RAM.offsets.currentScene }],
  ['player', { type: ACTOR, offset: FIELDS_OFFSET + RAM.offsets.actors }],
  ['engine', { type: RAM, offset: FIELDS_OFFSET }],
  ...partsOf({ type: RAM, offset: FIELDS_OFFSET }).flatMap(([name, place]): [string, Place][] =>
    PREFIXED.has(name) ? partsOf(place).map(([inner, part]) => [`${name}_${inner}`, part]) : [[name, place]],
  ),
]);

/** A record's fields by name, or an array's elements as `[0]`. */
export function partsOf({ type, offset }: Place): [string, Place][] {
  if (typeof type === 'string') return [];
  if (type.kind === 'struct')
    return type.members.map((member) => [member.name, { type: member.type, offset: offset + member.offset }]);
  const { element, length } = type;
  return Array.from({ length }, (_, index) => [
    `[${index}]`,
    { type: element, offset: offset + index * sizeOf(element) },
  ]);
}

export function placeOfWord(index: number): Place {
  return { type: 'i16', offset: 2 * index };
}

export function locationOf({ type, offset }: Place): MemoryLocation {
  return { region: 'ram', address: RAM_START + offset, size: sizeOf(type) };
}

export function numberValue(number: number, type = 'int'): Value {
  return { text: String(number), type, plain: number, isTrue: number !== 0 };
}

export function textValue(text: string, type = 'string'): Value {
  return { text, type, plain: text, isTrue: text !== '' };
}

/** As C spells it. */
export function nameOfPointer({ program: { code } }: Engine, far: number): string | undefined {
  return code.nameOf(far)?.replace(/^(.*:)?_?|~\d+$/g, '');
}

export function pointerValue(engine: Engine, far: number): Value {
  const name = nameOfPointer(engine, far);
  return name === undefined ? numberValue(far, 'pointer') : textValue(name, 'pointer');
}

export function valueAt(engine: Engine, place: Place, expression: string): Value {
  const { type, offset } = place;
  if (typeof type === 'string') {
    const number = readScalar(engine.ram.data, offset, type);
    return type === 'far' ? pointerValue(engine, number) : numberValue(number, type);
  }
  const isRecord = type.kind === 'struct';
  const children = (): Variable[] =>
    partsOf(place).map(([name, part]) =>
      variableAtPlace(engine, name, part, `${expression}${isRecord ? '.' : ''}${name}`),
    );
  if (type === RAM) return { ...textValue('{…}', 'record'), children };
  const texts = children().map((child) => (isRecord ? `${child.name}: ` : '') + child.read().text);
  return {
    ...textValue(isRecord ? `{${texts.join(', ')}}` : `[${texts.join(', ')}]`, isRecord ? 'record' : 'array'),
    children,
  };
}

export function variableAtPlace(engine: Engine, name: string, place: Place, expression = name): Variable {
  const location = typeof place.type === 'string' ? locationOf(place) : undefined;
  return { name, expression, location, read: () => valueAt(engine, place, expression) };
}
