import test from 'ava';
import { InputParser, LONGEST_PASTE } from '#tui/input/parser.js';
import { mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';

function describe(input) {
  if (input.kind === 'key') return input.name + (input.phase === 'press' ? '' : ` ${input.phase}`);
  if (input.kind === 'mouse') return `${input.action} ${input.button} ${input.x},${input.y}`;
  return `${input.kind} ${input.body ?? input.text ?? input.hasFocus}`;
}

function parse(...chunks) {
  const inputs = [];
  const parser = new InputParser((input) => inputs.push(input));
  for (const chunk of chunks) parser.push(Buffer.from(chunk));
  parser.flush();
  return inputs;
}

const SEQUENCES = {
  a: 'a',
  A: 'A',
  é: 'é',
  '😀': '😀',
  '\r': 'enter',
  '\x03': 'ctrl+c',
  '\x7f': 'backspace',
  '\x1bf': 'alt+f',
  '\x1b\r': 'alt+enter',
  '\x1b[A': 'up',
  '\x1bOC': 'right',
  '\x1b[1;5D': 'ctrl+left',
  '\x1b[1~': 'home',
  '\x1bOP': 'f1',
  '\x1b[[E': 'f5',
  '\x1b[1;2R': 'shift+f3',
  '\x1b[23;2~': 'shift+f11',
  '\x1b[Z': 'shift+tab',
  '\x1b[97;;97u': 'a',
  '\x1b[97;65;65u': 'a',
  '\x1b[97;129:3u': 'a release',
  '\x1b[47:63;2;63u': '?',
  '\x1b[99;5u': 'ctrl+c',
  '\x1b[1092::97;;1092u': 'a',
  '\x1b[1;1:2C': 'right repeat',
  '\x1b[57401;133u': 'ctrl+kp2',
  '\x1b[27u': 'escape',
  '\x1b[<0;5;7M': 'down left 4,6',
  '\x1b[<2;1;1m': 'up right 0,0',
  '\x1b[<35;3;3M': 'move undefined 2,2',
  '\x1b[<65;3;3M': 'wheel-down undefined 2,2',
  '\x1b[O': 'focus false',
  '\x1b[200~q\x1b[A\x1b[201~': 'paste q\x1b[A',
  '\x1b[0n': 'reply [0n',
  '\x1b[?62;4c': 'reply [?62;4c',
  '\x1b[?31u': 'reply [?31u',
  '\x1b[2;4R': 'reply [2;4R',
  '\x1b[?2026;2$y': 'reply [?2026;2$y',
  '\x1bP>|kitty(0.26)\x1b\\': 'reply P>|kitty(0.26)',
  '\x1b_Gi=31;OK\x1b\\': 'reply _Gi=31;OK',
  '\x1b]4;1;rgb:cd/00/00\x07': 'reply ]4;1;rgb:cd/00/00',
};

test('each sequence has its meaning', (t) => {
  for (const [bytes, meaning] of Object.entries(SEQUENCES)) t.deepEqual(parse(bytes).map(describe), [meaning]);
});

test('where the bytes are cut changes nothing', (t) => {
  const random = seededRandom(3);
  for (let round = 0; round < 200; round++) {
    const sequences = Array.from({ length: 8 }, () => random.pick(Object.keys(SEQUENCES)));
    const bytes = Buffer.from(sequences.join(''));
    const chunks = [];
    for (let at = 0; at < bytes.length; at += chunks.at(-1).length)
      chunks.push(bytes.subarray(at, at + random.between(1, 4)));
    t.deepEqual(
      parse(...chunks).map(describe),
      sequences.map((sequence) => SEQUENCES[sequence]),
    );
  }
});

test('an escape is the Escape key when a reply or nothing follows it', (t) => {
  t.deepEqual(parse('\x1b', '\x1b[0n', '\x1b').map(describe), ['escape', 'reply [0n', 'escape']);
});

test('the kitty protocol keeps a key the same under changing modifiers, and tells what was typed', (t) => {
  const [press, release, caps] = parse('\x1b[97:65;2;65u\x1b[97;1:3u\x1b[57441;2u\x1b[98;65;66u').filter(
    ({ kind }) => kind === 'key',
  );
  t.like(press, { name: 'A', code: 'a', text: 'A' });
  t.like(release, { name: 'a', code: 'a', phase: 'release' });
  t.like(caps, { name: 'b', text: 'B' });
});

test('a long paste is cut, and none of it becomes keys', (t) => {
  const inputs = parse('\x1b[200~', 'q'.repeat(3 * LONGEST_PASTE), '\x1b[201~');
  t.deepEqual(
    inputs.map(({ text }) => text.length),
    [LONGEST_PASTE],
  );
});

test('mutation: after any noise, Ctrl-C still gets through', (t) => {
  const random = seededRandom(5);
  const alphabet = [
    '\x1b',
    '\x1b[',
    '\x1bP1',
    ';',
    ':',
    '<',
    '?',
    '9'.repeat(12),
    '1',
    'u',
    '~',
    'M',
    '\\',
    'é',
    '0;'.repeat(600),
  ];
  for (let round = 0; round < mutationRounds(500); round++) {
    const noise = Array.from({ length: random.below(12) }, () => random.pick(alphabet));
    t.is(describe(parse(...noise, '\x03'.repeat(4)).at(-1)), 'ctrl+c');
  }
});
