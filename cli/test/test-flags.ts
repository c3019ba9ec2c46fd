import type { Argv } from 'yargs';
import type { Shard } from '../../adapters/testing/find-tests.js';
import { InputError } from '../../core/machine/errors.js';
import { gameFlags, textFlag, valueFlag, wholeNumberFlag, type GameFlags } from '../game-flags.js';

export interface TestFlags extends GameFlags {
  readonly paths: string[] | undefined;
  readonly game: string | undefined;
  readonly tap: boolean | undefined;
  readonly junit: string | undefined;
  readonly update: boolean | undefined;
  readonly watch: boolean | undefined;
  readonly shard: Shard | undefined;
  readonly coverage: boolean | undefined;
  readonly lcov: string | undefined;
  readonly output: string;
  readonly jobs: number | undefined;
  readonly timeout: number;
}

export function testFlags(parser: Argv): Argv<TestFlags> {
  const own = parser
    .positional('paths', { type: 'string', array: true, describe: 'Play scripts, or folders to search; by default .' })
    .options({
      game: textFlag('game', "The game to test, instead of the one on each script's game line"),
      tap: { type: 'boolean', describe: 'Print the results as TAP' },
      junit: textFlag('junit', 'File to write the results to, as JUnit XML'),
      update: { type: 'boolean', alias: 'u', describe: "Write expect-frame's pictures that are missing or differ" },
      watch: { type: 'boolean', describe: 'Run again whenever a test or its game is saved' },
      shard: valueFlag('Run only one of N parts of the tests: I/N', parseShard),
      coverage: { type: 'boolean', describe: 'Show which lines ran, and write lcov.info to the output folder' },
      lcov: textFlag('lcov', 'File for the coverage instead; implies --coverage'),
      output: {
        ...textFlag('output', 'Folder for the screenshots and states of failures; by default test-results'),
        default: 'test-results',
      },
      jobs: { ...wholeNumberFlag('jobs', 'Tests to run at once; by default one a core', 1, 256), alias: 'j' },
      timeout: {
        ...wholeNumberFlag('timeout', 'Seconds that one test may take; by default 300', 1, 1_000_000),
        default: 300,
      },
    });
  return gameFlags(own).hide('script') as Argv<TestFlags>;
}

function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`--shard takes I/N with I from 1 to N, such as 2/4, not '${text}'`);
}
