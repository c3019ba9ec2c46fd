import test from 'ava';
import { InputError } from '#core/machine/errors.js';
import { oxygen } from '#core/oxygen/system.js';
import { digestOfBlocks } from '#core/play/digest.js';
import { mainOf, runFrames, start } from '../helpers/lemon.js';

const GAME = mainOf(
  'u8 outer = 200\nlives = 3\nname = "he" + "ro"\ninner(-5)',
  `define lives = u16[0xffff0010]
global string name
global s16 table[3]
function void inner(s32 depth)
{
float half = 0.5f
table[1] = -2
yieldExecution()
}
function void OxygenCallback.setupCustomSidePanelEntries()
{
++lives
if (!System.SidePanel.setupCustomCategory("L", "Lives"))
return
bool isLong = System.SidePanel.addOption("Long", false)
System.SidePanel.addEntry(2)
System.SidePanel.addLine(isLong ? "second, at length" : "second", 0)
System.SidePanel.addEntry(1)
System.SidePanel.addLine(stringformat("first %d", lives), 8)
}`,
);

function stopped() {
  const { machine } = start(GAME);
  runFrames(machine, 1);
  return { machine, print: (text, frame) => machine.compileExpression(text, frame).evaluate().text };
}

test("expressions follow the language's rules, with the locals of the chosen frame", (t) => {
  const { print } = stopped();
  const printed = ['lives * 2', 'u8[0xffff0011]', 'depth / 2', 'half * 3', 'name + lives', 'table[1]', 'max(lives, 9)'];
  t.deepEqual(
    printed.map((text) => print(text)),
    ['6', '3', '-2', '1.5', 'hero3', '-2', '9'],
  );
  t.is(print('outer + 100', 1), '44');
  t.throws(() => print('outer'), { instanceOf: InputError, message: /unknown name 'outer'/ });
});

test('an expression cannot change the game, but an assignment can', (t) => {
  const { machine, print } = stopped();
  const before = digestOfBlocks(machine.save('keyframe'));
  for (const text of ['++lives', 'lives = 1', 'System.rand()', 'inner(1)', 'u8[0x500000]']) {
    t.throws(() => print(text), { instanceOf: InputError }, text);
  }
  t.is(digestOfBlocks(machine.save('keyframe')), before);
  machine.compileExpression('lives').assign('depth * -2');
  t.is(print('u16[0xffff0010]'), '10');
});

test("a script's tab is sorted by key, has working options, and leaves the game as it was", (t) => {
  const { machine, print } = stopped();
  const tab = machine.abilities.views().find(({ name }) => name === 'Lives');
  const texts = () => tab.rows().map(({ text }) => text);
  t.deepEqual(texts(), ['Long', '  first 4', 'second']);
  tab.rows()[0].toggle.flip();
  t.deepEqual(texts(), ['Long', '  first 4', 'second, at length']);
  t.is(print('lives'), '3');
});

test('random numbers follow the seed, and stay in their range', (t) => {
  const rolls = (seed) => {
    const { machine, texts } = start(mainOf('for (u8 i; i < 60; ++i)\nLogDec = System.randRange(3, -2)'), { seed });
    runFrames(machine);
    return texts();
  };
  t.deepEqual(rolls(1), rolls(1));
  t.notDeepEqual(rolls(1), rolls(2));
  t.is([...new Set(rolls(1))].toSorted((a, b) => a - b).join(), '-2,-1,0,1,2,3');
});

test('source lines are coloured by whole words', (t) => {
  const line = 'if (u8[iffy] == 0x10) jump @end // "x"';
  t.deepEqual(
    oxygen.highlight(line).map(({ kind, start, end }) => `${kind} ${line.slice(start, end)}`),
    ['keyword if', 'type u8', 'number 0x10', 'keyword jump', 'label @end', 'comment // "x"'],
  );
});
