import type { SourceLine } from './source.js';

export interface LogMessage {
  /**
   * `game` is what the script logged. `engine` is what the original would report too, such as an unknown sprite.
   * `halfblock` is a gap of ours, such as an unsupported command.
   */
  readonly origin: 'game' | 'engine' | 'halfblock';
  /** An `error`, such as a failed assert, fails a headless run although the game goes on. */
  readonly level: 'info' | 'warning' | 'error';
  /** As the game gave it: pass it through `inertText` before it reaches a terminal. */
  readonly text: string;
  readonly at?: SourceLine;
}

export interface LogEntry extends LogMessage {
  /** The number of frames that had ended when it was logged. */
  readonly frame: number;
}
