import { readdirSync } from 'node:fs';
import test from 'ava';
import { HALFBLOCK } from '../helpers/command.js';
import { EAGER_SAVER, killTwoWriters } from '../helpers/kills.js';
import { seededRandom } from '../helpers/random.js';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { spawnInTerminal } from '../helpers/terminal.js';

test('two runs that are killed while they write the same files leave each one whole', async (t) => {
  await t.notThrowsAsync(killTwoWriters(scratchFolder(t), seededRandom(1)));
});

test('on a disk that takes nothing, saving says so and play goes on', async (t) => {
  const cwd = scratchFolder(t, { 'game.lemon': EAGER_SAVER });
  const fullDisk = ['-c', 'trap "" XFSZ; ulimit -f 0; exec "$@"', 'sh', process.execPath, HALFBLOCK];
  const screen = spawnInTerminal(t, 'sh', [...fullDisk, 'game.lemon', '--data-dir', 'data'], { cwd, columns: 160 });
  await screen.until(/cannot write .*save\.bin/);
  screen.press('f6');
  await screen.until(/cannot write .*0\.state/);
  screen.press('c');
  await screen.until(/cannot write .*\.play/);
  screen.press('ctrl+c');
  t.is((await screen.exited).exitCode, 0);
  t.true(screen.isRestored);
  t.deepEqual(readdirSync(cwd, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile()).length, 1);
});
