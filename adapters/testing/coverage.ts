/** Line coverage: measured in each test, added up over all of them, and written as lcov. */
import { Coverage } from '../../core/debug/coverage.js';
import { linesReached } from '../../core/debug/missed-lines.js';
import { inertText } from '../../core/machine/inert-text.js';
import type { CodeMap } from '../../core/machine/inspection.js';
import type { Session } from '../../core/play/session.js';
import { shortPath } from './find-tests.js';
import type { FileCoverage } from './outcome.js';

/** Returns the function that gives what has run so far. */
export function measureCoverage(session: Session): () => FileCoverage[] {
  const measures = new Map<CodeMap, Coverage>();
  let stopObserving = (): void => {};
  const followCode = (): void => {
    const { code } = session.machine;
    if (measures.has(code)) return;
    measures.set(code, new Coverage(code));
    stopObserving();
    stopObserving = session.debugger.observe(measures.get(code)!);
  };
  followCode();
  session.on('reload', followCode);
  return () => [...measures].flatMap(([code, coverage]) => byFile(code, coverage));
}

function byFile(code: CodeMap, coverage: Coverage): FileCoverage[] {
  const files = new Map<unknown, FileCoverage>();
  for (const [file, lines] of coverage.lines()) {
    files.set(file, { path: shortPath(file.hostPath), lines, functions: new Map() });
  }
  for (const { name, file, line, firstSite } of code.functions) {
    const functions = files.get(file)?.functions;
    if (!functions || firstSite === undefined) continue;
    // Overloads share a name, which lcov does not allow.
    functions.set(functions.has(name) ? `${name}:${line}` : name, { line, count: coverage.counts[firstSite] });
  }
  return [...files.values()];
}

/** One entry a file, in the order of their paths. */
export function mergeCoverage(parts: readonly FileCoverage[]): FileCoverage[] {
  const files = new Map<string, FileCoverage>();
  for (const { path, lines, functions } of parts) {
    const total: FileCoverage = files.get(path) ?? { path, lines: new Map(), functions: new Map() };
    files.set(path, total);
    for (const [line, count] of lines) total.lines.set(line, count + (total.lines.get(line) ?? 0));
    for (const [name, { line, count }] of functions) {
      total.functions.set(name, { line, count: count + (total.functions.get(name)?.count ?? 0) });
    }
  }
  return [...files.keys()].sort().map((path) => files.get(path)!);
}

export function formatLcov(files: readonly FileCoverage[]): string {
  const records = files.flatMap(({ path, lines, functions }) => [
    `SF:${path}`,
    ...[...functions].map(([name, { line }]) => `FN:${line},${name}`),
    ...[...functions].map(([name, { count }]) => `FNDA:${count},${name}`),
    `FNF:${functions.size}`,
    `FNH:${[...functions.values()].filter(({ count }) => count > 0).length}`,
    ...[...lines].sort(([a], [b]) => a - b).map(([line, count]) => `DA:${line},${count}`),
    `LF:${lines.size}`,
    `LH:${linesReached(lines)}`,
    'end_of_record',
  ]);
  return records.map((record) => `${inertText(record)}\n`).join('');
}
