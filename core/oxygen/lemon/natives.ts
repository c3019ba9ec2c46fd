/** The binding table as the compiler sees it: each signature parsed into types. */
import type { Binding } from '../bindings/binding.js';
import { ANY, TYPES_BY_NAME, type Type } from './types.js';

export interface Native {
  readonly kind: 'native';
  readonly name: string;
  readonly result: Type;
  readonly parameters: readonly Type[];
  /** Which parameters are spelt `bool`, and so cross as booleans. */
  readonly isBoolean: readonly boolean[];
  /** Set for a method: the type of its first parameter. */
  readonly owner: Type | undefined;
  /** Copied from the binding. Bindings come in many shapes, which would keep V8 from optimising the compiler. */
  readonly isReadOnly: boolean;
  readonly isFoldable: boolean;
  readonly binding: Binding;
}

function typeNamed(name: string): Type {
  const type = name === 'any' ? ANY : TYPES_BY_NAME.get(name);
  if (!type) throw new Error(`a binding uses the unknown type '${name}'`);
  return type;
}

export function parseBinding(binding: Binding): Native {
  const [, result, name, list] = /^(\w+) ([#\w.]+)\((.*)\)$/.exec(binding.signature)!;
  const declared = list === '' ? [] : list.split(', ').map((parameter) => parameter.split(' '));
  const parameters = declared.map(([type]) => typeNamed(type));
  return {
    kind: 'native',
    name,
    result: typeNamed(result),
    parameters,
    isBoolean: declared.map(([type]) => type === 'bool'),
    owner: declared[0]?.[1] === 'this' ? parameters[0] : undefined,
    isReadOnly: binding.readOnly ?? false,
    isFoldable: binding.foldable ?? false,
    binding,
  };
}
