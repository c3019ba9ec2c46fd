/** The program of the decoder thread. Jobs take turns in small slices, so an effect never waits for a long track. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { OggVorbisDecoder } from '@wasm-audio-decoders/ogg-vorbis';
import { type DecoderJob, FAILED } from './decoding.js';
import { storeChannels } from './sound-format.js';

const SLICE_BYTES = 4096;
/** Decoders and headers can disagree by a block or two at the end. More than this is missing sound. */
const MOST_MISSING_SAMPLES = 8192;

interface Slice {
  readonly channelData: Float32Array[];
  readonly samplesDecoded: number;
}

interface StreamDecoder {
  readonly ready: Promise<void>;
  decode(bytes: Uint8Array): Slice | Promise<Slice>;
  flush?(): Promise<Slice>;
  free(): void;
}

async function createDecoder(codec: DecoderJob['codec']): Promise<StreamDecoder> {
  const decoder =
    codec === 'vorbis'
      ? new OggVorbisDecoder()
      : new (await import('mpg123-decoder')).MPEGDecoder({ enableGapless: false });
  await decoder.ready;
  return decoder;
}

async function* slicesOf({ codec, bytes }: DecoderJob): AsyncGenerator<Slice> {
  const decoder = await createDecoder(codec);
  try {
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
      yield decoder.decode(bytes.subarray(at, at + SLICE_BYTES));
      await nextTurn();
    }
    if (decoder.flush) yield decoder.flush();
  } finally {
    decoder.free();
  }
}

function report({ progress }: DecoderJob, value: number): void {
  Atomics.store(progress, 0, value);
  Atomics.notify(progress, 0);
}

async function run(job: DecoderJob): Promise<void> {
  let toSkip = job.delay;
  let ready = 0;
  for await (const { channelData, samplesDecoded } of slicesOf(job)) {
    const skipped = Math.min(toSkip, samplesDecoded);
    const count = Math.min(samplesDecoded - skipped, job.length - ready);
    toSkip -= skipped;
    if (count === 0) continue;
    const channels = channelData.slice(0, job.channels).map((channel) => channel.subarray(skipped));
    storeChannels(channels, count, job.samples, ready);
    ready += count;
    report(job, ready);
  }
  report(job, ready > 0 && ready + MOST_MISSING_SAMPLES >= job.length ? job.length : FAILED);
}

// The decoders print their complaints, which would land in the middle of the picture.
console.error = console.warn = console.log = () => {};

parentPort?.on('message', (job: DecoderJob) => {
  run(job).catch(() => report(job, FAILED));
});
// Compiles the decoder that most games need before the first job comes.
(await createDecoder('vorbis')).free();
