import type { Clock } from '../../tui/clock.js';

export const SYSTEM_CLOCK: Clock = {
  now: () => performance.now(),
  after(milliseconds, callback) {
    if (milliseconds <= 0) {
      const immediate = setImmediate(callback);
      return () => clearImmediate(immediate);
    }
    // Timers fire before input is read. After a long frame, a wait for input would otherwise end with it unread.
    let immediate: NodeJS.Immediate | undefined;
    const timeout = setTimeout(() => (immediate = setImmediate(callback)), Math.ceil(milliseconds));
    return () => {
      clearTimeout(timeout);
      clearImmediate(immediate);
    };
  },
};
