/** Takes an entry of the log back to the moment when it was logged. */
import { InputError } from '../machine/errors.js';
import type { BookEntry } from '../play/log-book.js';
import type { Session } from '../play/session.js';
import { REPLAY_SLICE_STEPS } from './cursor.js';
import { LEG_START, type Moment } from './history.js';
import { callsOf, type Call } from './stop.js';
import { visit } from './travel.js';

/** Nothing when history no longer holds the entry: it is too old, or was logged in a future that has been dropped. */
export function findLogged(session: Session, entry: BookEntry): { moment: Moment; stack: Call[] } | undefined {
  const { machine, timeline } = session;
  const { cursor, history } = timeline;
  const leg = history.at(entry.leg);
  if (!leg || !history.isKept || session.isSearching || entry.ordinal >= leg.logged) return undefined;

  return visit(timeline, { leg, point: LEG_START }, () => {
    let stack: Call[] | undefined;
    timeline.overhear = ({ text }) => {
      const isEntry = cursor.logged === entry.ordinal && text.startsWith(entry.text.replace(/\.\.\.$/, ''));
      if (isEntry) stack = callsOf(machine);
    };
    const isPassed = (): boolean => cursor.logged > entry.ordinal;
    let result;
    do ({ result } = cursor.run(REPLAY_SLICE_STEPS, { statement: isPassed, wrote: isPassed }, leg.cut));
    while (result === 'paused');
    timeline.overhear = undefined;

    // What an add-on logs comes after the frame's last statement.
    const next = result === 'frame-ended' ? history.at(leg.index + 1) : undefined;
    if (next) return { moment: { leg: next, point: LEG_START }, stack: stack ?? [] };
    return stack && { moment: cursor.moment, stack };
  });
}

export function goToLogged(session: Session, entry: BookEntry): void {
  const found = findLogged(session, entry);
  if (!found) throw new InputError('that entry is no longer in history');
  session.debugger.goTo(found.moment);
  session.debugger.halt({ reason: 'log', message: entry.text });
}
