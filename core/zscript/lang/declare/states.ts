/** `States` blocks: a `State` for each frame letter, the links between them, and the class's tree of labels. */
import { copyInstance } from '../../vm/fresh-values.js';
import { spriteId } from '../../vm/sprite-ids.js';
import type { Instance } from '../../vm/values.js';
import { type Context, pointerTo } from '../check/context.js';
import { convert, requireConstant } from '../check/conversions.js';
import { findLabel, labelPath, uniqueKey } from '../program.js';
import type { Method, ScriptClass, StateLabel } from '../symbols.js';
import type { Expression, StateItem } from '../syntax/tree.js';
import { INT } from '../types.js';
import { anonymousTraits } from './defaults.js';
import { actionUsesOf, addMethod, selfClassOf } from './methods.js';
import { contextOf, declared, type Outline, type Workshop } from './outline.js';

type Goto = StateItem & { readonly kind: 'goto' };
type Line = StateItem & { readonly kind: 'line' };

const OPTION_FIELDS: Readonly<Record<string, string>> = {
  bright: 'bFullbright',
  fast: 'bFast',
  slow: 'bSlow',
  nodelay: 'bNoDelay',
  canraise: 'bCanRaise',
};
const LONGEST_DURATION = 32_767;
const ACTOR_AND_OVERLAY = 0b0011;
/** The classes whose states may also run on their holder, with the uses that they add. */
const HELD_CLASSES: ReadonlyMap<string, number> = new Map([
  ['Weapon', 0b0100],
  ['CustomInventory', 0b1000],
]);

export function declareStates(shop: Workshop, outline: Outline): void {
  const { type, members } = outline;
  const blocks = members.filter((node) => node.kind === 'states');
  if (type.parent) type.labels = blocks.length > 0 ? copyLabels(type.parent.labels) : type.parent.labels;
  if (blocks.length === 0) return;
  const builder = new StateBuilder(shop, outline);
  const usual = type.lineage.reduce((uses, { name }) => uses | (HELD_CLASSES.get(name) ?? 0), ACTOR_AND_OVERLAY);
  for (const { at, uses, items } of blocks) {
    if (!type.extends(shop.program.engineClass('Actor'))) return shop.report.error(at, 'only an actor can have states');
    builder.add(items, uses ? actionUsesOf(builder.cx, uses) : usual);
  }
  builder.finish();
}

function copyLabels({ state, children }: StateLabel): StateLabel {
  return { state, children: new Map([...children].map(([name, child]) => [name, copyLabels(child)])) };
}

class StateBuilder {
  readonly cx: Context;
  readonly #shop: Workshop;
  readonly #owner: ScriptClass;
  readonly #stateClass: ScriptClass;
  /** Labels that wait for the next state. */
  #waiting: StateLabel[] = [];
  /** The last state, until a flow word or the next state gives it a successor. */
  #open: Instance | undefined;
  #loopStart: Instance | undefined;
  #labelName = '';
  #labelStart = 0;
  readonly #stateNames = new Set<string>();
  readonly #stateJumps = new Map<Instance, Goto>();
  readonly #labelJumps = new Map<StateLabel, Goto>();

  constructor(shop: Workshop, { type, unit }: Outline) {
    this.cx = contextOf(shop, unit, type);
    this.#shop = shop;
    this.#owner = type;
    this.#stateClass = shop.program.engineClass('State');
  }

  add(items: readonly StateItem[], uses: number): void {
    for (const item of items) {
      if (item.kind === 'label') this.#label(item.at.text);
      else if (item.kind === 'line') this.#line(item, uses);
      else this.#flow(item);
    }
  }

  finish(): void {
    // Without a flow word, the original goes on with the first state of the class.
    this.#open?.set('NextState', this.#owner.states[0]);
    for (const label of this.#waiting) label.state = null;
    for (const label of this.#labelJumps.keys()) this.#settle(label);
    for (const [state, jump] of this.#stateJumps) state.set('NextState', this.#destination(jump));
  }

  #label(name: string): void {
    let label = this.#owner.labels;
    for (const part of labelPath(name)) {
      if (!label.children.has(part)) label.children.set(part, { children: new Map() });
      label = label.children.get(part)!;
    }
    this.#labelJumps.delete(label);
    this.#waiting.push(label);
    this.#labelName = name;
    this.#labelStart = this.#owner.states.length;
  }

  #flow(item: StateItem): void {
    const open = this.#open;
    const endsLabels = item.kind === 'goto' || item.kind === 'stop';
    if (!open && !(endsLabels && this.#waiting.length > 0))
      this.cx.error(item.at, `'${item.at.text}' must follow a state`);
    if (item.kind === 'goto') {
      if (open) this.#stateJumps.set(open, item);
      for (const label of this.#waiting) this.#labelJumps.set(label, item);
    } else
      open?.set(
        'NextState',
        item.kind === 'stop' ? null : item.kind === 'wait' ? open : (this.#loopStart ?? this.#owner.states[0]),
      );
    for (const label of this.#waiting) label.state = null;
    this.#waiting = [];
    this.#open = undefined;
  }

  #line(line: Line, uses: number): void {
    const { at, frames, options, offset, action } = line;
    const { states } = this.#owner;
    if (at.text.length !== 4)
      this.cx.error(at, `the name of a sprite has four characters, and '${at.text}' has ${at.text.length}`);
    if (!/^[A-\]#]+$/i.test(frames.text))
      this.cx.error(frames, `frames are the letters A to Z, [, \\, ] and #, not '${frames.text}'`);
    const keepsSprite = at.text === '####' || at.text === '----';
    const [tics, ticRange] = this.#duration(line.duration);
    const [x, y] = offset?.map((node) => this.#integer(node)) ?? [0, 0];
    const routine = action ? this.#routine(line, action, uses) : null;
    const model = copyInstance(this.#stateClass.template!);
    const timing = { Tics: tics, TicRange: ticRange, Misc1: x, Misc2: y, UseFlags: uses, routine, owner: this.#owner };
    for (const [name, value] of Object.entries(timing)) model.set(name, value);
    model.set('sprite', keepsSprite ? 0 : spriteId(at.text));
    model.set('keepsSprite', Number(keepsSprite));
    for (const { key } of options) model.set(OPTION_FIELDS[key], 1);
    for (const letter of frames.text.toUpperCase()) {
      const state = copyInstance(model);
      state.set('bSameFrame', Number(letter === '#' || at.text === '----'));
      state.set('Frame', letter === '#' ? 0 : letter.charCodeAt(0) - 65);
      state.set('index', states.length);
      state.set('label', this.#nameOfNext());
      states.push(state);
      this.#open?.set('NextState', state);
      this.#open = state;
      if (this.#waiting.length > 0) this.#loopStart = state;
      for (const label of this.#waiting.splice(0)) label.state = state;
    }
  }

  /** As `Spawn+2`. Saved states and the debugger know a state by it. */
  #nameOfNext(): string {
    const wanted = `${this.#labelName || 'States'}+${this.#owner.states.length - this.#labelStart}`;
    const name = uniqueKey(wanted, (other) => this.#stateNames.has(other.toLowerCase()));
    this.#stateNames.add(name.toLowerCase());
    return name;
  }

  #routine({ at, frames }: Line, body: NonNullable<Line['action']>, uses: number): Method {
    const { cx } = this;
    const index = this.#owner.states.length;
    const distance = index - this.#labelStart;
    const method = addMethod(this.#shop, {
      ...anonymousTraits(this.#owner),
      ...declared(at, cx.unit),
      name: `${this.#labelName || 'States'}+${distance}`,
      results: [pointerTo(this.#stateClass)],
      actionUses: uses,
      selfClass: selfClassOf(cx, uses),
    });
    this.#shop.bodies.push({ method, unit: cx.unit, body, names: [], state: { index, count: frames.text.length } });
    return method;
  }

  #integer(node: Expression): number {
    const value = requireConstant(
      this.cx,
      convert(this.cx, this.cx.check(node), INT, node.at, true),
      node.at,
      'this number',
    );
    return value.op === 'constant' ? (value.value as number) : 0;
  }

  #duration(node: Expression): [tics: number, range: number] {
    const clamped = (value: Expression): number => Math.max(-1, Math.min(LONGEST_DURATION, this.#integer(value)));
    if (node.kind !== 'call' || node.callee.kind !== 'identifier' || node.at.key !== 'random')
      return [clamped(node), 0];
    if (node.args.length !== 2) this.cx.error(node.at, 'a random duration takes two numbers');
    const [a = 0, b = 0] = node.args.map(({ value }) => clamped(value));
    return [Math.min(a, b), Math.abs(a - b)];
  }

  /** Works out a label that is itself a `Goto`. */
  #settle(label: StateLabel): void {
    const jump = this.#labelJumps.get(label);
    this.#labelJumps.delete(label);
    if (jump) label.state = this.#destination(jump);
  }

  #destination({ at, scope, label: name, offset }: Goto): Instance | null {
    const owner = this.#owner;
    const holder = !scope
      ? owner
      : scope.key === 'super'
        ? owner.parent
        : owner.lineage.find((type) => type.name.toLowerCase() === scope.key);
    const distance = offset ? this.#integer(offset) : 0;
    const fail = (message: string): null => {
      if (!owner.undeclaredBase) this.cx.error(at, message);
      return null;
    };
    if (!holder) return fail(`'${scope!.text}' is not an ancestor of ${owner.name}`);
    const label = findLabel(holder.labels, labelPath(name), false);
    if (label) this.#settle(label);
    if (distance < 0) return fail('the offset of a Goto cannot be negative');
    if (!label?.state) {
      if (distance > 0) return fail(`${holder.name} has no state '${name}' to count from`);
      if (!label && !owner.undeclaredBase)
        this.cx.report.warn(at, `${holder.name} has no state '${name}', so this Goto acts as Stop`);
      return null;
    }
    const { states } = label.state.get<ScriptClass>('owner');
    return states[label.state.get('index') + distance] ?? fail(`there is no state ${distance} after '${name}'`);
  }
}
