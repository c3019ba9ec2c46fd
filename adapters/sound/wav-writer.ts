import { closeSync, fstatSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { fileError } from '../files/file-errors.js';
import { PAIR_BYTES, PCM, toPcm } from './pcm.js';

const HEADER_SIZE = 44;
const UNKNOWN_SIZE = 0xffff_ffff;

/** Without a size it starts a stream: players read the output of `toPcm` after it until that ends. */
export function wavHeader(dataBytes: number = UNKNOWN_SIZE): Buffer {
  const header = Buffer.alloc(HEADER_SIZE);
  header.write('RIFF', 0);
  header.writeUInt32LE(Math.min(UNKNOWN_SIZE, dataBytes + HEADER_SIZE - 8), 4);
  header.write('WAVEfmt ', 8);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(1, 20);
  header.writeUInt16LE(PCM.channels, 22);
  header.writeUInt32LE(PCM.sampleRate, 24);
  header.writeUInt32LE(PCM.sampleRate * PAIR_BYTES, 28);
  header.writeUInt16LE(PAIR_BYTES, 32);
  header.writeUInt16LE(PCM.bitDepth, 34);
  header.write('data', 36);
  header.writeUInt32LE(Math.min(UNKNOWN_SIZE, dataBytes), 40);
  return header;
}

/** Written as the sound comes, so the file plays even if it is never closed, and a pipe works as well. */
export class WavFile {
  readonly #path: string;
  readonly #descriptor: number;
  #dataBytes = 0;

  constructor(path: string) {
    this.#path = path;
    this.#descriptor = this.#attempt(() => openSync(path, 'w'));
    this.#attempt(() => writeFileSync(this.#descriptor, wavHeader()));
  }

  write(samples: Float32Array): void {
    const bytes = toPcm(samples);
    this.#attempt(() => writeFileSync(this.#descriptor, bytes));
    this.#dataBytes += bytes.length;
  }

  close(): void {
    this.#attempt(() => {
      const canSeek = fstatSync(this.#descriptor).isFile();
      if (canSeek) writeSync(this.#descriptor, wavHeader(this.#dataBytes), 0, HEADER_SIZE, 0);
      closeSync(this.#descriptor);
    });
  }

  #attempt<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw fileError('write', this.#path, error);
    }
  }
}
