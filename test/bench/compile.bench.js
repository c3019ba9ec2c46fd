/**
 * The lemon compiler: how its time grows with the source, and, if HALFBLOCK_LARGE_GAME names an Oxygen project such as
 * Sonic 3 A.I.R., `check` on that against the original's compiler.
 */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, repeat } from './measure.js';
import { HALFBLOCK, ORIGINAL_LEMON, peakMemory, timeProcess } from './processes.js';

const ROUNDS = 5;

function sourceOf(functions) {
  const unit = (index) => `define field${index} = u16[A0 + ${index % 64}]
//# address-hook(${0x1000 + 2 * index})
function void update${index}()
{
  D0.u16 = field${index} + u16[(A1+=2)-2]
  while (D0.s16 > ${index % 100})
    D0.u16 >>= 1
  if (D0.u8 & 1)
    update${index >> 1}()
}`;
  return `${repeat(functions, unit).join('\n')}\nfunction void Engine.scriptMainEntryPoint()\n{\n}\n`;
}

const folder = mkdtempSync(join(tmpdir(), 'halfblock-bench-'));
const [empty, usual, tenfold] = [0, 20_000, 200_000].map((functions) => {
  const path = join(folder, `${functions}.lemon`);
  writeFileSync(path, sourceOf(functions / 2));
  return [...HALFBLOCK, 'check', path];
});
const growth = repeat(3, () => {
  const [startUp, small, large] = [empty, usual, tenfold].map((command) => timeProcess(command).cpu);
  return (large - startUp) / (small - startUp);
});
rmSync(folder, { recursive: true });
console.log(`1,000,000 lines against 100,000: ${describe(growth, 'times the CPU time')}`);

const game = process.env.HALFBLOCK_LARGE_GAME;
if (game) {
  const original = ORIGINAL_LEMON && [ORIGINAL_LEMON, 'check', join(game, 'scripts', 'main.lemon')];
  const rounds = repeat(ROUNDS, () => ({
    ours: timeProcess([...HALFBLOCK, 'check', game]),
    startUp: timeProcess([...HALFBLOCK, 'check', 'test/fixtures/empty.lemon']),
    theirs: original && timeProcess(original),
  }));
  for (const measure of ['cpu', 'clock']) {
    const report = (label, unit, pick) =>
      console.log(`By the ${measure}, ${label} ${describe(rounds.map(pick), unit)}`);
    report('check takes', 'ms', ({ ours }) => ours[measure]);
    if (!original) continue;
    report('the original takes', 'ms', ({ theirs }) => theirs[measure]);
    report('that is', 'times as long', ({ ours, theirs }) => ours[measure] / theirs[measure]);
    report(
      'less start-up',
      'times as long',
      (round) => (round.ours[measure] - round.startUp[measure]) / round.theirs[measure],
    );
  }
  if (!original) console.log('HALFBLOCK_ORIGINAL_LEMON is not set, so there is no comparison with the original.');
  console.log(`Peak memory: ${peakMemory(['check', game]).toFixed(0)} MB`);
} else {
  console.log('HALFBLOCK_LARGE_GAME is not set, so no real game is compiled.');
}
