/** V8 compiles a function when it is first called, so the command plays a sample before its bytecode is stored. */
import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import launcher from '../dist/bin/halfblock.js';

const { runCommandLine, script, bytecodePath } = launcher;
const scratch = mkdtempSync(join(tmpdir(), 'halfblock-'));
try {
  process.exitCode = await runCommandLine(['run', 'ember', '--frames', '2', '--screenshot', join(scratch, 'a.png')]);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
writeFileSync(`${bytecodePath}.new`, script.createCachedData());
renameSync(`${bytecodePath}.new`, bytecodePath);
