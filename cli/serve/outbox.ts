/**
 * A screen's output on its way from a game's thread to the connection, in memory that both threads share. A buffer
 * for each picture would do as well, but the main thread frees those so late that they cost 15 MB a player.
 *
 *     backlog (32 bits)   the bytes that have not left the process
 *     data                filled from its start, and again whenever the backlog has been zero
 */
const HEADER_BYTES = Int32Array.BYTES_PER_ELEMENT;
const DATA_BYTES = 256 * 1024;

/** A part of the shared data or, when that has no room, the bytes themselves. */
export type Parcel = { readonly start: number; readonly length: number } | Uint8Array;

export class Outbox {
  readonly memory: SharedArrayBuffer;
  readonly #backlog: Int32Array;
  readonly #data: Uint8Array;
  #used = 0;

  constructor(memory = new SharedArrayBuffer(HEADER_BYTES + DATA_BYTES)) {
    this.memory = memory;
    this.#backlog = new Int32Array(memory, 0, 1);
    this.#data = new Uint8Array(memory, HEADER_BYTES);
  }

  get backlog(): number {
    return Atomics.load(this.#backlog, 0);
  }

  /** In the game's thread. */
  pack(bytes: Uint8Array): Parcel {
    if (Atomics.add(this.#backlog, 0, bytes.length) === 0) this.#used = 0;
    const start = this.#used;
    if (start + bytes.length > DATA_BYTES) return new Uint8Array(bytes);
    this.#data.set(bytes, start);
    this.#used += bytes.length;
    return { start, length: bytes.length };
  }

  /** In the main thread. The bytes hold until `release`. */
  unpack(parcel: Parcel): Uint8Array {
    return parcel instanceof Uint8Array ? parcel : this.#data.subarray(parcel.start, parcel.start + parcel.length);
  }

  release({ length }: Parcel): void {
    Atomics.sub(this.#backlog, 0, length);
  }
}
