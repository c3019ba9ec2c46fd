/** The manual's hunt for a bug, on a real pty. With SCREENSHOTS=1 it also writes the manual's pictures. */
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { saveScreenshot } from '../helpers/terminal-png.js';
import { spawnHalfblock } from '../helpers/terminal.js';

const inDocs = (path) => fileURLToPath(new URL(`../../docs/${path}`, import.meta.url));

test('a watch and reverse-continue find who wrecked the score', async (t) => {
  const args = ['debug', inDocs('examples/star-bonus.play'), '--quality', 'full'];
  const screen = spawnHalfblock(t, args, { columns: 200, rows: 56 });
  const see = async (wanted, picture, cellWidth) => {
    await screen.until(wanted);
    if (!picture || !process.env.SCREENSHOTS) return;
    await new Promise((resolve) => setTimeout(resolve, 4000));
    saveScreenshot(screen, inDocs(`images/${picture}.png`), cellWidth);
  };
  await see('? help');
  if (!process.env.SCREENSHOTS) screen.type(']]]');
  await see(/game.score = 16777256[^]*paused · frame/);
  screen.type('4/score\rw');
  await see('◆ game.score', 'debugger-symptom');

  screen.press('C');
  await see('This line changed game.score: 16777246 → 16777256');
  screen.press('C');
  await see(/▶ +\+\+bonus.stars[^]*This line changed game.score: 30 → 16777246/);
  screen.type('6gbonus.stars\r');
  await see(/ram:0xff0003 {2}game.stars = 0 {2}bonus.stars = 1/, 'debugger-culprit');

  screen.resize(80, 24);
  screen.press('S');
  await see(/▶ +\+\+bonus.stars {2}‹bonus.stars = 0›/);
  screen.press('s');
  await see(/This line changed[^]*ff0000 {2}02 01 03 00 01 00 00 1e[^]*\? help/, 'debugger-small', 10);
  screen.press('ctrl+c');
  t.is((await screen.exited).exitCode, 0);
});
