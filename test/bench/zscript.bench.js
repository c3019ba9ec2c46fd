/**
 * The ZScript compiler and VM. If HALFBLOCK_LARGE_ZSCRIPT names packages (with ':' between them), it also parses every
 * script in each.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SourceFile } from '#core/machine/source.js';
import { parseFile } from '#core/zscript/lang/syntax/file-parser.js';
import { version } from '#core/zscript/lang/versions.js';
import { loadScript, runFrame, scriptSession, withMain } from '../helpers/zscript.js';
import { cpuTime, describe, repeat } from './measure.js';

for (const folder of process.env.HALFBLOCK_LARGE_ZSCRIPT?.split(':') ?? []) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => /\.(zs|zsc|zc)$/i.test(name));
  const files = names.map((name) => new SourceFile(name, name, readFileSync(join(folder, name), 'utf8')));
  const diagnostics = [];
  const time = cpuTime(() => {
    for (const file of files) parseFile(file, { version: version(4, 11), dialect: 'game', diagnostics }, true);
  });
  const lines = files.reduce((sum, file) => sum + file.lines.length, 0);
  console.log(`${folder}: ${lines} lines parse in ${time.toFixed(0)} ms, with ${diagnostics.length} syntax errors`);
}

const actorClass = (index) => `class Thing${index} : Actor {
  int count;
  Default { Health ${index}; }
  States { Spawn: TNT1 AB 2 { Update(3); } Loop; }
  void Update(int steps) {
    for (int i = 0; i < steps; i++) {
      if (count++ > ${index}) vel.xy = (i, count) * 0.5;
      else Console.Printf("%d", Thing${index >> 1}(target).count);
    }
  }
}`;
const [usual, tenfold] = [100, 1000].map((count) => `version "4.10"\n${repeat(count * 10, actorClass).join('\n')}`);
loadScript(usual);
for (const [name, source] of Object.entries({ '11,000': usual, '110,000': tenfold })) {
  const times = repeat(name === '11,000' ? 3 : 1, () => cpuTime(() => loadScript(source)));
  console.log(
    `Compiling ${name} lines: ${describe(times, 'ms')}, ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB at the peak`,
  );
}

const KERNELS = {
  'integer loop': ['int sum; for (int i = 0; i < 3000000; i++) sum += i * i & 255;'],
  calls: ['M.Fib(30);', 'struct M { static int Fib(int n) { return n < 2 ? n : Fib(n - 1) + Fib(n - 2); } }'],
  allocation: ['for (int i = 0; i < 1000000; i++) new("Box").value = i;', 'class Box { int value; }'],
};
for (const [name, [body, rest]] of Object.entries(KERNELS)) {
  const rates = repeat(3, () => {
    const session = scriptSession(withMain(body, rest));
    const time = cpuTime(() => runFrame(session));
    return session.machine.steps / time / 1000;
  });
  console.log(`${name}: ${describe(rates, 'million loop passes and calls a second')}`);
}

const crowd = scriptSession(withMain('for (int i = 0; i < 1000; i++) Actor.Spawn("Still");', 'class Still : Actor {}'));
runFrame(crowd);
const state = crowd.machine.save('file');
const saves = repeat(9, () => cpuTime(() => crowd.machine.save('keyframe')));
const loads = repeat(9, () => cpuTime(() => crowd.machine.load(state)));
console.log(
  `With 1,000 actors, saving: ${describe(saves, 'ms')}; loading: ${describe(loads, 'ms')}; ${state.heap.length} bytes`,
);
