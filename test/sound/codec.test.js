import test from 'ava';
import { createSoundCodec } from '#adapters/sound/codec.js';
import { InputError } from '#core/machine/errors.js';
import { mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';
import { soundFixture, TONE, wavFile } from '../helpers/sound.js';

const codec = createSoundCodec();

function decode(clip) {
  let samples;
  codec.exactly(() => (samples = clip.samples(0, clip.length)));
  return samples;
}

/** The root mean square of the difference from the tone. A shift by one sample gives over 0.05. */
function errorOf(samples) {
  const sum = samples.reduce((total, value, at) => total + (value / 0x8000 - TONE.at(at >> 1, at & 1)) ** 2, 0);
  return Math.sqrt(sum / samples.length);
}

function refusal(t, bytes) {
  return t.throws(() => codec.open(bytes, 'theme'), { instanceOf: InputError }).message;
}

/** Changes each page of an Ogg file, and mends its checksum. */
function editPages(original, edit) {
  const bytes = Buffer.from(original);
  for (let at = 0, index = 0; at < bytes.length; index++) {
    const body = 27 + bytes[at + 26];
    const page = bytes.subarray(at, at + bytes.subarray(at + 27, at + body).reduce((sum, size) => sum + size, body));
    edit(page, index, body);
    let sum = 0;
    for (const byte of page.fill(0, 22, 26)) {
      sum ^= byte << 24;
      for (let bit = 0; bit < 8; bit++) sum = (sum << 1) ^ (sum < 0 ? 0x04c11db7 : 0);
    }
    page.writeInt32LE(sum, 22);
    at += page.length;
  }
  return bytes;
}

const FILES = Object.fromEntries([
  ...['tone.ogg', 'tone.mp3'].map((name) => [name, soundFixture(name)]),
  ...['ima-adpcm', 'ms-adpcm', 'a-law', 'u-law'].map((name) => [name, soundFixture(`tone-${name}.wav`)]),
  ...['u8', 's16', 's24', 's32', 'f32', 'f64'].map((type) => [type, wavFile({ ...TONE, channels: 2, type })]),
]);

for (const [name, bytes] of Object.entries(FILES)) {
  test(`${name} has its exact length and decodes to the tone`, (t) => {
    const clip = codec.open(bytes, name);
    t.like(clip, { rate: TONE.rate, channels: 2, length: TONE.length });
    t.true(errorOf(decode(clip)) < 0.02);
  });

  test(`${name} is refused by name wherever it is cut`, (t) => {
    // The last 128 bytes of the MP3 are a tag.
    for (let size = 12; size < bytes.length - 128; size += 61) {
      t.regex(refusal(t, bytes.subarray(0, size)), /^theme: .*cut short/, `${size} bytes`);
    }
  });

  test(`mutation: ${name} with random damage is refused or plays`, (t) => {
    const random = seededRandom(7);
    for (let round = 0; round < mutationRounds(60); round++) {
      const damaged = Buffer.from(bytes);
      for (let count = random.between(1, 4); count > 0; count--) {
        damaged[random.below(random.pick([64, 400, damaged.length]))] = random.pick([0, 0xff, random.below(256)]);
      }
      try {
        const clip = codec.open(damaged, name);
        t.is(decode(clip).length, clip.length * clip.channels);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        t.true(error.message.startsWith(`${name}: `));
      }
    }
  });
}

test('what is no supported sound says what it is', (t) => {
  const opus = editPages(FILES['tone.ogg'], (page, index, body) => index === 0 && page.write('OpusHead', body));
  const gsm = Buffer.from(FILES.s16).fill(0x31, 20, 21);
  t.is(refusal(t, new Uint8Array(0)), 'theme: the file is empty');
  t.is(refusal(t, Buffer.from('version https://git-lfs')), 'theme: not an Ogg Vorbis, WAV or MP3 file');
  t.is(refusal(t, opus), 'theme: the Ogg file holds Opus, and only Vorbis is supported');
  t.is(refusal(t, gsm), 'theme: WAV encoding 0x31 with 16 bits a sample is not supported');
  t.regex(refusal(t, Buffer.from(FILES['tone.ogg']).fill(1, 4000, 4010)), /wrong checksum/);
});

test('limits on rate, channels and length', (t) => {
  t.is(codec.open(wavFile({ length: 4, rate: 384_000, channels: 8 }), 'theme').channels, 1);
  t.regex(refusal(t, wavFile({ length: 4, rate: 384_001 })), /its rate is 384001 Hz/);
  t.regex(refusal(t, wavFile({ length: 4, channels: 9 })), /it has 9 channels/);
  const song = soundFixture('song.ogg');
  const endless = editPages(song, (page) => page[5] & 4 && page.writeBigInt64LE(2n ** 40n, 6));
  t.regex(refusal(t, endless), /too long/);
});

test('an Ogg file cut out of a longer stream has about its own length', (t) => {
  const song = soundFixture('song.ogg');
  const cut = editPages(
    song,
    (page, index) => index > 1 && page.writeBigInt64LE(page.readBigInt64LE(6) + 10n ** 9n, 6),
  );
  const excess = codec.open(cut, 'cut').length - codec.open(song, 'song').length;
  t.true(excess >= 0 && excess < 4096);
});

test('an Ogg file with intact pages and broken contents fails when it is heard', (t) => {
  const broken = editPages(FILES['tone.ogg'], (page, index, body) => index === 1 && page.fill(0xaa, body));
  const clip = codec.open(broken, 'theme');
  t.throws(() => decode(clip), { message: 'theme: its sound data is damaged and cannot be decoded' });
});

test('a WAV stream of unknown size plays to the end of the file', (t) => {
  t.is(codec.open(Buffer.from(FILES.s16).fill(0xff, 40, 44), 'stream').length, TONE.length);
});

test('a listener who does not wait gets the same samples in time', async (t) => {
  const clip = codec.open(FILES['tone.ogg'], 'tone');
  const exact = decode(codec.open(FILES['tone.ogg'], 'tone'));
  while (clip.samples(0, clip.length).at(-1) !== exact.at(-1)) await new Promise((done) => setTimeout(done, 5));
  t.deepEqual(clip.samples(0, clip.length), exact);
});

test('a full cache keeps what is playing, and drops it later', async (t) => {
  const small = createSoundCodec(1000);
  const open = () => small.open(wavFile({ length: 400 }), 'beep');
  const clip = open();
  const first = clip.samples(0, 400);
  const heardAt = performance.now();
  open().samples(0, 400);
  t.true(clip.samples(0, 400) === first || performance.now() - heardAt > 900);
  await new Promise((done) => setTimeout(done, 1100));
  open().samples(0, 400);
  t.not(clip.samples(0, 400), first);
  t.deepEqual(clip.samples(0, 400), first);
});
