import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { HALFBLOCK, runHalfblock } from '../helpers/command.js';
import { scratchFolder } from '../helpers/scratch-folder.js';

test('bash completes commands, samples, systems and flags, and leaves the rest to files', (t) => {
  const folder = scratchFolder(t, { halfblock: `#!/bin/sh\nexec "${process.execPath}" "${HALFBLOCK}" "$@"` });
  chmodSync(join(folder, 'halfblock'), 0o755);
  const script = `exec 2>&1; eval "$(halfblock completion)"
offer() { COMP_WORDS=(halfblock "$@"); COMP_CWORD=$#; _halfblock_yargs_completions; echo "\${COMPREPLY[*]}"; }
offer do; offer debug em; offer new ox; offer run ember --fr; offer run ./`;
  const env = { PATH: `${folder}:${process.env.PATH}`, SHELL: '/bin/bash' };
  t.is(
    execFileSync('bash', ['--norc', '-c', script], { env, encoding: 'utf8' }),
    'doctor\nember\noxygen\n--frames\n\n',
  );
});

test('a misspelt command gets a suggestion', async (t) => {
  t.like(await runHalfblock(['chek', 'ember']), {
    status: 2,
    stderr: "halfblock: there is no command or game 'chek'; did you mean 'check'?\n",
  });
});
