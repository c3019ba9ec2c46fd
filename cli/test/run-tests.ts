import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { writeFileAtomically } from '../../adapters/files/atomic-write.js';
import { checkWritable } from '../../adapters/session/host-files.js';
import { LineWriter } from '../../adapters/session/line-writer.js';
import { formatLcov, mergeCoverage } from '../../adapters/testing/coverage.js';
import { findTests, testsOfShard } from '../../adapters/testing/find-tests.js';
import type { TestOptions, TestOutcome } from '../../adapters/testing/outcome.js';
import { runTests } from '../../adapters/testing/pool.js';
import { inertText } from '../../core/machine/inert-text.js';
import { EXIT, type ExitStatus } from '../command.js';
import { gameSettings } from '../run/session-flags.js';
import { coverageTable, summaryOf, TAP_REPORTER, textReporter } from './reporters.js';
import type { TestFlags } from './test-flags.js';
import { watchTests } from './watch-tests.js';

export async function testGames(flags: TestFlags): Promise<ExitStatus> {
  const named = [...(flags.paths ?? []), flags.script ?? []].flat();
  const paths = named.length > 0 ? named : ['.'];
  const lcov = flags.lcov ?? (flags.coverage ? join(flags.output, 'lcov.info') : undefined);
  for (const path of [flags.junit, lcov]) if (path !== undefined) checkWritable(path);

  const find = (): string[] => findTests(paths, flags.output);
  const run = async (found: readonly string[]): Promise<TestOutcome[]> => {
    if (found.length > 0) return runOnce(found, flags, lcov);
    console.error(inertText(`halfblock: found no tests: there is no *.play file in ${paths.join(', ')}`));
    return [];
  };
  const found = find();
  if (flags.watch) {
    const ownFiles = [flags.output, flags.junit, lcov, flags.log].filter((path) => path !== undefined);
    return watchTests({ find, run, ownFiles });
  }
  const outcomes = await run(found);
  return found.length === 0 || outcomes.some(({ failure }) => failure) ? EXIT.failure : EXIT.success;
}

async function runOnce(found: readonly string[], flags: TestFlags, lcov: string | undefined): Promise<TestOutcome[]> {
  const tests = flags.shard ? testsOfShard(found, flags.shard) : found;
  const options: TestOptions = {
    settings: gameSettings(flags.game, flags),
    dataDir: flags['data-dir'],
    outputFolder: flags.output,
    updatesFrames: flags.update === true,
    measuresCoverage: lcov !== undefined,
    timeoutSeconds: flags.timeout,
    log: flags.log === undefined ? undefined : { path: flags.log, format: flags['log-format'] },
  };
  if (options.log) writeFileAtomically(options.log.path, '');
  // One log file takes the tests one after the other.
  const jobs = options.log ? 1 : (flags.jobs ?? availableParallelism());

  const reporter = flags.tap ? TAP_REPORTER : textReporter(process.stdout.isTTY && process.stdout.hasColors());
  // Without a reader the tests still run, for the exit status and the report files.
  const output = new LineWriter(1, () => {});
  const print = (lines: readonly string[]): void => {
    for (const line of lines) output.write(line);
    output.flush();
  };
  print(reporter.start(tests.length));
  const outcomes = await runTests(tests, options, jobs, (outcome, index) => print(reporter.test(outcome, index)));

  if (lcov !== undefined) {
    const files = mergeCoverage(outcomes.flatMap(({ coverage }) => coverage));
    writeFileAtomically(lcov, formatLcov(files));
    print(reporter.remarks([...coverageTable(files), `wrote ${inertText(lcov)}`]));
  }
  print(reporter.remarks([summaryOf(outcomes)]));
  if (flags.junit !== undefined) {
    writeFileAtomically(flags.junit, (await import('../../adapters/testing/junit.js')).formatJunit(outcomes));
  }
  return outcomes;
}
