import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readSetFile } from '../../adapters/achievements/read-set-file.js';
import { writeFileAtomically } from '../../adapters/files/atomic-write.js';
import { errorCode, fileError } from '../../adapters/files/file-errors.js';
import { readFileBytes } from '../../adapters/files/read-file.js';
import { LineWriter } from '../../adapters/session/line-writer.js';
import { mergedWith } from '../../core/achievements/merge.js';
import type { AchievementSet } from '../../core/achievements/set.js';
import { writeRichFile } from '../../core/achievements/text/rich-file.js';
import { readUserFile, writeUserFile } from '../../core/achievements/text/user-file.js';
import { parseTrace, traceEvents } from '../../core/achievements/trace.js';
import { renderDiagnostic } from '../../core/machine/diagnostics.js';
import { InputError } from '../../core/machine/errors.js';
import { inertText } from '../../core/machine/inert-text.js';
import { SourceFile } from '../../core/machine/source.js';
import { decodeText } from '../../core/machine/text.js';
import { EXIT, type ExitStatus } from '../command.js';

export interface SetFlags {
  readonly file: string;
  readonly trace: string | undefined;
  readonly rich: boolean | undefined;
  readonly out: string | undefined;
  readonly encoding: string | undefined;
}

export function compileSet({ file, trace, rich, out, encoding }: SetFlags): ExitStatus {
  const { set, warnings } = readSetFile(file, { encoding });
  for (const warning of warnings) console.error(renderDiagnostic(warning));
  if (trace !== undefined) print(traceEvents(set, parseTrace(readText(trace), trace)), true);
  else if (out !== undefined) writeFiles(set, file, out);
  else {
    if (rich && set.presence.length === 0) throw new InputError(`${file} has no rich presence`);
    const text = rich ? writeRichFile(set.presence) : writeUserFile(set);
    // A file gets the exact text, which a terminal must not.
    print(text.split('\n').slice(0, -1), process.stdout.isTTY);
  }
  return EXIT.success;
}

function readText(path: string): string {
  return decodeText(readFileBytes(path), path).text;
}

function print(lines: Iterable<string>, isInert: boolean): void {
  let failure: unknown;
  const output = new LineWriter(1, (error) => (failure = error));
  for (const line of lines) {
    output.write(isInert ? inertText(line) : line);
    if (failure) break;
  }
  output.flush();
  if (failure && errorCode(failure) !== 'EPIPE') throw fileError('write', 'standard output', failure);
}

/** A `-User.txt` that is there already is merged, and one that cannot be read is an error. */
function writeFiles(set: AchievementSet, source: string, folder: string): void {
  const stem = join(folder, String(set.gameId || basename(source).replace(/(-(User|Rich))?\.[^.]*$/i, '')));
  const user = `${stem}-User.txt`;
  const earlier = existsSync(user) ? readText(user) : '';
  const merged = earlier.trim() === '' ? set : mergedWith(set, readUserFile(new SourceFile(user, user, earlier)));
  const kept = [
    ...merged.achievements.slice(set.achievements.length),
    ...merged.leaderboards.slice(set.leaderboards.length),
  ];
  for (const { title } of kept) console.error(inertText(`kept '${title}', which only ${user} has`));
  const files = [[user, writeUserFile(merged)]];
  if (set.presence.length > 0) files.push([`${stem}-Rich.txt`, writeRichFile(set.presence)]);
  for (const [path, text] of files) {
    writeFileAtomically(path, text);
    console.error(inertText(`wrote ${path}`));
  }
}
