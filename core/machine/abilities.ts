/** What only some systems have. A tool offers a feature when the machine has its ability. */
import type { Diagnostic } from './diagnostics.js';
import type { InputEvent } from './input.js';
import type { MemoryLocation, StackFrame } from './inspection.js';
import type { Bitmap, Rectangle } from './picture.js';
import type { SourceLine } from './source.js';

export interface Abilities {
  /** Several script threads. `Machine.stack()` is that of the current one. */
  readonly threads?: () => readonly ScriptThread[];
  /** What the game is waiting for the player to pick from; empty when it is not waiting. */
  readonly choices?: () => readonly Choice[];
  /**
   * Marks a story, which is played by its choices alone: the sites that show its text. When it goes on by itself
   * (`autoChoices`), it still ends a frame at each choice, and a choice's event in the next frame wins over its own pick.
   */
  readonly storySites?: () => readonly number[];
  /** Debugger tabs of the system's own. The list can change as the game runs. */
  readonly views?: () => readonly View[];
  /** Settings of the picture that no script can observe, such as hidden layers. They are no part of the state. */
  readonly displayOptions?: readonly DisplayOption[];
  /** Reads the files again and keeps the game's state. When any diagnostic is an error, the old code stays. */
  readonly reload?: () => readonly Diagnostic[];
  /** Throws an `InputError` if the expression would not compile at a site of `Machine.code`, with its locals. */
  readonly checkExpression?: (text: string, site: number) => void;
  /** The byte at an address of the system's RetroAchievements map; 0 outside it. */
  readonly achievementByte?: (address: number) => number;
  /** Memory that the game's scripts asked the debugger to watch. */
  readonly requestedWatches?: () => readonly MemoryLocation[];
}

export interface ScriptThread {
  readonly id: number;
  readonly name: string;
  readonly status: string;
  readonly isCurrent: boolean;
  stack(): readonly StackFrame[];
}

export interface Choice {
  readonly label: string;
  /** Picks it, as part of the next frame's input. */
  readonly event: InputEvent;
}

export type View = TreeView | ImageView;

export interface TreeView {
  readonly kind: 'tree';
  readonly name: string;
  /**
   * Rows that list what happened during a frame, such as writes to video memory, are gathered only while a frame
   * runs under an `Observer`. The debugger replays the last frame that way before it reads such a view.
   */
  readonly needsObserver?: boolean;
  /** `selected` is the `id` of the row under the cursor. */
  rows(selected?: string): readonly ViewRow[];
}

export interface ViewRow {
  /** Stays the same from frame to frame, so that the cursor and open rows can follow it. */
  readonly id: string;
  readonly text: string;
  /** 0xAABBGGRR. */
  readonly colour?: number;
  /** Outlined in the picture while the row is selected. */
  readonly box?: Rectangle;
  readonly at?: SourceLine;
  readonly children?: () => readonly ViewRow[];
  /** Makes the row a checkbox. Flipping it changes no game state. */
  readonly toggle?: { readonly isOn: boolean; flip(): void };
}

/** A grid of tiles, such as patterns or palette entries. */
export interface ImageView {
  readonly kind: 'image';
  readonly name: string;
  readonly tileWidth: number;
  readonly tileHeight: number;
  /** Ways to show it, such as one for each palette line. At least one. */
  readonly variants: readonly string[];
  draw(variant: number): Bitmap;
  describeTile(index: number, variant: number): string;
}

export interface DisplayOption {
  /** One word in lower case, as commands take it: `blur`, `plane-a`. */
  readonly name: string;
  readonly summary: string;
  /** `layer` options have the values `on` and `off`, and get a numbered key each. */
  readonly group: 'layer' | 'effect';
  readonly values: readonly string[];
  value: string;
}
