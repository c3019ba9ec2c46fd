/** `Default` blocks, which fill in the template that an actor's instances are copied from. */
import { InputError } from '../../../machine/errors.js';
import { didYouMean } from '../../../machine/suggest.js';
import type { PropertySetter } from '../../api/declare.js';
import { isEngineMember, undeclaredKind } from '../../api/undeclared.js';
import { copyInstance } from '../../vm/fresh-values.js';
import type { Instance, Value } from '../../vm/values.js';
import type { Context } from '../check/context.js';
import { convert, requireConstant } from '../check/conversions.js';
import { findMember } from '../program.js';
import { Report } from '../report.js';
import type { Field, Method, ScriptClass } from '../symbols.js';
import type { DefaultItem, Expression } from '../syntax/tree.js';
import * as T from '../types.js';
import { addMethod } from './methods.js';
import { contextOf, declared, type Outline, type Property, type Workshop } from './outline.js';

export function applyDefaults(shop: Workshop, outline: Outline): void {
  const { type, unit, members, definition } = outline;
  const cx = contextOf(shop, unit, type);
  const actor = shop.program.engineClass('Actor');
  const template = type.template!;
  if (type.parent)
    for (const [slot, value] of copyInstance(type.parent.template!).values.entries()) template.values[slot] = value;
  if (definition?.replaces) applyReplacement(cx, type, definition.replaces);
  for (const node of members) {
    if (node.kind !== 'defaults') continue;
    if (!type.extends(actor)) cx.error(node.at, 'only an actor can have a Default block');
    else for (const item of node.items) (item.isOn === undefined ? applyProperty : applyFlag)(shop, cx, template, item);
  }
}

function applyReplacement(cx: Context, type: ScriptClass, name: DefaultItem['at']): void {
  const actor = cx.program.engineClass('Actor');
  const replaced = cx.program.findClass(name.text);
  if (!replaced) cx.report.warn(name, `there is no class '${name.text}' to replace`);
  else if (!type.extends(actor) || !replaced.extends(actor)) cx.error(name, 'only an actor can replace an actor');
  else if (replaced === type) cx.error(name, 'a class cannot replace itself');
  else type.replaces = replaced;
}

function applyFlag(_shop: Workshop, cx: Context, template: Instance, { at, name, isOn }: DefaultItem): void {
  const { type } = template;
  const [flag, prefix] = name.toLowerCase().split('.').toReversed();
  // PlayerPawn's flags and properties also go by the prefix Player.
  const from =
    prefix === undefined
      ? type
      : type.lineage.find((owner) => [prefix, `${prefix}pawn`].includes(owner.name.toLowerCase()));
  const field = findMember(from, `b${flag}`, false);
  if (field?.kind === 'field' && field.mask !== undefined) {
    const bits = template.values[field.slot] as number;
    const changed = isOn ? bits | field.mask : bits & ~field.mask;
    template.values[field.slot] = type.fields[field.slot].type === T.UINT ? changed >>> 0 : changed;
  } else if (type.lineage.some((owner) => isEngineMember(owner.name, `b${flag}`)))
    cx.undeclared(at, `the engine flag ${name}, which is ignored`);
  else if (!type.undeclaredBase) {
    const flags = type.lineage.flatMap(({ members }) => [...members.values()]).filter((member) => 'mask' in member);
    cx.error(
      at,
      `unknown flag '${name}'${didYouMean(
        name,
        flags.map((member) => (member as Field).name.slice(1)),
      )}`,
    );
  }
}

function applyProperty(shop: Workshop, cx: Context, template: Instance, item: DefaultItem): void {
  const { type } = template;
  const { at, name } = item;
  const key = name.includes('.') ? name.toLowerCase() : `actor.${name.toLowerCase()}`;
  const tables = type.lineage.map((owner) => shop.outlines.get(owner)!.properties);
  const property = tables.findLast((table) => table.has(key))?.get(key);
  if (property?.binding) return applySetter(shop, cx, template, item, property.binding as PropertySetter);
  if (property) return applyFields(cx, template, item, property);
  if (undeclaredKind(key) === 'property')
    return void cx.undeclared(at, `the engine property ${name}, which is ignored`);
  if (type.undeclaredBase) return undefined;
  const known = tables.flatMap((table) => [...table.keys()]);
  const prefixed = type.lineage.find((owner, index) => tables[index].has(`${owner.name}.${name}`.toLowerCase()));
  const hint = prefixed
    ? `; write ${prefixed.name}.${name}`
    : didYouMean(
        name,
        known.map((other) => other.replace(/^actor\./, '')),
      );
  return void cx.error(at, `unknown property '${name}' for ${type.name}${hint}`);
}

function applyFields(cx: Context, template: Instance, { at, name, values }: DefaultItem, { fields }: Property): void {
  if (fields.length === 0) return;
  const store = (field: Field, value: Value): void => {
    const bits = template.values[field.slot] as number;
    template.values[field.slot] = field.mask === undefined ? value : value ? bits | field.mask : bits & ~field.mask;
  };
  if (values.length === 0 && fields.length === 1 && fields[0].type === T.BOOL) return store(fields[0], 1);
  if (values.length !== fields.length) {
    cx.error(
      at,
      `the property ${name} takes ${fields.length} value${fields.length === 1 ? '' : 's'}, not ${values.length}`,
    );
    return;
  }
  for (const [index, field] of fields.entries()) {
    const node = values[index];
    let given = cx.check(node);
    const { type } = field;
    if (given.op === 'constant' && given.type === T.STRING) {
      if (type.kind === 'function') given = functionNamed(cx, node, given.value as string);
      else if (type.kind === 'class' && isMissingClass(cx, given.value as string, node)) continue;
    }
    const value = requireConstant(
      cx,
      convert(cx, given, type, node.at, T.isNumeric(given.type)),
      node.at,
      'the value of a property',
    );
    if (value.op === 'constant') store(field, value.value);
  }
}

/** The original lets a property name a class that another package may define, and only warns when none does. */
function isMissingClass(cx: Context, name: string, { at }: Expression): boolean {
  const isMissing = !['', 'none'].includes(name.toLowerCase()) && !cx.program.findClass(name);
  if (isMissing) cx.report.warn(at, `unknown class '${name}'`);
  return isMissing;
}

/** A property of a function type takes `"Class::Function"`. */
function functionNamed(cx: Context, { at }: Expression, text: string): ReturnType<Context['check']> {
  const [owner, name = ''] = text.split('::');
  const word = (spelling: string): DefaultItem['at'] => ({
    ...at,
    kind: 'word',
    text: spelling,
    key: spelling.toLowerCase(),
  });
  return cx.check({ kind: 'member', at: word(name), object: { kind: 'identifier', at: word(owner) } });
}

function applySetter(
  shop: Workshop,
  cx: Context,
  template: Instance,
  { at, name, values }: DefaultItem,
  setter: PropertySetter,
): void {
  const evaluated = values.map((node) => {
    const trial = contextOf({ ...shop, report: new Report() }, cx.unit, cx.owner).check(node);
    return trial.op === 'constant' ? trial.value : expressionFunction(shop, cx, node, name);
  });
  try {
    setter.set(template, evaluated, cx.program);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    cx.error(at, `${name}: ${error.message}`);
  }
}

/** A value that is worked out anew each time, as `DamageFunction` takes. */
function expressionFunction(shop: Workshop, cx: Context, node: Expression, name: string): Method {
  const owner = cx.owner!;
  const { at } = node;
  const method = addMethod(shop, { ...anonymousTraits(owner), ...declared(at, cx.unit), name, results: [T.INT] });
  shop.bodies.push({ method, unit: cx.unit, names: [], body: { kind: 'return', at, values: [node] } });
  return method;
}

export function anonymousTraits(
  owner: ScriptClass,
): Omit<Method['traits'], keyof ReturnType<typeof declared> | 'results'> {
  const flags = { isStatic: false, isConst: false, isAbstract: false, isVararg: false };
  return { ...flags, owner, selfClass: owner, parameters: [], access: 'private', scope: 'play' };
}
