import test from 'ava';
import { debugScreen, lemonSession } from '../helpers/debugger-screen.js';
import { play } from '../helpers/toy-session.js';

async function inMemory(t) {
  const view = await debugScreen(t, await lemonSession(t));
  await view.press('6');
  const cursor = () => /│ (\w+:0x\w+)/.exec(view.screen.lines()[21])[1];
  const goTo = async (text) => {
    await view.press('g');
    await view.enter(text);
  };
  return { ...view, cursor, goTo };
}

test('it goes to addresses and names, and pages by the four steps', async (t) => {
  const { press, screen, cursor, goTo, session } = await inMemory(t);
  const places = {
    ffff0123: 'ram:0xff0123',
    ticks: 'ram:0xff0010',
    'u8[0x800000 + 5]': 'shared:0x800005',
    'vram:4a': 'vram:0x4a',
    rom: 'rom:0x0',
  };
  for (const [text, place] of Object.entries(places)) {
    await goTo(text);
    t.is(cursor(), place);
  }
  await press('l', 'L', 'ctrl+l', 'alt+l');
  t.is(cursor(), 'rom:0x11120');
  await press('o', 'O', 'ctrl+o', 'alt+o');
  t.is(cursor(), 'rom:0x0');
  await goTo('abcdef');
  t.regex(screen.text(), /0xabcdef is in none of the regions: ram, /);
  await press('escape');

  const visited = new Set();
  for (const _ of session.machine.regions) {
    await press('v');
    visited.add(cursor().split(':')[0]);
  }
  t.is(visited.size, session.machine.regions.length);
});

test('narrowing finds a value, and one key watches it', async (t) => {
  const { press, enter, screen, cursor, command, session } = await inMemory(t);
  await press('.', '/', '1');
  await command('press a');
  await press('/', 'l', '.', '/', 'u', '/', 'e');
  await enter('2');
  t.regex(screen.text(), /lives = 2[^]*1 candidate /);
  t.is(cursor(), 'ram:0xff0002');
  await press('w');
  t.deepEqual(play(session, 'breakpoints'), ['1 watch lives (now 2)']);
  await press('right', 'w', 'left', 'w');
  t.deepEqual(play(session, 'breakpoints'), ['2 watch ram:0xff0003 (now 00)']);
});

test('the next-match key visits changed bytes, and editing takes only hex digits', async (t) => {
  const { press, screen, cursor, session } = await inMemory(t);
  await press('.', 'N');
  t.is(cursor(), 'ram:0xff0011');
  await press('e', 's');
  t.regex(screen.text(), /type hex digits/);
  await press('f', 'escape');
  t.deepEqual(play(session, 'print ticks'), ['2']);
});
