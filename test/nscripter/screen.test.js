/** Reading in a terminal. */
import test from 'ava';
import { novelScript, TestNovel } from '../helpers/novel.js';
import { viewSession } from '../helpers/terminal-viewer.js';

const ENGLISH =
  'The quick brown fox jumps over the lazy dog, and goes on jumping until this line is far wider than any window.';
const JAPANESE =
  '吾輩は猫である。名前はまだ無い。どこで生れたかとんと見当がつかぬ。何でも薄暗いじめじめした所で泣いていた。';
const STORY = `setwindow 4,150,38,8,8,8,0,2,0,0,0,#404040,0,140,319,239
\`${ENGLISH}
${JAPANESE}\\
\`Which way?
select "North",*a,"東へ行く",*b,"South",*a,"West",*a
*a
\`elsewhere\\
*b
\`#ff0000east\\`;

async function viewed(t, body, options) {
  const { session } = await TestNovel.open(t, novelScript(body), { mode: 'screen' });
  const view = await viewSession(t, session, options);
  await view.clock.advance(200);
  return view;
}

const lettersOf = (text) => text.replaceAll(/[\s▀▄█]/g, '');

for (const [columns, rows] of [
  [80, 24],
  [200, 56],
]) {
  test(`at ${columns}x${rows} the text is whole, and options are even, marked and clickable`, async (t) => {
    const { screen, press, clock } = await viewed(t, STORY, { columns, rows });
    t.true(lettersOf(screen.text()).includes(lettersOf(ENGLISH + JAPANESE)), screen.text());
    t.is(screen.find('猫').x - screen.find('吾').x, 6);
    t.regex(screen.lines().at(-1), /Enter next {2}Esc menu/);
    await press('enter', 'down');
    const places = ['North', '東へ行く', 'South', 'West'].map((label) => screen.find(label));
    t.is(new Set(places.map(({ x }) => x)).size, 1);
    t.is(new Set(places.slice(1).map(({ y }, index) => y - places[index].y)).size, 1);
    t.truthy(screen.find('▸ 東へ行く'));
    screen.click(places[3].x, places[3].y);
    await clock.advance(200);
    t.truthy(screen.find('elsewhere'));
  });
}

test("the reader's keys: skip, back to the choice, backlog, hiding, and help", async (t) => {
  const { screen, press } = await viewed(t, STORY);
  const shows = async (keys, text) => [await press(...keys), screen.text().includes(text)][1];
  t.true(await shows(['ctrl+n', 'down', 'enter'], 'east'));
  const { foreground, background } = screen.cell(screen.find('east').x, screen.find('east').y);
  t.true((foreground & 255) === 255 && (background & 255) < 64, 'red text keeps a dark ground');
  t.true(await shows(['j'], '▸ North'));
  t.false(await shows(['w'], 'North'));
  t.true(await shows(['w', 'pageup'], 'quick brown fox'));
  t.true(await shows(['pageup', '?'], 'Skip text that was read'));
});

test('the mouse: a click reads on, the wheel shows the backlog, and the right button the menu', async (t) => {
  const { screen, clock } = await viewed(t, STORY);
  for (const [button, text] of [
    [0, '▸ North'],
    [64, 'Backlog 1/1'],
    [65, '▸ North'],
    [2, '▸ Save'],
  ]) {
    screen.click(40, 3, button);
    await clock.advance(200);
    t.truthy(screen.find(text), text);
  }
});

test('a still picture follows the game and the window', async (t) => {
  const script = '*define\ngame\n*start\nbg #ff0000,1:click:bg #0000ff,1:click';
  const { screen, press, clock } = await viewSession(t, (await TestNovel.open(t, script, { mode: 'screen' })).session);
  await clock.advance(200);
  t.deepEqual(screen.dots(40, 10), [0x0000ff, 0x0000ff]);
  await press('enter');
  screen.resize(120, 40);
  await clock.advance(300);
  t.deepEqual([screen.dots(40, 10), screen.dots(90, 35)].flat(), Array(4).fill(0xff0000));
});

test('control codes and tags in a story stay inert', async (t) => {
  const { screen, clock } = await viewed(
    t,
    'caption "\x1b]0;x\x07{red-fg}"\nliteral_print e"a\\x001b[?1049lb {bold}c"\nselect e"\\x009b2J{/}",*start',
  );
  await clock.advance(600);
  t.regex(screen.text(), /\[\?1049lb[^]*\{bold\}c[^]*2J\{\/\}/);
  t.is(screen.xterm.buffer.active.type, 'alternate');
  t.regex(screen.lines().at(-1), /\{red-fg\}/);
});
