/** The API's `Game`. Whatever moves the game is a play command, so that it means the same as in a script. */
import { regionOf } from '../../core/debug/memory-range.js';
import { describeCall } from '../../core/debug/stop.js';
import { inertText } from '../../core/machine/inert-text.js';
import { PAINT_ALL_TEXT } from '../../core/machine/picture.js';
import { describeLine } from '../../core/machine/source.js';
import { CommandFailure } from '../../core/play/command.js';
import { runScript } from '../../core/play/script.js';
import type { Session } from '../../core/play/session.js';
import type { Task } from '../../core/play/task.js';
import { encodePng } from '../codecs/codecs.js';
import { writeFileAtomically } from '../files/atomic-write.js';
import type { OpenedSession } from '../session/open-session.js';
import type { Game, LogEntry } from './types.js';

const SHOWN_CALLS = 20;
const EXPRESSION = "an expression in the game's language";

export class SessionGame implements Game {
  #opened: OpenedSession | undefined;
  /** Listeners are called between slices, where they can use the game and where an exception harms no machine. */
  readonly #deliveries: (() => void)[] = [];
  #isRunning = false;

  constructor(opened: OpenedSession) {
    this.#opened = opened;
    if (opened.script) this.#run(runScript(opened.session, opened.script));
  }

  get frame(): number {
    return this.#session.machine.frame;
  }

  get ended(): boolean {
    return this.#session.machine.ended;
  }

  hold(buttons: string): void {
    this.command(`hold ${checkedButtons(buttons)}`);
  }

  release(buttons = 'all'): void {
    this.command(`release ${checkedButtons(buttons)}`);
  }

  press(buttons: string, frames = 1): void {
    this.command(`press ${checkedButtons(buttons)} ${frames}`);
  }

  wait(frames = 1): void {
    this.command(`wait ${frames}`);
  }

  until(expression: string, within?: number): void {
    requireText(expression, `until() takes ${EXPRESSION}`);
    this.command(`until ${expression}${within === undefined ? '' : ` within ${within}`}`);
  }

  evaluate(expression: string): ReturnType<Game['evaluate']> {
    requireText(expression, `evaluate() takes ${EXPRESSION}`);
    const { plain } = this.#session.debugger.compile(expression).evaluate();
    return typeof plain === 'bigint' && Number.isSafeInteger(Number(plain)) ? Number(plain) : plain;
  }

  read(region: string, address: number, length: number): Uint8Array {
    if (!Number.isInteger(address) || !Number.isInteger(length)) {
      throw new TypeError("read() takes a region's name, an address and a length: read('ram', 0xff0000, 4)");
    }
    return regionOf(this.#session.machine, { region, address, size: length }).read(address, length);
  }

  screenshot(path?: string): Uint8Array {
    if (path !== undefined) requireText(path, 'screenshot() takes a path');
    const png = encodePng(this.#session.machine.draw(PAINT_ALL_TEXT));
    if (path !== undefined) writeFileAtomically(path, png);
    return png;
  }

  save(): Uint8Array {
    return this.#session.saves.encode();
  }

  load(state: Uint8Array): void {
    if (!(state instanceof Uint8Array)) throw new TypeError('load() takes the bytes that save() gave');
    this.#requireRest();
    this.#session.saves.restore(state, 'the state');
  }

  onLog(listener: (entry: LogEntry) => void): () => void {
    if (typeof listener !== 'function') throw new TypeError('onLog() takes a function');
    const unfollow = this.#session.log.follow(({ frame, level, origin, at, text }) => {
      const entry = { frame, level, origin, file: at?.file.name ?? null, line: at?.line ?? null, text };
      this.#deliveries.push(() => isListening && listener(entry));
    });
    let isListening = true;
    this.#deliver();
    return () => {
      isListening = false;
      unfollow();
    };
  }

  command(line: string): string[] {
    requireText(line, 'command() takes one play command');
    const printed: string[] = [];
    const stopListening = this.#session.on('print', (text) => printed.push(text));
    try {
      this.#run(this.#session.execute(line));
    } finally {
      stopListening();
    }
    return printed;
  }

  close(): void {
    this.#opened?.close();
    this.#opened = undefined;
  }

  get #session(): Session {
    if (!this.#opened) throw new Error('the game is closed');
    return this.#opened.session;
  }

  #run(task: Task): void {
    this.#requireRest();
    this.#isRunning = true;
    try {
      for (const _progress of task) this.#deliver();
    } catch (error) {
      throw error instanceof CommandFailure ? new Error(this.#explain(error)) : error;
    } finally {
      this.#isRunning = false;
      this.#deliver();
    }
  }

  #deliver(): void {
    for (const delivery of this.#deliveries.splice(0)) delivery();
  }

  #requireRest(): void {
    if (this.#isRunning) throw new Error('a log listener can look at the game, but not run commands or load a state');
  }

  #explain({ diagnostic: { message, at, notes = [] } }: CommandFailure): string {
    const { stop } = this.#session;
    const fault =
      stop?.reason === 'fault' ? [stop.message!, ...stop.stack.slice(0, SHOWN_CALLS).map(describeCall)] : [];
    const details = [...notes.map((note) => note.message), ...fault].map((line) => `  ${line}`);
    return [at ? `${describeLine(at)}: ${message}` : message, ...details].map(inertText).join('\n');
  }
}

function requireText(value: unknown, usage: string): void {
  if (typeof value !== 'string') throw new TypeError(`${usage}, as a string`);
}

function checkedButtons(buttons: string): string {
  requireText(buttons, "buttons are given like 'right+a'");
  return buttons;
}
