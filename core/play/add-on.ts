import type { View } from '../machine/abilities.js';
import type { Diagnostic } from '../machine/diagnostics.js';
import type { LogMessage } from '../machine/log.js';
import type { PlayCommand } from './command.js';

/** Something that watches a game frame by frame, with a state that is saved and rewound with the game's. */
export interface AddOn {
  /** Tags its block in save states. */
  readonly name: string;
  /** Its state afterwards must depend only on its state before and on the machine, since replays call it too. */
  frameEnded(frame: AddOnFrame): void;
  save(): Uint8Array;
  /**
   * Throws an `InputError` for a bad block and changes nothing; the function that it returns applies the block.
   * There is no block in a state that was saved without this add-on.
   */
  prepareLoad(block: Uint8Array | undefined): () => void;
  /** Reads its files again, along with the game's. After an error the old ones stay. */
  reload?(): readonly Diagnostic[];
  readonly commands?: readonly PlayCommand[];
  views?(): readonly View[];
  /** Raw text for the status line; empty for none. */
  status?(): string;
}

export interface AddOnFrame {
  /** This frame has ended before: `log` and `notify` do nothing, and nothing should be stored for the player. */
  readonly isReplay: boolean;
  /** A load, a rewind, an edit or a reload has happened since the game started. */
  readonly wasAltered: boolean;
  readonly log: (message: LogMessage) => void;
  readonly notify: (text: string) => void;
  /** Stops the debugger at this frame's end. */
  readonly stop: (message: string) => void;
}
