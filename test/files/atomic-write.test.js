import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { writeFileAtomically } from '#adapters/files/atomic-write.js';
import { InputError } from '#core/machine/errors.js';
import { scratchFolder } from '../helpers/scratch-folder.js';

const MODULE = new URL('../../dist/adapters/files/atomic-write.js', import.meta.url);
const script = (body) => ['--input-type=module', '-e', `import { writeFileAtomically } from '${MODULE.href}'; ${body}`];

test('it makes folders, keeps permissions and writes through a link', (t) => {
  const folder = scratchFolder(t);
  const path = join(folder, 'a/b/file');
  writeFileAtomically(path, 'one', { mode: 0o600 });
  fs.symlinkSync(path, join(folder, 'link'));
  writeFileAtomically(join(folder, 'link'), 'two');
  t.is(fs.readFileSync(path, 'utf8'), 'two');
  t.is(fs.statSync(path).mode & 0o777, 0o600);
  t.deepEqual(fs.readdirSync(join(folder, 'a/b')), ['file']);
});

test('a failure names the file and the cause', (t) => {
  const folder = scratchFolder(t, { file: '' });
  t.throws(() => writeFileAtomically(folder, ''), { instanceOf: InputError, message: /it is a folder/ });
  t.throws(() => writeFileAtomically(join(folder, 'file/x'), '', { name: 'x' }), {
    message: 'cannot write x: a part of the path is not a folder',
  });
});

test('when the disk takes only a part, the old file stays and nothing is left over', (t) => {
  const folder = scratchFolder(t, { save: 'old' });
  const body = `try { writeFileAtomically('save', 'x'.repeat(1e5)) } catch (error) { console.log(error.message) }`;
  const command = ['-c', 'trap "" XFSZ; ulimit -f 8; exec "$@"', 'sh', process.execPath, ...script(body)];
  const { stdout } = spawnSync('sh', command, { cwd: folder, encoding: 'utf8' });
  t.is(stdout, 'cannot write save: the file would be too large\n');
  t.deepEqual(fs.readdirSync(folder), ['save']);
  t.is(fs.readFileSync(join(folder, 'save'), 'utf8'), 'old');
});

test('two writers that race and are killed leave a whole file at every moment', async (t) => {
  const folder = scratchFolder(t);
  const writers = ['a', 'b'].map((letter) => {
    const write = `writeFileAtomically('save', '${letter}'.repeat(2e5));`;
    return spawn(process.execPath, script(`${write} console.log(); for (;;) ${write}`), { cwd: folder });
  });
  t.teardown(() => writers.forEach((writer) => writer.kill('SIGKILL')));
  await Promise.all(writers.map((writer) => once(writer.stdout, 'data')));
  const wholes = ['a'.repeat(2e5), 'b'.repeat(2e5)];
  const isWhole = () => wholes.includes(fs.readFileSync(join(folder, 'save'), 'latin1'));
  for (let look = 0; look < 300; look++) t.true(isWhole());
  for (const writer of writers) writer.kill('SIGKILL');
  await Promise.all(writers.map((writer) => once(writer, 'exit')));
  t.true(isWhole());
});

test('what a killed writer left goes once it is old', (t) => {
  const folder = scratchFolder(t, { '.halfblock-1-old.tmp': '', '.halfblock-2-new.tmp': '', 'mine.tmp': '' });
  for (const name of ['.halfblock-1-old.tmp', 'mine.tmp']) fs.utimesSync(join(folder, name), 0, 0);
  writeFileAtomically(join(folder, 'save'), '');
  t.deepEqual(fs.readdirSync(folder).sort(), ['.halfblock-2-new.tmp', 'mine.tmp', 'save']);
});

test('a folder that can never be made is an error, not an endless loop', (t) => {
  const body = `(await import('node:fs')).rmdirSync(process.cwd());
    try { writeFileAtomically('./new/save', 'x') } catch (error) { console.log(error.message) }`;
  const { stdout } = spawnSync(process.execPath, script(body), {
    cwd: scratchFolder(t),
    encoding: 'utf8',
    timeout: 60_000,
  });
  t.regex(stdout, /^cannot write \.\/new\/save: /);
});
