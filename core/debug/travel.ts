/** Finding moments in the past. */
import { InputError } from '../machine/errors.js';
import type { Task } from '../play/task.js';
import type { Probe } from './cursor.js';
import { LEG_START, type History, type Moment } from './history.js';
import type { Timeline } from './timeline.js';

export function requireHistory(history: History): void {
  if (!history.isKept) throw new InputError('no history is kept, so there is no way back');
}

/** The start of the frame that is `count` back, or as far as history reaches. A frame in progress counts as one. */
export function frameStartBefore({ history, cursor }: Timeline, count: number): { moment: Moment; frames: number } {
  let { moment } = cursor;
  let frames = 0;
  let index = cursor.leg.index - (cursor.point === LEG_START ? 1 : 0);
  for (; frames < count && history.isKept && index >= history.first.index; index--) {
    const leg = history.at(index)!;
    if (!leg.beginsFrame) continue;
    moment = { leg, point: LEG_START };
    frames++;
  }
  return { moment, frames };
}

/** Looks at another moment, and comes back. */
export function visit<Result>({ cursor }: Timeline, moment: Moment, look: () => Result): Result {
  const origin = cursor.moment;
  try {
    cursor.seek(moment);
    return look();
  } finally {
    cursor.seek(origin);
  }
}

export interface Search<Found> {
  readonly probe: Probe;
  /** Asked where the probe has stopped. */
  describe(): Found;
  /** The middle of a frame where a state was loaded or edited counts too, though no observer is called there. */
  readonly takesEdits?: boolean;
}

/**
 * Goes to the last earlier moment at which the probe would have stopped, and gives its description.
 * If there is none, or the task is abandoned, the world is back where it was.
 */
export function* seekLastStop<Found>(timeline: Timeline, search: Search<Found>): Task<Found | undefined> {
  const { probe, takesEdits } = search;
  const { cursor, history } = timeline;
  const origin = cursor.moment;
  let last: { moment: Moment; found: Found } | undefined;
  const note = (isStop: boolean): boolean => {
    if (!isStop) return false;
    const moment = cursor.momentOfCall;
    if (moment.leg !== origin.leg || moment.point.calls !== origin.point.calls)
      last = { moment, found: search.describe() };
    return false;
  };
  const scanner: Probe = {
    statement: (site, depth, thread) => note(probe.statement(site, depth, thread)),
    wrote: () => note(probe.wrote()),
    resync() {
      probe.resync?.();
      const { leg } = cursor;
      note(takesEdits === true && !leg.beginsFrame && (leg.isEdited || leg === history.first));
    },
  };

  try {
    // The answer is mostly close, so the stretches that are searched start short.
    for (let end = origin, legs = 2; !last; legs *= 8) {
      const newest = history.at(end.leg.index - (end.point === LEG_START ? 1 : 0));
      if (!newest) break;
      const oldest = Math.max(history.keyframeLegOf(newest).index, newest.index + 1 - legs);
      const start = { leg: history.at(oldest)!, point: LEG_START };
      cursor.seek(start);
      cursor.replayTo(end, scanner);
      end = start;
      if (!last) yield 'busy';
    }
  } finally {
    cursor.seek(last?.moment ?? origin);
  }
  return last?.found;
}
