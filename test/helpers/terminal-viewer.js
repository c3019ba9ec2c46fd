/** The play screen in this process, on @xterm/headless, with a clock that tests move by hand. */
import { EventEmitter } from 'node:events';
import { GameLoop } from '#tui/play/game-loop.js';
import { Viewer } from '#tui/play/viewer.js';
import { DEFAULT_SETTINGS } from '#tui/preferences.js';
import { Terminal } from '#tui/terminal/terminal.js';
import { TestTerminal } from './terminal.js';

export class ManualClock {
  #now = 0;
  #calls = new Set();
  /** Awaited before time moves on, so that terminals answer at once. */
  settlers = [];

  /** Each reading takes `tick` milliseconds, so that a loop which watches the clock ends. */
  constructor(tick = 0.02) {
    this.tick = tick;
  }

  now() {
    return (this.#now += this.tick);
  }

  after(milliseconds, callback) {
    const call = { at: this.#now + Math.max(0, milliseconds), callback };
    this.#calls.add(call);
    return () => this.#calls.delete(call);
  }

  async advance(milliseconds) {
    const end = this.#now + milliseconds;
    for (;;) {
      for (const settle of this.settlers) await settle();
      const [call] = [...this.#calls].sort((a, b) => a.at - b.at);
      if (!call || call.at > end) break;
      this.#calls.delete(call);
      this.#now = Math.max(this.#now, call.at);
      call.callback();
    }
    this.#now = Math.max(this.#now, end);
  }
}

/**
 * An entered `Terminal` and the `TestTerminal` that it draws on. `link(bytes, deliver)` can delay or drop output, and
 * `replies(text, deliver)` input.
 */
export function connectTerminal(
  t,
  { tick, clock = new ManualClock(tick), link, replies, environment, ...options } = {},
) {
  const input = new EventEmitter();
  const receive = (text) => input.emit('data', Buffer.from(text));
  const screen = new TestTerminal({ ...options, send: (text) => (replies ? replies(text, receive) : receive(text)) });
  const arrived = [];
  const show = (bytes) => arrived.push(bytes);
  clock.settlers.push(() => arrived.splice(0).forEach((bytes) => screen.writeNow(bytes)));
  const terminal = new Terminal({
    input,
    output: { writableLength: 0, write: (bytes) => (link ? link(bytes, show) : show(bytes)) },
    columns: screen.xterm.cols,
    rows: screen.xterm.rows,
    environment: environment ?? { COLORTERM: 'truecolor' },
    clock,
  });
  screen.xterm.onResize(({ cols, rows }) => terminal.resize(cols, rows));
  t.teardown(() => terminal.widgets.destroy());
  terminal.enter();
  return { clock, screen, terminal };
}

/**
 * A running session on a screen. Takes the options of `connectTerminal` and `Viewer`; `settings` are changes to the
 * defaults, and `loop` joins a game that is running already. `press(...keys)` types keys 120 ms apart.
 */
export async function viewSession(t, session, { settings, sound, ...options } = {}) {
  const { clock, screen, terminal } = connectTerminal(t, options);
  const loop = options.loop ?? new GameLoop(session, clock, sound);
  const viewer = new Viewer({
    permissions: ['play', 'control', 'debug', 'files'],
    ...options,
    terminal,
    loop,
    settings: { ...DEFAULT_SETTINGS, ...settings },
  });
  if (!options.loop) loop.start();
  await clock.advance(50);
  const press = async (...keys) => {
    for (const key of keys) {
      screen.press(key);
      // A screen mode's code loads in real time.
      await viewer.modes.settled;
      await clock.advance(120);
    }
  };
  return { clock, screen, terminal, loop, viewer, session, press };
}
