/** The program of the decoder thread. Jobs take turns in small slices, so an effect never waits for a long track. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { OggVorbisDecoder } from '@wasm-audio-decoders/ogg-vorbis';
import { type DecoderJob, FAILED } from './decoding.js';
import { oggPackets } from './ogg-format.js';
import { storeChannels } from './sound-format.js';

const SLICE_BYTES = 4096;
const SLICE_PACKETS = 16;
/** Decoders and headers can disagree by a block or two at the end. More than this is missing sound. */
const MOST_MISSING_SAMPLES = 8192;

interface Slice {
  readonly channelData: Float32Array[];
  readonly samplesDecoded: number;
}

type OggPage = Parameters<OggVorbisDecoder['decodeOggPages']>[0][number];

async function* vorbisSlices(bytes: Uint8Array): AsyncGenerator<Slice> {
  const packets = oggPackets(bytes);
  const [identification, , vorbisSetup] = [packets.next().value, packets.next().value, packets.next().value];
  const decoder = new OggVorbisDecoder();
  await decoder.ready;
  // Just the fields of a parsed page that the decoder reads. It takes the headers from the first page only.
  const decode = (batch: Uint8Array[]): Promise<Slice> => {
    const codecFrames = batch.map((data) => ({ data, header: { vorbisSetup } }));
    return decoder.decodeOggPages([{ data: identification, codecFrames } as unknown as OggPage]);
  };
  try {
    const batch: Uint8Array[] = [];
    for (const packet of packets) {
      if (batch.push(packet) === SLICE_PACKETS) yield decode(batch.splice(0));
    }
    if (batch.length > 0) yield decode(batch);
  } finally {
    decoder.free();
  }
}

async function* mp3Slices(bytes: Uint8Array): AsyncGenerator<Slice> {
  const { MPEGDecoder } = await import('mpg123-decoder');
  const decoder = new MPEGDecoder({ enableGapless: false });
  await decoder.ready;
  try {
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) yield decoder.decode(bytes.subarray(at, at + SLICE_BYTES));
  } finally {
    decoder.free();
  }
}

const SLICERS = { vorbis: vorbisSlices, mp3: mp3Slices };

function report({ progress }: DecoderJob, value: number): void {
  Atomics.store(progress, 0, value);
  Atomics.notify(progress, 0);
}

async function run(job: DecoderJob): Promise<void> {
  let toSkip = job.delay;
  let ready = 0;
  for await (const { channelData, samplesDecoded } of SLICERS[job.codec](job.bytes)) {
    const skipped = Math.min(toSkip, samplesDecoded);
    const count = Math.min(samplesDecoded - skipped, job.length - ready);
    toSkip -= skipped;
    const channels = channelData.slice(0, job.channels).map((channel) => channel.subarray(skipped));
    storeChannels(channels, count, job.samples, ready);
    ready += count;
    report(job, ready);
    await nextTurn();
  }
  const mayBeMissing = ready > 0 ? MOST_MISSING_SAMPLES : 0;
  report(job, ready + mayBeMissing >= job.length ? job.length : FAILED);
}

// The decoders print their complaints, which would land in the middle of the picture.
console.error = console.warn = console.log = () => {};

parentPort?.on('message', (job: DecoderJob) => {
  run(job).catch(() => report(job, FAILED));
});
// Compiles the decoder that most games need before the first job comes.
const firstDecoder = new OggVorbisDecoder();
await firstDecoder.ready;
firstDecoder.free();
