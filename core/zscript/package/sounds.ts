/** The sound formats of a package: Doom's own, and what the host decodes. */
import { InputError } from '../../machine/errors.js';
import type { SoundClip, SoundCodec } from '../../machine/sound.js';
import type { Lump } from './lumps.js';
import { viewOf } from './wad.js';

const UNSUPPORTED: readonly [signature: string, format: string][] = [
  ['MUS\x1a', 'MUS music'],
  ['MThd', 'MIDI music'],
  ['fLaC', 'FLAC'],
  ['IMPM', 'tracker music'],
  ['Extended Module', 'tracker music'],
];

const DOOM_FORMAT = 3;
const HEADER_BYTES = 8;
const USUAL_RATE = 11_025;

/** Throws an `InputError` that names the lump. */
export function openSound(lump: Lump, codec: SoundCodec): SoundClip {
  const bytes = lump.read();
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const [, format] = UNSUPPORTED.find(([signature]) => start.startsWith(signature)) ?? [];
  if (format) throw new InputError(`${lump.label}: ${format} is not supported, so it stays silent`);
  return openDoomSound(bytes) ?? codec.open(bytes, lump.label);
}

/** A format number, a rate and a length, then unsigned bytes. */
function openDoomSound(bytes: Uint8Array): SoundClip | undefined {
  if (bytes.length <= HEADER_BYTES) return undefined;
  const view = viewOf(bytes);
  const length = view.getUint32(4, true);
  if (view.getUint16(0, true) !== DOOM_FORMAT || length === 0 || length > bytes.length - HEADER_BYTES) return undefined;
  let samples: Int16Array | undefined;
  return {
    rate: view.getUint16(2, true) || USUAL_RATE,
    channels: 1,
    length,
    samples: () =>
      (samples ??= Int16Array.from(bytes.subarray(HEADER_BYTES, HEADER_BYTES + length), (byte) => (byte - 128) << 8)),
  };
}
