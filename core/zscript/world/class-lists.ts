import type { ClassTable } from '../engine-contract.js';
import { List } from '../vm/values.js';

/**
 * `AllClasses` and `AllActorClasses`, as static arrays of `Object`. A saved state names a static array and does not hold
 * it, so it still loads after a class was removed, and then lists the classes that there are.
 */
export function classListsOf(program: ClassTable): readonly List[] {
  const [root, actor] = ['Object', 'Actor'].map((name) => program.findClass(name)!);
  if (root.tables.length === 0) {
    const usable = program.classes.filter(
      ({ declared, undeclaredBase }) => !declared.isHidden && !(declared.isEngine && undeclaredBase),
    );
    root.tables.push(...[root, actor].map((base) => new List(usable.filter((type) => type.extends(base)))));
  }
  return root.tables;
}
