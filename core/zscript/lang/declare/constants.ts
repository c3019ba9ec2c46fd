/** Constants, enums and static arrays. Each is worked out when first asked for, so order does not matter. */
import { requireConstant } from '../check/conversions.js';
import { checkStaticArray } from '../check/statements.js';
import { resolveType } from '../check/type-resolver.js';
import type { Expr } from '../check/typed-tree.js';
import { LIMITS } from '../limits.js';
import type { Unit } from '../program.js';
import type { Constant, ScriptClass } from '../symbols.js';
import type { Token } from '../syntax/lexer.js';
import type { ConstantNode, EnumNode, StaticArrayNode } from '../syntax/tree.js';
import * as T from '../types.js';
import { contextOf, declared, define, type Workshop } from './outline.js';

type Resolved = ReturnType<Constant['resolve']>;
const UNRESOLVED: Resolved = { type: T.UNKNOWN, value: null };

export class Constants {
  readonly #shop: Workshop;
  readonly #all: Constant[] = [];
  #depth = 0;

  constructor(shop: Workshop) {
    this.#shop = shop;
  }

  declare(node: ConstantNode | EnumNode | StaticArrayNode, unit: Unit, owner?: ScriptClass): void {
    const cx = contextOf(this.#shop, unit, owner);
    const valueOf = (value: Expr, at: Token): Resolved => {
      const checked = requireConstant(cx, value, at, 'this value');
      return checked.op === 'constant' ? checked : UNRESOLVED;
    };
    if (node.kind === 'static-array') return this.#add(node.at, unit, owner, () => checkStaticArray(cx, node));
    if (node.kind === 'constant') {
      return this.#add(node.at, unit, owner, () => {
        const { type, value } = valueOf(cx.check(node.value), node.value.at);
        return T.isContainer(type)
          ? valueOf(cx.error(node.at, 'a constant cannot be an array'), node.at)
          : { type: T.widened(type), value };
      });
    }
    define(cx.report, owner?.members ?? unit.symbols, { ...declared(node.at, unit), kind: 'enum' });
    if (node.base && resolveType(cx, node.base).kind !== 'int')
      cx.error(node.base.at, 'an enum must be of an integer type');
    // Counting from the last given value, not the last item, keeps a long enum from recursing.
    let base = (): Resolved => ({ type: T.INT, value: 0 });
    let distance = 0;
    for (const { at, value } of node.items) {
      if (value) {
        base = this.#lazily(at, () => {
          const given = valueOf(cx.check(value), value.at);
          return T.isIntegral(given.type) || given.type === T.UNKNOWN
            ? given
            : valueOf(cx.error(value.at, 'the value of an enum item must be an integer'), at);
        });
        distance = 0;
      }
      const [from, offset] = [base, distance++];
      this.#add(at, unit, owner, () => {
        const { type, value: start } = from();
        return type === T.UNKNOWN ? UNRESOLVED : { type: T.INT, value: ((start as number) + offset) | 0 };
      });
    }
  }

  /** So that those which nothing uses are checked too. */
  resolveAll(): void {
    for (const constant of this.#all) constant.resolve();
  }

  #add(at: Token, unit: Unit, owner: ScriptClass | undefined, work: () => Resolved): void {
    const constant: Constant = { ...declared(at, unit), kind: 'constant', resolve: this.#lazily(at, work) };
    if (define(this.#shop.report, owner?.members ?? unit.symbols, constant)) this.#all.push(constant);
  }

  #lazily(at: Token, work: () => Resolved): () => Resolved {
    let result: Resolved | undefined;
    let isBusy = false;
    return () => {
      if (result) return result;
      if (isBusy || this.#depth >= LIMITS.dependencyDepth) {
        const cause = isBusy ? 'itself' : `a chain of more than ${LIMITS.dependencyDepth} constants defined after it`;
        this.#shop.report.error(at, `the value of '${at.text}' depends on ${cause}`);
        return (result = UNRESOLVED);
      }
      isBusy = true;
      this.#depth++;
      result = work();
      this.#depth--;
      return result;
    };
  }
}
