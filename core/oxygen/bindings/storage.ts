import type { Storage } from '../../machine/host.js';
import type { Project } from '../project/project.js';
import { loadEntry, removeEntry, saveEntry, writeDump, type EntryName } from '../storage/stored-files.js';
import { ADDRESS_MASK, isBacked } from '../vm/game-memory.js';
import { binder, type BindingGroup } from './binding.js';
import { loadIntoMemory } from './data.js';
import type { ScriptContext } from './script-context.js';

export interface StorageContext extends ScriptContext {
  readonly project: Pick<Project, 'mods'>;
  readonly storage: Storage;
}

function entryName(context: StorageContext, file: string, key: string, isLocal: boolean): EntryName {
  return { owner: isLocal ? context.project.mods[context.callerMod()]?.id : undefined, file, key };
}

const bind = binder<StorageContext>();

export const STORAGE_BINDINGS: BindingGroup<StorageContext> = {
  title: 'Persistent data',
  bindings: [
    bind(
      'u32 System.loadPersistentData(u32 targetAddress, u32 bytes, string file, string key, bool localFile)',
      "Copies a stored entry into memory and returns the number of bytes; `bytes` 0 means all. `localFile` picks the calling mod's own folder.",
      (context, address, most, ...name) =>
        loadIntoMemory(context.memory, address, loadEntry(context, entryName(context, ...name)), 0, most),
    ),
    bind(
      'u32 System.loadPersistentData(u32 targetAddress, u32 offset, u32 bytes, string file, string key, bool localFile)',
      'Copies a stored entry into memory from `offset` on, and returns the number of bytes.',
      (context, address, offset, most, ...name) =>
        loadIntoMemory(context.memory, address, loadEntry(context, entryName(context, ...name)), offset, most),
    ),
    bind(
      'void System.savePersistentData(u32 sourceAddress, u32 bytes, string file, string key, bool localFile)',
      'Stores up to 1 MiB of memory as an entry, replacing all that it held.',
      (context, address, length, ...name) =>
        saveEntry(context, entryName(context, ...name), context.memory.range(address, length)),
    ),
    bind(
      'void System.savePersistentData(u32 sourceAddress, u32 offset, u32 bytes, string file, string key, bool localFile)',
      'Overwrites part of a stored entry, padding it with zeros up to `offset`.',
      (context, address, offset, length, ...name) =>
        saveEntry(context, entryName(context, ...name), context.memory.range(address, length), offset),
    ),
    bind(
      'void System.removePersistentData(string file, string key, bool localFile)',
      'Removes a stored entry, and its file with the last one.',
      (context, ...name) => removeEntry(context, entryName(context, ...name)),
    ),
    bind(
      'void debugDumpToFile(string filename, u32 startAddress, u32 bytes)',
      "Writes memory to a file in the `output` folder of the game's storage.",
      (context, fileName, address, length) => {
        if (isBacked(address & ADDRESS_MASK, length))
          writeDump(context, fileName, context.memory.range(address, length));
        else context.warn(`debugDumpToFile: ${length} bytes at 0x${address.toString(16)} are not all in memory`);
      },
    ),
  ],
};
