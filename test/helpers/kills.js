/** Kills pairs of real runs while both write the same state, recording and game save, and checks what they leave. */
import { deepStrictEqual, match, strictEqual } from 'node:assert';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { openSession } from '#adapters/session/open-session.js';
import { runScript } from '#core/play/script.js';
import { complete } from '#core/play/task.js';
import { HALFBLOCK } from './command.js';
import { lemonGame } from './lemon-games.js';
import { play } from './toy-session.js';

/** Each frame stores 1,000 equal words. At the start `x` says whether the stored ones are whole. */
export const EAGER_SAVER = lemonGame(`if (frames == 1)
x = System.loadPersistentData(0xffff0000, 4000, "save", "words", false) + (u32[0xffff0000] != u32[0xffff0f9c])
fillMemory_u32(0xffff0000, 4000, frames)
System.savePersistentData(0xffff0000, 4000, "save", "words", false)`);

const ROUND = 'wait 1\nsave now.state\nrecord now.play\n';

/** `random` picks the moments. */
export async function killTwoWriters(folder, random) {
  const game = join(folder, 'game.lemon');
  writeFileSync(game, EAGER_SAVER);
  const writeAndDie = async () => {
    const child = spawn(process.execPath, [HALFBLOCK, 'run', game, '--data-dir', 'data', '--script', '-'], {
      cwd: folder,
    });
    const exited = once(child, 'exit');
    child.stdin.on('error', () => {}).write(`${ROUND}print frames\n${ROUND.repeat(10_000)}`);
    await Promise.race([once(child.stdout, 'data'), exited]);
    await sleep(random.below(200));
    child.kill('SIGKILL');
    deepStrictEqual(await exited, [null, 'SIGKILL']);
  };
  await Promise.all([writeAndDie(), writeAndDie()]);

  const { session } = await openSession({ game, mode: 'headless', dataDir: join(folder, 'data') });
  deepStrictEqual(play(session, 'wait 1 | print x'), ['4000']);
  session.saves.restore(readFileSync(join(folder, 'now.state')), 'now.state');
  match(readFileSync(join(folder, 'now.play'), 'utf8'), /\nexpect-hash \w{16}\n$/);
  const replay = await openSession({ game: join(folder, 'now.play'), mode: 'headless' });
  complete(runScript(replay.session, replay.script));
  strictEqual(replay.session.machine.fault, undefined);
}
