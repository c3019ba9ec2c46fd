/** What outlasts a playthrough: global variables, what has been seen and read, and the text speed. */
import * as v from 'valibot';
import { InputError } from '../../machine/errors.js';
import type { Engine } from '../engine.js';
import { VARIABLES } from '../vm/variables.js';
import { parseStored, stringifyStored, TEXT, type Infer } from './fields.js';
import { TEXT_SPEEDS } from './sitting.js';

const FILES = {
  'globals.json': v.object({ variables: VARIABLES }),
  'labels.json': v.object({ names: v.array(TEXT) }),
  'pictures.json': v.object({ names: v.array(TEXT) }),
  'reader.json': v.object({ textSpeed: v.picklist(TEXT_SPEEDS), read: v.pipe(TEXT, v.regex(/^[\da-f]*$/)) }),
};
type FileName = keyof typeof FILES;

/** The command that makes a game keep each file. */
const SWITCHES: Partial<Record<FileName, string>> = {
  'globals.json': 'globalon',
  'labels.json': 'labellog',
  'pictures.json': 'filelog',
};
/** A game that changes a global in every frame must not write in every frame. */
const FRAMES_BETWEEN_WRITES = 120;
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export class Records {
  labels = new Set<string>();
  pictures = new Set<string>();
  /** One bit for each line of the script. */
  read = new Uint8Array(0);
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Takes a copy, of the size that the present script needs. */
  adoptRead(marks: Uint8Array): void {
    this.read = new Uint8Array((this.#engine.program.lineCount >> 3) + 1);
    this.read.set(marks.subarray(0, this.read.length));
  }

  /** Returns whether it had been read before. */
  markRead(scriptLine: number): boolean {
    const bit = 1 << (scriptLine & 7);
    if (this.read[scriptLine >> 3] & bit) return true;
    this.read[scriptLine >> 3] |= bit;
    this.changed('reader.json');
    return false;
  }

  note(log: 'labels' | 'pictures', name: string): void {
    if (this[log].has(name)) return;
    this[log].add(name);
    this.changed(`${log}.json`);
  }

  changed(name: FileName): void {
    const { unstored } = this.#engine.sitting;
    const command = SWITCHES[name];
    if (!unstored.includes(name) && (command === undefined || this.#engine.isOn(command))) unstored.push(name);
  }

  recallReader(): void {
    const stored = this.#read('reader.json');
    this.adoptRead(Uint8Array.from(stored?.read.match(/../g) ?? [], (digits) => Number.parseInt(digits, 16)));
    if (stored) this.#engine.sitting.textSpeed = TEXT_SPEEDS.indexOf(stored.textSpeed);
  }

  recallGlobals(): void {
    const stored = this.#read('globals.json');
    if (stored) this.#engine.variables.unpack('global', stored.variables);
  }

  recallLog(log: 'labels' | 'pictures'): void {
    for (const name of this.#read(`${log}.json`)?.names ?? []) this[log].add(name);
  }

  /** At a frame's end. Whenever the player could quit at leisure, everything has been written. */
  store(isAtRest: boolean): void {
    const { sitting, host } = this.#engine;
    if (sitting.unstored.length === 0 || (!isAtRest && sitting.frame < sitting.storedAt + FRAMES_BETWEEN_WRITES))
      return;
    for (const name of sitting.unstored.splice(0)) {
      if (sitting.unreadable.includes(name)) continue;
      host.storage.write(name, new TextEncoder().encode(stringifyStored(this.#contentOf(name))));
    }
    sitting.storedAt = sitting.frame;
  }

  #contentOf(name: string): object {
    if (name === 'globals.json') return { variables: this.#engine.variables.pack('global') };
    if (name !== 'reader.json') return { names: [...(name === 'labels.json' ? this.labels : this.pictures)] };
    const read = this.read.subarray(0, this.read.findLastIndex((byte) => byte !== 0) + 1);
    return {
      textSpeed: TEXT_SPEEDS[this.#engine.sitting.textSpeed],
      read: Array.from(read, (byte) => HEX[byte]).join(''),
    };
  }

  #read<Name extends FileName>(name: Name): Infer<(typeof FILES)[Name]> | undefined {
    const engine = this.#engine;
    const bytes = engine.host.storage.read(name);
    try {
      return bytes && parseStored(new TextDecoder().decode(bytes), FILES[name], `the stored file ${name}`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      engine.host.log({ origin: 'halfblock', level: 'warning', text: `${error.message}; it is left as it is` });
      engine.sitting.unreadable.push(name);
      return undefined;
    }
  }
}
