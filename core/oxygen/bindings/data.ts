import { hashString } from '../lemon/string-hash.js';
import type { Project } from '../project/project.js';
import type { GameMemory } from '../vm/game-memory.js';
import { binder, type BindingGroup } from './binding.js';
import type { ScriptContext } from './script-context.js';

export interface DataContext extends ScriptContext {
  readonly project: Pick<Project, 'resources'>;
}

/** Copies data from `offset` on, all of it when `most` is 0, and returns how many bytes that was. */
export function loadIntoMemory(
  memory: GameMemory,
  address: number,
  data: Uint8Array | undefined,
  offset: number,
  most: number,
): number {
  const part = data?.subarray(offset, most === 0 ? undefined : offset + most);
  if (!part?.length) return 0;
  memory.range(address, part.length).set(part);
  return part.length;
}

const bind = binder<DataContext>();

export const DATA_BINDINGS: BindingGroup<DataContext> = {
  title: 'Raw data and palette files',
  bindings: [
    bind(
      'bool System.hasExternalRawData(string key)',
      'Whether the game or a mod defines raw data under this key.',
      ({ project }, key) => project.resources.rawData(hashString(key)).length > 0,
      { readOnly: true },
    ),
    bind(
      'u32 System.loadExternalRawData(string key, u32 targetAddress, u32 offset, u32 maxBytes, bool loadOriginalData, bool loadModdedData)',
      'Copies part of the last version that the two flags allow, and returns the number of bytes; `maxBytes` 0 means all.',
      ({ project, memory }, key, address, offset, most, allowsOriginal, allowsModded) => {
        const versions = project.resources.rawData(hashString(key));
        const version = versions.findLast(({ isModded }) => (isModded ? allowsModded : allowsOriginal));
        return loadIntoMemory(memory, address, version?.bytes, offset, most);
      },
    ),
    bind(
      'u32 System.loadExternalRawData(string key, u32 targetAddress)',
      'Copies the last version of the raw data into memory, and returns the number of bytes.',
      ({ project, memory }, key, address) =>
        loadIntoMemory(memory, address, project.resources.rawData(hashString(key)).at(-1)?.bytes, 0, 0),
    ),
    bind(
      'bool System.hasExternalPaletteData(string key, u8 line)',
      'Whether a palette file, or the BMP of a sprite, has this line.',
      ({ project }, key, line) => project.resources.palette(hashString(key), line) !== undefined,
      { readOnly: true },
    ),
    bind(
      'u16 System.loadExternalPaletteData(string key, u8 line, u32 targetAddress, u8 maxColors)',
      'Writes the colours of one palette line as u32 values 0xAABBGGRR, and returns how many.',
      ({ project, memory }, key, line, address, most) => {
        const colours = project.resources.palette(hashString(key), line)?.subarray(0, most) ?? new Uint32Array(0);
        const target = memory.range(address, colours.byteLength);
        const view = new DataView(target.buffer, target.byteOffset, target.length);
        colours.forEach((colour, index) => view.setUint32(index * 4, colour));
        return colours.length;
      },
    ),
  ],
};
