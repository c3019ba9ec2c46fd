import { statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { watchFiles } from '../../adapters/session/watch-files.js';
import type { TestOutcome } from '../../adapters/testing/outcome.js';
import { InputError } from '../../core/machine/errors.js';
import { inertText } from '../../core/machine/inert-text.js';

const LOOK_INTERVAL_MS = 100;
/** New and removed tests show only in a search, which is dearer than a look at the noted changes. */
const LOOKS_A_SEARCH = 5;
const SETTLE_MS = 150;

export interface WatchedTests {
  readonly find: () => string[];
  readonly run: (tests: readonly string[]) => Promise<TestOutcome[]>;
  /** Files and folders that a run writes itself. */
  readonly ownFiles: readonly string[];
}

/** Runs the tests now and after each change, until the process is ended. */
export async function watchTests({ find, run, ownFiles }: WatchedTests): Promise<never> {
  // Both are kept over all runs: a game that no longer loads cannot tell its files.
  const inputs = new Set<string>();
  const outputs = new Set(ownFiles.map((path) => resolve(path)));
  const isOwn = (path: string): boolean => [...outputs].some((own) => `${path}${sep}`.startsWith(`${own}${sep}`));

  for (;;) {
    const startedAt = Date.now();
    const tests = findOrReport(find, true);
    for (const outcome of await run(tests)) {
      for (const path of outcome.inputs) inputs.add(resolve(path));
      for (const path of outcome.outputs) outputs.add(resolve(path));
    }
    // What was saved during the run may have been read before that.
    let hasChanged = [...inputs].some((path) => !isOwn(path) && wasSavedSince(path, startedAt));
    const stopWatching = watchFiles(
      () => inputs,
      () => (hasChanged = true),
      (path) => isOwn(resolve(path)),
    );
    console.error('Waiting for changes; Ctrl-C ends.');
    for (let looks = 1; !hasChanged; looks++) {
      await sleep(LOOK_INTERVAL_MS);
      if (looks % LOOKS_A_SEARCH === 0 && findOrReport(find, false).join('\0') !== tests.join('\0')) break;
    }
    stopWatching();
    // An editor that saves several files has time to finish.
    await sleep(SETTLE_MS);
    console.error();
  }
}

function wasSavedSince(path: string, time: number): boolean {
  try {
    const status = statSync(path);
    return status.isFile() && status.mtimeMs > time && status.mtimeMs <= Date.now();
  } catch {
    return false;
  }
}

/** A path can be gone for a moment, as during a checkout. */
function findOrReport(find: () => string[], reports: boolean): string[] {
  try {
    return find();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (reports) console.error(`halfblock: ${inertText(error.message)}`);
    return [];
  }
}
