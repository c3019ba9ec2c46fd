import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { InputError } from '#core/machine/errors.js';
import { BUTTONS } from '#core/machine/input.js';
import { COMMAND_GROUPS } from '#core/nscripter/commands/table.js';
import { mutate, mutationRounds } from '../helpers/mutation.js';
import { archiveFile, NBZ_FILE, packLzss, packSpb } from '../helpers/novel-archives.js';
import { colourBmp, novelScript, TestNovel } from '../helpers/novel.js';
import { seededRandom } from '../helpers/random.js';
import { scratchFolder } from '../helpers/scratch-folder.js';

const read = (path) => readFileSync(new URL(path, import.meta.url));
const namesIn = (path, options) => readdirSync(new URL(path, import.meta.url), options);

/** Checks it, plays it with random buttons or unattended, and looks at it. Returns whether anything was reported. */
async function tryOut(folder, random, options) {
  let novel;
  try {
    novel = await TestNovel.at(folder, { autoChoices: random.chance(0.5) ? [] : undefined, ...options });
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
  const { machine } = novel;
  const diagnostics = novel.check();
  for (let frame = 0; frame < 12 && !machine.ended && !machine.inFrame; frame++) {
    machine.beginFrame({ pads: [random.chance(0.5) ? 1 << random.below(BUTTONS.length) : 0, 0, 0, 0] });
    machine.run(3000);
  }
  machine.draw({ smallestGlyph: random.pick([0, 50]) });
  for (const frame of machine.stack().slice(0, 3)) frame.locals();
  machine.abilities.choices();
  // Whatever state a script can reach must load again.
  machine.load(machine.save('file'));
  return diagnostics.length + novel.warnings.length > 0 || machine.fault !== undefined;
}

/** `write(folder, random)` writes the damaged files, and may give options for the session. */
function mutationTest(title, quickCount, files, write) {
  test.serial(`mutation: ${title}`, async (t) => {
    const folder = scratchFolder(t, files);
    let reported = 0;
    for (let seed = 0; seed < mutationRounds(quickCount); seed++) {
      const random = seededRandom(seed);
      const outcome = tryOut(folder, random, write(folder, random));
      reported += await outcome.catch((error) => t.fail(`seed ${seed}: ${error.stack}`));
      // Progress keeps the runner's idle timeout from ending a long run.
      if (seed % 100 === 0) t.timeout(180_000);
    }
    t.true(reported > 0);
  });
}

const SCRIPTS = [
  ...namesIn('../cases/nscripter', { recursive: true }).flatMap((name) =>
    name.endsWith('0.txt') ? read(`../cases/nscripter/${name}`) : [],
  ),
  read('../fixtures/nscripter/tangle/0.txt'),
  Buffer.concat(['0.txt', '1.txt'].map((name) => read(`../../samples/night-train/${name}`))),
];

mutationTest('damaged scripts', 80, {}, (folder, random) =>
  writeFileSync(join(folder, '0.txt'), mutate(random.pick(SCRIPTS), random)),
);

const COMMANDS = Object.values(COMMAND_GROUPS).flat();
const NUMBERS = ['0', '1', '1', '2', '3', '16', '100', '-1', '999', '2147483647', '-2147483648'];
const BY_PARAMETER = [
  [/^\*/, ['*start', '*sub']],
  [/^(%|variable)/, ['%0', '%1', '%300']],
  [/^\$/, ['$0', '$1']],
  [/^\?/, ['?0[1]', '?0[1][1]']],
  [
    /picture|background|mask|sound|file/,
    ['"a.bmp"', '":a/2,10,2;a.bmp"', '":s/9,9,0;#ffffff#000000語"', '">9,9,#123456"', '""', '#808080'],
  ],
  [/text|name|control|characters|letters/, ['"語 a"', '$0', '""', '"P1,5C2M1,9,9"', 'sub']],
  [/colour/, ['#ff0000', 'white']],
  [/place|action|mode$/, ['l', 'c', 'a', 'save', 'lookback', 'rmenu', 'alpha']],
];

mutationTest(
  'commands with arguments of the right kind and any size',
  50,
  { 'a.bmp': colourBmp([[1, 2, 3, 4]]) },
  (folder, random) => {
    const argument = (parameter) =>
      random.pick(BY_PARAMETER.find(([pattern]) => pattern.test(parameter))?.[1] ?? NUMBERS);
    const lines = Array.from({ length: 25 }, () => {
      const { names, usage } = random.pick(COMMANDS);
      const parameters = usage
        .replaceAll(/[[\]]/g, '')
        .split(',')
        .filter((name) => /\w/.test(name));
      return random.chance(0.1) ? '`text %0 語@' : `${random.pick(names)} ${parameters.map(argument).join()}`;
    });
    writeFileSync(
      join(folder, '0.txt'),
      novelScript(`${lines.join('\n')}\nprint 1\n*sub\nclick:return`, 'dim ?0[2][2]:lsp 1,"a.bmp",0,0'),
    );
  },
);

const ROWS = [
  [0x102030, 0x102031, 0xffffff],
  [0, 0, 0x808080],
];
const BMP = colourBmp(ROWS);
const PLAIN = [
  { name: 'a', data: BMP },
  { name: 'n.nbz', data: NBZ_FILE },
];
const PACKED = [
  { name: 'b', data: packLzss(BMP), method: 2, size: BMP.length },
  { name: 'c', data: packSpb(ROWS), method: 1 },
];
const ARCHIVES = {
  'arc.nsa': archiveFile('nsa', [...PACKED, ...PLAIN]),
  'arc.sar': archiveFile('sar', [{ name: 'd', data: BMP }]),
  '00.ns2': archiveFile('ns2', [{ name: 'e', data: BMP }]),
};
const SHOWS_ALL = novelScript(
  `${Array.from('abcde', (name, index) => `lsp ${index},"${name}",0,0`).join(':')}:readfile $0,"n.nbz":print 1`,
);

mutationTest('damaged archives', 50, { '0.txt': SHOWS_ALL }, (folder, random) => {
  for (const [name, bytes] of Object.entries(ARCHIVES)) writeFileSync(join(folder, name), mutate(bytes, random));
});

const STORED = namesIn('../fixtures/nscripter/stored-1').map((name) => [
  name,
  read(`../fixtures/nscripter/stored-1/${name}`),
]);
const LOADS = read('../fixtures/nscripter/diary.txt').toString().replace('inc %200', 'loadgame 1');

mutationTest('damaged stored files', 50, { '0.txt': LOADS }, (_, random) => ({
  stored: new Map(STORED.map(([name, bytes]) => [name, mutate(bytes, random)])),
}));
