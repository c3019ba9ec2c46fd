/** LANGUAGE, as `[enu default] KEY = "text";` or as a table of comma-separated values. The language is English. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import type { SourceFile } from '../../machine/source.js';
import type { Lumps } from './lumps.js';
import { readLump, ScanError, Scanner, unescape } from './scanner.js';

/** A later one wins. */
const LANGUAGES = ['default', 'en', 'enu', '*'];
const TABLE_HEADINGS = /^(?:"?default"?,|[^[/]*\bidentifier\b)/i;
const FIELD_END = /,|\r\n?|\n|$/g;

type Define = (languages: readonly string[], key: string, text: string) => void;

/** By key in upper case. */
export function readLanguage(lumps: Lumps, diagnostics: Diagnostic[]): Map<string, string> {
  const texts = new Map<string, string>();
  const ranks = new Map<string, number>();
  for (const lump of lumps.named('LANGUAGE')) {
    const define: Define = (languages, name, text) => {
      const rank = Math.max(-1, ...languages.map((language) => LANGUAGES.indexOf(language)));
      const key = name.toUpperCase();
      const standing = lump.container * LANGUAGES.length + rank;
      if (rank < 0 || standing < (ranks.get(key) ?? 0)) return;
      ranks.set(key, standing);
      texts.set(key, unescape(text));
    };
    readLump(lumps, lump, diagnostics, (file) => {
      if (TABLE_HEADINGS.test(file.lines[0])) readTable(file, define);
      else readSections(new Scanner(file), define);
    });
  }
  return texts;
}

function readSections(scanner: Scanner, define: Define): void {
  let languages: Set<string> | undefined;
  while (scanner.hasMore) {
    if (scanner.accept('[')) {
      languages = new Set();
      while (!scanner.accept(']')) {
        const language = scanner.value("a language or ']'").text.toLowerCase();
        if (LANGUAGES.includes(language)) languages.add(language);
      }
      continue;
    }
    if (!languages) throw scanner.expected('a list of languages, such as [enu default]');
    const applies = scanner.accept('$ifgame') ? readGameCondition(scanner) : true;
    const key = scanner.value('a key').text;
    scanner.expect('=');
    let text = '';
    do {
      if (scanner.next.kind !== 'string') throw scanner.expected(text === '' ? 'a string' : "';'");
      text += scanner.take().text;
    } while (!scanner.accept(';'));
    if (applies) define([...languages], key, text);
  }
}

function readGameCondition(scanner: Scanner): boolean {
  scanner.expect('(');
  const game = scanner.value('a game').text;
  scanner.expect(')');
  return game.toLowerCase() === 'doom';
}

function readTable(file: SourceFile, define: Define): void {
  const [headings, ...rows] = splitTable(file.text);
  const columns = headings.map((heading) => heading.toLowerCase().split(' ', 100));
  const keyColumn = columns.findIndex(([heading]) => heading === 'identifier');
  if (keyColumn < 0 || !['default', 'identifier'].includes(columns[0][0])) {
    const message =
      "a table of texts needs commas without blanks between its columns, and 'default,Identifier' as the first two";
    throw new ScanError(message, { file, line: 1, column: 1, length: 1 });
  }
  for (const row of rows) {
    const key = row[keyColumn]?.trim();
    if (!key) continue;
    for (const [index, cell] of row.entries()) if (cell !== '') define(columns[index] ?? [], key, cell);
  }
}

function splitTable(text: string): string[][] {
  const rows: string[][] = [[]];
  for (let start = 0; start < text.length; start = FIELD_END.lastIndex) {
    const quoteEnd = text[start] === '"' ? endOfQuoted(text, start) : start;
    FIELD_END.lastIndex = quoteEnd;
    const { 0: ending, index } = FIELD_END.exec(text)!;
    rows
      .at(-1)!
      .push(quoteEnd > start ? text.slice(start + 1, quoteEnd).replaceAll('""', '"') : text.slice(start, index));
    if (ending !== ',') rows.push([]);
  }
  return rows;
}

/** A quote inside a cell is doubled. */
function endOfQuoted(text: string, start: number): number {
  let end = text.indexOf('"', start + 1);
  while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
  return end < 0 ? text.length : end;
}
