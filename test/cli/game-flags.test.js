import test from 'ava';
import yargs from 'yargs';
import { gameFlags, openOptions } from '#cli/game-flags.js';

const parse = (...args) => gameFlags(yargs().fail(false)).parseSync(args);

test('flags have their defaults, mods keep their order, and the last of a repeated flag counts', (t) => {
  t.like(parse(), { seed: undefined, tier: 'auto', 'log-format': 'text', 'max-steps': 2 ** 28 });
  const flags = parse(
    '--mod',
    '2',
    '--mod',
    '1',
    '--seed',
    '1',
    '--seed',
    '0x10',
    '--encoding',
    'SJIS',
    '--script',
    '-',
  );
  t.like(flags, { seed: 16, script: '-' });
  t.like(openOptions(flags), { mods: ['2', '1'], encoding: 'shift_jis' });
});

test('a bad value is refused with what the flag takes', (t) => {
  const refusals = {
    '--seed=1.5': /--seed takes a whole number from 0 to 4294967295, not '1.5'/,
    '--seed=4294967296': /--seed takes/,
    '--max-steps=0': /--max-steps takes/,
    '--tier=fast': /--tier takes one of auto, interpreter, compiled/,
    '--encoding=x': /unknown encoding 'x'/,
    '--data-dir=': /data-dir/,
    '--no-log': /--log needs a value/,
    '--mod': /mod/,
  };
  for (const [flag, message] of Object.entries(refusals)) t.throws(() => parse(flag), { message });
});
