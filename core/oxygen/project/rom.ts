/** Finds a project's ROM, turns a known dump into the expected one, checks it and applies the injections. */
import { InputError } from '../../machine/errors.js';
import { joinPath, leavesRoot, nameOf, type FileTree } from '../../machine/files.js';
import { checkSize } from '../../machine/limits.js';
import { hashBytes } from '../lemon/string-hash.js';
import { ROM } from '../vm/game-memory.js';
import type { AddressRange } from './values.js';

export interface RomRules {
  readonly path: string | undefined;
  /** 0 accepts any, here and in the checksums. */
  readonly size: number;
  readonly checksum: bigint;
  readonly dumps: readonly RomDump[];
}

/** One published version of the ROM, with the fixes that make it the expected one. */
export interface RomDump {
  readonly gameName: string | undefined;
  readonly fileName: string | undefined;
  readonly headerChecksum: bigint;
  readonly differenceFile: string | undefined;
  readonly blank: AddressRange | undefined;
  readonly overwrite: { readonly address: number; readonly byte: number } | undefined;
}

export interface RomInjection {
  readonly address: number;
  readonly bytes: Uint8Array;
}

const HEADER_BYTES = 512;

export function loadRom(files: FileTree, rules: RomRules, injections: readonly RomInjection[]): Uint8Array {
  const original = findRom(files, rules);
  const end = injections.reduce((most, { address, bytes }) => Math.max(most, address + bytes.length), original.length);
  const rom = new Uint8Array(Math.min(end, ROM.size));
  rom.set(original);
  for (const { address, bytes } of injections) rom.set(bytes.subarray(0, rom.length - address), address);
  return rom;
}

function findRom(files: FileTree, rules: RomRules): Uint8Array {
  const named = [rules.path, ...rules.dumps.map((dump) => dump.fileName)].flatMap((path) => path ?? []);
  if (named.length === 0) return new Uint8Array(0);
  const places = [...new Set([...named, ...named.map(nameOf)].map((path) => joinPath(path)))];

  let refusal: string | undefined;
  for (const entry of places.flatMap((path) => files.find(path) ?? [])) {
    checkSize(files.hostPath(entry.path), entry.size, ROM.size);
    const content = files.read(entry.path);
    const versions = rules.dumps.length === 0 ? [content] : rules.dumps.map((dump) => fixed(files, content, dump));
    const rom = versions.find((version) => version && !mismatch(version, rules));
    if (rom) return rom;
    const cause = mismatch(versions.find(Boolean) ?? content, rules) ?? 'it fits no entry of RomInfos';
    refusal ??= `${files.hostPath(entry.path)} is not the ROM that this game needs: ${cause}`;
  }
  if (refusal !== undefined) throw new InputError(refusal);

  const gameName = rules.dumps.find((dump) => dump.gameName)?.gameName;
  const inside = places.filter((path) => !leavesRoot(path)).map((path) => files.hostPath(path));
  throw new InputError(
    `this game needs the ROM file ${nameOf(places[0])}${gameName ? ` (${gameName})` : ''}, which is missing.\n` +
      `Put a copy at ${inside.join('\n or at ')}`,
  );
}

/** Undefined when the content cannot be that dump. */
function fixed(files: FileTree, content: Uint8Array, dump: RomDump): Uint8Array | undefined {
  const { headerChecksum, differenceFile, blank, overwrite } = dump;
  if (headerChecksum !== 0n && headerChecksum !== hashBytes(content.subarray(0, HEADER_BYTES))) return undefined;
  if (Math.max(blank?.last ?? -1, overwrite?.address ?? -1) >= content.length) return undefined;
  const rom = new Uint8Array(content);
  if (differenceFile !== undefined) {
    if (files.find(differenceFile)?.size !== rom.length) return undefined;
    const difference = files.read(differenceFile);
    for (let index = 0; index < rom.length; index++) rom[index] ^= difference[index];
  }
  if (blank) rom.fill(0, blank.first, blank.last + 1);
  if (overwrite) rom[overwrite.address] = overwrite.byte;
  return rom;
}

function mismatch(rom: Uint8Array, { size, checksum }: RomRules): string | undefined {
  if (size !== 0 && rom.length !== size) return `it has ${rom.length} bytes, and RomCheck asks for ${size}`;
  const actual = checksum === 0n ? 0n : hashBytes(rom);
  if (actual === checksum) return undefined;
  return `its checksum is 0x${actual.toString(16)}, and RomCheck asks for 0x${checksum.toString(16)}`;
}
