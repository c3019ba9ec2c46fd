/** `-User.txt`: a version, the game's title, then one achievement, leaderboard or note a line. */
import type { SourceFile, SourceSpan } from '../../machine/source.js';
import { SET_LIMITS } from '../limits.js';
import { FORMAT_TYPES } from '../number-formats.js';
import type { Achievement, AchievementSet, Asset, Leaderboard } from '../set.js';
import { failAt, readTrigger, readValue } from './read-conditions.js';
import { neededVersion } from './versions.js';
import { writeTrigger, writeValue } from './write-conditions.js';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
const BARE_TEXT = /[^:]*/y;
/** A colon after a lone letter belongs to a condition's flag. */
const BARE_CONDITIONS = /(?:[a-z]:)?[^:]*(?:(?<=[_s$][a-z]):[^:]*)*/iy;

function noteLines(file: SourceFile): string[] {
  return file.lines.slice(2).filter((line) => line.startsWith('N0:'));
}

/** A set without presence. Throws a `CompileError`. */
export function readUserFile(file: SourceFile): AchievementSet {
  const [version, title = ''] = file.lines;
  if (!/^\s*\d[\w.-]*\s*$/.test(version)) {
    failAt({ file, line: 1, column: 1, length: version.length }, "a -User.txt begins with a version, such as '1.3'");
  }
  const achievements: Achievement[] = [];
  const leaderboards: Leaderboard[] = [];
  for (let line = 3; line <= file.lines.length; line++) {
    const id = /^(L?)(\d+)(?:\|(\d+))?:/.exec(file.lines[line - 1]);
    if (!id) continue;
    const fields = new Fields(file, line, id[0].length);
    const identity = { id: Number(id[2]) >>> 0, subset: Number(id[3] ?? 0) >>> 0, at: fields.span() };
    if (id[1] === 'L') leaderboards.push({ ...identity, ...readLeaderboard(fields) });
    else achievements.push({ ...identity, ...readAchievement(fields) });
    if (achievements.length + leaderboards.length > SET_LIMITS.assets) {
      failAt(identity.at, `a set has at most ${SET_LIMITS.assets} achievements and leaderboards`);
    }
  }
  const gameId = Number(/(?:^|\/)(\d{1,9})-User\.txt$/i.exec(file.name)?.[1] ?? 0);
  return { title, gameId, version: version.trim(), achievements, leaderboards, presence: [], notes: noteLines(file) };
}

function readAchievement(fields: Fields): Omit<Achievement, 'id' | 'subset'> {
  const trigger = fields.conditions(readTrigger);
  const [title, description, , , type, author, points, , , , , badge] = fields.texts(12);
  return { trigger, title, description, type: type.trim(), author, points: parseInt(points, 10) >>> 0, badge };
}

function readLeaderboard(fields: Fields): Omit<Leaderboard, 'id' | 'subset'> {
  const [start, cancel, submit] = [0, 1, 2].map(() => fields.conditions(readTrigger));
  const value = fields.conditions(readValue);
  const [formatName, title, description, lower] = fields.texts(4);
  const format = FORMAT_TYPES.get(formatName) ?? 'VALUE';
  return { start, cancel, submit, value, format, title, description, lowerIsBetter: parseInt(lower, 10) > 0 };
}

/** The colon-separated fields of one line. Those past its end are empty. */
class Fields {
  readonly #file: SourceFile;
  readonly #line: number;
  readonly #text: string;
  #offset: number;

  constructor(file: SourceFile, line: number, offset: number) {
    this.#file = file;
    this.#line = line;
    this.#text = file.lines[line - 1];
    this.#offset = offset;
  }

  span(offset = this.#offset): SourceSpan {
    return { file: this.#file, line: this.#line, column: offset + 1, length: 1 };
  }

  texts(count: number): string[] {
    return Array.from({ length: count }, () => this.#next(BARE_TEXT));
  }

  conditions<Result>(read: (text: string, at: SourceSpan) => Result): Result {
    if (this.#offset >= this.#text.length) failAt(this.span(this.#text.length), 'the line ends before its conditions');
    const at = this.span(this.#offset + Number(this.#text[this.#offset] === '"'));
    return read(this.#next(BARE_CONDITIONS), at);
  }

  #next(bare: RegExp): string {
    const text = this.#text;
    const start = this.#offset;
    if (text[start] !== '"') {
      bare.lastIndex = start;
      const field = bare.exec(text)?.[0] ?? '';
      this.#offset += field.length + 1;
      return field;
    }
    let end = start + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) failAt(this.span(), 'the quote is never closed');
    this.#offset = end + 2;
    return text.slice(start + 1, end).replace(/\\(.)/gs, (_, letter: string) => ESCAPES[letter] ?? letter);
  }
}

export function writeUserFile(set: AchievementSet): string {
  const achievements = set.achievements.map((achievement) => {
    const { trigger, title, description, type, author, points, badge } = achievement;
    const texts = [writeTrigger(trigger), title, description].map(quoted);
    return [idOf(achievement), ...texts, ' : ', bare(type), bare(author), points, '0:0:0:0', bare(badge)].join(':');
  });
  const leaderboards = set.leaderboards.map((leaderboard) => {
    const { start, cancel, submit, value, format, title, description, lowerIsBetter } = leaderboard;
    const logic = [...[start, cancel, submit].map(writeTrigger), writeValue(value)].map(quoted);
    return [`L${idOf(leaderboard)}`, ...logic, format, quoted(title), quoted(description), Number(lowerIsBetter)].join(
      ':',
    );
  });
  return [neededVersion(set), set.title, ...achievements, ...leaderboards, ...set.notes, ''].join('\n');
}

function idOf({ id, subset }: Asset): string {
  return subset === 0 ? String(id) : `${id}|${subset}`;
}

function quoted(text: string): string {
  return `"${text.replace(/["\\\n\r\t]/g, (character) => JSON.stringify(character).slice(1, -1))}"`;
}

function bare(text: string): string {
  return /[:"\n\r]/.test(text) ? quoted(text) : text;
}
