/** Finds a game's script among the names that the engines use, and decodes it. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import { InputError } from '../../machine/errors.js';
import type { FileEntry, FileTree } from '../../machine/files.js';
import { checkSize, LIMITS } from '../../machine/limits.js';
import { SourceFile } from '../../machine/source.js';
import type { Game } from '../../machine/system.js';
import { decodeText, firstPlace, type DecodedText } from '../../machine/text.js';
import { SCRIPT_KEYS } from './script-names.js';

export interface Script {
  readonly files: readonly SourceFile[];
  readonly warnings: readonly Diagnostic[];
}

const LAST_NUMBER = 99;
/** Shift-JIS with a few damaged bytes has at least this many good characters for each. */
const KANA_PER_FLAW = 20;
const KANA = /[ぁ-ヶ]/g;
const HALF_WIDTH_KANA = /[\uff61-\uff9f]/g;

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
  if (encoding !== undefined) return decoded;
  if (decoded.encoding === 'shift_jis') return { ...decoded, doubt: chineseDoubt(decoded.text) };
  if (decoded.encoding !== 'windows-1252') return decoded;
  // Translated scripts often cut a character in half, in a comment that nobody reads.
  const text = new TextDecoder('shift_jis').decode(bytes);
  const isJapanese = countIn(text, KANA) >= KANA_PER_FLAW * countIn(text, /\ufffd/g);
  return isJapanese ? { text, encoding: 'shift_jis' } : decoded;
}

/** Read as Shift-JIS, Chinese in GBK turns into half-width kana, and into hardly any of the usual kind. */
function chineseDoubt(text: string): DecodedText['doubt'] {
  const halfWidth = countIn(text, HALF_WIDTH_KANA);
  if (halfWidth === 0 || halfWidth <= countIn(text, KANA)) return undefined;
  const message = 'the file is read as Shift-JIS, but does not look Japanese; if it is Chinese, add --encoding gbk';
  return { message, ...firstPlace(text, HALF_WIDTH_KANA) };
}

function countIn(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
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
