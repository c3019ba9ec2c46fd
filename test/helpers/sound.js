/** Sound files and Oxygen sound players for tests. */
import { readFileSync } from 'node:fs';
import { createCodecs } from '#adapters/codecs/codecs.js';
import { memoryTree } from '#core/machine/memory-tree.js';
import { loadAudio } from '#core/oxygen/audio/definitions.js';
import { AudioPlayer } from '#core/oxygen/audio/player.js';
import { AUDIO_BINDINGS } from '#core/oxygen/bindings/audio.js';
import { hashString } from '#core/oxygen/lemon/string-hash.js';

const codecs = createCodecs();

/** The fixtures hold 0.2 s at 22,050 Hz and half volume: 440 Hz on the left, 660 Hz on the right. */
export const TONE = {
  rate: 22_050,
  length: 4410,
  at: (index, channel) => 0.5 * Math.sin((2 * Math.PI * [440, 660][channel] * index) / 22_050),
};

export function soundFixture(name) {
  return readFileSync(new URL(`../fixtures/sound/${name}`, import.meta.url));
}

const SAMPLE_WRITERS = {
  u8: (bytes, at, value) => bytes.writeUInt8(Math.round(value * 128) + 128, at),
  s16: (bytes, at, value) => bytes.writeInt16LE(Math.round(value * 2 ** 15), at),
  s24: (bytes, at, value) => bytes.writeIntLE(Math.round(value * 2 ** 23), at, 3),
  s32: (bytes, at, value) => bytes.writeInt32LE(Math.round(value * 2 ** 31), at),
  f32: (bytes, at, value) => bytes.writeFloatLE(value, at),
  f64: (bytes, at, value) => bytes.writeDoubleLE(value, at),
};

export function wavFile({ length, at = () => 0.5, rate = 48_000, channels = 1, type = 's16' }) {
  const size = Number(type.slice(1)) / 8;
  const bytes = Buffer.alloc(44 + length * channels * size);
  bytes.write('RIFF....WAVEfmt ');
  bytes.writeUInt32LE(bytes.length - 8, 4);
  bytes.writeUInt32LE(16, 16);
  bytes.writeUInt16LE(type.startsWith('f') ? 3 : 1, 20);
  bytes.writeUInt16LE(channels, 22);
  bytes.writeUInt32LE(rate, 24);
  bytes.writeUInt16LE(channels * size, 32);
  bytes.writeUInt16LE(size * 8, 34);
  bytes.write('data', 36);
  bytes.writeUInt32LE(bytes.length - 44, 40);
  for (let index = 0; index < length * channels; index++) {
    SAMPLE_WRITERS[type](bytes, 44 + index * size, at(Math.floor(index / channels), index % channels));
  }
  return bytes;
}

/** Each argument maps paths in an audio folder to contents, objects standing for JSON. The first is the game's. */
export function audioDefinitions(...folders) {
  const asFile = (content) =>
    typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content);
  const sources = folders.map((files, index) => ({
    files: memoryTree(Object.fromEntries(Object.entries(files).map(([path, file]) => [`audio/${path}`, asFile(file)]))),
    folder: 'audio',
    namePrefix: index === 0 ? '' : `mod${index}/`,
    isMod: index > 0,
  }));
  return loadAudio(sources, codecs);
}

/** A player, driven through the engine functions as a script would. */
export function audioRig(definitions) {
  const messages = [];
  const texts = new Map();
  const context = {
    warn: (text) => messages.push(text),
    unsupported: (text) => messages.push(`unsupported: ${text}`),
    textOf: (hash) => texts.get(hash),
  };
  const player = (context.audio = new AudioPlayer(definitions, context));
  const bindings = AUDIO_BINDINGS.flatMap((group) => group.bindings);
  return {
    player,
    messages,
    /** `name` may go on into the parameters, to pick an overload. Text is hashed for a `u64`. */
    call: (name, ...args) => {
      const pattern = new RegExp(`[ .]${name.replace('(', '\\(')}\\b`);
      const typesOf = ({ signature }) => signature.split('(')[1].match(/\w+(?= )/g) ?? [];
      const binding = bindings.find((one) => pattern.test(one.signature) && typesOf(one).length === args.length);
      const values = args.map((value, index) => {
        if (typesOf(binding)[index] !== 'u64') return value;
        if (typeof value !== 'string') return BigInt(value);
        texts.set(hashString(value), value);
        return hashString(value);
      });
      return binding.run(context, ...values);
    },
    wait: (frames) => {
      for (let frame = 0; frame < frames; frame++) player.endFrame();
    },
    /** The sound of the last frame. */
    listen: () => {
      const samples = new Float32Array(1600);
      codecs.sounds.exactly(() => player.mix(samples));
      return samples;
    },
  };
}
