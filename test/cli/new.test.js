import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { listTemplates } from '#adapters/files/templates.js';
import { commandHost } from '../helpers/command-host.js';
import { scratchFolder } from '../helpers/scratch-folder.js';

const run = commandHost(test);

for (const system of listTemplates()) {
  test(`a new ${system} game compiles without a warning, and passes its test`, async (t) => {
    const cwd = scratchFolder(t);
    t.like(await run(['new', system, 'my game'], { cwd }), { status: 0, stderr: '' });
    t.like(await run(['check', 'my game'], { cwd }), { status: 0, stderr: 'my game: ok\n' });
    const tested = await run(['test', 'my game'], { cwd });
    t.is(tested.status, 0, tested.stdout + tested.stderr);
  });
}

test('new replaces nothing, and names the systems', async (t) => {
  const cwd = scratchFolder(t, { 'old/scripts/main.lemon': 'mine' });
  t.like(await run(['new', 'oxygen', 'old'], { cwd }), {
    status: 2,
    stderr: 'halfblock: old is not empty; name a new or empty folder\n',
  });
  t.is(readFileSync(join(cwd, 'old/scripts/main.lemon'), 'utf8'), 'mine');
  t.regex((await run(['new', 'lua', 'game'], { cwd })).stderr, /no system 'lua'; there are .*oxygen/);
});
