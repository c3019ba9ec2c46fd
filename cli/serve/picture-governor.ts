/**
 * Pictures cost several times what frames do. When the server nears the limit of its cores, everyone gets fewer
 * pictures, so that games keep their speed and keys do not queue behind drawing.
 */
import { availableParallelism } from 'node:os';
import { PAINT_INTERVAL } from '../../tui/terminal/pacer.js';

const PERIOD_MS = 500;
/** Shares of all cores. */
const FULL = 0.85;
const BUSY = 0.65;
const CALM = 0.55;
const LONGEST_INTERVAL = { busy: 50, full: 100 };

/** The least milliseconds between two pictures, given the last and the share of all cores that was used with it. */
export function nextInterval(interval: number, share: number): number {
  if (share > FULL) return Math.min(LONGEST_INTERVAL.full, Math.ceil(interval * 1.25));
  if (interval > LONGEST_INTERVAL.busy) return Math.max(LONGEST_INTERVAL.busy, interval - 3);
  if (share > BUSY) return Math.min(LONGEST_INTERVAL.busy, Math.ceil(interval * 1.15));
  return share < CALM ? Math.max(PAINT_INTERVAL, interval - 1) : interval;
}

/** Returns the interval as one number that threads can share. */
export function governPictures(): Int32Array {
  const interval = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)).fill(PAINT_INTERVAL);
  let [usage, at] = [process.cpuUsage(), performance.now()];
  setInterval(() => {
    const { user, system } = process.cpuUsage(usage);
    const share = (user + system) / 1000 / (performance.now() - at) / availableParallelism();
    [usage, at] = [process.cpuUsage(), performance.now()];
    Atomics.store(interval, 0, nextInterval(interval[0], share));
  }, PERIOD_MS).unref();
  return interval;
}
