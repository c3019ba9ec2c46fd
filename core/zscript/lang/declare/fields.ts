/** Lays out the fields of a class or struct, with its flags and properties. */
import { blankInstance, valueCount } from '../../vm/fresh-values.js';
import { Instance } from '../../vm/values.js';
import { lacksMember } from '../check/members.js';
import { resolveStored } from '../check/type-resolver.js';
import { LIMITS } from '../limits.js';
import { findMember } from '../program.js';
import type { Field, ScriptClass } from '../symbols.js';
import type { Token } from '../syntax/lexer.js';
import type { FieldNode, FlagNode, PropertyNode } from '../syntax/tree.js';
import * as T from '../types.js';
import {
  contextOf,
  declared,
  define,
  oneOf,
  type Outline,
  refuseNative,
  refuseWords,
  type Workshop,
} from './outline.js';

const FUNCTION_WORDS = ['static', 'virtual', 'override', 'abstract', 'final', 'action', 'vararg', 'virtualscope'];

/** `layOut` makes sure that a struct is laid out, and gives false while it is still under way. */
export function declareFields(shop: Workshop, outline: Outline, layOut: (struct: ScriptClass) => boolean): void {
  const { type, members } = outline;
  type.fields = [...(type.parent?.fields ?? [])];
  type.valueCount = type.parent?.valueCount ?? 0;
  for (const node of members) if (node.kind === 'field') declareField(shop, outline, node, layOut);
  type.containerSlots = type.fields.filter((field) => T.isContainer(field.type)).map(({ slot }) => slot);
  for (const node of members) if (node.kind === 'flag') declareFlag(shop, outline, node);
  for (const node of members) if (node.kind === 'property') declareProperty(shop, outline, node);
  // Each class has a template, so many large ones would fill the memory before the game starts.
  const wasWithin = shop.templateValues <= LIMITS.templateValues;
  const isWithin = (shop.templateValues += type.valueCount) <= LIMITS.templateValues;
  if (wasWithin && !isWithin)
    shop.report.error(
      type.declared.at,
      `all classes and structs together hold more than ${LIMITS.templateValues} values`,
    );
  type.template = isWithin ? blankInstance(type) : new Instance(type, [], 0);
}

function declareField(
  shop: Workshop,
  { type: owner, unit }: Outline,
  node: FieldNode,
  layOut: (struct: ScriptClass) => boolean,
): void {
  const { report } = shop;
  const { at, modifiers } = node;
  const { words } = modifiers;
  const cx = contextOf(shop, unit, owner);
  refuseWords(report, modifiers, owner.isStruct ? [...FUNCTION_WORDS, 'meta'] : FUNCTION_WORDS, 'this field');
  refuseNative(report, unit, modifiers);
  let type = resolveStored(cx, node.type);
  let held = type;
  while (held.kind === 'fixed') held = held.element;
  if (held.kind === 'struct' && !layOut(held.target))
    type = cx.error(at, `${owner.name} contains itself, or structs more than ${LIMITS.dependencyDepth} deep`).type;
  if (owner.valueCount + valueCount(type) > LIMITS.fixedValues)
    type = cx.error(at, `${owner.name} would hold more than ${LIMITS.fixedValues} values`).type;
  const inherited = findMember(owner.parent, at.key, false);
  if (inherited?.kind === 'field' && !unit.isEngine && inherited.access !== 'private' && !inherited.isEngine)
    report.error(at, `'${at.text}' is already a field of ${inherited.owner.name}`, inherited.at);
  const scope = oneOf(report, modifiers, 'ui', 'play', 'clearscope');
  const field: Field = {
    ...declared(at, unit, modifiers),
    kind: 'field',
    owner,
    type,
    slot: owner.fields.length,
    access: oneOf(report, modifiers, 'private', 'protected') ?? 'public',
    scope: scope === 'clearscope' ? 'data' : (scope ?? owner.scope),
    isReadonly: words.has('readonly') || words.has('internal'),
    isMeta: words.has('meta'),
  };
  if (!define(report, owner.members, field)) return;
  owner.fields.push(field);
  owner.valueCount += valueCount(type);
}

function fieldNamed(shop: Workshop, { type, unit }: Outline, name: Token): Field | undefined {
  const found = findMember(type, name.key, unit.isEngine);
  if (found?.kind === 'field') return found;
  if (!unit.isEngine && lacksMember(type, name.key)) shop.report.undeclared(name, `the engine field ${name.text}`);
  else shop.report.error(name, `${type.name} has no field '${name.text}'`);
  return undefined;
}

function declareFlag(shop: Workshop, outline: Outline, { at, field: name, bit }: FlagNode): void {
  const { type: owner, unit } = outline;
  const holder = name.key === 'none' ? owner.fields[0] : fieldNamed(shop, outline, name);
  if (!holder) return;
  if (name.key !== 'none' && holder.type !== T.INT && holder.type !== T.UINT)
    return shop.report.error(
      name,
      `a flag needs a field of type int or uint, and '${name.text}' is ${T.typeName(holder.type)}`,
    );
  if (bit < 0 || bit > 31) return shop.report.error(at, 'the bit of a flag must be from 0 to 31');
  const mask = name.key === 'none' ? 0 : 1 << bit;
  const flag: Field = {
    ...holder,
    ...declared(at, unit),
    name: `b${at.text}`,
    owner,
    type: T.BOOL,
    mask,
    access: 'public',
  };
  define(shop.report, owner.members, flag);
}

function declareProperty(shop: Workshop, outline: Outline, { at, name, fields: names, binding }: PropertyNode): void {
  const { type, properties } = outline;
  if (!type.extends(shop.program.engineClass('Actor')))
    return shop.report.error(at, 'only an actor can have properties');
  const fields = names.map((field) => fieldNamed(shop, outline, field));
  const key = (name.includes('.') ? name : `${type.name}.${name}`).toLowerCase();
  if (properties.has(key)) shop.report.error(at, `the property '${name}' is already defined`);
  properties.set(key, {
    fields: fields.every((field) => field !== undefined) ? fields : [],
    binding: binding === undefined ? undefined : shop.binding(at, binding),
  });
}
