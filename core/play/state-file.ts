/**
 * A saved state as a file. Numbers are 32-bit little-endian.
 *
 *     "HBSTATE\n"  version  block...  digest (16 hex digits, of all that is before it)
 *     block: tag length, tag (UTF-8), size, packed size, zlib data
 */
import { unzlibSync, zlibSync } from 'fflate/browser';
import * as v from 'valibot';
import { InputError } from '../machine/errors.js';
import { describeSize, LIMITS } from '../machine/limits.js';
import { damagedState, integerIn, packData, unpackData, type MachineState } from '../machine/state.js';
import { concatenate } from './bytes.js';
import { digestOf } from './digest.js';

const MAGIC = 'HBSTATE\n';
const VERSION = 1;
const DIGEST_LENGTH = 16;
const MAX_BLOCKS = 20_000;

/** What a menu shows of a state, and what tells whose it is. */
export interface StateInfo {
  readonly system: string;
  readonly game: string;
  readonly title: string;
  readonly frame: number;
  /** ISO 8601. */
  readonly savedAt?: string;
  /** `FILE:LINE`, when it was saved in the middle of a frame. */
  readonly place?: string;
}

export interface StateFile {
  readonly info: StateInfo;
  readonly digest: string;
  /** Unpacks the blocks whose tags are wanted. */
  blocks(wanted: (tag: string) => boolean): MachineState;
}

export function encodeStateFile(info: StateInfo, blocks: MachineState): Uint8Array {
  const encoder = new TextEncoder();
  const parts = [encoder.encode(MAGIC), numberBytes(VERSION)];
  for (const [tag, bytes] of Object.entries({ info: packData(info), ...blocks })) {
    const name = encoder.encode(tag);
    const packed = pack(tag, bytes);
    parts.push(numberBytes(name.length), name, numberBytes(bytes.length), numberBytes(packed.length), packed);
  }
  const body = concatenate(parts);
  return concatenate([body, encoder.encode(digestOf([body]))]);
}

const LARGE_BLOCK_BYTES = 512 * 1024;
const lastPacked = new Map<string, { readonly digest: string; readonly packed: Uint8Array<ArrayBuffer> }>();

/** A large block, such as ROM, rarely changes between two saves, and packing it would be most of their time. */
function pack(tag: string, bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  if (bytes.length < LARGE_BLOCK_BYTES) return zlibSync(bytes, { level: 1 });
  const digest = digestOf([bytes]);
  if (lastPacked.get(tag)?.digest !== digest) lastPacked.set(tag, { digest, packed: zlibSync(bytes, { level: 1 }) });
  return lastPacked.get(tag)!.packed;
}

function numberBytes(value: number): Uint8Array<ArrayBuffer> {
  return Uint8Array.of(value, value >>> 8, value >>> 16, value >>> 24);
}

interface PackedBlock {
  readonly tag: string;
  readonly size: number;
  readonly packed: Uint8Array;
}

/** Throws an `InputError` unless the file is whole and of a known version. */
export function decodeStateFile(file: Uint8Array): StateFile {
  const decoder = new TextDecoder();
  if (decoder.decode(file.subarray(0, MAGIC.length)) !== MAGIC) throw new InputError('it is not a saved state');
  const body = file.subarray(0, Math.max(0, file.length - DIGEST_LENGTH));
  let offset = MAGIC.length;
  const take = (length: number): Uint8Array => {
    if (offset + length > body.length) throw damagedState('it is cut short');
    return body.subarray(offset, (offset += length));
  };
  const takeNumber = (): number => take(4).reduceRight((value, byte) => value * 256 + byte, 0);

  const version = takeNumber();
  if (version > VERSION) throw new InputError(`the saved state has version ${version}, from a newer halfblock`);
  const digest = decoder.decode(file.subarray(body.length));
  if (digest !== digestOf([body])) throw damagedState('its checksum is wrong');

  const packedBlocks: PackedBlock[] = [];
  while (offset < body.length) {
    packedBlocks.push({ tag: decoder.decode(take(takeNumber())), size: takeNumber(), packed: take(takeNumber()) });
    if (packedBlocks.length > MAX_BLOCKS) throw damagedState(`it has more than ${MAX_BLOCKS} blocks`);
  }
  if (packedBlocks.reduce((total, { size }) => total + size, 0) > LIMITS.fileBytes) {
    throw damagedState(`it unpacks to more than ${describeSize(LIMITS.fileBytes)}`);
  }

  const blocks = (wanted: (tag: string) => boolean): MachineState =>
    Object.fromEntries(packedBlocks.filter(({ tag }) => wanted(tag)).map((block) => [block.tag, unpack(block)]));
  return { info: readInfo(blocks((tag) => tag === 'info')), digest, blocks };
}

function unpack({ tag, size, packed }: PackedBlock): Uint8Array {
  try {
    const bytes = unzlibSync(packed, { out: new Uint8Array(size + 1) });
    if (bytes.length === size) return bytes;
  } catch {
    // Reported below, like a wrong size.
  }
  throw damagedState(`its '${tag}' block cannot be unpacked`);
}

function readInfo(state: MachineState): StateInfo {
  const schema = v.object({
    system: v.string(),
    game: v.string(),
    title: v.string(),
    frame: integerIn(0, Number.MAX_SAFE_INTEGER),
    savedAt: v.optional(v.string()),
    place: v.optional(v.string()),
  });
  return unpackData(state, 'info', schema);
}
