/** The types of the package's API. They name nothing else of halfblock, so that its insides are free to change. */

export interface OpenOptions {
  /** Of the game's random numbers; 0 by default. */
  readonly seed?: number;
  /** Paths, lowest priority first. */
  readonly mods?: readonly string[];
  /** Each as `NAME=VALUE`. */
  readonly modSettings?: readonly string[];
  /** Skips detection. */
  readonly system?: string;
  /** Of text files that do not mark theirs. */
  readonly encoding?: string;
  /** The level to start on, where the system has several. */
  readonly map?: string;
  /** A folder for the game's stored data. Without it, storage starts empty and stays in memory. */
  readonly dataDir?: string;
}

export interface LogEntry {
  /** How many frames had ended. */
  readonly frame: number;
  readonly level: 'info' | 'warning' | 'error';
  /** `game` is what a script logged, `engine` what the original would report too, and `halfblock` a gap of its own. */
  readonly origin: 'game' | 'engine' | 'halfblock';
  readonly file: string | null;
  readonly line: number | null;
  /** As the game gave it, control codes included. */
  readonly text: string;
}

/**
 * A game without a screen or a clock: it moves only when a method runs frames. A method that fails throws an `Error`,
 * and the game stays usable. Buttons are spelt as in play commands: `'a'`, `'right+b'`, `'p2.start'`.
 */
export interface Game {
  /** How many frames have ended. */
  readonly frame: number;
  /** The game is over, and no further frame runs. */
  readonly ended: boolean;

  /** Holds buttons down from the next frame on. */
  hold(buttons: string): void;
  /** Lets buttons go; by default all of them. */
  release(buttons?: string): void;
  /** Runs `frames` frames (default 1) with the buttons down, then one with them up. */
  press(buttons: string, frames?: number): void;
  /** Runs frames; by default one. */
  wait(frames?: number): void;
  /** Runs frames until the expression holds at a frame's end. Throws after `within` frames (default 3600). */
  until(expression: string, within?: number): void;

  /** The value of an expression in the game's language. An integer is a `bigint` only when no `number` can hold it. */
  evaluate(expression: string): number | bigint | string | boolean | null;
  /** A copy of bytes of a memory region, such as `'ram'`. */
  read(region: string, address: number, length: number): Uint8Array;
  /** The picture as a PNG, which is also written to `path` if that is given. */
  screenshot(path?: string): Uint8Array;

  /** The whole state, as a state file holds it. */
  save(): Uint8Array;
  load(state: Uint8Array): void;

  /** Hears the entries so far, then each new one. Returns the function that ends this. */
  onLog(listener: (entry: LogEntry) => void): () => void;
  /** Runs any play command, and returns the lines that it printed. */
  command(line: string): string[];
  close(): void;
}
