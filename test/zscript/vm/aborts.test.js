import test from 'ava';
import { loadScript, runFrame, sessionOf } from '../../helpers/zscript.js';

const ABORTS = [
  ['Box box; box.value = 1;', /tried to write to address zero: the field 'value' of null/],
  ['Box box; box.Open();', /Box.Open was called on null/],
  ['int zero; zero = 1 / zero;', /division by zero/],
  ['Array<int> a; a.Push(1); a[-1] = 0;', /out of bounds: index -1, size 1/],
  ['String.Format("%d %s", 1, 2);', /the format %s expects a string/],
  ['class<Object> type = "Actor"; new(type);', /cannot create the actor Actor with 'new'/],
  ['class<Object> type = "Menu"; new(type);', /cannot create the ui class Menu from play scope/],
  ['Map<int, int> m; m.Insert(1, 1); foreach (v : m) m.Remove(1);', /its map has changed/],
  ['Function<play void()> f; f.Call();', /function pointer that is null/],
  ['Dictionary.FromString("{\\"a\\": 1}");', /needs a JSON object whose values are strings/],
  ['ThrowAbortException("\\ntwo\\n\\cglines %d\\n", 2);', /^two lines 2$/],
  ['players[0].mo.A_BFGSpray();', /needs the engine's \w+.A_BFGSpray, which halfblock does not declare/],
  ['Actor.Spawn("DoomImp");', /the engine class DoomImp, which halfblock does not declare/],
  ['Dive(10000);', /stack overflow: more than 10000 calls deep/],
  ['String s = "x"; while (true) s = s .. s;', /a string may hold at most 67108864 bytes/],
  ['Array<int> a; a.Resize(-1);', /at most 8388608 elements/],
  [
    'String s = "x"; for (int i = 0; i < 20; i++) s = s .. s; Array<String> a; while (true) a.Push(s .. "y");',
    /out of memory/,
  ],
];
const FIRST_LINE = 5;

const game = loadScript(`version "4.14"
class Box { int value; Box next; void Open() {} }
class Main : EventHandler {
  override void NetworkProcess(ConsoleEvent e) { switch (e.Args[0]) {
    ${ABORTS.map(([code], index) => `case ${index}: { ${code} break; }`).join('\n')}
    case -1: Dive(9900); break;
    case -2: for (int i = 0; i < 400000; i++) { let box = new("Box"); box.next = last; last = box; box.Destroy(); }
  } }
  Box last;
  void Dive(int depth) { if (depth > 0) Dive(depth - 1); }
}`);

function runCase(index) {
  const session = sessionOf(game);
  return { fault: runFrame(session, [{ name: 'netevent', args: ['go', String(index)] }]), machine: session.machine };
}

for (const [index, [code, cause]] of ABORTS.entries()) {
  test(`aborts with its cause and line: ${code}`, (t) => {
    const { fault, machine } = runCase(index);
    t.regex(fault, cause);
    const { function: name, at } = machine.stack().at(-1);
    t.deepEqual([name, at.line], ['Main.NetworkProcess', FIRST_LINE + index]);
  });
}

test('recursion within the limit runs', (t) => {
  t.is(runCase(-1).fault, undefined);
});

test('garbage leaves nothing in a state', (t) => {
  const [busy, idle] = [-2, -3].map((index) => runCase(index).machine.save('file').heap.length);
  t.true(Math.abs(busy - idle) < 100, `${busy} bytes against ${idle}`);
});
