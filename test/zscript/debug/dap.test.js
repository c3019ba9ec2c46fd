import { fileURLToPath } from 'node:url';
import test from 'ava';
import { Editor } from '../../automation/editor.js';

const program = fileURLToPath(new URL('../../fixtures/zscript/tangle', import.meta.url));

test('an editor stops on a condition, opens an object and steps back', async (t) => {
  const editor = Editor.inProcess(t);
  await editor.begin('launch', { program });
  const breakpoints = [
    { line: 21, condition: 'bounces == 2' },
    { line: 46, condition: 'amonut > 1' },
  ];
  const set = await editor.ask('setBreakpoints', { source: { path: `${program}/zscript.zs` }, breakpoints });
  t.like(set.breakpoints, [{ verified: true }, { verified: false }]);

  const { frames } = await editor.move('configurationDone');
  t.like(frames, [{ name: 'Mote.Spawn+2', line: 21 }]);
  const { self } = (await editor.scope(frames[0].id, 'Locals')).variables;
  const { variables } = await editor.ask('variables', { variablesReference: self.variablesReference });
  t.like(variables[0], { name: 'bounces', value: '2' });
  t.is(await editor.value('health', frames[0].id), '4');
  t.like((await editor.move('stepBack')).frames, [{ line: 20 }]);
});
