/**
 * A saved state as a file. Numbers are 32-bit little-endian.
 *
 *     "HBSTATE\n"  version  block...  digest (16 hex digits, of all that is before it)
 *     block: tag length, tag (UTF-8), size, packed size, zlib data (which may leave out zeros at the end)
 */
import { unzlibSync, zlibSync } from 'fflate/browser';
import * as v from 'valibot';
import { InputError } from '../machine/errors.js';
import { describeSize, LIMITS } from '../machine/limits.js';
import { damagedState, integerIn, packData, unpackData, wordsOf, type MachineState } from '../machine/state.js';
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
    const packed = zlibSync(withoutFinalZeros(bytes), { level: 1 });
    parts.push(numberBytes(name.length), name, numberBytes(bytes.length), numberBytes(packed.length), packed);
  }
  const body = concatenate(parts);
  return concatenate([body, encoder.encode(digestOf([body]))]);
}

/** Most of a game's address space is never used, and packing that would be most of the time of a save. */
function withoutFinalZeros(bytes: Uint8Array): Uint8Array {
  const words = wordsOf(bytes);
  if (bytes.subarray(4 * words.length).some((byte) => byte !== 0)) return bytes;
  let count = words.length;
  while (count > 0 && words[count - 1] === 0) count--;
  return bytes.subarray(0, 4 * count);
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
    const out = new Uint8Array(size + 1);
    if (unzlibSync(packed, { out }).length <= size) return out.subarray(0, size);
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
