/** A whole parsed script. It never changes; a reload makes another. */
import * as v from 'valibot';
import type { SourceFile } from '../../machine/source.js';
import { integerIn } from '../../machine/state.js';
import { readMode, type Mode } from './mode-line.js';
import { StatementParser, type Parameters } from './statement-parser.js';
import type { Statement } from './syntax.js';

/**
 * A statement's place in a form that outlives edits and releases: its label, the lines down from there, how many
 * statements of its line come before it, and the start of that line's text, by which it is found if it has moved.
 */
export const PLACE = v.tuple([v.string(), integerIn(0, 2 ** 31), integerIn(0, 2 ** 31), v.string()]);
export type Place = v.InferOutput<typeof PLACE>;

const KEPT_OF_LINE = 40;
/** No label can have this name. */
const SCRIPT_END = '(end)';

export class Program {
  readonly files: readonly SourceFile[];
  readonly mode: Mode;
  readonly statements: readonly Statement[];
  readonly lineCount: number;
  /** Of two labels with one name, the later one counts. */
  readonly labels = new Map<string, number>();
  /** Every name that a `defsub` gives, wherever it stands. */
  readonly subroutines = new Set<string>();
  /** Whether what has been seen before can decide anything. */
  readonly usesLogs: boolean;
  /** For each statement, the index of the label above it, or -1. */
  readonly owners: Int32Array;

  constructor(files: readonly SourceFile[], builtIn: (command: string) => Parameters) {
    this.files = files;
    this.mode = readMode(files[0]);
    this.usesLogs = files.some(({ text }) => /[lf]chk/i.test(text));
    for (const { text } of files) {
      for (const [, name] of text.matchAll(/\bdefsub[ \t]+(\w+)/gi)) {
        this.subroutines.add(name.toLowerCase());
      }
    }
    const parametersOf = (command: string): Parameters => (this.subroutines.has(command) ? 'some' : builtIn(command));
    const statements: Statement[] = [];
    let lineCount = 0;
    for (const file of files) {
      new StatementParser(file, lineCount, statements, parametersOf).parse();
      lineCount += file.lines.length;
    }
    this.statements = statements;
    this.lineCount = lineCount;
    this.owners = new Int32Array(statements.length);
    let owner = -1;
    statements.forEach(({ kind, text }, index) => {
      if (kind === 'label') this.labels.set(text, (owner = index));
      this.owners[index] = owner;
    });
  }

  /** The first statement on or below a line. */
  firstFromLine(scriptLine: number): number {
    let [low, high] = [0, this.statements.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.statements[middle].scriptLine < scriptLine) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  placeOf(index: number): Place {
    const statement = this.statements.at(index);
    if (!statement) return [SCRIPT_END, 0, 0, ''];
    let owner = this.owners[index];
    // A label that a later one replaces cannot be found by its name.
    while (owner >= 0 && this.labels.get(this.statements[owner].text) !== owner) owner = this.owners[owner - 1] ?? -1;
    const label = this.statements[owner] as Statement | undefined;
    const { scriptLine } = statement;
    const inLine = index - this.firstFromLine(scriptLine);
    return [label?.text ?? '', scriptLine - (label?.scriptLine ?? 0), inLine, lineMark(statement)];
  }

  /** Absent when its label is gone. */
  indexOf([label, linesDown, inLine, mark]: Place): number | undefined {
    const { statements } = this;
    if (label === SCRIPT_END) return statements.length;
    const owner = label === '' ? -1 : this.labels.get(label);
    if (owner === undefined) return undefined;
    const wantedLine = (statements[owner]?.scriptLine ?? 0) + linesDown;
    let first = this.firstFromLine(wantedLine);
    if (statements[first]?.scriptLine !== wantedLine || lineMark(statements[first]) !== mark) {
      first = this.#movedLine(owner, wantedLine, mark);
    }
    const isInLine = statements[first + inLine]?.scriptLine === statements[first]?.scriptLine;
    return Math.min(statements.length, isInLine ? first + inLine : first);
  }

  /** The nearest line under the label that reads the same; failing that, just the nearest. */
  #movedLine(owner: number, wantedLine: number, mark: string): number {
    let [best, leastCost] = [Math.max(0, owner), Infinity];
    for (let index = best; this.owners[index] === owner; index++) {
      const statement = this.statements[index];
      const cost = Math.abs(statement.scriptLine - wantedLine) + (lineMark(statement) === mark ? 0 : this.lineCount);
      if (cost < leastCost) [best, leastCost] = [index, cost];
    }
    return best;
  }
}

function lineMark({ file, line }: Statement): string {
  return file.lines[line - 1].trim().slice(0, KEPT_OF_LINE);
}
