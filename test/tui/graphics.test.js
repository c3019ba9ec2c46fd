import { inflateSync } from 'node:zlib';
import test from 'ava';
import { encodeKitty } from '#tui/graphics/kitty.js';
import { SixelEncoder } from '#tui/graphics/sixel.js';
import { seededRandom } from '../helpers/random.js';
import { viewSession } from '../helpers/terminal-viewer.js';
import { toySession } from '../helpers/toy-session.js';

function noise(width, height, colours) {
  const random = seededRandom(width);
  const palette = Array.from({ length: colours }, () => random.word() >>> 8);
  let colour = palette[0];
  const pixels = Uint32Array.from(
    { length: width * height },
    () => (colour = random.chance(0.5) ? random.pick(palette) : colour),
  );
  return { width, height, pixels };
}

const channels = (colour) => [0, 8, 16].map((shift) => (colour >> shift) & 0xff);

function decodeSixel(bytes) {
  const [, width, height, data] = /^\x1bP0;1q"1;1;(\d+);(\d+)(.*)\x1b\\$/.exec(Buffer.from(bytes).toString());
  const rows = Array.from({ length: Number(height) }, () => []);
  const registers = [];
  let [x, top, register] = [0, 0, 0];
  for (const [token, number, colour, count = 1, column] of data.matchAll(
    /#(\d+)(?:;2;([\d;]+))?|(?:!(\d+))?([?-~])|[$-]/g,
  )) {
    if (colour) registers[number] = colour.split(';').map((percent) => percent * 2.55);
    else if (number) register = number;
    else if (!column) [x, top] = [0, token === '-' ? top + 6 : top];
    for (let step = 0; column && step < count; step++, x++) {
      for (let bit = 0; bit < 6; bit++)
        if ((column.charCodeAt(0) - 63) & (1 << bit)) rows[top + bit][x] = registers[register];
    }
  }
  return { width: Number(width), rows };
}

test('sixels hold the picture at whole scales, and roughly when it has too many colours', (t) => {
  for (const [scale, colours, tolerance] of [
    [1, 200, 2],
    [3, 5, 2],
    [7, 40, 2],
    [2, 5000, 64],
  ]) {
    const bitmap = noise(53, 37, colours);
    const { width, rows } = decodeSixel(new SixelEncoder().encode(bitmap, 53 * scale, 37 * scale));
    const isRight = (shown, x, y) =>
      channels(bitmap.pixels[Math.floor(y / scale) * 53 + Math.floor(x / scale)]).every(
        (level, channel) => Math.abs(level - shown[channel]) <= tolerance,
      );
    const right = rows.flatMap((row, y) => row.filter((shown, x) => isRight(shown, x, y)));
    t.deepEqual([width, right.length], [53 * scale, 53 * 37 * scale * scale]);
  }
});

test('a kitty image holds the exact pixels, in chunks that the protocol allows', (t) => {
  const bitmap = noise(120, 90, 3000);
  const text = Buffer.from(encodeKitty(bitmap, { x: 0, y: 0, width: 40, height: 15 })).toString();
  const chunks = [...text.matchAll(/\x1b_G([^;]*);([^\x1b]*)\x1b\\/g)];
  t.regex(chunks[0][1], /s=120,v=90,.*c=40,r=15/);
  t.true(chunks.length > 1 && chunks.every(([, , data]) => data.length <= 4096));
  t.regex(chunks.map(([, keys]) => keys.at(-1)).join(''), /^1+0$/);
  const bytes = inflateSync(Buffer.from(chunks.map(([, , data]) => data).join(''), 'base64'));
  t.true(bytes.equals(Buffer.from([...bitmap.pixels].flatMap(channels))));
});

test('a protocol that is named is used unconfirmed, with the way back in the status line', async (t) => {
  const session = toySession(undefined, { mode: 'screen' });
  const { screen, press } = await viewSession(t, session, { settings: { graphics: 'sixel' } });
  t.regex(screen.text(), /no sixel graphics offered; g for half blocks/);
  await press('g');
  t.deepEqual(screen.dots(40, 10), [0x302010, 0x302010]);
});

test('graphics are used only where offered, sent once while still, and removed again', async (t) => {
  let sent = '';
  const link = (bytes, deliver) => [(sent += bytes), deliver(bytes)];
  const count = (text) => sent.split(text).length - 1;
  const session = toySession('func main\ntop:\n yield\n goto top', { mode: 'screen' });
  const { screen, press, clock } = await viewSession(t, session, { link, settings: { graphics: 'auto' } });
  await press('g');
  t.regex(screen.text(), /neither kitty nor sixel/);
  t.is(count('a=T'), 0);

  screen.type('\x1b_Gi=31;OK\x1b\\\x1b[?62;4c');
  await clock.advance(1000);
  t.deepEqual([count('a=T'), screen.dots(40, 10)], [1, [undefined, undefined]]);
  await press('g');
  t.deepEqual([count('a=d'), count('\x1bP0;1q')], [1, 1]);
  await press('?', 'escape');
  t.is(count('\x1bP0;1q'), 3, 'a dialog and its closing each overwrite sixels');
  await press('g');
  t.deepEqual(screen.dots(40, 10), [0x302010, 0x302010]);
});

test('a kitty image lies under the cells only while a dialog covers it', async (t) => {
  let sent = '';
  const link = (bytes, deliver) => [(sent += bytes), deliver(bytes)];
  const session = toySession('func main\ntop:\n yield\n goto top', { mode: 'screen' });
  const { press, clock } = await viewSession(t, session, { link, settings: { graphics: 'kitty' } });
  await clock.advance(100);
  await press('?', 'escape');
  t.deepEqual(
    Array.from(sent.matchAll(/,z=(-?\d+)/g), ([, depth]) => Math.sign(Number(depth))),
    [0, -1, 0],
  );
});
