import type { GameMemory } from '../vm/game-memory.js';

/** What every engine function can reach. Each group of bindings extends it with the parts of the engine it needs. */
export interface ScriptContext {
  readonly memory: GameMemory;
  /** The text of a hash that a script passed as a `u64` key, for messages. */
  textOf(hash: bigint): string | undefined;
  /** Reports what the original engine reports too. The script goes on. */
  warn(text: string): void;
  /** Reports, by name, something that the original does and halfblock does not. */
  unsupported(text: string): void;
  /** The index of the mod that the calling function belongs to, or -1 for the game itself. */
  callerMod(): number;
}
