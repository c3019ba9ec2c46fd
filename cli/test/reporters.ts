/** The forms in which a test run goes to standard output. */
import { styleText } from 'node:util';
import type { FileCoverage, TestOutcome } from '../../adapters/testing/outcome.js';
import { linesReached, missedRanges, percentage } from '../../core/debug/missed-lines.js';
import { inertText } from '../../core/machine/inert-text.js';

const SHOWN_RANGES = 6;

/** Each method gives lines that are safe to print. */
export interface Reporter {
  start(count: number): string[];
  test(outcome: TestOutcome, index: number): string[];
  /** Lines for people, such as the summary. */
  remarks(lines: readonly string[]): string[];
}

export function textReporter(hasColours: boolean): Reporter {
  const paint = (colour: 'red' | 'green', text: string): string => (hasColours ? styleText(colour, text) : text);
  return {
    start: () => [],
    test(outcome) {
      const { path, failure, frames, seconds } = outcome;
      const verdict = failure ? paint('red', 'FAIL') : paint('green', 'ok  ');
      const size = `${frames} ${frames === 1 ? 'frame' : 'frames'}, ${seconds.toFixed(1)} s`;
      const below = [...sideNotes(outcome), ...(failure?.details ?? [])].map((line) => `     ${line}`);
      return [`${verdict} ${inertText(path)} (${size})`, ...below];
    },
    remarks: (lines) => ['', ...lines],
  };
}

export const TAP_REPORTER: Reporter = {
  start: (count) => ['TAP version 13', `1..${count}`],
  test(outcome, index) {
    const { path, failure } = outcome;
    // A bare `#` would start a directive, such as SKIP.
    const heading = `${failure ? 'not ok' : 'ok'} ${index + 1} - ${inertText(path).replace(/[\\#]/g, '\\$&')}`;
    const comments = sideNotes(outcome).map((line) => `# ${line}`);
    if (!failure) return [heading, ...comments];
    const at = failure.line === undefined ? path : `${path}:${failure.line}`;
    const fields = [
      `message: ${JSON.stringify(failure.message)}`,
      `at: ${JSON.stringify(inertText(at))}`,
      'details: |',
      ...failure.details.map((line) => `  ${line}`),
    ];
    return [heading, ...['---', ...fields, '...'].map((line) => `  ${line}`), ...comments];
  },
  remarks: (lines) => lines.map((line) => `# ${line}`),
};

function sideNotes({ warnings, updated }: TestOutcome): string[] {
  return [...warnings.map((text) => `warning: ${text}`), ...updated.map((path) => `updated ${inertText(path)}`)];
}

export function summaryOf(outcomes: readonly TestOutcome[]): string {
  const failed = outcomes.filter(({ failure }) => failure).length;
  return `${outcomes.length - failed} passed, ${failed} failed`;
}

export function coverageTable(files: readonly FileCoverage[]): string[] {
  const rows = files.map(({ path, lines }) => {
    const ranges = missedRanges(lines);
    if (ranges.length > SHOWN_RANGES) ranges.splice(SHOWN_RANGES, Infinity, '...');
    const missed = ranges.length > 0 ? `  missed ${ranges.join(', ')}` : '';
    return { reached: linesReached(lines), all: lines.size, label: `${inertText(path)}${missed}` };
  });
  const sum = (column: 'reached' | 'all'): number => rows.reduce((total, row) => total + row[column], 0);
  const total = { reached: sum('reached'), all: sum('all'), label: 'all lines' };
  const width = `${total.all}/${total.all}`.length;
  return [...rows, total].map(
    ({ reached, all, label }) =>
      `${percentage(reached, all).padStart(6)}  ${`${reached}/${all}`.padStart(width)}  ${label}`,
  );
}
