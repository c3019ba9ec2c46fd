/** The textual side of the assembler: comments, arguments, strings and macro bodies. */
import { byteOfCharacter } from '../data/characters.js';
import { SourceProblem } from '../link/problems.js';

export interface TextMacro {
  readonly kind: 'text';
  readonly name: string;
  /** One that starts with `?` stands for a fresh local label when it gets no argument. */
  readonly parameters: readonly string[];
  readonly body: readonly string[];
  readonly needsAllArguments?: boolean;
}

export function textMacro(name: string, parameters: readonly string[], body: readonly string[]): TextMacro {
  return { kind: 'text', name, parameters, body };
}

/** Where the comment starts, or the length of the line. */
export function commentStart(line: string): number {
  if (!line.includes(';')) return line.length;
  return /^(?:[^;"']|"[^"]*"?|'[;"]'|')*/.exec(line)![0].length;
}

/** Commas and blanks both separate. `^/a + b/` quotes one argument, with any character as the delimiter. */
export function splitArguments(text: string): string[] {
  const found: string[] = [];
  for (let rest = text.trim(); rest !== ''; rest = rest.replace(/^\s*,?\s*/, '')) {
    if (rest[0] === '^') {
      const end = rest.indexOf(rest[1] ?? '^', 2);
      if (end < 0) throw new SourceProblem(`the argument that starts with '${rest.slice(0, 2)}' has no end`, rest);
      found.push(rest.slice(2, end));
      rest = rest.slice(end + 1);
    } else {
      const [word] = /^(?:"[^"]*"|'.'|[^\s,])*/.exec(rest)!;
      found.push(word);
      rest = rest.slice(word.length);
    }
  }
  return found;
}

/** Replaces whole names. A `'` beside a parameter glues its value to the neighbour. */
export function substitute(line: string, values: ReadonlyMap<string, string>): string {
  if (values.size === 0) return line;
  const pieces = line.split(/([\w.$]+)/);
  for (let index = 1; index < pieces.length; index += 2) {
    const value = values.get(pieces[index]);
    if (value === undefined) continue;
    pieces[index] = value;
    pieces[index - 1] = pieces[index - 1].replace(/'$/, '');
    pieces[index + 1] = pieces[index + 1].replace(/^'/, '');
  }
  return pieces.join('');
}

const ESCAPES: Readonly<Record<string, number>> = { n: 10, r: 13, t: 9 };

/** The first character is the delimiter. The bytes do not depend on the file's encoding. */
export function stringBytes(text: string): number[] {
  const quoted = text.replace(/^\^/, '');
  const end = quoted.indexOf(quoted[0], 1);
  if (end < 0) throw new SourceProblem(text === '' ? 'a string is missing' : 'the string has no closing quote', text);
  const rest = quoted.slice(end + 1).trim();
  if (rest !== '') throw new SourceProblem('there is more text after the string; write a quote in it as \\042', rest);
  const bytes: number[] = [];
  const isSingleByte = Array.from(quoted).every((character) => byteOfCharacter(character) !== undefined);
  for (const [piece, octal, letter] of quoted.slice(1, end).matchAll(/\\([0-7]{1,3})|\\([nrt])|./gsu)) {
    if (octal) bytes.push(parseInt(octal, 8) & 0xff);
    else if (letter) bytes.push(ESCAPES[letter]);
    else if (isSingleByte) bytes.push(byteOfCharacter(piece)!);
    else bytes.push(...new TextEncoder().encode(piece));
  }
  return bytes;
}
