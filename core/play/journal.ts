/**
 * How the game came to be where it is, for recordings. A journal is a list that points backwards and never changes,
 * so every moment of history and every saved state can keep its own at no cost, and a rewind is just an older one.
 */
import type { Snapshot } from '../debug/snapshot.js';
import type { Input } from '../machine/input.js';
import { isSameInput } from './controls.js';

export type Journal =
  | { readonly kind: 'start' }
  /** A state that no script can reach: one from a file, after a reload, or edited in the middle of a frame. */
  | { readonly kind: 'state'; readonly snapshot: Snapshot; readonly frame: number; readonly inFrame: boolean }
  | { readonly kind: 'frames'; readonly previous: Journal; readonly input: Input; readonly count: number }
  | { readonly kind: 'command'; readonly previous: Journal; readonly line: string };

export const GAME_START: Journal = { kind: 'start' };

export function withFrame(journal: Journal, input: Input): Journal {
  if (journal.kind === 'frames' && !input.events?.length && isSameInput(journal.input, input)) {
    return { ...journal, count: journal.count + 1 };
  }
  return { kind: 'frames', previous: journal, input, count: 1 };
}

/** Oldest first. */
export function entriesOf(journal: Journal): Journal[] {
  const entries = [journal];
  for (let entry = journal; 'previous' in entry; entry = entry.previous) entries.push(entry.previous);
  return entries.reverse();
}
