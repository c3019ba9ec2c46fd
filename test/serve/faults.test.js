/** One player's trouble is nobody else's. */
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { answer, BITS, padsHome } from './pads-game.js';

const SABOTAGE = fileURLToPath(new URL('../fixtures/serve/sabotage.cjs', import.meta.url));

/** Fails Ann's game in each way, beside Bob's, and checks what she is told. */
async function sabotage(t, flags, messages, meanwhile) {
  const home = padsHome(t);
  const server = await home.serve(['games/pads.lemon', ...flags], ['--require', SABOTAGE]);
  const bob = home.login('bob');
  await bob.until('P1=0 ');
  for (const [name, message] of Object.entries(messages)) {
    const ann = home.login('ann', { name });
    await ann.until('P1=0 ');
    if (name === 'crash') await answer(ann, 'd', /The game has faulted[^]*pads.lemon:\d+/);
    writeFileSync(home.path(name), '');
    await meanwhile?.(bob);
    t.is((await ann.exited).exitCode, 1);
    t.true(ann.isRestored);
    t.regex(ann.text(), message);
    t.notRegex(ann.text(), /sabotaged/);
  }
  await server.logged(new RegExp(`game ${Object.keys(messages).length + 1}: freed; 1 running`));
  await answer(bob, 'a', () => Number(/P1=(\d+)/.exec(bob.text())?.[1]) & BITS.a);
  return server;
}

test.serial('a game that faults, crashes or outgrows its heap ends alone', async (t) => {
  const messages = { crash: /the game has crashed/, grow: /more memory than the limit of 64 MiB/ };
  const server = await sabotage(t, ['--max-steps', '100000', '--max-heap', '64'], messages);
  t.regex(server.log, /game 2: fault: [^]*game 2: the game has crashed: Error: sabotaged/);
});

test.serial('a game that hangs ends alone', async (t) => {
  const playOn = (bob) => answer(bob, 'right', `P1=${BITS.right} `);
  await sabotage(t, ['--hang-timeout', '12'], { hang: /stopped responding/ }, playOn);
});
