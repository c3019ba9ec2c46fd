/** What passes between the test runner and its workers. All of it is plain data. */
import type { LogFormat } from '../../core/play/log-book.js';
import type { GameSettings } from '../../core/play/script-header.js';

export interface TestOptions {
  /** These win over each script's `game` line. */
  readonly settings: GameSettings;
  /** Stored data that every test starts with. It is only read. */
  readonly dataDir?: string;
  /** Takes the screenshots and states of failures. */
  readonly outputFolder: string;
  readonly updatesFrames: boolean;
  readonly measuresCoverage: boolean;
  readonly timeoutSeconds: number;
  /** A file that each test adds its log to. */
  readonly log?: { readonly path: string; readonly format: LogFormat };
}

export interface TestOutcome {
  readonly path: string;
  readonly seconds: number;
  readonly frames: number;
  readonly failure?: TestFailure;
  /** The engine's and halfblock's, such as an unknown sprite, or that a recording's game has changed. */
  readonly warnings: readonly string[];
  /** Expected frames that were written anew. */
  readonly updated: readonly string[];
  /** The files and folders that the outcome depends on, and those that the test wrote. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly coverage: readonly FileCoverage[];
}

/** Its texts are safe to print. */
export interface TestFailure {
  /** One line. */
  readonly message: string;
  /** The script's line, if one is to blame. */
  readonly line?: number;
  readonly details: readonly string[];
}

export interface FileCoverage {
  /** From the working directory. */
  readonly path: string;
  /** How often each line with code has run. */
  readonly lines: Map<number, number>;
  /** Where each function begins, and how often its first statement has run. */
  readonly functions: Map<string, { readonly line: number; readonly count: number }>;
}

/** The outcome of a test whose game never started. */
export function notStarted(path: string, failure: TestFailure): TestOutcome {
  return { path, failure, seconds: 0, frames: 0, warnings: [], updated: [], inputs: [path], outputs: [], coverage: [] };
}
