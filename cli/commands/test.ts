import type { Command } from '../command.js';
import { testFlags, type TestFlags } from '../test/test-flags.js';

export const command: Command<TestFlags> = {
  usage: 'test [paths..]',
  summary: 'Run *.play files as tests',
  flags: (parser) =>
    testFlags(parser)
      .example('$0 test ember', "Run the bundled platformer's tests")
      .example('$0 test tests --coverage --junit results.xml', 'Run a folder of tests, with reports'),
  run: async (flags) => (await import('../test/run-tests.js')).testGames(flags),
};
