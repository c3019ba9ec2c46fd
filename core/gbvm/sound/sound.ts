/** A game's sound as the engine sees it: the player, joined to the mixer and to saved states. */
import * as v from 'valibot';
import { Mixer } from '../../audio/mixer.js';
import { integerIn, type MachineState, packData, readBlock, unpackData } from '../../machine/state.js';
import { sizeOf } from '../data/layout.js';
import type { CodeIndex } from '../link/code-index.js';
import { EFFECT } from './effect-player.js';
import { FrameClip } from './frame-clip.js';
import { PLAYER, Player, type SoundData } from './player.js';
import { FRAMES_PER_SECOND } from './registers.js';

export interface SoundProgram extends SoundData {
  readonly code: CodeIndex;
}

/** Addresses are saved by name, so that a state outlasts edits to the game. */
const NAMES_SCHEMA = v.object({ song: v.optional(v.string()), effect: v.optional(v.string()) });
const STATE_SCHEMA = v.object({ frame: integerIn(0, 2 ** 32), now: NAMES_SCHEMA, before: NAMES_SCHEMA });
type Names = v.InferOutput<typeof NAMES_SCHEMA>;

export class Sound extends Player {
  readonly #program: () => SoundProgram;
  readonly #clip = new FrameClip();
  readonly #mixer = new Mixer({ framesPerSecond: FRAMES_PER_SECOND, findClip: () => this.#clip, warn: () => {} });
  /** As the scripts left it in the last frame that ended, before its time passed. */
  readonly #before = new Player();
  #frame = 0;

  constructor(program: () => SoundProgram) {
    super();
    this.#program = program;
    this.#mixer.play('chip', { loopStart: 0 });
  }

  /** The song that is playing, or 0. */
  get track(): number {
    return this.state.song;
  }

  endFrame(): void {
    this.#before.bytes.set(this.bytes);
    this.runFrame(this.#program());
    this.#frame++;
    this.#mixer.endFrame();
  }

  /** As `Machine.mixSound`. */
  mix(samples: Float32Array): void {
    if (this.#frame === 0) return;
    this.#clip.replay(this.#before, this.#program(), this.#frame);
    this.#mixer.mix(samples);
  }

  save(): MachineState {
    const records = new Uint8Array(2 * PLAYER.size);
    const [now, before] = [this, this.#before].map((player, index) =>
      this.#saveInto(records, index * PLAYER.size, player),
    );
    return { ...this.#mixer.save(), players: records, sound: packData({ frame: this.#frame, now, before }) };
  }

  /**
   * Checks the state, and returns the function that applies it. Names are looked up only then, so a reload can change
   * the program between the two. A song or an effect that is gone stops.
   */
  prepareLoad(state: MachineState): () => void {
    const { frame, now, before } = unpackData(state, 'sound', STATE_SCHEMA);
    const records = readBlock(state, 'players', 2 * PLAYER.size).slice();
    const loadMixer = this.#mixer.prepareLoad(state);
    return () => {
      loadMixer();
      this.#frame = frame;
      this.#restore(this, records.subarray(0, PLAYER.size), now);
      this.#restore(this.#before, records.subarray(PLAYER.size), before);
    };
  }

  #saveInto(records: Uint8Array, at: number, { bytes, state }: Player): Names {
    const { code } = this.#program();
    const [song, effect] = [PLAYER.offsets.song, PLAYER.offsets.effect + EFFECT.offsets.start];
    records.set(bytes, at);
    for (const offset of [song, effect]) records.fill(0, at + offset, at + offset + sizeOf('far'));
    return { song: code.nameOf(state.song), effect: code.nameOf(state.effect.start) };
  }

  #restore(player: Player, record: Uint8Array, { song, effect }: Names): void {
    const { code } = this.#program();
    const { state } = player;
    player.bytes.set(record);
    state.song = (song && code.farNamed(song)) || 0;
    state.effect.start = (effect && code.farNamed(effect)) || 0;
    if (song && state.song === 0) player.stopMusic();
    if (effect && state.effect.start === 0) player.stopEffect();
  }
}
