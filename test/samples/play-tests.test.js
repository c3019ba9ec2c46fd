import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { listSamples } from '#adapters/files/samples.js';
import { runHalfblock } from '../helpers/command.js';
import { scratchFolder } from '../helpers/scratch-folder.js';

for (const { name, path } of listSamples()) {
  test.serial(`${name} passes its play tests without a warning`, async (t) => {
    const scripts = readdirSync(join(path, 'tests')).filter((file) => file.endsWith('.play'));
    const { status, stdout } = await runHalfblock(['test', 'tests', '-j', '1', '--output', scratchFolder(t)], {
      cwd: path,
    });
    t.is(status, 0, stdout);
    t.true(stdout.endsWith(`\n${scripts.length} passed, 0 failed\n`), stdout);
    // An unknown sprite or sound is only a warning.
    t.notRegex(stdout, /warning: /);
  });
}

test.serial('the Oxygen samples and the example mod compile without a warning', async (t) => {
  t.like(await runHalfblock(['check', 'bumpers']), { status: 0, stderr: 'bumpers: ok\n' });
  t.like(await runHalfblock(['check', 'ember', '--mod', 'ember/example-mod']), { status: 0, stderr: 'ember: ok\n' });
});
