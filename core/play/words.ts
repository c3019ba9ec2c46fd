/** The pieces of a command line. Double quotes keep spaces and `#`; inside them, escapes are those of JSON. */
import { InputError } from '../machine/errors.js';

/** Arguments that do not fit the command's usage, which the table then adds to the message. */
export class UsageError extends InputError {}

/** The index of the first character outside quotes that `accepts` takes, or -1. */
export function indexOutsideQuotes(text: string, accepts: (index: number) => boolean): number {
  let isQuoted = false;
  for (let index = 0; index < text.length; index++) {
    if (isQuoted && text[index] === '\\') index++;
    else if (text[index] === '"') isQuoted = !isQuoted;
    else if (!isQuoted && accepts(index)) return index;
  }
  return -1;
}

export function withoutComment(line: string): string {
  const start = line.includes('#') ? indexOutsideQuotes(line, (index) => line[index] === '#') : -1;
  return start < 0 ? line : line.slice(0, start);
}

/** A command's name in lower case, and the rest. Both are empty for a line without a command. */
export function splitCommand(line: string): { name: string; text: string } {
  const code = withoutComment(line).trim();
  const [name] = code.split(/\s/, 1);
  return { name: name.toLowerCase(), text: code.slice(name.length).trim() };
}

export function splitWords(text: string): string[] {
  const words: string[] = [];
  for (let rest = text.trim(); rest !== '';) {
    const end = indexOutsideQuotes(rest, (index) => /\s/.test(rest[index]));
    const word = end < 0 ? rest : rest.slice(0, end);
    if (word.startsWith('"') && (word.length < 2 || !word.endsWith('"'))) throw new InputError('a quote is not closed');
    words.push(unquote(word));
    rest = rest.slice(word.length).trimStart();
  }
  return words;
}

/** The text inside the quotes, if all of it is quoted. Backslashes that are no escapes stay, as in a Windows path. */
export function unquote(text: string): string {
  const isQuoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
  if (!isQuoted || indexOutsideQuotes(text, () => true) >= 0) return text;
  try {
    return JSON.parse(text) as string;
  } catch {
    return text.slice(1, -1);
  }
}

export function quote(word: string): string {
  return /^[^\s"#\\\p{C}]+$/u.test(word) ? word : JSON.stringify(word);
}

export function required(text: string): string {
  if (text === '') throw new UsageError('an argument is missing');
  return text;
}

export function wordsBetween(text: string, least: number, most: number): string[] {
  const words = splitWords(text);
  if (words.length < least) throw new UsageError('an argument is missing');
  if (words.length > most) throw new UsageError(`'${words[most]}' is one argument too many`);
  return words;
}

export function wholeNumber(word: string, least = 0, most = 2 ** 32 - 1): number {
  const value = /^(\d+|0x[\da-f]+)$/i.test(required(word)) ? Number(word) : NaN;
  if (value >= least && value <= most) return value;
  throw new UsageError(`'${word}' is not a whole number from ${least} to ${most}`);
}

export function oneOf<Word extends string>(word: string, choices: readonly Word[]): Word {
  const choice = choices.find((candidate) => candidate === required(word).toLowerCase());
  if (choice === undefined) throw new UsageError(`'${word}' is not one of ${choices.join(', ')}`);
  return choice;
}

/** Splits at the first `keyword` that stands alone and outside quotes. */
export function splitAtKeyword(text: string, keyword: string): [string, string | undefined] {
  const pattern = new RegExp(`\\s${keyword}(?![\\w.])`, 'iy');
  const index = indexOutsideQuotes(text, (at) => {
    pattern.lastIndex = at;
    return pattern.test(text);
  });
  return index < 0 ? [text, undefined] : [text.slice(0, index).trim(), text.slice(index + keyword.length + 1).trim()];
}
