/** Strings hold bytes. A function that changes its string gets a reference to the variable. */
import { unescape } from '../lang/syntax/lexer.js';
import { codePointAt, fromByteString, lowerAscii, toByteString, upperAscii } from '../vm/byte-text.js';
import { checkStringLength } from '../vm/format.js';
import { parseDouble, parseInteger } from '../vm/number-text.js';
import type { List, Reference, Value } from '../vm/values.js';
import { makeRoom } from './containers.js';
import { api, type Native, type NativeContext } from './declare.js';

const BLANKS = ' \t\n\v\f\r';

function changes<Args extends unknown[]>(change: (text: string, ...args: Args) => string): Native<NativeContext> {
  return ({ vm }, self: Reference<string>, ...args: unknown[]) => {
    const text = change(self.value, ...(args as Args));
    checkStringLength(text.length);
    vm.allocated(Math.max(0, text.length - self.value.length) >> 3);
    self.value = text;
  };
}

/** The original takes positions and lengths as unsigned, so a negative one is past the end. */
function middle(_: unknown, text: string, start: number, length: number): string {
  return text.slice(start >>> 0, (start >>> 0) + (length >>> 0));
}

function byteAt(_: unknown, text: string, position: number): number {
  return text.charCodeAt(position) || 0;
}

function replaced(text: string, pattern: string, replacement: string): string {
  if (pattern === '') return text;
  const parts = text.split(pattern);
  checkStringLength(text.length + (parts.length - 1) * (replacement.length - pattern.length));
  return parts.join(replacement);
}

/** Where the last match that ends at or before `end` ends. */
function lastMatchEnd(_: unknown, text: string, wanted: string, end: number): number {
  const start = end < 0 ? -1 : text.slice(0, end + 1).lastIndexOf(wanted);
  return start < 0 ? -1 : start + wanted.length - 1;
}

function split({ vm }: NativeContext, text: string, list: List, delimiter: string, keeps: number): void {
  if (text === '') return;
  const pieces = delimiter === '' ? [text] : text.split(delimiter);
  makeRoom(vm, list, list.values.length + pieces.length);
  for (const piece of pieces) if (piece !== '' || keeps !== 0) list.values.push(piece);
}

function stripped(text: string, junk: string, sides: { left: boolean; right: boolean }): string {
  const unwanted = junk || BLANKS;
  let [start, end] = [0, text.length];
  if (sides.left) while (start < end && unwanted.includes(text[start])) start++;
  if (sides.right) while (end > start && unwanted.includes(text[end - 1])) end--;
  return text.slice(start, end);
}

function characterText(code: number): string {
  return code > 0 && code <= 0x10ffff ? toByteString(String.fromCodePoint(code)) : '';
}

function withoutLastCharacter(text: string): string {
  let end = text.length - 1;
  while (end > 0 && (text.charCodeAt(end) & 0xc0) === 0x80) end--;
  return text.slice(0, Math.max(0, end));
}

/** A letter whose other case is several letters, as ß has, stays as it is. */
function recased(code: number, toUpper: boolean): number {
  if (code < 0 || code > 0x10ffff) return code;
  const letter = String.fromCodePoint(code);
  const [first, second] = toUpper ? letter.toUpperCase() : letter.toLowerCase();
  return second === undefined ? first.codePointAt(0)! : code;
}

function recasedText(text: string, toUpper: boolean): string {
  const recase = (letter: string): string => String.fromCodePoint(recased(letter.codePointAt(0)!, toUpper));
  return toByteString(fromByteString(toUpper ? upperAscii(text) : lowerAscii(text)).replace(/[^\0-\x7f]/gu, recase));
}

function countCodePoints(_: unknown, text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at = codePointAt(text, at)[1]) count++;
  return count;
}

const order = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

function appendFormat(context: NativeContext, self: Reference<string>, pattern: string, ...values: Value[]): void {
  const added = context.vm.format(pattern, values);
  checkStringLength(self.value.length + added.length);
  self.value += added;
}

export const strings = api('Strings and handles')`
  enum EmptyTokenType { TOK_SKIPEMPTY, TOK_KEEPEMPTY }

  /// A value that holds bytes, UTF-8 by habit. Positions and lengths count bytes.
  struct String {
    /// As C's \`printf\`, with \`%B\` for binary.
    static vararg String Format(String fmt, ...) const ${({ vm }, pattern: string, ...values: Value[]) => vm.format(pattern, values)}
    vararg void AppendFormat(String fmt, ...) ${appendFormat}

    pure uint Length() const ${(_, text: string) => text.length}
    pure bool IsEmpty() const ${(_, text: string) => Number(text === '')}
    pure bool IsNotEmpty() const ${(_, text: string) => Number(text !== '')}
    /// 0 outside the string.
    pure int ByteAt(int pos) const ${byteAt}
    deprecated("4.1", "use ByteAt") pure int CharCodeAt(int pos) const ${byteAt}
    deprecated("4.1", "use Mid") pure String CharAt(int pos) const ${(_, text: string, position: number) => text.charAt(position)}
    pure String Left(int len) const ${(_, text: string, length: number) => text.slice(0, length >>> 0)}
    String Mid(int pos = 0, int len = int.max) const ${middle}

    /// -1 when there is no match.
    int IndexOf(String substr, int startIndex = 0) const ${(_, text: string, wanted: string, start: number) => (start < 0 || start > text.length ? -1 : text.indexOf(wanted, start))}
    /// The last match that starts at or before \`endIndex\`.
    int RightIndexOf(String substr, int endIndex = int.max) const ${(_, text: string, wanted: string, end: number) => (end < 0 ? -1 : text.lastIndexOf(wanted, end))}
    /// Gives the last byte of the match, not its first.
    deprecated("3.5.1", "use RightIndexOf") int LastIndexOf(String substr, int endIndex = int.max) const ${lastMatchEnd}
    /// Below, at or above 0.
    pure int Compare(String other) const ${(_, a: string, b: string) => order(a, b)}
    pure int CompareNoCase(String other) const ${(_, a: string, b: string) => order(lowerAscii(a), lowerAscii(b))}
    /// Adds the pieces to the end of \`tokens\`.
    void Split(out Array<String> tokens, String delimiter, EmptyTokenType keepEmpty = TOK_KEEPEMPTY) const ${split}

    /// Base 0 goes by the prefix: \`0x\` is 16, and \`0\` is 8.
    pure int ToInt(int base = 0) const ${(_, text: string, base: number) => parseInteger(text, base)}
    pure double ToDouble() const ${(_, text: string) => parseDouble(text)}
    pure bool IsInt() const ${(_, text: string) => Number(/^[-+]?(?:0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.test(text.trim()))}
    pure bool IsDouble() const ${(_, text: string) => Number(/^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[de][-+]?\d+)?$/i.test(text.trim()))}
    /// A copy in which escapes such as \`\\n\` have become characters.
    pure String Filter() const ${(_, text: string) => unescape(text)}

    pure String MakeUpper() const ${(_, text: string) => recasedText(text, true)}
    pure String MakeLower() const ${(_, text: string) => recasedText(text, false)}
    /// Changes only the ASCII letters.
    deprecated("4.1", "use MakeUpper") void ToUpper() ${changes(upperAscii)}
    deprecated("4.1", "use MakeLower") void ToLower() ${changes(lowerAscii)}
    pure static int CharUpper(int ch) ${(_, code: number) => recased(code, true)}
    pure static int CharLower(int ch) ${(_, code: number) => recased(code, false)}

    pure int CodePointCount() const ${countCodePoints}
    /// The character that starts at a byte, and where the next one starts.
    int, int GetNextCodePoint(int position) const ${(_, text: string, at: number) => (at >>> 0 < text.length ? codePointAt(text, at) : [0, at])}
    void AppendCharacter(int c) ${changes((text, code: number) => text + characterText(code))}
    void DeleteLastCharacter() ${changes(withoutLastCharacter)}

    void Replace(String pattern, String replacement) ${changes(replaced)}
    void Substitute(String str, String replace) ${changes(replaced)}
    void Truncate(int newlen) ${changes((text, length: number) => text.slice(0, length >>> 0))}
    void Remove(int index, int remlen) ${changes((text, start: number, length: number) => text.slice(0, start >>> 0) + text.slice((start >>> 0) + (length >>> 0)))}
    /// Takes off any of the bytes of \`junk\`, or blanks when that is empty.
    void StripLeft(String junk = "") ${changes((text, junk: string) => stripped(text, junk, { left: true, right: false }))}
    void StripRight(String junk = "") ${changes((text, junk: string) => stripped(text, junk, { left: false, right: true }))}
    void StripLeftRight(String junk = "") ${changes((text, junk: string) => stripped(text, junk, { left: true, right: true }))}
  }

  /// The number of a texture: 0 is the null texture, and -1 is none.
  struct TextureID {
    pure bool IsValid() const ${(_, id: number) => Number(id > 0)}
    pure bool IsNull() const ${(_, id: number) => Number(id === 0)}
    pure bool Exists() const ${(_, id: number) => Number(id >= 0)}
    void SetInvalid() ${(_, self: Reference) => void (self.value = -1)}
    void SetNull() ${(_, self: Reference) => void (self.value = 0)}
  }`;
