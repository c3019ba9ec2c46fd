import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** A real folder that holds `files` (path to content) and goes when the test ends. Its name has a space and an accent. */
export function scratchFolder(t, files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'halfblock é-')));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
