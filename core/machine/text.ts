/**
 * The one place where text files are decoded. What the file marks wins (a byte-order mark, or the zero bytes of
 * UTF-16), then the encoding that the user named, then UTF-8, then the code pages that the caller expects.
 */
import type { Diagnostic } from './diagnostics.js';
import { InputError } from './errors.js';
import type { FileTree } from './files.js';
import { checkSize, LIMITS } from './limits.js';
import { SourceFile, splitLines } from './source.js';

export interface TextOptions {
  /** As `--encoding` gave it. */
  readonly encoding?: string;
  /** Code pages usual for this kind of file, tried in order when it is not UTF-8. Windows-1252 is the last resort. */
  readonly legacy?: readonly string[];
}

export interface DecodedText {
  /** Without the byte-order mark. Line ends are as in the file. */
  readonly text: string;
  /** The standard name in lower case, such as `utf-8`, `utf-16le` or `shift_jis`. */
  readonly encoding: string;
  /** Set when the encoding is a guess: what to tell the user, and the first character that depends on it. */
  readonly doubt?: { readonly message: string; readonly line: number; readonly column: number };
}

const LAST_RESORT = 'windows-1252';

/** UTF-32 comes first, because its little-endian mark starts like that of UTF-16. */
const BYTE_ORDER_MARKS = [
  { encoding: 'utf-32', mark: [0xff, 0xfe, 0, 0] },
  { encoding: 'utf-32', mark: [0, 0, 0xfe, 0xff] },
  { encoding: 'utf-8', mark: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-16le', mark: [0xff, 0xfe] },
  { encoding: 'utf-16be', mark: [0xfe, 0xff] },
];

/** Common names that the Encoding Standard lacks. */
const ALIASES = new Map([
  ['cp932', 'shift_jis'],
  ['shiftjis', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['latin-1', 'windows-1252'],
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
]);

/** Bytes 0x80 to 0x9f of Windows-1252, which some versions of Node decode as Latin-1 control codes. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The standard name for a label. Throws an `InputError` for an unknown one. */
export function encodingNamed(label: string): string {
  try {
    const decoder = new TextDecoder(ALIASES.get(label.toLowerCase()) ?? label);
    return (decoder as unknown as { encoding: string }).encoding;
  } catch {
    throw new InputError(`unknown encoding '${label}'; examples are utf-8, shift_jis, gbk and windows-1252`);
  }
}

/** The encoding that the bytes themselves show, if any. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return marked.encoding;

  // Scripts and data are largely ASCII, which in UTF-16 puts zeros on one side of the byte pairs.
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  for (let index = 0; index < sample.length; index++) if (sample[index] === 0) zeros[index & 1]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) * 16 < sample.length) return undefined;
  if (odd > even * 3) return 'utf-16le';
  return even > odd * 3 ? 'utf-16be' : undefined;
}

/** Throws an `InputError` that starts with `name` when the bytes are not text in the marked or named encoding. */
export function decodeText(bytes: Uint8Array, name: string, options: TextOptions = {}): DecodedText {
  checkSize(name, bytes.length, LIMITS.textBytes);
  const marked = markedEncoding(bytes);
  if (marked === 'utf-32') throw new InputError(`${name}: UTF-32 is not supported; save the file as UTF-8`);
  const certain = marked ?? (options.encoding === undefined ? undefined : encodingNamed(options.encoding));
  if (certain !== undefined) {
    const text = decodeAs(certain, bytes);
    if (text !== undefined) return { text, encoding: certain };
    const { line } = firstPlace(new TextDecoder(certain).decode(bytes), /\ufffd/);
    const cause = marked ? 'the file is damaged or mixes encodings' : 'check --encoding';
    throw new InputError(`${name}: line ${line} is not valid ${certain}; ${cause}`);
  }

  for (const encoding of ['utf-8', ...(options.legacy ?? [])]) {
    const text = decodeAs(encoding, bytes);
    if (text !== undefined) return { text, encoding };
  }
  const lenient = new TextDecoder().decode(bytes);
  if (isMostlyValid(lenient)) {
    const message = 'this byte is not valid UTF-8, although the rest of the file is';
    return { text: lenient, encoding: 'utf-8', doubt: { message, ...firstPlace(lenient, /\ufffd/) } };
  }
  const message = `the file is not UTF-8, so it is read as ${LAST_RESORT}; save it as UTF-8, or name its code page with --encoding`;
  const text = decodeAs(LAST_RESORT, bytes)!;
  return { text, encoding: LAST_RESORT, doubt: { message, ...firstPlace(text, /[^\0-\x7f]/) } };
}

export interface SourceOptions extends TextOptions {
  /** Put before the path in the file's name: `MOD/` for a mod. */
  readonly namePrefix?: string;
}

/** A text file of a game, with a warning if its encoding is a guess. Throws an `InputError` when it cannot be read. */
export function readSource(
  files: FileTree,
  path: string,
  options: SourceOptions = {},
): { file: SourceFile; diagnostics: Diagnostic[] } {
  const entry = files.find(path);
  const realPath = entry?.path ?? path;
  const name = (options.namePrefix ?? '') + realPath;
  checkSize(name, entry?.size ?? 0, LIMITS.textBytes);
  const { text, doubt } = decodeText(files.read(realPath), name, options);
  const file = new SourceFile(name, files.hostPath(realPath), text);
  if (!doubt) return { file, diagnostics: [] };
  const { message, line, column } = doubt;
  return { file, diagnostics: [{ severity: 'warning', message, at: { file, line, column, length: 1 } }] };
}

function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
  if (encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_EXTRAS[character.charCodeAt(0) - 0x80]);
}

/** Whether a stray byte got into UTF-8. Text in a code page gives far more invalid characters than valid ones. */
function isMostlyValid(lenient: string): boolean {
  let balance = 0;
  for (const character of lenient) if (character > '\x7f') balance += character === '\ufffd' ? -1 : 1;
  return balance > 0;
}

export function firstPlace(text: string, pattern: RegExp): { line: number; column: number } {
  const lines = splitLines(text.slice(0, Math.max(0, text.search(pattern))));
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}
