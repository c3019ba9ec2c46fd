/** A terminal for tests: @xterm/headless, fed by the real command on a real pty or by any stream. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { paletteColour } from '#tui/screen/colour.js';

export const MAIN = fileURLToPath(new URL('../../dist/bin/halfblock.js', import.meta.url));
const PATIENCE = 60_000;

const KEY_BYTES = {
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  pageup: '\x1b[5~',
  pagedown: '\x1b[6~',
  delete: '\x1b[3~',
  enter: '\r',
  escape: '\x1b',
  tab: '\t',
  'shift+tab': '\x1b[Z',
  space: ' ',
  backspace: '\x7f',
  ...Object.fromEntries(['P', 'Q', 'R', 'S'].map((letter, index) => [`f${index + 1}`, `\x1bO${letter}`])),
  ...Object.fromEntries([15, 17, 18, 19, 20, 21, 23, 24].map((code, index) => [`f${index + 5}`, `\x1b[${code}~`])),
};

/** What xterm sends for a key such as `a`, `enter`, `ctrl+c`, `alt+1` or `shift+f5`. */
export function keyBytes(name) {
  if (name in KEY_BYTES) return KEY_BYTES[name];
  const [, modifier, key] = /^(?:(ctrl|alt|shift)\+)?(.+)$/.exec(name);
  if (key.length === 1 && modifier === 'ctrl') return String.fromCharCode(key.charCodeAt(0) & 0x1f);
  if (key.length === 1) return modifier === 'alt' ? `\x1b${key}` : key;
  const [, number, final] = /^\x1b.(\d*)(.)$/.exec(KEY_BYTES[key]);
  return `\x1b[${number || 1};${{ shift: 2, alt: 3, ctrl: 5 }[modifier]}${final}`;
}

export class TestTerminal {
  bytesReceived = 0;
  /** Private modes that are on, by number; 25, the cursor, is on at first. */
  modes = new Set([25]);
  /** How deep the kitty keyboard protocol's stack is. */
  keyboardFlags = 0;
  #send;

  /** `send` takes what the terminal types and answers. With `keyUp` it claims the kitty keyboard protocol. */
  constructor({ columns = 80, rows = 24, keyUp = false, send = () => {} } = {}) {
    this.#send = send;
    this.xterm = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true, logLevel: 'off' });
    this.xterm.onData(send);
    const watch = (id, handle) => this.xterm.parser.registerCsiHandler(id, (parameters) => !!void handle(parameters));
    watch({ prefix: '?', final: 'h' }, (numbers) => numbers.forEach((number) => this.modes.add(number)));
    watch({ prefix: '?', final: 'l' }, (numbers) => numbers.forEach((number) => this.modes.delete(number)));
    watch({ prefix: '>', final: 'u' }, () => this.keyboardFlags++);
    watch({ prefix: '<', final: 'u' }, () => this.keyboardFlags--);
    if (keyUp) watch({ prefix: '?', final: 'u' }, () => send('\x1b[?31u'));
  }

  /** Shows a program's output. Resolves when it is on the screen. */
  write(data) {
    this.bytesReceived += Buffer.byteLength(data);
    return new Promise((resolve) => this.xterm.write(data, resolve));
  }

  /** The same without waiting for a real timer, which is what xterm's public interface does. */
  writeNow(data) {
    this.bytesReceived += Buffer.byteLength(data);
    this.xterm._core.writeSync(data);
  }

  type(text) {
    this.#send(text);
  }

  press(...names) {
    for (const name of names) this.type(keyBytes(name));
  }

  /** Cells count from 0. Button 0 is the left, 2 the right, and 64 and 65 are the wheel. */
  click(x, y, button = 0) {
    const report = `\x1b[<${button};${x + 1};${y + 1}`;
    this.type(button < 64 ? `${report}M${report}m` : `${report}M`);
  }

  resize(columns, rows) {
    this.xterm.resize(columns, rows);
  }

  lines() {
    const { active } = this.xterm.buffer;
    return Array.from({ length: this.xterm.rows }, (_, y) => active.getLine(active.baseY + y).translateToString(true));
  }

  text() {
    return this.lines().join('\n');
  }

  /** The cell where some text begins, if it is on the screen. */
  find(text) {
    const { active } = this.xterm.buffer;
    const y = this.lines().findIndex((line) => line.includes(text));
    if (y < 0) return undefined;
    const line = active.getLine(active.baseY + y);
    let x = 0;
    while (line.getCell(x).getWidth() === 0 || !line.translateToString(false, x).startsWith(text)) x++;
    return { x, y };
  }

  /** Colours are 0xBBGGRR like a picture's pixels, and undefined for the terminal's default. */
  cell(x, y) {
    const { active } = this.xterm.buffer;
    const cell = active.getLine(active.baseY + y).getCell(x);
    const colour = (value, isRgb) => {
      if (isRgb) return ((value & 0xff) << 16) | (value & 0xff00) | (value >> 16);
      return value < 0 ? undefined : paletteColour(value);
    };
    return {
      character: cell.getChars() || ' ',
      width: cell.getWidth(),
      foreground: colour(cell.getFgColor(), cell.isFgRGB()),
      background: colour(cell.getBgColor(), cell.isBgRGB()),
      bold: !!cell.isBold(),
      underline: !!cell.isUnderline(),
      inverse: !!cell.isInverse(),
    };
  }

  /** The colours of a cell's upper and lower half, or undefined when it holds text. */
  dots(x, y) {
    const { character, foreground: ink, background: ground } = this.cell(x, y);
    return { ' ': [ground, ground], '█': [ink, ink], '▀': [ink, ground], '▄': [ground, ink] }[character];
  }

  /** The modes are those of a shell's terminal. */
  get isRestored() {
    return [...this.modes].join() === '25' && this.keyboardFlags === 0 && this.xterm.buffer.active.type === 'normal';
  }

  /** Waits for a text, a pattern or a function's true result, and returns it. Fails with the screen. */
  async until(wanted) {
    const check = () => {
      if (typeof wanted === 'function') return wanted(this);
      return typeof wanted === 'string' ? this.text().includes(wanted) : wanted.exec(this.text());
    };
    for (const start = Date.now(); Date.now() - start < PATIENCE; await sleep(10)) {
      const result = check();
      if (result) return result;
    }
    throw new Error(`The screen never showed ${wanted}:\n${this.text()}`);
  }
}

/**
 * Runs a program on a pty, with a data folder of its own unless `env` names one. `t` is ava's, for cleaning up.
 * The terminal also gets `child`, `dataHome` and `exited`, a promise of `{ exitCode, signal }`.
 */
export function spawnInTerminal(t, program, args, { env, cwd, columns = 80, rows = 24, keyUp } = {}) {
  const dataHome = mkdtempSync(join(tmpdir(), 'halfblock-terminal-'));
  const child = pty.spawn(program, args, {
    cols: columns,
    rows,
    cwd,
    encoding: null,
    env: { PATH: process.env.PATH, TERM: 'xterm-256color', COLORTERM: 'truecolor', XDG_DATA_HOME: dataHome, ...env },
  });
  let isRunning = true;
  const terminal = new TestTerminal({ columns, rows, keyUp, send: (text) => isRunning && child.write(text) });
  child.onData((data) => void terminal.write(data));
  terminal.xterm.onResize((size) => child.resize(size.cols, size.rows));
  const exited = new Promise((resolve) => {
    child.onExit((status) => {
      isRunning = false;
      void terminal.write('').then(() => resolve(status));
    });
  });
  t.teardown(async () => {
    if (isRunning) child.kill('SIGKILL');
    await exited;
    rmSync(dataHome, { recursive: true, force: true });
  });
  return Object.assign(terminal, { child, dataHome, exited });
}

export function spawnHalfblock(t, args, options) {
  return spawnInTerminal(t, process.execPath, [MAIN, ...args], options);
}
