import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { zipSync } from 'fflate';
import { ATTACH_SETTINGS, LAUNCH_SETTINGS } from '#adapters/dap/adapter.js';
import { HALFBLOCK } from '../helpers/command.js';
import { lemonGame } from '../helpers/lemon-games.js';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { spawnHalfblock, spawnInTerminal } from '../helpers/terminal.js';
import { Editor } from './editor.js';

const GAME = lemonGame(
  `if (Input.buttonDown(3))
x += 2
u32 twice = doubled(frames)
if (frames % 10 == 0)
u16[0xffff0010] = twice
assert(x != 8, "eight")`,
  'function u32 doubled(u32 value)\n{\nif (value < 4)\ndebugLog(stringformat("value %d\x1b", value))\nreturn value * 2\n}',
);
const LINE = { move: 10, call: 11, after: 12, write: 13, assert: 14, callee: 20, result: 22 };

function gameIn(t, files = {}) {
  const folder = scratchFolder(t, { 'g.lemon': GAME, ...files });
  return { folder, program: join(folder, 'g.lemon'), source: { path: join(folder, 'g.lemon') } };
}

async function launched(t, args) {
  const editor = Editor.inProcess(t);
  await editor.begin('launch', args);
  return editor;
}

/** The real command, as an editor starts it. */
function spawnedEditor(t, env) {
  const child = spawn(process.execPath, [HALFBLOCK, 'dap'], { env: { ...process.env, ...env } });
  t.teardown(() => child.kill());
  const editor = new Editor();
  editor.connect(child.stdout, child.stdin);
  return Object.assign(editor, { exited: new Promise((resolve) => child.on('exit', resolve)) });
}

test('a conditional breakpoint stops with its stack, scopes and the log so far; steps go both ways', async (t) => {
  const { program, source } = gameIn(t);
  const editor = await launched(t, { program });
  const breakpoints = [{ line: LINE.result, condition: 'value % 50 == 0' }, { line: 999 }, { line: 9, condition: '+' }];
  const set = await editor.ask('setBreakpoints', { source, breakpoints });
  t.like(set.breakpoints, [{ verified: true, line: LINE.result }, { verified: false }, { verified: false }]);

  const stop = await editor.move('configurationDone');
  t.like(stop, { reason: 'breakpoint', hitBreakpointIds: [set.breakpoints[0].id] });
  t.like(stop.frames, [{ name: 'doubled', line: LINE.result, source }, { line: LINE.call }]);
  t.is(editor.output, 'value 1\\x1b\nvalue 2\\x1b\nvalue 3\\x1b\n');
  t.like((await editor.scope(stop.frames[0].id, 'Locals')).variables.value, { value: '50', type: 'u32' });
  t.is((await editor.scope(stop.frames[0].id, 'Globals')).variables.frames.value, '50');
  t.is(await editor.value('value + 1', stop.frames[0].id), '51');
  await t.throwsAsync(editor.value('value', stop.frames[1].id), { message: /value/ });

  t.like(await editor.move('stepOut'), { reason: 'step', line: LINE.after });
  t.is((await editor.move('next')).line, LINE.write);
  t.is((await editor.move('stepBack')).line, LINE.after);
  await editor.move('continue');
  t.is(await editor.value('frames'), '100');
  t.like(await editor.move('reverseContinue'), { reason: 'breakpoint', line: LINE.result });
  t.is(await editor.value('frames'), '50');
  t.like(await editor.move('reverseContinue'), { line: LINE.result });
  t.regex(editor.output, /no earlier stop/);
});

test('variables and memory are read, written and watched', async (t) => {
  const { program } = gameIn(t);
  const editor = await launched(t, { program, stopOnEntry: true });
  t.is((await editor.move('configurationDone')).reason, 'entry');
  await editor.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'doubled', condition: 'frames == 10' }] });
  const { frames } = await editor.move('continue');
  const { variablesReference } = await editor.scope(frames[0].id, 'Locals');
  t.like(await editor.ask('setVariable', { variablesReference, name: 'value', value: '0x100 + 1' }), { value: '257' });

  const { dataId } = await editor.ask('dataBreakpointInfo', { name: 'u16[0xffff0010]' });
  t.like(await editor.ask('setDataBreakpoints', { breakpoints: [{ dataId }] }), { breakpoints: [{ verified: true }] });
  const stop = await editor.move('continue');
  t.like(stop, { reason: 'data breakpoint', line: LINE.write, text: 'watch u16[0xffff0010]: 0 -> 514' });

  const { memoryReference } = await editor.ask('evaluate', { expression: 'u16[0xffff0010]' });
  await editor.ask('writeMemory', { memoryReference, offset: 2, data: 'Bw==' });
  const { data } = await editor.ask('readMemory', { memoryReference, offset: -1, count: 4 });
  t.deepEqual([...Buffer.from(data, 'base64')], [0, 2, 2, 7]);
  t.like(await editor.ask('readMemory', { memoryReference, offset: 0xffee, count: 5 }), { unreadableBytes: 3 });
  t.is((await editor.ask('dataBreakpointInfo', { name: 'nothing' })).dataId, null);

  const globals = await editor.scope(stop.frames[0].id, 'Globals');
  const x = await editor.ask('dataBreakpointInfo', { variablesReference: globals.variablesReference, name: 'x' });
  await editor.ask('setDataBreakpoints', { breakpoints: [{ dataId: x.dataId }] });
  await editor.ask('evaluate', { expression: 'hold right', context: 'repl' });
  t.like(await editor.move('continue'), { line: LINE.move, text: 'watch x: 0 -> 2' });
  await editor.ask('setDataBreakpoints', { breakpoints: [] });
  t.like(await editor.move('continue'), { reason: 'exception', line: LINE.assert });
  t.regex((await editor.ask('exceptionInfo', { threadId: 1 })).description, /eight/);

  await editor.send('continue', { threadId: 1 });
  t.is((await editor.move('pause')).reason, 'pause');
});

test('a script keeps its timing across stops, and the game stays where it fails', async (t) => {
  const script = 'game g.lemon\nwait 5\npress right 3\nset x = x + 100\nwait 2\nexpect x == 0\n';
  const { folder, source } = gameIn(t, { 'bad.play': script, 'good.play': script.replace('== 0', '== 106') });
  const editor = await launched(t, { program: join(folder, 'bad.play') });
  await editor.ask('setBreakpoints', { source, breakpoints: [{ line: LINE.move }] });
  await editor.move('configurationDone');
  t.is(await editor.value('frames'), '6');
  for (let count = 0; count < 2; count++) t.is((await editor.move('continue')).line, LINE.move);
  t.like(await editor.move('continue'), { reason: 'exception', text: 'expected x == 0' });
  t.is(await editor.value('x * 100 + frames'), '10611');

  const passing = await launched(t, { program: join(folder, 'good.play') });
  const [exit] = await Promise.all([
    passing.next('exited'),
    passing.next('terminated'),
    passing.send('configurationDone'),
  ]);
  t.is(exit.exitCode, 0);
});

test('a script in an archive is served by reference', async (t) => {
  const folder = scratchFolder(t, { 'g.zip': zipSync({ 'scripts/main.lemon': Buffer.from(GAME) }) });
  const editor = await launched(t, { program: join(folder, 'g.zip'), stopOnEntry: true });
  const { source } = (await editor.move('configurationDone')).frames[0];
  t.is((await editor.ask('source', { source, sourceReference: source.sourceReference })).content, GAME);
  await editor.ask('setBreakpoints', { source, breakpoints: [{ line: LINE.callee }] });
  t.is((await editor.move('continue')).line, LINE.callee);
});

test('a bad request is refused by name, and the adapter goes on', async (t) => {
  const { folder, program } = gameIn(t, { 'broken.lemon': lemonGame('x = {nothing}') });
  const editor = Editor.inProcess(t);
  const refused = (command, args, message) => t.throwsAsync(editor.send(command, args), { message });
  await refused('threads', {}, /needs a game/);
  await refused('launch', {}, /'program' must name a game/);
  await refused('launch', { program, seed: 'one' }, /'seed' must be a whole number/);
  await refused('launch', { program, console: 'integratedTerminal' }, /cannot open an integratedTerminal/);
  await refused('launch', { program: join(folder, 'broken.lemon') }, /broken\.lemon:9:\d+: error: /);
  await editor.begin('launch', { program });
  await refused('goto', {}, /'goto' is not supported/);
  await refused('setBreakpoints', {}, /cannot answer 'setBreakpoints'/);
  await refused('variables', { variablesReference: 5 }, /is gone/);
  await refused('readMemory', { memoryReference: 'disk:0', count: 1 }, /no memory region 'disk'/);
  t.is(await editor.value('frames'), '0');
});

test('an editor attaches to a game in a terminal through a private socket, and leaves it playing', async (t) => {
  const { folder, program, source } = gameIn(t);
  const env = { XDG_RUNTIME_DIR: folder, TMPDIR: folder };
  const editor = spawnedEditor(t, env);
  await t.throwsAsync(editor.send('attach', {}), { message: /no game is being played/ });
  const terminal = spawnHalfblock(t, ['play', program, '--mute'], { env });
  const sockets = join(folder, `halfblock-${process.getuid()}`);
  await terminal.until(() => existsSync(sockets) && readdirSync(sockets).length > 0);
  await editor.begin('attach', { pid: terminal.child.pid });
  t.is(statSync(sockets).mode & 0o777, 0o700);
  t.is(statSync(join(sockets, readdirSync(sockets)[0])).mode & 0o777, 0o600);

  await editor.ask('setBreakpoints', { source, breakpoints: [{ line: LINE.move }] });
  await editor.send('configurationDone');
  terminal.press('right');
  t.is((await editor.next('stopped')).reason, 'breakpoint');
  t.is((await editor.move('next')).line, LINE.call);
  await editor.ask('setExpression', { expression: 'x', value: '1000' });
  const frames = await editor.value('frames');
  await editor.send('disconnect');
  t.is(await editor.exited, 0);

  const second = spawnedEditor(t, env);
  await second.begin('attach', {});
  await second.send('configurationDone');
  while ((await second.value('frames')) === frames) await sleep(20);
  t.true(Number(await second.value('x')) >= 1000);
  terminal.press('ctrl+c');
  await Promise.all([second.next('terminated'), terminal.exited]);
  t.deepEqual(readdirSync(sockets), []);
});

test("a game that is launched in the editor's terminal waits for its breakpoints, and quits with it", async (t) => {
  const { folder, program, source } = gameIn(t);
  const env = { XDG_RUNTIME_DIR: folder };
  const editor = spawnedEditor(t, env);
  let terminal;
  // The test client has no way to take a request from the adapter.
  const dispatch = editor.dispatch.bind(editor);
  editor.dispatch = (body) => {
    const { type, arguments: request } = JSON.parse(body);
    if (type !== 'request') return dispatch(body);
    terminal = spawnInTerminal(t, request.args[0], [...request.args.slice(1), '--mute'], { env, cwd: request.cwd });
  };
  await editor.begin('launch', { program, console: 'integratedTerminal' }, { supportsRunInTerminalRequest: true });
  await editor.ask('setBreakpoints', { source, breakpoints: [{ line: LINE.call }] });
  t.is((await editor.move('configurationDone')).line, LINE.call);
  t.is(await editor.value('frames'), '1');
  await editor.send('disconnect');
  await terminal.exited;
  t.true(terminal.isRestored);
});

test("the VS Code manifest and the docs have the adapter's settings", (t) => {
  const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
  const [{ configurationAttributes }] = JSON.parse(read('editors/vscode/package.json')).contributes.debuggers;
  for (const [request, schema] of Object.entries({ launch: LAUNCH_SETTINGS, attach: ATTACH_SETTINGS })) {
    const names = Object.keys(schema.entries).sort();
    t.deepEqual(Object.keys(configurationAttributes[request].properties).sort(), names);
    for (const name of names) t.true(read('docs/editors.md').includes(`\`${name}\``), name);
  }
});
