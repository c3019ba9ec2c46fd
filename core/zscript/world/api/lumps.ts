import { InputError } from '../../../machine/errors.js';
import { checkSize, LIMITS } from '../../../machine/limits.js';
import { api } from '../../api/declare.js';
import type { Lump, Namespace } from '../../package/lumps.js';
import { byteStringOf, fromByteString, toByteString } from '../../vm/byte-text.js';
import { Abort } from '../../vm/values.js';
import type { World } from '../world.js';
import { counting } from './constants.js';

/** Each `ns_` constant from 0 on, with the folder that it stands for. */
// prettier-ignore
const NAMESPACES: readonly [constant: string, namespace?: Namespace][] = [
  ['global', 'global'], ['sprites', 'sprites'], ['flats', 'flats'], ['colormaps', 'colormaps'], ['acslibrary', 'acs'],
  ['newtextures', 'textures'], ['bloodraw'], ['bloodsfx'], ['bloodmisc'], ['strifevoices', 'voices'], ['hires', 'hires'],
  ['voxels', 'voxels'], ['specialzipdirectory'], ['sounds', 'sounds'], ['patches', 'patches'], ['graphics', 'graphics'],
  ['music', 'music'], ['firstskin'],
];

function lumpAt({ assets }: World, index: number): Lump | undefined {
  return assets.contents.lumps.all[index];
}

function findByName({ assets }: World, name: string, space: number, container: number, isExact: number): number {
  const namespace = NAMESPACES[space]?.[1];
  const suits = (lump: Lump): boolean =>
    container < 0 || (isExact ? lump.container === container : lump.container <= container);
  return (namespace && assets.contents.lumps.named(name, namespace).findLast(suits)?.index) ?? -1;
}

function findByPath({ assets }: World, path: string, start: number, ignoresExtension: number): number {
  const wanted = fromByteString(path).toLowerCase();
  const matches = (lump: Lump): boolean =>
    (ignoresExtension ? lump.path.replace(/\.[^./]*$/, '') : lump.path).toLowerCase() === wanted;
  return assets.contents.lumps.all.find((lump) => lump.index >= start && matches(lump))?.index ?? -1;
}

function read(world: World, index: number): string {
  const lump = lumpAt(world, index);
  if (!lump) return '';
  try {
    checkSize(lump.label, lump.size, LIMITS.textBytes);
    const addsZero = world.cvars.number(world.cvars.find('compat_readlump')!) !== 0;
    return byteStringOf(lump.read()) + (addsZero ? '\0' : '');
  } catch (error) {
    throw error instanceof InputError ? new Abort(error.message) : error;
  }
}

export function localize({ assets }: World, text: string, isPrefixed = 1): string {
  if (isPrefixed && !text.startsWith('$')) return text;
  const key = isPrefixed ? text.slice(1) : text;
  const { language } = assets.contents;
  const found = language.get(fromByteString(key).toUpperCase());
  const final = found?.startsWith('$$') ? language.get(found.slice(2).toUpperCase()) : found;
  return final === undefined ? key : toByteString(final);
}

export const lumps = api<World>('Lumps and texts')`
  /// The files of all packages, numbered in the order of loading. A search that fails gives -1.
  struct Wads {
    enum WadNamespace { ns_hidden = -1, ${counting(
      'ns_',
      NAMESPACES.map(([constant]) => constant),
    )} }
    enum FindLumpNamespace { GlobalNamespace = 0, AnyNamespace = 1 }

    /// The last lump of a short name.
    static int CheckNumForName(String name, int ns, int wadnum = -1, bool exact = false) const ${findByName}
    /// The last lump of a path, or of that name in a WAD.
    static int CheckNumForFullName(String name) const ${({ assets }, path: string) => {
      const { lumps: all } = assets.contents;
      return (
        (
          all.atPath(fromByteString(path)) ??
          all.named(path, 'any').findLast((lump) => lump.isInWad && path.length <= 8)
        )?.index ?? -1
      );
    }}
    /// The first lump of a short name from \`startlump\` on.
    static int FindLump(String name, int startlump = 0, int ns = GlobalNamespace) const ${(
      { assets },
      name: string,
      start: number,
      isAny: number,
    ) => assets.contents.lumps.named(name, isAny ? 'any' : 'global').find(({ index }) => index >= start)?.index ?? -1}
    static int FindLumpFullName(String name, int startlump = 0, bool noext = false) const ${findByPath}
    /// Its bytes; empty for a number that is no lump. With the CVar \`compat_readlump\`, a zero byte follows, as before GZDoom 4.11.
    static String ReadLump(int lump) const ${read}
    static int GetLumpLength(int lump) const ${(world, index: number) => lumpAt(world, index)?.size ?? -1}
    static int GetNumLumps() const ${({ assets }) => assets.contents.lumps.all.length}
    static String GetLumpName(int lump) const ${(world, index: number) => toByteString(lumpAt(world, index)?.name ?? '')}
    static String GetLumpFullName(int lump) const ${(world, index: number) => toByteString(lumpAt(world, index)?.path ?? '')}
    static int GetLumpNamespace(int lump) const ${(world, index: number) => NAMESPACES.findIndex(([, space]) => space === (lumpAt(world, index)?.namespace ?? 'global'))}
    static int GetLumpContainer(int lump) const ${(world, index: number) => lumpAt(world, index)?.container ?? -1}
  }

  struct StringTable {
    /// The English text of \`$KEY\` in LANGUAGE, or the key itself when there is none. Other text stays as it is.
    static String Localize(String val, bool prefixed = true) const ${localize}
  }`;
