/** A worker thread of the test runner: it answers each path with that test's outcome. */
import { parentPort, workerData } from 'node:worker_threads';
import type { TestOptions } from './outcome.js';
import { runTest } from './run-test.js';

parentPort!.on('message', (path: string) => {
  void runTest(path, workerData as TestOptions).then((outcome) => parentPort!.postMessage(outcome));
});
