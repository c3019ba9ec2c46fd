/** One player's trouble is nobody else's. */
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { answer, BITS, padsHome } from './pads-game.js';

const SABOTAGE = fileURLToPath(new URL('../fixtures/serve/sabotage.cjs', import.meta.url));

test('a game that faults, crashes, outgrows its heap or hangs ends alone', async (t) => {
  const home = padsHome(t);
  const flags = ['--max-steps', '100000', '--max-heap', '64', '--hang-timeout', '8'];
  const server = await home.serve(['games/pads.lemon', ...flags], ['--require', SABOTAGE]);
  const bob = home.login('bob');
  await bob.until('P1=0 ');

  const messages = {
    crash: /the game has crashed/,
    grow: /more memory than the limit of 64 MiB/,
    hang: /stopped responding/,
  };
  for (const [name, message] of Object.entries(messages)) {
    const ann = home.login('ann', { name });
    await ann.until('P1=0 ');
    if (name === 'crash') await answer(ann, 'd', /The game has faulted[^]*pads.lemon:\d+/);
    writeFileSync(home.path(name), '');
    if (name === 'hang') await answer(bob, 'right', `P1=${BITS.right} `);
    t.is((await ann.exited).exitCode, 1);
    t.true(ann.isRestored);
    t.regex(ann.text(), message);
    t.notRegex(ann.text(), /sabotaged/);
  }
  await server.logged(/game 2: fault: [^]*game 2: the game has crashed: Error: sabotaged[^]*game 4: freed; 1 running/);
  await answer(bob, 'a', `P1=${BITS.right + BITS.a} `);
});
