/** The first pass: which classes and structs exist, what they hold after mixins and extensions, and their parents. */
import { undeclaredClass } from '../../api/undeclared.js';
import { resolveClass } from '../check/type-resolver.js';
import { LIMITS } from '../limits.js';
import type { Unit } from '../program.js';
import { ScriptClass } from '../symbols.js';
import type { Definition, MemberNode, TypeDefinition } from '../syntax/tree.js';
import { BUILT_IN_TYPES } from '../types.js';
import { SINCE } from '../versions.js';
import type { Constants } from './constants.js';
import { contextOf, declared, define, oneOf, type Outline, refuseNative, type Workshop } from './outline.js';

export function outlineUnit(
  shop: Workshop,
  constants: Constants,
  unit: Unit,
  definitions: readonly Definition[],
): void {
  const { report } = shop;
  const mixins = new Map<string, TypeDefinition>();
  const own = new Map<string, Outline>();
  const types = definitions.filter((node): node is TypeDefinition => 'members' in node);
  for (const node of types.filter(({ kind }) => kind === 'mixin')) {
    if (mixins.has(node.at.key))
      report.error(node.at, `'${node.at.text}' is already defined`, mixins.get(node.at.key)!.at);
    mixins.set(node.at.key, node);
  }
  let pasted = 0;
  const expand = (members: readonly MemberNode[]): MemberNode[] =>
    members.flatMap((member) => {
      if (member.kind !== 'use-mixin') return member;
      if (!mixins.has(member.at.key)) report.error(member.at, `there is no mixin '${member.at.text}' in this package`);
      const mixin = mixins.get(member.at.key);
      if (!mixin || pasted > LIMITS.mixinCharacters) return [];
      if ((pasted += mixin.size!) > LIMITS.mixinCharacters)
        report.error(member.at, `mixins may paste in at most ${LIMITS.mixinCharacters} characters`);
      return mixin.members;
    });
  // The API's modules may extend one another in any order.
  const ordered = unit.isEngine ? types.toSorted((a, b) => Number(a.isExtension) - Number(b.isExtension)) : types;
  for (const node of ordered) {
    if (node.kind === 'mixin') continue;
    const outline = node.isExtension ? own.get(node.at.key) : addType(shop, unit, node);
    if (node.isExtension && outline?.definition!.kind !== node.kind)
      report.error(
        node.at,
        `there is no ${node.kind} '${node.at.text}' earlier in this ZSCRIPT file or its includes to extend`,
      );
    else if (outline) {
      own.set(node.at.key, outline);
      for (const member of expand(node.members)) outline.members.push(member);
    }
  }
  for (const node of definitions) if (!('members' in node)) constants.declare(node, unit);
  for (const outline of own.values()) declareContents(shop, constants, outline);
}

function declareContents(shop: Workshop, constants: Constants, { type, unit, members }: Outline): void {
  for (const node of members) {
    if (node.kind === 'constant' || node.kind === 'enum' || node.kind === 'static-array')
      constants.declare(node, unit, type);
    const inner = node.kind === 'struct' && addType(shop, unit, node, type);
    if (!inner) continue;
    inner.members.push(...node.members);
    declareContents(shop, constants, inner);
  }
}

function addType(shop: Workshop, unit: Unit, definition: TypeDefinition, outer?: ScriptClass): Outline | undefined {
  const { program, report } = shop;
  const { at, modifiers, kind } = definition;
  const type = new ScriptClass(declared(at, unit, modifiers), kind === 'struct');
  const isOwnClass = !unit.isEngine && !type.isStruct;
  const taken = isOwnClass ? program.declaredClass(at.key) : undefined;
  if (isOwnClass && !taken && undeclaredClass(at.key)?.parent)
    report.warn(at, `GZDoom has a class '${at.text}' of its own, and would refuse this one`);
  if (taken && !taken.isStruct && !taken.declared.isHidden) {
    const isEngines = taken.declared.isEngine;
    report.error(
      at,
      `${isEngines ? 'the engine' : 'the game'} already has a class '${taken.name}'`,
      isEngines ? undefined : taken.declared.at,
    );
    return undefined;
  }
  if (!unit.isEngine && BUILT_IN_TYPES.has(at.key)) report.error(at, `'${at.text}' is a built-in type`);
  if (!define(report, outer?.members ?? unit.symbols, type)) return undefined;
  refuseNative(report, unit, modifiers);
  type.outer = outer;
  type.isAbstract = modifiers.words.has('abstract');
  type.isNative = unit.isEngine && modifiers.words.has('native');
  const scope = oneOf(report, modifiers, 'ui', 'play', 'clearscope');
  if (unit.version < SINCE.scopes) type.scope = 'play';
  else if (scope !== 'clearscope') type.scope = scope ?? outer?.scope ?? 'data';
  return register(shop, { type, unit, definition, members: [], properties: new Map() });
}

function register({ program, outlines }: Workshop, outline: Outline): Outline {
  program.add(outline.type, outline.unit);
  outlines.set(outline.type, outline);
  return outline;
}

/** An empty class in the place of one that the engine has and the API does not declare. */
export function addStandIn(shop: Workshop, key: string, link: (outline: Outline) => void): Outline | undefined {
  const known = undeclaredClass(key);
  const unit = shop.program.units[0];
  if (!known || unit.symbols.has(key)) return undefined;
  const { at } = shop.program.engineClass('Object').declared;
  const type = new ScriptClass({ name: known.name, at, isEngine: true, isHidden: false }, known.parent === undefined);
  type.undeclaredBase = type;
  type.isNative = type.isStruct;
  type.scope = known.scope ?? 'data';
  const outline = register(shop, { type, unit, members: [], properties: new Map() });
  if (known.parent !== undefined) {
    const parent = shop.program.engineClass(known.parent);
    link(shop.outlines.get(parent)!);
    inherit(type, parent);
  }
  return outline;
}

function inherit(type: ScriptClass, parent: ScriptClass): void {
  type.parent = parent;
  type.lineage = [...parent.lineage, type];
  type.undeclaredBase ??= parent.undeclaredBase;
  if (parent.scope !== 'data') type.scope = parent.scope;
}

/** Gives each class its parent, after the parent has its own. */
export function linker(shop: Workshop): (outline: Outline) => void {
  const { program, report, outlines } = shop;
  const done = new Set<Outline>();
  const busy = new Set<Outline>();
  return function link(outline) {
    const { type, unit, definition } = outline;
    const root = program.engineClass('Object');
    if (!definition || type.isStruct || type === root || done.has(outline)) return;
    const cx = contextOf(shop, unit);
    const at = definition.parent ?? definition.at;
    let parent = (definition.parent && resolveClass(cx, definition.parent)) ?? root;
    busy.add(outline);
    const isCircular = busy.has(outlines.get(parent)!);
    if (!isCircular && busy.size <= LIMITS.dependencyDepth) link(outlines.get(parent)!);
    if (isCircular || Math.max(busy.size, parent.lineage.length) > LIMITS.dependencyDepth) {
      report.error(
        at,
        `${type.name} inherits from ${isCircular ? 'itself' : `more than ${LIMITS.dependencyDepth} classes`}`,
      );
      parent = root;
    }
    busy.delete(outline);
    done.add(outline);
    const above = outlines.get(parent)!.definition;
    if (above?.modifiers.words.has('final')) report.error(at, `${parent.name} is final, and cannot be inherited from`);
    if (above?.heirs?.every(({ key }) => key !== definition.at.key))
      report.error(at, `${parent.name} is sealed, and does not name ${type.name} among its heirs`);
    const word = definition.modifiers.words.get(type.scope);
    if (word && parent.scope !== 'data' && parent.scope !== type.scope)
      report.error(word, `${type.name} inherits the ${parent.scope} scope of ${parent.name}, and cannot change it`);
    inherit(type, parent);
  };
}
