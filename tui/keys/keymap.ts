/** One row of the key table, which drives the keys, the help, the settings file and the manual. */
export interface ActionInfo {
  /** As the settings file names it. Released names never change. */
  readonly name: string;
  readonly summary: string;
  /** Its heading in the help. */
  readonly group: string;
  /** As `KeyEvent.name` spells them, the handiest first. */
  readonly keys: readonly string[];
  /** Consecutive actions with the same text here share one line of the help. */
  readonly helpLine?: string;
  /** The screen mode that has it. There it goes before the actions without one. */
  readonly mode?: string;
}

export type Rebindings = ReadonlyMap<string, readonly string[]>;

/** The table with a user's changes. A key that the user gives to one action is taken from the others of its mode. */
export class Keymap<Action extends ActionInfo> {
  readonly actions: readonly Action[];
  readonly #keys = new Map<string, readonly string[]>();

  constructor(actions: readonly Action[], rebindings: Rebindings) {
    this.actions = actions;
    const rebound = actions.filter(({ name }) => rebindings.has(name));
    for (const action of actions) {
      const isFree = (key: string): boolean =>
        !rebound.some(({ name, mode }) => mode === action.mode && rebindings.get(name)?.includes(key));
      this.#keys.set(action.name, rebindings.get(action.name) ?? action.keys.filter(isFree));
    }
  }

  keysOf(name: string): readonly string[] {
    return this.#keys.get(name) ?? [];
  }

  /** In the table's order. */
  actionsOn(key: string, mode?: string): Action[] {
    return this.actions.filter((action) => action.mode === mode && this.keysOf(action.name).includes(key));
  }
}
