/** Declares the functions of a class or struct, and builds its table of virtual ones. */
import type { Native } from '../../api/declare.js';
import type { Value } from '../../vm/values.js';
import { ACTION_USES, ALL_ACTION_USES } from '../check/calls.js';
import type { Context } from '../check/context.js';
import { convert, fits, requireConstant } from '../check/conversions.js';
import { lacksMember } from '../check/members.js';
import { passed, resolveStored } from '../check/type-resolver.js';
import { findMember, uniqueKey } from '../program.js';
import { Method, type MethodTraits, type Parameter, type ScriptClass } from '../symbols.js';
import type { Token } from '../syntax/lexer.js';
import type { MethodNode } from '../syntax/tree.js';
import * as T from '../types.js';
import { SINCE } from '../versions.js';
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

/** An item or a weapon acts on its holder, who may be any actor. */
const HELD_USES = 0b1100;

export function actionUsesOf(cx: Context, words: readonly Token[]): number {
  return words.reduce((uses, word) => {
    const bit = ACTION_USES.indexOf(word.key);
    if (bit < 0) cx.error(word, `unknown action scope '${word.text}'; the scopes are ${ACTION_USES.join(', ')}`);
    return uses | (1 << Math.max(bit, 0));
  }, 0);
}

export function selfClassOf(cx: Context, uses: number | undefined): ScriptClass {
  return (uses ?? 0) & HELD_USES ? cx.program.engineClass('Actor') : cx.owner!;
}

export function addMethod({ program }: Workshop, traits: MethodTraits): Method {
  const wanted = `${traits.owner.uniqueName.replace('#', '')}.${traits.name}`;
  const method = new Method(
    traits,
    uniqueKey(wanted, (name) => program.methods.has(name)),
  );
  program.methods.set(method.fullName, method);
  return method;
}

export function declareMethods(shop: Workshop, outline: Outline): void {
  const { type, members, definition } = outline;
  type.virtuals = [...(type.parent?.virtuals ?? [])];
  for (const node of members) if (node.kind === 'method') declareMethod(shop, outline, node);
  const unfinished = type.isAbstract
    ? undefined
    : type.virtuals.find(({ traits }) => traits.isAbstract && traits.owner !== type);
  if (unfinished && definition)
    shop.report.error(definition.at, `${type.name} is not abstract, so it must override ${unfinished.fullName}`);
}

function declareMethod(shop: Workshop, { type: owner, unit }: Outline, node: MethodNode): void {
  const cx = contextOf(shop, unit, owner);
  const { at, modifiers, body, binding } = node;
  const { words } = modifiers;
  let traits = traitsOf(cx, node);
  const inherited = findMember(owner.parent, at.key, unit.isEngine);
  const base = inherited?.kind === 'method' && inherited.virtualIndex >= 0 ? inherited : undefined;
  const overridden = base && matches(cx, traits, base.traits) ? base : undefined;
  if (words.has('override'))
    traits = overridden ? inheritTraits(cx, node, traits, overridden) : withoutBase(cx, node, traits, base);
  else if (overridden)
    cx.error(at, `'${at.text}' redefines the virtual ${overridden.fullName}, so it needs 'override'`);

  const method = addMethod(shop, traits);
  define(cx.report, owner.members, method);
  if (overridden) owner.virtuals[(method.virtualIndex = overridden.virtualIndex)] = method;
  else if (['virtual', 'abstract', 'override'].some((word) => words.has(word))) {
    if (owner.isStruct) cx.error(at, 'a struct cannot have virtual functions');
    method.virtualIndex = owner.virtuals.push(method) - 1;
  }
  if (binding !== undefined) method.native = shop.binding(at, binding) as Native<never>;
  if (traits.isAbstract && !owner.isAbstract) cx.error(at, 'only an abstract class can have abstract functions');
  if (traits.isAbstract && body) cx.error(at, 'an abstract function cannot have a body');
  if (!body && !traits.isAbstract && !unit.isEngine && !words.has('native')) cx.error(at, `'${at.text}' has no body`);
  if (body) shop.bodies.push({ method, unit, body, names: node.parameters.map(({ name }) => name) });
}

function traitsOf(cx: Context, node: MethodNode): MethodTraits {
  const { report, unit, program } = cx;
  const owner = cx.owner!;
  const { at, modifiers, isConst } = node;
  const { words } = modifiers;
  refuseWords(report, modifiers, ['meta', 'readonly', 'internal', 'transient'], 'a function');
  refuseNative(report, unit, modifiers);
  const kind = oneOf(report, modifiers, 'static', 'action', 'abstract', words.has('override') ? 'override' : 'virtual');
  const stated = oneOf(report, modifiers, 'ui', 'play', 'clearscope', 'virtualscope');
  if (kind === 'static' && !unit.isEngine && (isConst || stated === 'virtualscope'))
    cx.error(at, `a static function cannot be ${isConst ? 'const' : 'virtualscope'}`);
  if (node.isVariadic && !unit.isEngine) cx.error(at, "only the engine's functions can take '...'");
  let actionUses: number | undefined;
  if (kind === 'action') {
    if (!owner.extends(program.engineClass('Actor'))) cx.error(at, 'only an actor can have action functions');
    else actionUses = modifiers.actionUses ? actionUsesOf(cx, modifiers.actionUses) : ALL_ACTION_USES;
    if (isConst || stated === 'ui') cx.error(at, `an action function cannot be ${isConst ? 'const' : 'ui'}`);
  }
  const results = node.results.map((result) => {
    const type = resolveStored(cx, result);
    if (!T.isContainer(type) || type.kind === 'struct') return T.widened(type);
    return cx.error(result.at, `a function cannot return ${T.typeName(type)}; take it as an argument and fill it`).type;
  });
  const scopes = { ui: 'ui', play: 'play', clearscope: 'data', virtualscope: 'virtual' } as const;
  return {
    ...declared(at, unit, modifiers),
    owner,
    results,
    parameters: parametersOf(cx, node),
    access: oneOf(report, modifiers, 'private', 'protected') ?? 'public',
    scope: unit.version < SINCE.scopes ? 'play' : stated ? scopes[stated] : owner.scope,
    isStatic: kind === 'static',
    isConst,
    isAbstract: kind === 'abstract',
    isVararg: node.isVariadic,
    nature: oneOf(report, modifiers, 'pure', 'intrinsic'),
    actionUses,
    selfClass: selfClassOf(cx, actionUses),
  };
}

function parametersOf(cx: Context, { parameters }: MethodNode): Parameter[] {
  return parameters.map(({ name, type: written, isOut, fallback: node }, index) => {
    const parameter = { name: name.text, ...passed(resolveStored(cx, written), isOut) };
    if (!node) {
      if (parameters[index - 1]?.fallback)
        cx.error(name, `'${name.text}' follows an optional parameter, so it needs a default too`);
      return parameter;
    }
    if (parameter.isOut && !cx.unit.isEngine) cx.error(node.at, "an 'out' parameter cannot have a default");
    let value: Value | undefined;
    const fallback = (): Value => {
      if (value !== undefined) return value;
      const given = cx.check(node);
      const checked = requireConstant(
        cx,
        parameter.isOut ? given : convert(cx, given, parameter.type, node.at),
        node.at,
        'a default',
      );
      return (value = checked.op === 'constant' ? checked.value : null);
    };
    return { ...parameter, fallback };
  });
}

/** An override may leave out parameters that are optional in the base. */
function matches(cx: Context, own: MethodTraits, base: MethodTraits): boolean {
  const fitsResult = cx.reaches(SINCE.narrowerResults) ? fits : T.sameType;
  const sameParameter = ({ type, isOut, fallback }: Parameter, index: number): boolean => {
    const parameter: Parameter | undefined = own.parameters[index];
    return parameter ? parameter.isOut === isOut && T.sameType(parameter.type, type) : fallback !== undefined;
  };
  return (
    !own.isStatic &&
    own.parameters.length <= base.parameters.length &&
    base.parameters.every(sameParameter) &&
    own.results.length === base.results.length &&
    own.results.every((type, index) => fitsResult(type, base.results[index]))
  );
}

function inheritTraits(cx: Context, node: MethodNode, own: MethodTraits, { traits: base }: Method): MethodTraits {
  const { at, modifiers } = node;
  if (!cx.unit.isEngine) {
    const inheritedWords = ['ui', 'play', 'clearscope', 'virtualscope', 'private', 'protected'];
    refuseWords(cx.report, modifiers, inheritedWords, 'an override inherits its scope and access, and');
    if (own.isConst && !base.isConst) cx.error(at, `an override cannot add 'const' to '${at.text}'`);
    const fallback = node.parameters.find((parameter) => parameter.fallback)?.fallback;
    if (fallback)
      cx.refuseFrom(SINCE.noDefaultsInOverrides, fallback.at, 'an override inherits its defaults, and cannot give any');
    if (base.since !== undefined) cx.requireVersion(base.since, at, `overriding '${at.text}'`);
  }
  const parameters = base.parameters.map((parameter, index) => ({
    ...parameter,
    name: own.parameters[index]?.name ?? parameter.name,
  }));
  const access = base.access === 'protected' ? base.access : own.access;
  return { ...own, parameters, access, scope: base.scope, isConst: base.isConst };
}

/** An override of nothing is an error, unless the engine may have the function and halfblock lacks it. */
function withoutBase(cx: Context, { at }: MethodNode, own: MethodTraits, base: Method | undefined): MethodTraits {
  const parent = own.owner.parent;
  if (base) cx.error(at, `'${at.text}' does not match ${base.fullName}, which is ${headingOf(base.traits)}`);
  else if (!parent || cx.unit.isEngine || findMember(parent, at.key, false) || !lacksMember(parent, at.key))
    cx.error(at, `there is no virtual function '${at.text}' to override`);
  else {
    const nearest = parent.lineage.findLast((type) => type.declared.isEngine)!;
    if (!parent.undeclaredBase)
      cx.undeclared(at, `the engine's ${nearest.name}.${at.text}, so this override is never called`);
    return { ...own, hasUnknownScope: true };
  }
  return own;
}

function headingOf({ results, parameters }: MethodTraits): string {
  const taken = parameters.map(({ type, isOut }) => (isOut ? 'out ' : '') + T.typeName(type));
  return `${results.map(T.typeName).join(', ') || 'void'}(${taken.join(', ')})`;
}
