/** What happened during the last frame, found by replaying it under an observer. The game ends up where it was. */
import type { LogMessage } from '../machine/log.js';
import type { Session } from '../play/session.js';
import { CallTreeBuilder, type CallNode } from './call-tree.js';
import { COUNT_ONLY } from './cursor.js';
import { callsOf, type Call, type WatchChange } from './stop.js';
import { frameStartBefore } from './travel.js';
import { ChangeDetector, requestedWatches } from './watches.js';

/** Of watch changes and of messages, a trace keeps the first this many. */
export const MAX_TRACED = 1000;

const MOST_LEAD_IN_LEGS = 2;

export interface FrameTrace {
  /** The outermost functions, in the order in which they first ran. */
  readonly calls: readonly CallNode[];
  /** Of the user's watches and of those that the game asked for. */
  readonly changes: readonly WatchChange[];
  readonly messages: readonly (LogMessage & { readonly stack: readonly Call[] })[];
}

/**
 * Traces the frame in progress up to now, or else the last one that ended; nothing when history does not hold it.
 * Afterwards the machine's views that need an observer are filled in.
 */
export function traceLastFrame({ machine, timeline, debugger: gameDebugger }: Session): FrameTrace | undefined {
  const { moment: start, frames } = frameStartBefore(timeline, 1);
  if (frames === 0 || gameDebugger.isSearching) return undefined;
  const { cursor } = timeline;
  const origin = cursor.moment;
  const watched = [...gameDebugger.breakpoints.watched, ...requestedWatches(machine)];
  const changes: WatchChange[] = [];
  const messages: FrameTrace['messages'][number][] = [];
  const tree = new CallTreeBuilder(machine);

  // In the middle of a frame the picture is still the last one's, and its views need that frame observed as well.
  const earlier = machine.inFrame ? frameStartBefore(timeline, 2).moment : start;
  const isShort = start.leg.index - earlier.leg.index <= MOST_LEAD_IN_LEGS;
  cursor.seek(isShort ? earlier : start);
  cursor.replayTo(start, COUNT_ONLY);
  const detector = new ChangeDetector(machine, watched);
  timeline.overhear = (message) => {
    if (messages.length < MAX_TRACED) messages.push({ ...message, stack: callsOf(machine) });
  };
  try {
    cursor.replayTo(origin, {
      statement: (site, depth, thread) => tree.statement(site, depth, thread),
      wrote() {
        if (changes.length < MAX_TRACED) changes.push(...(detector.poll() ?? []));
        return false;
      },
      resync: () => detector.resync(),
    });
  } finally {
    timeline.overhear = undefined;
  }
  return { calls: tree.roots, changes, messages };
}
