/** What `mod.json` says about a mod and about the mods that it goes with. */
import type { Package } from '../../machine/files.js';
import { memberOf, membersOf, type JsonNode } from '../../machine/json.js';
import type { DataReader } from './data-reader.js';
import { MOD_FILE } from './find-mods.js';
import { isTrue } from './values.js';

export interface Mod {
  readonly id: string;
  readonly displayName: string;
  readonly folderName: string;
  readonly version: string | undefined;
  /** Its place in the loading order, from 0. */
  readonly priority: number;
}

export interface OpenedMod extends Mod {
  readonly source: Package;
  readonly namePrefix: string;
  readonly manifest: JsonNode | undefined;
}

const METADATA_KEYS = ['Name', 'DisplayName', 'UniqueID', 'ModVersion', 'Author', 'Description', 'URL', 'GameVersion'];

/** A mod that is named twice loads once, at its later place. */
export function openMods(reader: DataReader, packages: readonly Package[]): OpenedMod[] {
  const mods = new Map<string, Omit<OpenedMod, 'priority'>>();
  for (const source of packages) {
    const mod = openMod(reader, source);
    const identity = JSON.stringify([mod.id, mod.displayName, mod.folderName]);
    mods.delete(identity);
    mods.set(identity, mod);
  }
  const opened = [...mods.values()].map((mod, priority) => ({ ...mod, priority }));
  for (const mod of opened) checkOtherMods(reader, mod, opened);
  return opened;
}

function openMod(reader: DataReader, source: Package): Omit<OpenedMod, 'priority'> {
  const { name, files, script } = source;
  const namePrefix = `${script === undefined ? name : name.replace(/\.lemon$/i, '')}/`;
  const manifest = script === undefined ? reader.object({ files, namePrefix }, MOD_FILE, true) : undefined;
  const metadata = memberOf(manifest, 'Metadata');
  reader.checkKeys(manifest, ['Metadata', 'OtherMods', 'Settings', 'UsesFeatures']);
  reader.checkKeys(metadata, METADATA_KEYS);
  return {
    id: reader.text(metadata, 'UniqueID') ?? name,
    displayName: reader.text(metadata, 'DisplayName') ?? reader.text(metadata, 'Name') ?? name,
    folderName: name,
    version: reader.text(metadata, 'ModVersion'),
    source,
    namePrefix,
    manifest,
  };
}

export function namesOfMod({ id, folderName, displayName }: Mod): string[] {
  return [id, folderName, displayName];
}

/** As in the original, none of this stops a mod from loading. */
function checkOtherMods(reader: DataReader, mod: OpenedMod, active: readonly Mod[]): void {
  for (const [id, wish] of membersOf(memberOf(mod.manifest, 'OtherMods'))) {
    const other = active.find((candidate) => namesOfMod(candidate).includes(id));
    const name = `'${reader.text(wish, 'DisplayName') ?? other?.displayName ?? id}'`;
    const complain = (text: string): void => reader.warn(`the mod '${mod.displayName}' ${text}`, wish.keyAt);
    if (isTrue(memberOf(wish, 'IsConflict'))) {
      if (other) complain(`conflicts with ${name}, which is active too`);
      continue;
    }
    if (!other) {
      if (isTrue(memberOf(wish, 'IsRequired'))) complain(`needs ${name}; add it with --mod`);
      continue;
    }
    const least = reader.text(wish, 'MinimumVersion');
    if (least !== undefined && other.version !== undefined && isOlder(other.version, least)) {
      complain(`needs version ${least} of ${name}, and this is ${other.version}`);
    }
    const order = reader.text(wish, 'Priority')?.toLowerCase();
    if (order === 'higher' && other.priority < mod.priority) complain(`must be listed before ${name}`);
    if (order === 'lower' && other.priority > mod.priority) complain(`must be listed after ${name}`);
  }
}

function isOlder(version: string, least: string): boolean {
  const [have, want] = [version, least].map((text) => (text.match(/\d+/g) ?? []).map(Number));
  const differing = want.findIndex((number, index) => number !== (have[index] ?? 0));
  return differing >= 0 && (have[differing] ?? 0) < want[differing];
}
