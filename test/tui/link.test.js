import test from 'ava';
import { PIXELS } from '#tui/screen/grid.js';
import { seededRandom } from '../helpers/random.js';
import { connectTerminal, ManualClock } from '../helpers/terminal-viewer.js';

/** Noise that changes 60 times a second, on as much of the screen as the quality step allows. */
function animate({ terminal, clock }) {
  const random = seededRandom(1);
  const scene = {
    keys: [],
    pictures: 0,
    handle: (event) => scene.keys.push(event.name),
    draw(grid) {
      scene.pictures++;
      const cells = 300 * terminal.quality.size ** 2;
      for (let cell = 0; cell < cells; cell++) grid.put(cell % 80, (cell / 80) | 0, PIXELS, random.word() >>> 8, 0);
    },
  };
  terminal.show(scene);
  const frame = () => [terminal.requestPaint(), clock.after(1000 / 60, frame)];
  frame();
  return scene;
}

/** A line of `bytesPerSecond` each way, which tests can change. */
function connectOver(t, line) {
  const clock = new ManualClock();
  let freeAt = 0;
  const link = (bytes, deliver) => {
    freeAt = Math.max(freeAt, clock.now()) + (1000 * bytes.length) / line.bytesPerSecond;
    clock.after(freeAt - clock.now() + line.roundTrip / 2, () => deliver(bytes));
  };
  const replies = (text, deliver) => line.dropsReplies || clock.after(line.roundTrip / 2, () => deliver(text));
  const connection = connectTerminal(t, { clock, link, replies });
  return { ...connection, scene: animate(connection) };
}

test('a far but wide link gets every picture at full quality', async (t) => {
  const { terminal, clock } = connectOver(t, { bytesPerSecond: 1e7, roundTrip: 120 });
  await clock.advance(4000);
  t.true(terminal.link.pictures >= 58 && terminal.link.lag < 130);
  t.is(terminal.quality.name, 'full');
});

test('a narrow link gets smaller pictures with little lag, and the quality returns with the link', async (t) => {
  const line = { bytesPerSecond: 100_000, roundTrip: 40 };
  const { terminal, clock } = connectOver(t, line);
  await clock.advance(7000);
  t.not(terminal.quality.name, 'full');
  t.true(terminal.link.pictures >= 30 && terminal.link.lag < 120, JSON.stringify(terminal.link));
  line.bytesPerSecond = 1e7;
  await clock.advance(16_000);
  t.is(terminal.quality.name, 'full');
});

test('a stalled terminal is sent next to nothing, and nothing is drawn for it', async (t) => {
  const line = { bytesPerSecond: 1e7, roundTrip: 2 };
  const { clock, screen, scene } = connectOver(t, line);
  await clock.advance(500);
  line.dropsReplies = true;
  await clock.advance(500);
  const before = [screen.bytesReceived, scene.pictures];
  await clock.advance(60_000);
  t.true(screen.bytesReceived - before[0] < 100 && scene.pictures === before[1]);
  line.dropsReplies = false;
  await clock.advance(12_000);
  t.true(scene.pictures > before[1] + 50, 'lost acknowledgements do not freeze the picture for good');
});

test('a terminal that never answers gets ten pictures a second, and its Escape key works', async (t) => {
  const connection = connectTerminal(t, { replies: (text, deliver) => text === '\x1b' && deliver(text) });
  const scene = animate(connection);
  await connection.clock.advance(3000);
  t.true(Math.abs(scene.pictures - 30) <= 1);
  connection.screen.press('escape');
  await connection.clock.advance(60);
  t.deepEqual(scene.keys, ['escape']);
});

test('replies that come late and in pieces are never keys', async (t) => {
  const clock = new ManualClock();
  let freeAt = 0;
  const replies = (text, deliver) => {
    for (const character of text) {
      freeAt = Math.max(freeAt, clock.now()) + 150;
      clock.after(freeAt - clock.now(), () => deliver(character));
    }
  };
  const connection = connectTerminal(t, { clock, replies });
  const scene = animate(connection);
  await clock.advance(30_000);
  t.deepEqual(scene.keys, []);
  t.true(connection.terminal.capabilities.answered);
});

test('leaving restores the terminal, and waits for the replies on their way', async (t) => {
  const { terminal, clock, screen } = connectOver(t, { bytesPerSecond: 1e7, roundTrip: 200 });
  await clock.advance(1000);
  t.false(screen.isRestored);
  let hasLeft = false;
  void terminal.leave().then(() => (hasLeft = true));
  await clock.advance(150);
  t.deepEqual([screen.isRestored, hasLeft], [true, false]);
  await clock.advance(100);
  t.true(hasLeft);
});

test('colours follow the environment, then the replies, unless they are chosen', async (t) => {
  const colourWith = async (environment, reply, chosen = 'auto') => {
    const { terminal, clock, screen } = connectTerminal(t, { environment });
    terminal.colours = chosen;
    terminal.show({ draw: (grid) => grid.put(0, 0, PIXELS, 0x0a0af0, 0) });
    screen.type(reply);
    await clock.advance(200);
    return screen.dots(0, 0)[0];
  };
  t.is(await colourWith({ TERM: 'xterm-256color', COLORTERM: 'truecolor' }, ''), 0x0a0af0);
  t.is(await colourWith({ TERM: 'xterm-256color' }, ''), 0x0000ff);
  t.is(await colourWith({ TERM: 'xterm' }, '\x1bP1$r0;38:2::1:2:3m\x1b\\'), 0x0a0af0);
  t.is(await colourWith({ TERM: 'screen' }, '\x1bP>|tmux 3.3a\x1b\\'), 0x0a0af0);
  t.is(await colourWith({ COLORTERM: 'truecolor' }, '', '16'), 0x0000ff);
});
