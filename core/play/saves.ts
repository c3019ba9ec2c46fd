import type { Debugger } from '../debug/debugger.js';
import type { Timeline } from '../debug/timeline.js';
import { InputError } from '../machine/errors.js';
import type { Storage } from '../machine/host.js';
import { PAINT_ALL_TEXT, type Bitmap } from '../machine/picture.js';
import { describeLine } from '../machine/source.js';
import { bytesOf } from '../machine/state.js';
import type { Journal } from './journal.js';
import type { SessionOptions } from './session-options.js';
import { decodeStateFile, encodeStateFile, type StateInfo } from './state-file.js';
import type { World } from './world.js';

export const LAST_SLOT = 99;
const THUMBNAIL = { width: 80, height: 48 } as const;
const REMEMBERED_JOURNALS = 200;

export interface Slot {
  readonly slot: number;
  /** Absent when the slot cannot be read; `problem` then says why. */
  readonly info?: StateInfo;
  /** The whole picture, squeezed to a fixed size. */
  readonly thumbnail?: Bitmap;
  readonly problem?: string;
}

/** Saved states, as bytes and in numbered slots. */
export class Saves {
  /** The slot that was saved or loaded last, for a quick load. */
  lastSlot: number | undefined;
  readonly #world: World;
  readonly #timeline: Timeline;
  readonly #debugger: Debugger;
  readonly #slots: Pick<Storage, 'read' | 'write' | 'names'>;
  readonly #now: (() => string) | undefined;
  /** By digest, for the states of this run: loading one of them leaves a recording that is still only input. */
  readonly #journals = new Map<string, Journal>();

  constructor(world: World, timeline: Timeline, gameDebugger: Debugger, { slots, now }: SessionOptions) {
    this.#world = world;
    this.#timeline = timeline;
    this.#debugger = gameDebugger;
    this.#slots = slots ?? slotsInMemory();
    this.#now = now;
  }

  encode(): Uint8Array {
    const { machine } = this.#world;
    const { system, id: game, title } = machine.info;
    const at = machine.inFrame ? machine.stack().at(0)?.at : undefined;
    const info = { system, game, title, frame: machine.frame, savedAt: this.#now?.(), place: at && describeLine(at) };
    const thumbnail = bytesOf(shrink(machine.draw(PAINT_ALL_TEXT)));
    const file = encodeStateFile(info, { thumbnail, ...this.#world.save('file') });
    this.#journals.set(decodeStateFile(file).digest, this.#timeline.journal);
    if (this.#journals.size > REMEMBERED_JOURNALS) this.#journals.delete(this.#journals.keys().next().value!);
    return file;
  }

  /** Throws an `InputError` that has `name` in it, with the game untouched. */
  restore(file: Uint8Array, name: string): void {
    try {
      const state = decodeStateFile(file);
      const { system, game, title } = state.info;
      const own = this.#world.machine.info;
      if (system !== own.system || game !== own.id) {
        throw new InputError(`it is a state of another game, '${title}' (${system})`);
      }
      const blocks = state.blocks((tag) => tag.includes('/'));
      this.#debugger.replaceState(() => this.#world.load(blocks), this.#journals.get(state.digest));
    } catch (error) {
      throw error instanceof InputError ? new InputError(`cannot load ${name}: ${error.message}`) : error;
    }
  }

  save(slot: number): void {
    this.#slots.write(`${slot}.state`, this.encode());
    this.lastSlot = slot;
  }

  load(slot: number): void {
    const file = this.#slots.read(`${slot}.state`);
    if (!file) throw new InputError(`slot ${slot} is empty`);
    this.restore(file, `slot ${slot}`);
    this.lastSlot = slot;
  }

  /** The slots that are in use, in order. */
  list(): Slot[] {
    const slots = this.#slots.names().flatMap((name) => (/^(0|[1-9]\d*)\.state$/.test(name) ? parseInt(name, 10) : []));
    return slots.sort((a, b) => a - b).map((slot) => this.#describe(slot));
  }

  #describe(slot: number): Slot {
    try {
      const state = decodeStateFile(this.#slots.read(`${slot}.state`) ?? new Uint8Array(0));
      const bytes = Object.values(state.blocks((tag) => tag === 'thumbnail')).at(0);
      const pixels = new Uint32Array(THUMBNAIL.width * THUMBNAIL.height);
      if (bytes?.length === pixels.byteLength) bytesOf(pixels).set(bytes);
      return { slot, info: state.info, thumbnail: { ...THUMBNAIL, pixels } };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { slot, problem: error.message };
    }
  }
}

function slotsInMemory(): Pick<Storage, 'read' | 'write' | 'names'> {
  const files = new Map<string, Uint8Array>();
  return {
    read: (name) => files.get(name),
    write: (name, bytes) => void files.set(name, bytes),
    names: () => [...files.keys()],
  };
}

function shrink({ width, height, pixels }: Bitmap): Uint32Array {
  return Uint32Array.from({ length: THUMBNAIL.width * THUMBNAIL.height }, (_, index) => {
    const x = Math.floor((((index % THUMBNAIL.width) + 0.5) * width) / THUMBNAIL.width);
    const y = Math.floor(((Math.floor(index / THUMBNAIL.width) + 0.5) * height) / THUMBNAIL.height);
    return pixels[y * width + x];
  });
}
