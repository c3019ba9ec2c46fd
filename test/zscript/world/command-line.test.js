import test from 'ava';
import { runHalfblock } from '../../helpers/command.js';
import { scratchFolder } from '../../helpers/scratch-folder.js';

test('a script that ends in a net event still delivers it, in run and in test', async (t) => {
  const cwd = scratchFolder(t, {
    'suite/MAPINFO': 'GameInfo { AddEventHandlers = "Runner" }',
    'suite/zscript.zs': `version "4.10" class Runner : EventHandler {
      override void NetworkProcess(ConsoleEvent e) { ThrowAbortException("%s went wrong", e.Name); }
    }`,
    'suite.play': 'game suite\nnetevent test:All',
  });
  const run = await runHalfblock(['run', 'suite', '--script', '-'], { cwd, input: 'netevent test:All\n' });
  const tested = await runHalfblock(['test', 'suite.play', '-j', '1'], { cwd });
  t.deepEqual([run.status, tested.status], [1, 1]);
  for (const output of [run.stderr, tested.stdout]) t.regex(output, /test:All went wrong/);
});
