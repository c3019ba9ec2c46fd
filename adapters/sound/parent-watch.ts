/** Ends the sound process once its parent is gone. It is a thread because a busy device blocks the main one. */
import { workerData as parentId } from 'node:worker_threads';

const CHECK_MS = 250;

setInterval(() => {
  if (process.ppid !== parentId) process.kill(process.pid, 'SIGKILL');
}, CHECK_MS);
