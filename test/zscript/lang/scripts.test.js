/** Each script states its own result: `// expect: TEXT` for a logged line, `// error: TEXT` or `// warning: TEXT` at its cause. */
import { readdirSync, readFileSync } from 'node:fs';
import test from 'ava';
import { loggedTexts } from '../../helpers/toy-session.js';
import { checkScript, runFrame, scriptSession } from '../../helpers/zscript.js';

const FOLDER = new URL('scripts/', import.meta.url);

for (const name of readdirSync(FOLDER)) {
  const source = readFileSync(new URL(name, FOLDER), 'utf8');
  const marks = source.split('\n').flatMap((line, index) => {
    const [, kind, text] = /\/\/ (expect|error|warning): ?(.*)/.exec(line) ?? [];
    return kind ? [{ kind, text, heading: `${index + 1}: ${kind}: ` }] : [];
  });
  const logged = marks.filter(({ kind }) => kind === 'expect').map(({ text }) => text);
  const reported = marks.filter(({ kind }) => kind !== 'expect');

  test(name, (t) => {
    const shorten = (message) => {
      const mark = reported.find(({ heading, text }) => message.startsWith(heading) && message.includes(text));
      return mark ? mark.heading + mark.text : message;
    };
    const wanted = reported.map(({ heading, text }) => heading + text);
    t.deepEqual(checkScript(source).map(shorten).sort(), wanted.sort());
    if (logged.length === 0) return;
    const session = scriptSession(source);
    t.is(runFrame(session), undefined);
    t.deepEqual(loggedTexts(session), logged);
  });
}
