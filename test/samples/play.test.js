import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { halfblock, SAMPLES } from './run.js';

for (const game of ['ember', 'bumpers']) {
  const folder = join(SAMPLES, game, 'tests');
  for (const script of readdirSync(folder).filter((name) => name.endsWith('.play'))) {
    // An unknown sprite or sound is only a warning, so standard error must stay empty too.
    test.serial(`${game}: ${script}`, async (t) => {
      t.like(await halfblock(['run', game, '--script', join(folder, script)]), { status: 0, stderr: '' });
    });
  }
}

test.serial('the samples and the example mod compile without a warning', async (t) => {
  t.like(await halfblock(['check', 'bumpers']), { status: 0, stderr: 'bumpers: ok\n' });
  t.like(await halfblock(['check', 'ember', '--mod', 'ember/example-mod']), { status: 0, stderr: 'ember: ok\n' });
});
