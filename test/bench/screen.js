import { EventEmitter } from 'node:events';
import { GameLoop } from '#tui/play/game-loop.js';
import { Viewer } from '#tui/play/viewer.js';
import { DEFAULT_SETTINGS } from '#tui/preferences.js';
import { ACKNOWLEDGEMENT } from '#tui/terminal/pacer.js';
import { Terminal } from '#tui/terminal/terminal.js';
import { ManualClock } from '../helpers/terminal-viewer.js';

/** Skips waiting, but lets work take the CPU time that it takes. */
class CpuClock extends ManualClock {
  #usage = process.cpuUsage();

  now() {
    const usage = process.cpuUsage();
    this.tick = Math.max(0.001, (usage.user + usage.system - this.#usage.user - this.#usage.system) / 1000);
    this.#usage = usage;
    return super.now();
  }
}

/**
 * The real loop, viewer and encoder, against a terminal that acknowledges at once and first says `replies`.
 * `sent` counts the bytes, and the pictures that were drawn.
 */
export function benchScreen(session, { columns, rows, settings = {}, replies = '', countsCpuTime = false }) {
  const clock = countsCpuTime ? new CpuClock() : new ManualClock();
  const input = new EventEmitter();
  const type = (text) => text && input.emit('data', Buffer.from(text));
  const sent = { bytes: 0, drawn: 0 };
  let owed = replies;
  const write = ({ length }) => {
    sent.bytes += length;
    owed += `\x1b${ACKNOWLEDGEMENT}`;
  };
  clock.settlers.push(() => {
    type(owed);
    owed = '';
  });
  const environment = { COLORTERM: 'truecolor' };
  const terminal = new Terminal({ input, output: { write, writableLength: 0 }, columns, rows, environment, clock });
  const loop = new GameLoop(session, clock);
  const permissions = ['play', 'control', 'debug'];
  const viewer = new Viewer({ terminal, loop, settings: { ...DEFAULT_SETTINGS, ...settings }, permissions });
  const draw = (grid) => {
    sent.drawn++;
    return viewer.draw(grid);
  };
  terminal.show({ draw, handle: (event) => viewer.handle(event) });
  terminal.enter();
  loop.start();
  return { clock, viewer, type, sent, close: () => terminal.widgets.destroy() };
}
