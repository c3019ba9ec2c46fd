/** Each limit, through the command, in a process whose heap is capped. */
import test from 'ava';
import { SCRIPT_LIMITS as MOST } from '#core/nscripter/limits.js';
import { commandHost } from '../helpers/command-host.js';
import { archiveFile } from '../helpers/novel-archives.js';
import { novelScript } from '../helpers/novel.js';
import { scratchFolder } from '../helpers/scratch-folder.js';

const run = commandHost(test, ['--max-old-space-size=256']);
const MEBI_STRING = 'mov $0,"x":for %0=1 to 20:add $0,$0:next';

/** What is limited, to a script that uses `count` of it, the limit, and the message one past it. */
const LIMITS = {
  'parts of an expression': [
    (count) => `mov %0,${'('.repeat(count - 1)}1${')'.repeat(count - 1)}`,
    MOST.expressionParts,
    'an expression has at most 1000 parts',
  ],
  'depth of calls': [
    (count) => `*a\ninc %0:if %0<=${count} gosub *a`,
    MOST.callDepth,
    'calls are nested more than 4096 deep',
  ],
  'length of a string': [
    (count) => `${MEBI_STRING}:add $0,"${'x'.repeat(count - 2 ** 20)}"`,
    MOST.stringLength,
    'a string has at most 1048576 characters',
  ],
  'all strings': [
    (count) => `${MEBI_STRING}:for %0=2 to ${count}:mov $%0,$0:next`,
    MOST.stringCharacters >> 20,
    'all strings together have at most',
  ],
  variables: [(count) => `for %0=2 to ${count}:mov %%0,1:next`, MOST.variables, 'at most 1048576 variables'],
  'array cells': [(count) => `dim ?0[${count - 1}]`, MOST.arrayCells, 'all arrays together have at most 4194304 cells'],
  'array dimensions': [
    (count) => `dim ?0${'[0]'.repeat(count)}`,
    MOST.arrayDimensions,
    "an array's number of dimensions is 21",
  ],
  'aliases and effects': [
    (count) => `for %0=1 to ${count}:effect %0,1:next`,
    MOST.aliases,
    'a script defines at most 262144',
  ],
  buttons: [(count) => `for %0=1 to ${count}:btn %0,0,0,1,1,0,0:next`, MOST.buttons, 'at most 4096 buttons'],
  sprites: [(count) => `lsp ${count},">1,1,#000000",0,0`, 999, "a sprite's number is 1000"],
  'saved games': [(count) => `savegame ${count}`, MOST.saveSlots, "a saved game's number is 1001"],
};

const runScript = (t, script, files = {}, flags = []) =>
  run(['run', '.', ...flags], { cwd: scratchFolder(t, { '0.txt': script, ...files }) });

for (const [title, [bodyOf, limit, message]] of Object.entries(LIMITS)) {
  test.serial(title, async (t) => {
    t.like(await runScript(t, novelScript(bodyOf(limit))), { status: 0, stderr: '' });
    const { status, stderr } = await runScript(t, novelScript(bodyOf(limit + 1)));
    t.is(status, 1);
    t.regex(stderr, /^0\.txt:\d+:/);
    t.true(stderr.includes(message), stderr.slice(0, 300));
  });
}

test.serial('runaway loops, evaluations, screens and pictures are refused', async (t) => {
  const stderrOf = async (...game) => (await runScript(t, ...game)).stderr;
  t.regex(await stderrOf(novelScript('*a\ngoto *a')), /^0.txt:7:.*endless loop/);
  t.regex(await stderrOf(novelScript('*a\ninc %0:goto *a'), {}, ['--max-steps', '10000']), /^0.txt:[67]:.*10,?000/);
  t.regex(await stderrOf(novelScript('mov $0,"_eval($0)":mov %0,_eval($0)')), /_eval is nested too deeply/);
  t.regex(
    await stderrOf(
      novelScript('for %0=0 to 19:mov $%0,"_eval($"+_itoa(%0+1)+")":add $%0,"+"+$%0:next:mov $20,"1":mov %0,_eval($0)'),
    ),
    /more than 10000 others/,
  );
  t.regex(await stderrOf(';$S5000,100\n*define'), /the screen is 5000x100; a side is 1 to 4096 pixels/);
  const bombs = [
    { name: 'a', data: 'x', method: 2, size: 2 ** 31 },
    { name: 'b', data: [255, 255, 255, 255], method: 1 },
  ];
  t.regex(
    await stderrOf(novelScript('bg "a",1:bg "b",1:bg ">30000,30000,#000000",1'), {
      'arc.nsa': archiveFile('nsa', bombs),
    }),
    /a: too large[^]*b: the picture is too large[^]*too large at 30000x30000/,
  );
});
