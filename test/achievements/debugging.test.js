import test from 'ava';
import { setCommands } from '#core/achievements/add-on/commands.js';
import { debugScreen } from '../helpers/debugger-screen.js';
import { expectGenerated, markdownTable } from '../helpers/generated-docs.js';
import { play } from '../helpers/toy-session.js';
import { countingFolder, countingSession } from './counting-game.js';

async function whyLocked(t, commands) {
  const session = await countingSession(countingFolder(t));
  const { diagnostic } = t.throws(() => play(session, `wait 1 | ${commands} | expect-unlocked Three`));
  return diagnostic.notes.map(({ message, at }) => `${at.line}: ${message}`);
}

test('a failed expectation names what holds the achievement back, and not the links that hold', async (t) => {
  const short = (hits) => `3: held back by Measured word(0x10) > prev(word(0x10)) (2 > 2, ${hits}/3 hits)`;
  t.deepEqual(await whyLocked(t, 'press a 2'), [short(2)]);
  t.deepEqual(await whyLocked(t, 'press a 2 | press b'), [
    short(0),
    '4: its hits were cleared 1 frame ago by ResetIf byte(0x21) == 1',
  ]);
  t.deepEqual(await whyLocked(t, 'hold up | wait 1'), ['9: paused by PauseIf byte(0x20) == 1 (1 == 1)']);
});

for (const [word, buttons, message] of [
  ['unlock', 'a', "achievement 'Three' unlocked at achievements.rascript:6"],
  ['reset', 'b', "achievement 'Three' reset by ResetIf byte(0x21) == 1 at achievements.rascript:4"],
  ['pause', 'up', "achievement 'Three' paused by PauseIf byte(0x20) == 1 at achievements.rascript:9"],
]) {
  test(`the debugger stops on ${word}`, async (t) => {
    const session = await countingSession(countingFolder(t));
    const printed = play(session, `wait 1 | press a 2 | break-achievement ${word} Three | hold ${buttons} | continue`);
    t.is(printed[0], message);
    t.is(session.machine.frame, 5);
  });
}

test('the panel shows each condition live, opens its line, and sets a stop', async (t) => {
  const session = await countingSession(countingFolder(t), { mode: 'screen' });
  const { screen, press, command, clickOn } = await debugScreen(t, session);
  await command('wait 2');
  await command('press a 2');
  for (const key of ['0', 'z', 'down', 'down', 'right']) await press(key);
  t.regex(screen.text(), /★ First: unlocked[^]*☆ Three: locked 2\/3/);
  t.regex(
    screen.text(),
    /✓ 7: \[0 == 0\] AndNext byte\(0x30\) == 0[^]*✗ 3: \[2 > 2, 2\/3 hits\] Measured word\(0x10\)/,
  );
  await clickOn('stop on reset');
  await press('enter');
  t.true(screen.text().includes('[x] stop on reset'), screen.text());
  for (const key of ['up', 'up', 'enter']) await press(key);
  t.regex(screen.text(), /Source ─+ achievements.rascript:9/);
});

test('docs: the play commands of a set', (t) => {
  const rows = setCommands().map(({ name, usage, summary }) => [`\`${name} ${usage}\``, summary]);
  return expectGenerated(t, 'achievements.md', markdownTable(['Command', 'Does'], rows));
});
