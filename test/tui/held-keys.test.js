import test from 'ava';
import { HeldKeys } from '#tui/keys/held-keys.js';
import { buttonControl } from '#tui/play/player-input.js';

const FRAME = 1000 / 60;

/** What a terminal without key-up events sends for a key that is held from one time to another. */
function held(button, from, to, delay = 500, interval = 33) {
  const presses = [[from, button]];
  for (let time = from + delay; time < to; time += interval) presses.push([time, button]);
  return presses;
}

/** For each button, the stretches of time in which the game sees it down. */
function stretches(presses, duration = 4000) {
  const keys = new HeldKeys({ tap: 150, jump: 450 });
  const waiting = presses.toSorted(([a], [b]) => a - b);
  const result = {};
  let before = [];
  for (let now = 0; now < duration; now += FRAME) {
    while (waiting.length > 0 && waiting[0][0] <= now) {
      const [time, button, isBrief] = waiting.shift();
      keys.press(buttonControl(button, 0), time, isBrief);
    }
    const down = keys.offer(now);
    keys.taken();
    for (const id of down) {
      if (!before.includes(id)) (result[id] ??= []).push({ from: now });
      result[id].at(-1).to = now + FRAME;
    }
    before = down;
  }
  return result;
}

const lengthOf = ({ from, to }) => to - from;
const covers = (list, from, to) => list.some((stretch) => stretch.from <= from && stretch.to >= to);

test('a tap moves a little, a button gives a full jump, and Shift a short one', (t) => {
  const { right, a, b } = stretches([
    [0, 'right'],
    [1000, 'a'],
    [2000, 'b', true],
  ]);
  t.true(right.length === 1 && lengthOf(right[0]) < 200);
  t.true(a.length === 1 && lengthOf(a[0]) > 400);
  t.true(b.length === 1 && lengthOf(b[0]) < 100);
});

test('a menu sees one press for each, however fast they are typed', (t) => {
  for (const button of ['down', 'right', 'a', 'start']) {
    for (const gap of [0, 2, 110, 140, 170, 250, 400, 600]) {
      const presses = Array.from({ length: 5 }, (_, index) => [index * gap, button]);
      t.is(stretches(presses)[button].length, 5, `${button} every ${gap} ms`);
    }
  }
});

test('confirming after a move in a menu moves no further', (t) => {
  t.is(
    stretches([
      [0, 'down'],
      [250, 'a'],
    ]).down.length,
    1,
  );
  t.is(
    stretches([
      [0, 'right'],
      [250, 'start'],
    ]).right.length,
    1,
  );
  const { right, a } = stretches([
    [0, 'right'],
    [250, 'a'],
  ]);
  t.true(right[1].from > a[0].from, 'the button comes before the direction is carried');
});

test('a held key stays down while it repeats, and no longer, on quick and slow keyboards', (t) => {
  for (const [delay, interval] of [
    [250, 30],
    [500, 83],
    [660, 40],
  ]) {
    const { right } = stretches(held('right', 0, 2000, delay, interval));
    t.true(covers(right, delay + FRAME, 1950) && right.at(-1).to < 2150, `${delay}, ${interval}`);
  }
});

test('a jump is not cut short by the first repeat of its key', (t) => {
  t.is(stretches(held('a', 0, 1000, 250)).a.length, 1);
});

test('jumping while running keeps the run, until another direction', (t) => {
  const { right, a } = stretches([...held('right', 0, 1000), [1010, 'a'], [2000, 'a'], [3000, 'down']]);
  t.true(covers(right, 600, 3000) && right.at(-1).to < 3050);
  t.is(a.length, 2);
});

test('pressing the same direction again takes the run over, so that letting go stops it', (t) => {
  const { right } = stretches([...held('right', 0, 1000), [1010, 'a'], [2000, 'right']]);
  t.true(covers(right, 600, 2100) && right.at(-1).to < 2200);
});

test('a jump soon after a direction carries it through the jump, and then stops', (t) => {
  const { right } = stretches([
    [0, 'right'],
    [100, 'a'],
  ]);
  t.true(covers(right, 0, 700) && right.at(-1).to < 1000);
});

test('a direction during a jump steers it, and does not end it', (t) => {
  const { left, a } = stretches([
    [0, 'a'],
    [100, 'left'],
  ]);
  t.true(covers(left, 120, 440) && covers(a, 0, 440));
});

test('opposite directions are never down together', (t) => {
  const { left, right } = stretches([
    [0, 'right'],
    [60, 'left'],
  ]);
  t.true(right[0].to <= left[0].from);
});

test('with key-up events a control is down exactly while one of its keys is, and for at least a frame', (t) => {
  const keys = new HeldKeys({ tap: 150, jump: 450 });
  const frame = (now) => [keys.offer(now).join(), keys.taken()][0];
  keys.keyDown('z', buttonControl('a', 0));
  keys.keyDown('space', buttonControl('a', 0));
  keys.keyDown('right', buttonControl('right', 0));
  keys.keyUp('z');
  t.deepEqual([frame(0), frame(5000)], ['a,right', 'a,right']);
  keys.keyUp('space');
  keys.keyUp('right');
  keys.keyDown('s', buttonControl('b', 0));
  keys.keyUp('s');
  t.deepEqual([frame(5010), frame(5020)], ['b', '']);
});
