/** Finds the objects that expressions name. A search walks the whole heap, so its answers are kept while they hold. */
import type { ScriptClass } from '../lang/symbols.js';
import { sweep } from '../vm/heap.js';
import { Instance } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';

export class ObjectFinder {
  readonly #vm: Vm;
  /** Loading a state replaces these, and every object with them. */
  #globals: Instance | undefined;
  #moment = '';
  #objects = new Map<number, Instance>();
  #oldest = new Map<ScriptClass, Instance>();

  constructor(vm: Vm) {
    this.#vm = vm;
  }

  numbered(id: number): Instance | null {
    const known = this.#globals === this.#vm.globals ? this.#objects.get(id) : undefined;
    return known ?? this.#search().get(id) ?? null;
  }

  /** The oldest object of the class, or of one of its heirs, that is not destroyed. */
  oldest(type: ScriptClass): Instance | null {
    const known = this.#globals === this.#vm.globals ? this.#oldest.get(type) : undefined;
    if (known && !known.isDestroyed && this.#livesUntilDestroyed(type)) return known;
    let found: Instance | null = null;
    for (const object of this.#search().values())
      if (!object.isDestroyed && object.type.extends(type) && object.id < (found?.id ?? Infinity)) found = object;
    if (found) this.#oldest.set(type, found);
    return found;
  }

  #livesUntilDestroyed(type: ScriptClass): boolean {
    return ['Thinker', 'StaticEventHandler'].some((name) => type.extends(this.#vm.program.engineClass(name)));
  }

  #search(): ReadonlyMap<number, Instance> {
    const { globals, top, frame, objectCount } = this.#vm;
    const moment = `${frame} ${objectCount} ${top === undefined}`;
    if (globals !== this.#globals) this.#oldest = new Map();
    else if (moment === this.#moment) return this.#objects;
    [this.#globals, this.#moment, this.#objects] = [globals, moment, new Map()];
    for (const held of sweep(globals, top).containers)
      if (held instanceof Instance && held.id > 0) this.#objects.set(held.id, held);
    return this.#objects;
  }
}
