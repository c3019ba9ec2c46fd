import { numbered, testRefusals } from '../helpers/capped.js';
import { withMain } from '../helpers/zscript.js';

const game = (body, rest) => ({
  'g/zscript.zs': withMain(body, rest),
  'g/mapinfo': 'GameInfo { AddEventHandlers = "Main" }',
});
const RUN = 'run g --frames 1';
const hugeMixin = `mixin class M { void F() { int x; ${'x++;'.repeat(50_000)} } }`;

testRefusals([
  ['a deep ZScript expression', game(`int x = ${'('.repeat(1e5)}1${')'.repeat(1e5)};`), 'check g', /800 levels/],
  [
    'a long line of ancestors',
    game(
      '',
      numbered(5000, (at) => `class C${at} : C${at + 1} {}`),
    ),
    'check g',
    /200 classes/,
  ],
  [
    'a mixin pasted too often',
    game('', hugeMixin + numbered(5000, (at) => `class C${at} { mixin M; }`)),
    'check g',
    /8388608 char/,
  ],
  [
    'a crowd of huge classes',
    game(
      '',
      numbered(500, (at) => `class C${at} { int a[4000000]; }`),
    ),
    'check g',
    /16777216 values/,
  ],
  ['endless ZScript recursion', game('WorldLoaded(e);'), RUN, /stack overflow/],
  ['an endless tic', game('for (;;) {}'), RUN, /--max-steps/],
  ['a ZScript string that doubles', game('String s = "a"; for (;;) s = s .. s;'), RUN, /67108864 bytes/],
  ['an array that only grows', game('Array<int> a; for (;;) a.Push(1);'), RUN, /8388608 elements/],
  [
    'a chain of objects that only grows',
    game('Node head; for (;;) { let n = new("Node"); n.next = head; head = n; }', 'class Node { Node next; }'),
    RUN,
    /out of memory.*256 MiB/,
  ],
]);
