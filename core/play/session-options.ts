import type { Codecs, Storage } from '../machine/host.js';
import type { Bitmap } from '../machine/picture.js';
import type { LoadedGame, StartOptions, System } from '../machine/system.js';
import type { PlayCommand } from './command.js';
import type { StoredFiles } from './game-storage.js';
import type { GameSettings } from './script-header.js';

export const DEFAULT_MAX_STEPS = 2 ** 28;
/** How long a headless run, or a command that waits for a stop, goes on when nothing else ends it. */
export const HEADLESS_FRAMES = 36_000;

export interface SessionOptions {
  readonly system: System;
  readonly game: LoadedGame;
  readonly start: StartOptions;
  readonly codecs: Codecs;
  /** `PLAY_COMMANDS`, unless no command will ever run: they take time to load. */
  readonly commands: readonly PlayCommand[];
  /**
   * On a `screen`, a failed assert stops the game and a typed `continue` has no limit. `headless` has longer
   * slices, since no keys wait.
   */
  readonly mode: 'screen' | 'headless';
  /** The cap on history's memory; 0 keeps none. */
  readonly historyBytes?: number;
  readonly maxSteps?: number;
  /** A command that would play more frames than this throws `FrameLimitReached`. */
  readonly frameLimit?: number;
  /** The game's files at its start. */
  readonly stored?: StoredFiles;
  /** Gets what the game writes. */
  readonly disk?: Storage;
  /** Holds the save slots. Without it they are kept in memory. */
  readonly slots?: Storage;
  /** Holds breakpoints and watches from run to run. */
  readonly remembered?: Storage;
  /** Without it, every command that names a file is refused. */
  readonly files?: SessionFiles;
  readonly gameFiles?: GameFiles;
  /** The date and time, as ISO 8601, for the list of slots. */
  readonly now?: () => string;
}

/** Knows the files that the game has loaded, so that a recording can notice when they have changed. */
export interface GameFiles {
  /** Notes the files that `load` reads. */
  during<Result>(load: () => Result): Result;
  fingerprint(): string;
}

/** The host's files. Each method throws an `InputError` that names the file. */
export interface SessionFiles {
  /** A path as it was typed in the script at `script`, or at the console. */
  resolve(path: string, script: string | undefined): string;
  read(path: string): Uint8Array;
  write(path: string, content: Uint8Array | string): void;
  encodePng(bitmap: Bitmap): Uint8Array;
  /** When present, `expect-frame` hands over the picture for a file that is missing or differs, and passes. */
  readonly updateFrame?: (path: string, png: Uint8Array) => void;
  /** What opens this game again from a script at `script`. */
  gameSettings(script: string): GameSettings;
}
