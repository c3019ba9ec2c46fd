/** The start of a game's thread. */
import { parentPort, workerData } from 'node:worker_threads';
import { HEARTBEAT_MS, type RoomSetup, type ToGame } from '../messages.js';
import { post } from './post.js';
import { Visit } from './visit.js';

// Blessed would catch errors itself and exit in silence. With this, they reach the main thread.
const ownHandlers = process.listeners('uncaughtException');
process.on('uncaughtExceptionMonitor', () => {
  const added = process.listeners('uncaughtException').filter((handler) => !ownHandlers.includes(handler));
  for (const handler of added) process.off('uncaughtException', handler);
});

const visit = new Visit(workerData as RoomSetup);
parentPort!.on('message', (message: ToGame) => visit.receive(message));
setInterval(() => post({ kind: 'alive' }), HEARTBEAT_MS);
// In a thread, this ends only the thread.
void visit.run().then(() => process.exit());
