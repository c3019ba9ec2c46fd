/** Sets from text, and what they do on a trace. */
import { compileScript } from '#core/achievements/script/compile.js';
import { readRichFile, writeRichFile } from '#core/achievements/text/rich-file.js';
import { readUserFile, writeUserFile } from '#core/achievements/text/user-file.js';
import { traceEvents } from '#core/achievements/trace.js';
import { CompileError } from '#core/machine/diagnostics.js';
import { SourceFile } from '#core/machine/source.js';

const fileOf = (name, text) => new SourceFile(name, name, text);

export const compile = (script) => compileScript(fileOf('set.rascript', script)).set;

export function readFiles({ user = '1.0\nGame\n', rich = '' }) {
  return { ...readUserFile(fileOf('1-User.txt', user)), presence: readRichFile(fileOf('1-Rich.txt', rich)) };
}

export function writeFiles(set) {
  return { user: writeUserFile(set), rich: set.presence.length > 0 ? writeRichFile(set.presence) : '' };
}

export const eventsOf = (set, trace) => [...traceEvents(set, trace)];

/** The error that `read` ends in. */
export function errorOf(read) {
  try {
    read();
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics[0];
    throw error;
  }
  return { message: 'no error' };
}
