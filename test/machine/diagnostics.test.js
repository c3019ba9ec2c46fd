import test from 'ava';
import { renderDiagnostic } from '#core/machine/diagnostics.js';
import { SourceFile } from '#core/machine/source.js';
import { closestName } from '#core/machine/suggest.js';

const at = (text, column, length) => ({ file: new SourceFile('a.txt', 'games/a.txt', text), line: 1, column, length });

test('a diagnostic marks its span under the source line', (t) => {
  const diagnostic = { severity: 'error', message: 'unknown name', at: at('\tx = speeed', 6, 6) };
  t.is(renderDiagnostic(diagnostic), 'games/a.txt:1:6: error: unknown name\n      x = speeed\n          ^~~~~~');
  t.true(renderDiagnostic(diagnostic, 'name').startsWith('a.txt:1:6:'));
});

test('control codes in a message or a source line are spelt out', (t) => {
  const text = renderDiagnostic({ severity: 'warning', message: 'bad \x1b[2J', at: at('\x9b1m x', 5, 1) });
  t.is(text, 'games/a.txt:1:5: warning: bad \\x1b[2J\n  \\x9b1m x\n         ^');
});

test('a suggestion is the nearest name, and only a near one', (t) => {
  t.is(closestName('lenght', ['height', 'length', 'left']), 'length');
  t.is(closestName('SCORE', ['score']), 'score');
  t.is(closestName('x', ['y']), undefined);
  t.is(closestName('velocity', ['position']), undefined);
});
