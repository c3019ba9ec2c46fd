/** GAMEINFO: `KEY = "value"` lines, of which only the title is used. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import type { Lumps } from './lumps.js';
import { readLump, Scanner, unescape } from './scanner.js';

/** That of the game itself, since its mods do not rename it. */
export function readTitle(lumps: Lumps, diagnostics: Diagnostic[]): string | undefined {
  const lump = lumps.named('GAMEINFO').find(({ container }) => container === 0);
  if (!lump) return undefined;
  let title = '';
  readLump(lumps, lump, diagnostics, (file) => {
    const scanner = new Scanner(file);
    while (scanner.hasMore) {
      if (!scanner.accept('startuptitle')) scanner.take();
      else if (scanner.accept('=')) title = unescape(scanner.value('a title').text);
    }
  });
  return title.trim() || undefined;
}
