/**
 * Where a player has got to in one game: a saved state, and a note on it.
 *
 * Several games of one key can run at once, also on several hosts, and a dropped one lives on until the server
 * notices. The note says when the player last pressed a key, and a game never writes over a later one. So the place
 * always comes from the game that was played last, without any lock.
 */
import { join } from 'node:path';
import * as v from 'valibot';
import { gameFolder } from '../../../adapters/storage/data-folder.js';
import { InputError } from '../../../core/machine/errors.js';
import type { Storage } from '../../../core/machine/host.js';
import type { Saves } from '../../../core/play/saves.js';
import type { ServedGame } from '../messages.js';
import { openPlayerStorage } from './player-storage.js';

const VERSION = 1;
const STATE = 'game.state';
const NOTE = 'note.json';
const NOTE_SCHEMA = v.object({
  version: v.literal(VERSION),
  /** Milliseconds since 1970. */
  playedAt: v.number(),
  /** The player left on purpose. */
  hasLeft: v.boolean(),
});

export type PlaceNote = Omit<v.InferOutput<typeof NOTE_SCHEMA>, 'version'>;

/** Its methods throw an `InputError` when the disk fails them. */
export class Place {
  readonly #storage: Storage;

  constructor(playerFolder: string, game: ServedGame, storedBytes: number) {
    this.#storage = openPlayerStorage(join(gameFolder(playerFolder, game), 'resume'), playerFolder, storedBytes);
  }

  /** For menus, so a disk that fails counts as no. */
  get hasState(): boolean {
    try {
      return this.#storage.names().includes(STATE);
    } catch {
      return false;
    }
  }

  /** One that cannot be read counts as none: it only ranks places, and the state is checked by itself. */
  get note(): PlaceNote | undefined {
    const data = this.#readNote();
    return v.is(NOTE_SCHEMA, data) ? data : undefined;
  }

  /** False when there is none. A state that does not load is set aside, since another version of the game may load it. */
  resume(saves: Saves): boolean {
    this.#refuseNewer();
    const state = this.#storage.read(STATE);
    if (!state) return false;
    try {
      saves.restore(state, 'the place where you were');
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#storage.write(`unreadable-${Date.now()}.state`, state);
      this.#storage.remove(STATE);
      throw error;
    }
  }

  /** Makes this game the one that was played last. */
  claim(note: PlaceNote): void {
    this.#refuseNewer();
    this.#storage.write(NOTE, Buffer.from(`${JSON.stringify({ version: VERSION, ...note })}\n`));
  }

  /** Without a state, the next game starts anew. False when another game has been played since. */
  keep(note: PlaceNote, state: Uint8Array | undefined): boolean {
    this.#refuseNewer();
    if ((this.note?.playedAt ?? 0) > note.playedAt) return false;
    if (state) this.#storage.write(STATE, state);
    else this.#storage.remove(STATE);
    this.claim(note);
    return true;
  }

  #readNote(): unknown {
    try {
      return JSON.parse(new TextDecoder().decode(this.#storage.read(NOTE)));
    } catch {
      return undefined;
    }
  }

  /** Hosts that share the folder are upgraded one at a time. */
  #refuseNewer(): void {
    const data = this.#readNote();
    if (!v.is(v.object({ version: v.number() }), data) || data.version <= VERSION) return;
    throw new InputError(`its place has version ${data.version}, from a newer halfblock`);
  }
}
