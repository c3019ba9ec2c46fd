import { numbered, testRefusals } from '../helpers/capped.js';

const game = (body, before = '') => ({
  'g.lemon': `//# script-feature-level(2)\n${before}\nfunction void Engine.scriptMainEntryPoint()\n{\n${body}\n}\n`,
});
const includes = Object.fromEntries(Array.from({ length: 100 }, (_, at) => [`f${at}.lemon`, `include f${at + 1}\n`]));
const doubling = `define u32 d0 = D0\n${numbered(30, (at) => `define u32 d${at + 1} = d${at} + d${at}`)}`;

testRefusals([
  [
    'a deep lemon expression',
    game(`D0 = ${'('.repeat(1e5)}1${')'.repeat(1e5)}`),
    'check g.lemon',
    /nest.*500|500.*deep/,
  ],
  ['a deep lemon block', game('{\n'.repeat(1e5) + '}\n'.repeat(1e5)), 'check g.lemon', /nest.*500|500.*deep/],
  ['a deep lemon include', includes, 'check f0.lemon', /include.*64/],
  ['a define that doubles', game('D1 = d30', doubling), 'check g.lemon', /define.*tokens|tokens.*define/],
  [
    'too many globals',
    game(
      '',
      numbered(200, (at) => `global u64 a${at}[65536]`),
    ),
    'check g.lemon',
    /global.*24 MiB/,
  ],
  ['endless lemon recursion', game('Engine.scriptMainEntryPoint()'), 'run g.lemon --frames 1', /stack overflow/],
  ['an endless lemon frame', game('while (true)\n++D0'), 'run g.lemon --frames 1', /--max-steps/],
  ['a lemon string that doubles', game('string s = "a"\nwhile (true)\ns = s + s'), 'run g.lemon --frames 1', /65,?536/],
  [
    'endless new lemon strings',
    game('string s = "a"\nfor (u8 i = 0; i < 13; ++i)\ns = s + s\nwhile (true)\nstring t = s + (++D0)'),
    'run g.lemon --frames 1',
    /256 MiB/,
  ],
]);
