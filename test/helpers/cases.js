/**
 * Conformance cases. A folder in test/cases has a cases.json whose entries give the command's `args`, its `exit`
 * status, and optionally the file with its exact `stdout`, texts that its `stderr` holds, and the PNG that its last
 * `frame` must equal within a `tolerance`.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createCodecs } from '#adapters/codecs/codecs.js';
import { commandHost } from './command-host.js';
import { scratchFolder } from './scratch-folder.js';

export function caseFolder(name) {
  return fileURLToPath(new URL(`../cases/${name}`, import.meta.url));
}

export function readCases(name) {
  return JSON.parse(readFileSync(join(caseFolder(name), 'cases.json'), 'utf8'));
}

export function linesOf(text) {
  return text.split(/\r\n|\r|\n/).slice(0, /[^\r\n]$/.test(text) ? undefined : -1);
}

/** One test for each case of a folder, through the real command line. With `extraArgs`, only for the `run` cases. */
export function testCases(test, name, extraArgs = []) {
  const folder = caseFolder(name);
  const runCommand = commandHost(test);
  for (const { name: title, args, exit, stdout, stderr = [], frame, tolerance } of readCases(name)) {
    if (extraArgs.length > 0 && args[0] !== 'run') continue;
    test.serial([`${name}/${title}`, ...extraArgs].join(' '), async (t) => {
      const scratch = scratchFolder(t);
      const screenshot = join(scratch, 'frame.png');
      const options = { cwd: folder, env: { XDG_DATA_HOME: scratch } };
      const result = await runCommand([...args, ...extraArgs, ...(frame ? ['--screenshot', screenshot] : [])], options);
      t.is(result.status, exit, result.stderr);
      for (const text of stderr) t.true(result.stderr.includes(text), `'${text}' is not in: ${result.stderr}`);
      if (stdout) t.deepEqual(linesOf(result.stdout), linesOf(readFileSync(join(folder, stdout), 'utf8')));
      if (frame) t.is(frameFault(join(folder, frame), screenshot, tolerance), undefined);
    });
  }
}

function frameFault(expectedPath, actualPath, { channel = 0, pixels = 0 } = {}) {
  const [expected, actual] = [expectedPath, actualPath].map((path) =>
    createCodecs().decodeImage(readFileSync(path), path),
  );
  if (expected.width !== actual.width || expected.height !== actual.height)
    return `it is ${actual.width}x${actual.height}`;
  const differs = (a, b) => [0, 8, 16].some((shift) => Math.abs(((a >> shift) & 255) - ((b >> shift) & 255)) > channel);
  const wrong = [...expected.pixels.keys()].filter((index) => differs(expected.pixels[index], actual.pixels[index]));
  if (wrong.length <= pixels * expected.pixels.length) return undefined;
  return `${wrong.length} pixels differ, the first at ${wrong[0] % expected.width},${Math.floor(wrong[0] / expected.width)}`;
}
