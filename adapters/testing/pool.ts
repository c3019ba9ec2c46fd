import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../core/machine/errors.js';
import { inertText } from '../../core/machine/inert-text.js';
import { notStarted, type TestOptions, type TestOutcome } from './outcome.js';

/** Runs tests on `jobs` worker threads. `finished` hears the outcomes in the tests' order, each as soon as it can. */
export async function runTests(
  tests: readonly string[],
  options: TestOptions,
  jobs: number,
  finished: (outcome: TestOutcome, index: number) => void,
): Promise<TestOutcome[]> {
  const outcomes: TestOutcome[] = [];
  const waiting = tests.entries();
  let reported = 0;

  async function work(): Promise<void> {
    let worker: Worker | undefined;
    for (const [index, path] of waiting) {
      worker ??= new Worker(new URL('worker.js', import.meta.url), { workerData: options });
      try {
        worker.postMessage(path);
        [outcomes[index]] = (await once(worker, 'message')) as [TestOutcome];
      } catch (error) {
        // The thread has died, as when it runs out of memory. The other tests go on in a new one.
        outcomes[index] = crashed(path, error);
        worker = undefined;
      }
      for (; reported in outcomes; reported++) finished(outcomes[reported], reported);
    }
    await worker?.terminate();
  }

  await Promise.all(Array.from({ length: Math.min(jobs, tests.length) }, work));
  return outcomes;
}

function crashed(path: string, error: unknown): TestOutcome {
  const message = inertText(`halfblock failed while it ran this test: ${messageOf(error)}`);
  const trace = error instanceof Error ? (error.stack ?? '').split('\n').slice(1) : [];
  return notStarted(path, { message, details: [message, ...trace.map(inertText)] });
}
