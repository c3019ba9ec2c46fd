/** The sounds that a project and its mods define. Sound files are opened when they are first played. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import { InputError } from '../../machine/errors.js';
import { joinPath, leavesRoot } from '../../machine/files.js';
import type { Codecs } from '../../machine/host.js';
import type { SoundClip, SoundCodec } from '../../machine/sound.js';
import { DataReader, type DataSource } from '../project/data-reader.js';
import { keyOf } from '../project/values.js';
import { numberInKey, readSounds, type Sound, type Version } from './read-sounds.js';

export function loadAudio(sources: readonly DataSource[], codecs: Codecs, encoding?: string): AudioDefinitions {
  const reader = new DataReader(codecs, encoding);
  return new AudioDefinitions(readSounds(reader, sources), reader, codecs.sounds);
}

export class AudioDefinitions {
  readonly diagnostics: readonly Diagnostic[];
  readonly #reader: DataReader;
  readonly #codec: SoundCodec;
  readonly #sounds: ReadonlyMap<string, Sound>;
  readonly #byHash = new Map<bigint, Sound>();
  readonly #versions = new Map<string, Version>();
  readonly #clips = new Map<Version, SoundClip | InputError>();
  #needsWarmUp: boolean;

  constructor(sounds: ReadonlyMap<string, Sound>, reader: DataReader, codec: SoundCodec) {
    this.diagnostics = reader.diagnostics;
    this.#reader = reader;
    this.#codec = codec;
    this.#sounds = sounds;
    for (const sound of sounds.values()) {
      for (const hash of sound.hashes) this.#byHash.set(hash, sound);
      for (const version of sound.versions.values()) this.#versions.set(version.id, version);
    }
    for (const { key } of sounds.values()) {
      // Two hex digits also answer in capitals.
      const number = numberInKey(key);
      const inCapitals = keyOf(key.toUpperCase());
      if (number === undefined || this.#byHash.has(inCapitals)) continue;
      this.#byHash.set(inCapitals, this.#byHash.get(BigInt(number))!);
    }
    this.#needsWarmUp = [...this.#versions.values()].some(({ file }) => /\.(ogg|mp3)$/i.test(file));
  }

  /** By a key as scripts pass it: the hash of its text, or its number. */
  find(hash: bigint): Sound | undefined {
    return this.#byHash.get(hash);
  }

  named(key: string): Sound | undefined {
    return this.#sounds.get(key);
  }

  keys(): Iterable<string> {
    return this.#sounds.keys();
  }

  version(id: string): Version | undefined {
    return this.#versions.get(id);
  }

  /** The error is returned, since every caller goes on without the sound. */
  open(version: Version): SoundClip | InputError {
    let clip = this.#clips.get(version);
    if (!clip) this.#clips.set(version, (clip = this.#read(version)));
    return clip;
  }

  /** To be called when somebody listens. */
  warmUp(): void {
    if (this.#needsWarmUp) this.#codec.warmUp();
    this.#needsWarmUp = false;
  }

  /** Further warnings for `check`, which opens every file that can be played. */
  checkFiles(): Diagnostic[] {
    const found = [...this.#reader.advice];
    const unsupported = new Map<string, Version[]>();
    for (const { key, best } of this.#sounds.values()) {
      if (best.unsupported === undefined) {
        const message = this.#faultOf(best);
        if (message) found.push({ severity: 'warning', message: `sound '${key}': ${message}`, at: best.at });
      } else {
        if (!unsupported.has(best.unsupported)) unsupported.set(best.unsupported, []);
        unsupported.get(best.unsupported)!.push(best);
      }
    }
    for (const [what, [first, ...others]] of unsupported) {
      const which = others.length === 0 ? `'${first.key}' stays` : `'${first.key}' and ${others.length} more stay`;
      found.push({ severity: 'warning', message: `${what} is not supported, so ${which} silent`, at: first.at });
    }
    return found;
  }

  #faultOf(version: Version): string | undefined {
    const clip = this.#read(version);
    if (clip instanceof InputError) return clip.message;
    if (version.loopStart === undefined || version.loopStart < clip.length) return undefined;
    return `its 'LoopStart' is not within its ${clip.length} samples, so it plays once`;
  }

  #read({ source, folder, file }: Version): SoundClip | InputError {
    const path = joinPath(folder, file);
    const name = source.namePrefix + path;
    if (file === '') return new InputError("its definition names no 'File'");
    if (leavesRoot(path)) return new InputError(`'${file}' lies outside the folder of the game or mod`);
    if (source.files.find(path)?.isFolder !== false) return new InputError(`cannot find ${name}`);
    try {
      return this.#codec.open(source.files.read(path), name);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }
}
