/** Textures that are put together from patches: Doom's TEXTURE1 and TEXTURE2 with PNAMES, and the text lump TEXTURES. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import type { Lump, Lumps } from './lumps.js';
import { readLump, Scanner } from './scanner.js';
import { nameAt, viewOf } from './wad.js';

/** The numbers are those of `TexMan.Type_`. */
export const USE_TYPES = { any: 0, wall: 1, flat: 2, sprite: 3, patch: 4, graphic: 8, override: 10, none: 13 } as const;

export interface Patch {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  flipX?: boolean;
  flipY?: boolean;
}

export interface Composite {
  readonly name: string;
  readonly useType: number;
  readonly from: Lump;
  readonly width: number;
  readonly height: number;
  readonly patches: Patch[];
  left: number;
  top: number;
  /** Pixels to a unit. */
  scaleX: number;
  scaleY: number;
}

const KINDS = new Map<string, number>([
  ['texture', USE_TYPES.override],
  ['walltexture', USE_TYPES.wall],
  ['flat', USE_TYPES.flat],
  ['sprite', USE_TYPES.sprite],
  ['graphic', USE_TYPES.graphic],
]);
const PLAIN = { left: 0, top: 0, scaleX: 1, scaleY: 1 };
const HEADER_BYTES = 22;
const PATCH_BYTES = 10;
const MOST_PATCHES = 1 << 20;

export function readComposites(lumps: Lumps, diagnostics: Diagnostic[]): Composite[] {
  const composites: Composite[] = [];
  const nameLists = lastOfEachPackage(lumps, 'PNAMES');
  for (const lump of ['TEXTURE1', 'TEXTURE2'].flatMap((name) => lastOfEachPackage(lumps, name))) {
    const names = nameLists.findLast(({ container }) => container <= lump.container);
    if (names && readTextureList(lump, names.read(), composites)) continue;
    diagnostics.push({
      severity: 'warning',
      message: `${lump.label}: ${names ? 'it is damaged' : 'PNAMES is missing'}`,
    });
  }
  for (const lump of lumps.named('TEXTURES')) {
    readLump(lumps, lump, diagnostics, (file) => {
      const scanner = new Scanner(file);
      while (scanner.hasMore) {
        const first = scanner.take();
        const useType = KINDS.get(first.text.toLowerCase());
        if (useType !== undefined) composites.push(readDefinition(scanner, useType, lump));
        else if (first.text === '{') scanner.skipBlock();
        else scanner.restOfLine(first);
      }
    });
  }
  return composites;
}

function lastOfEachPackage(lumps: Lumps, name: string): Lump[] {
  return [...new Map(lumps.named(name).map((lump) => [lump.container, lump])).values()];
}

/** Returns whether it was whole. */
function readTextureList(from: Lump, patchNames: Uint8Array, composites: Composite[]): boolean {
  const bytes = from.read();
  const view = viewOf(bytes);
  if (bytes.length < 4 || 4 + view.getUint32(0, true) * 4 > bytes.length) return false;
  let patchCount = 0;
  for (let index = 0; index < view.getUint32(0, true); index++) {
    const start = view.getUint32(4 + index * 4, true);
    if (start + HEADER_BYTES > bytes.length) return false;
    const count = view.getUint16(start + 20, true);
    if (start + HEADER_BYTES + count * PATCH_BYTES > bytes.length || (patchCount += count) > MOST_PATCHES) return false;
    const patches = Array.from({ length: count }, (_, number): Patch => {
      const at = start + HEADER_BYTES + number * PATCH_BYTES;
      const name = nameAt(patchNames, 4 + view.getUint16(at + 4, true) * 8);
      return { name, x: view.getInt16(at, true), y: view.getInt16(at + 2, true) };
    });
    const [width, height] = [view.getUint16(start + 12, true), view.getUint16(start + 14, true)];
    composites.push({ ...PLAIN, name: nameAt(bytes, start), useType: USE_TYPES.wall, from, width, height, patches });
  }
  return true;
}

function readDefinition(scanner: Scanner, useType: number, from: Lump): Composite {
  scanner.accept('optional');
  const name = scanner.value("the texture's name").text.toUpperCase();
  scanner.expect(',');
  const [width, height] = readPair(scanner);
  const composite: Composite = { ...PLAIN, name, useType, from, width, height, patches: [] };
  if (!scanner.accept('{')) return composite;
  while (!scanner.closesBlock()) {
    if (scanner.accept('xscale')) composite.scaleX = scanner.number('a scale') || 1;
    else if (scanner.accept('yscale')) composite.scaleY = scanner.number('a scale') || 1;
    else if (scanner.accept('offset')) [composite.left, composite.top] = readPair(scanner);
    else if (['patch', 'graphic', 'sprite'].some((word) => scanner.accept(word)))
      composite.patches.push(readPatch(scanner));
    else scanner.take();
  }
  return composite;
}

function readPatch(scanner: Scanner): Patch {
  const name = scanner.value("the patch's name").text;
  scanner.expect(',');
  const [x, y] = readPair(scanner);
  const patch: Patch = { name, x, y };
  if (!scanner.accept('{')) return patch;
  while (!scanner.closesBlock()) {
    if (scanner.accept('flipx')) patch.flipX = true;
    else if (scanner.accept('flipy')) patch.flipY = true;
    else scanner.take();
  }
  return patch;
}

function readPair(scanner: Scanner): [number, number] {
  const first = scanner.number('a number');
  scanner.expect(',');
  return [first | 0, scanner.number('a number') | 0];
}
