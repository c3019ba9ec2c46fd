/** Finds a game's script among the names that the engines use, and decodes it. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import { InputError } from '../../machine/errors.js';
import type { FileEntry, FileTree } from '../../machine/files.js';
import { checkSize, LIMITS } from '../../machine/limits.js';
import { SourceFile } from '../../machine/source.js';
import type { Game } from '../../machine/system.js';
import { decodeText, type DecodedText } from '../../machine/text.js';
import { SCRIPT_KEYS } from './script-names.js';

export interface Script {
  readonly files: readonly SourceFile[];
  readonly warnings: readonly Diagnostic[];
}

const LAST_NUMBER = 99;
/** Shift-JIS with a few damaged bytes has at least this many good characters for each. */
const KANA_PER_FLAW = 20;

export function readScript(game: Game): Script {
  const tree = [game, ...game.mods].findLast(({ files }) => firstFile(files))?.files ?? game.files;
  const isLone = game.script !== undefined && !SCRIPT_KEYS.has(game.script.toLowerCase());
  const source = isLone ? game.files : tree;
  const first = isLone ? source.find(game.script) : firstFile(source);
  if (!first) throw new InputError(`${game.name} has no script: none of ${[...SCRIPT_KEYS.keys()].join(', ')}`);
  if (first.name.toLowerCase() === 'nscript.___') {
    throw new InputError(`${first.path} is not supported: it is enciphered with a key inside the game's own program`);
  }

  const warnings: Diagnostic[] = [];
  const files = [first, ...numberedAfter(source, first)].map(({ path, name, size }) => {
    checkSize(path, size, LIMITS.textBytes);
    const key = SCRIPT_KEYS.get(name.toLowerCase()) ?? [];
    const stored = source.read(path);
    const bytes = key.length === 0 ? stored : stored.map((byte, index) => byte ^ key[index % key.length]);
    const { text, doubt } = decodeGameText(bytes, path, game.encoding);
    const file = new SourceFile(path, source.hostPath(path), text);
    if (doubt) warnings.push({ severity: 'warning', message: doubt.message, at: { ...doubt, file, length: 1 } });
    return file;
  });
  return { files, warnings };
}

export function decodeGameText(bytes: Uint8Array, name: string, encoding: string | undefined): DecodedText {
  const decoded = decodeText(bytes, name, { encoding, legacy: ['shift_jis'] });
  if (decoded.encoding !== 'windows-1252' || encoding !== undefined) return decoded;
  // Translated scripts often cut a character in half, in a comment that nobody reads.
  const text = new TextDecoder('shift_jis').decode(bytes);
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const isJapanese = count(/[ぁ-ヶ]/g) >= KANA_PER_FLAW * count(/\ufffd/g);
  return isJapanese ? { text, encoding: 'shift_jis' } : decoded;
}

function firstFile(files: FileTree): FileEntry | undefined {
  return [...SCRIPT_KEYS.keys()].map((name) => files.find(name)).find((entry) => entry && !entry.isFolder);
}

function numberedAfter(files: FileTree, first: FileEntry): FileEntry[] {
  const extension = /^00?(\.\w+)$/.exec(first.name)?.[1].toLowerCase();
  if (extension === undefined) return [];
  const entries = new Map(files.list('').map((entry) => [entry.name.toLowerCase(), entry]));
  return Array.from({ length: LAST_NUMBER }, (_, index) => String(index + 1))
    .flatMap((number) => entries.get(number + extension) ?? entries.get(number.padStart(2, '0') + extension) ?? [])
    .filter((entry) => !entry.isFolder);
}
