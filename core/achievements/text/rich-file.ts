/** `-Rich.txt`: lookups and formats, then the texts to display. */
import type { SourceFile, SourceSpan } from '../../machine/source.js';
import { didYouMean } from '../../machine/suggest.js';
import { FORMAT_TYPES, MACRO_FORMATS } from '../number-formats.js';
import type { Display, Lookup, Macro } from '../set.js';
import { failAt, readTrigger, readValue } from './read-conditions.js';
import { writeTrigger, writeValue } from './write-conditions.js';

type Style = Macro['style'];

const KEYS = /^\s*(0x[\da-fA-F]+|-?\d+)(?:-(0x[\da-fA-F]+|-?\d+))? *$/;

interface Line {
  /** Without its comment. */
  readonly text: string;
  readonly at: SourceSpan;
}

type Warn = (at: SourceSpan, message: string) => void;

/** Throws a `CompileError`. `warn` hears of what the RetroAchievements runtime takes, but surely not as it was meant. */
export function readRichFile(file: SourceFile, warn: Warn = () => {}): Display[] {
  const lines = file.lines.flatMap((whole, index): Line[] => {
    if (whole.startsWith('//')) return [];
    const comment = whole.search(/(?<!\\)\/\//);
    const text = comment < 0 ? whole : whole.slice(0, comment).trimEnd();
    return [{ text, at: { file, line: index + 1, column: 1, length: text.length } }];
  });
  const styles = new Map<string, Style>();
  const define = (name: string, style: Style): unknown => styles.has(name) || styles.set(name, style);
  const endOf = (start: number, goesOn: (text: string) => boolean): number => {
    let end = start;
    while (end < lines.length && goesOn(lines[end].text)) end++;
    return end;
  };

  let displays: Line[] | undefined;
  for (let index = 0; index < lines.length; index++) {
    const [, section, name] = /^(Lookup|Format|Display):(.*)/s.exec(lines[index].text) ?? [];
    const start = index + 1;
    if (section === 'Lookup') {
      index = endOf(start, (text) => text.length > 1);
      define(name, readLookup(lines.slice(start, index)));
    } else if (section === 'Format' && name !== 'Unformatted') {
      const type = lines[start]?.text.replace(/^FormatType=/, '') ?? '';
      if (!FORMAT_TYPES.has(type)) warn(lines[index].at, `the unknown FormatType '${type}' counts as VALUE`);
      define(name, FORMAT_TYPES.get(type) ?? 'VALUE');
    } else if (section === 'Display') {
      index = endOf(start, (text) => text.startsWith('?'));
      if (!lines[index]?.text) failAt((lines[index] ?? lines[index - 1]).at, 'the default display text is missing');
      displays = lines.slice(start, index + 1);
    }
  }
  if (displays) return displays.flatMap((line) => readDisplay(line, styles, warn));
  return file.text.trim() === ''
    ? []
    : failAt({ file, line: 1, column: 1, length: 1 }, "there is no 'Display:' section");
}

function readLookup(lines: readonly Line[]): Lookup {
  let fallback = '';
  const ranges: (Lookup['ranges'][number] & Pick<Line, 'at'>)[] = [];
  for (const { text, at } of lines) {
    const equals = text.indexOf('=');
    if (equals < 0) failAt(at, 'expected KEY=TEXT, or a blank line to end the lookup');
    const label = text.slice(equals + 1);
    if (text.startsWith('*=')) {
      fallback = label;
      continue;
    }
    for (const keys of text.slice(0, equals).split(',')) {
      const [, first, last = first] = KEYS.exec(keys) ?? failAt(at, `'${keys}' is neither a number nor a range`);
      ranges.push({ first: Number(first) >>> 0, last: Number(last) >>> 0, label, at });
    }
  }
  ranges.sort((a, b) => a.first - b.first);
  const repeated = ranges.find(({ first }, index) => index > 0 && first <= ranges[index - 1].last);
  if (repeated) failAt(repeated.at, `the key ${repeated.first} is in the lookup twice`);
  return { ranges: ranges.map(({ first, last, label }) => ({ first, last, label })), fallback };
}

function readDisplay({ text, at }: Line, styles: ReadonlyMap<string, Style>, warn: Warn): Display[] {
  if (!text.startsWith('?')) return [{ parts: readParts(text, at, styles, warn) }];
  const start = text.indexOf('?', 1) + 1;
  if (start === 0) return [];
  if (start === text.length) failAt(at, 'the text after the condition is missing');
  const when = readTrigger(text.slice(1, start - 1), { ...at, column: 2 });
  return [{ when, parts: readParts(text.slice(start), { ...at, column: start + 1 }, styles, warn) }];
}

function readParts(text: string, at: SourceSpan, styles: ReadonlyMap<string, Style>, warn: Warn): Display['parts'] {
  const parts: (string | Macro)[] = [];
  const addText = (raw: string): unknown => raw !== '' && parts.push(raw.replace(/\\(.?)/gs, '$1'));
  let done = 0;
  for (const match of text.matchAll(/(?<!\\)@([^(]*)(?:\(([^)]*)(\))?)?/g)) {
    const [whole, name, value, closing] = match;
    const column = at.column + match.index;
    if (value === undefined)
      failAt({ ...at, column, length: 1 }, "expected '@Name(value)'; write \\@ for the sign itself");
    addText(text.slice(done, match.index));
    done = match.index + whole.length;
    const style = styles.get(name) ?? MACRO_FORMATS.get(name);
    if (!closing) parts.push(whole);
    else if (style === undefined) {
      warn({ ...at, column, length: name.length + 1 }, `unknown macro '${name}'${didYouMean(name, styles.keys())}`);
      parts.push(`[Unknown macro]${whole.slice(1)}`);
    } else parts.push({ name, style, value: readValue(value, { ...at, column: column + name.length + 2 }) });
  }
  addText(text.slice(done));
  return parts;
}

export function writeRichFile(displays: readonly Display[]): string {
  const macros = displays.flatMap(({ parts }) => parts.filter((part) => typeof part !== 'string'));
  const isBuiltIn = ({ name, style }: Macro): boolean => MACRO_FORMATS.get(name) === style;
  const styles = new Map(macros.filter(isBuiltIn).map(({ name, style }) => [name, style]));
  const sections: string[] = [];
  const writeMacro = ({ name: wanted, style, value }: Macro): string => {
    const plain = wanted.replace(/[()/\\\r\n]/g, '_');
    let name = plain;
    // The runtime ignores a script's own 'Unformatted'.
    const isTaken = (): boolean => (styles.has(name) ? styles.get(name) !== style : name === 'Unformatted');
    for (let count = 2; isTaken(); count++) name = `${plain}${count}`;
    if (!styles.has(name)) sections.push(writeStyle(name, style));
    styles.set(name, style);
    return `@${name}(${writeValue(value)})`;
  };
  const lines = displays.map(({ when, parts }) => {
    const text = parts.map((part) => (typeof part === 'string' ? escapeText(part) : writeMacro(part))).join('');
    // A lone backslash is the one way to write an empty text.
    return `${when ? `?${writeTrigger(when)}?` : ''}${text.replace(/^\?/, '\\?') || '\\'}`;
  });
  return [...sections, 'Display:', ...lines, ''].join('\n');
}

function writeStyle(name: string, style: Style): string {
  if (typeof style === 'string') return `Format:${name}\nFormatType=${style}\n`;
  const entries = style.ranges.map(({ first, last, label }) => `${first}${last === first ? '' : `-${last}`}=${label}`);
  return [`Lookup:${name}`, ...entries, ...(style.fallback === '' ? [] : [`*=${style.fallback}`]), ''].join('\n');
}

function escapeText(text: string): string {
  return text.replace(/[\\@]|\/(?=\/)/g, '\\$&');
}

/** What the file can hold of a text to display. A backslash at its end would escape the macro after it. */
export function displayable(text: string): string {
  return text.replace(/[\r\n\0]/g, ' ').replace(/\\$/, '\\ ');
}

/** What the file can hold of a lookup's label, where nothing can be escaped. */
export function storableLabel(text: string): string {
  return text.replace(/[\r\n\0]/g, ' ').replace(/(?<!\\)\/(?=\/)/g, '/ ');
}
