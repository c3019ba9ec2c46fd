import type { Sitting } from './state/sitting.js';

export * from '../machine/calendar.js';

/** In seconds since 1970 of local time. */
export function currentTime({ epoch, clock }: Sitting): number {
  return Math.floor(epoch + clock / 1000);
}
