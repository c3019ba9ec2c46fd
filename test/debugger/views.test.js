/** The profile, the graph, and the tabs that systems and scripts bring. */
import test from 'ava';
import { OUTLINE_COLOUR } from '#tui/picture/outline.js';
import { debugScreen, LARGE, lemonSession } from '../helpers/debugger-screen.js';

async function afterSomeFrames(t) {
  const view = await debugScreen(t, await lemonSession(t), LARGE);
  await view.command('wait 4');
  return view;
}

test('the profile has the call tree and three orders, and the graph has a line', async (t) => {
  const { screen, press } = await afterSomeFrames(t);
  const names = () => [...screen.text().matchAll(/\d%[ ■▾]+(tick|Engine)/g)].map(([, name]) => name);
  await press('9');
  t.regex(screen.text(), /100% .*▾ Engine.*\n│ +3 +\d+% [■ ]+tick /);
  const orders = { statements: ['Engine', 'tick'], name: ['Engine', 'tick'], file: ['tick', 'Engine'] };
  for (const [order, expected] of Object.entries(orders)) {
    await press('v');
    t.true(screen.text().includes(`by ${order}`));
    t.deepEqual(names(), expected);
  }
  await press('9');
  t.regex(screen.text(), /allowed 16.67 ms[^]*[⠁-⣿]{20}/);
});

test("geometry is outlined in the picture, and Oxygen's other tabs lead to their source", async (t) => {
  const { screen, press, enter, clickOn } = await afterSomeFrames(t);
  await press('s', '0', '/');
  await enter('rectangle');
  t.regex(screen.text(), /rectangle #f0c020.* at 200,100 80x40 +game.lemon:36/);
  t.is(screen.dots(1 + 200 / 4, 2 + 112 / 8)[0], OUTLINE_COLOUR);

  await press('.', '0');
  t.regex(screen.text(), /0x0040 = 0x1234 \(pattern 0x002\) +game.lemon:34/);
  await press('0', 'right', 'right', 'v', 'v', 'v', 'v');
  t.regex(screen.text(), /greys · pattern 0x002 at 0x0040/);
  t.deepEqual(
    [0, 1, 2, 3].map((x) => screen.dots(18 + x, 32)[1]),
    [0x111111, 0x222222, 0x333333, 0x444444],
  );
  await clickOn('Palettes');
  await press('down');
  t.regex(screen.text(), /primary · entry 0x010/);
  await press('0', '0');
  t.regex(screen.text(), /0x001234 +game.lemon:43/);
  await press('enter');
  t.regex(screen.lines()[1], /game.lemon:43 /);
});

test('a tab that a script defines has its lines and its checkbox', async (t) => {
  const { screen, press } = await afterSomeFrames(t);
  await press('0', '0', '0', '0', '0', '0', '0');
  t.regex(screen.text(), /Extras[^]*\[ \] Show lives.*\n│ +hidden/);
  await press('enter');
  t.regex(screen.text(), /\[x\] Show lives.*\n│ +3 lives left/);
});
