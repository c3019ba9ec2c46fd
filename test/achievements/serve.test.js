import { existsSync, readdirSync } from 'node:fs';
import test from 'ava';
import { SshHome } from '../helpers/ssh.js';
import { GAME, SET } from './counting-game.js';

test('over SSH each player sees the presence, and has their own unlocks', async (t) => {
  const home = new SshHome(t, { 'game.lemon': GAME, 'sets/set.rascript': SET });
  for (const key of ['ann', 'bob']) home.addKey(key);
  await home.serve(['game.lemon', '--achievements', 'sets/set.rascript']);
  const players = home.path('.local/share/halfblock/server/players');
  const hasRecords = (player) => existsSync(`${players}/${player}/oxygen/game/achievements/earned.json`);

  // An unlock is a notice only when it is new to the player.
  for (const key of ['ann', 'bob']) {
    const screen = home.login(key, { columns: 160 });
    await screen.until('Count 0');
    screen.press('a');
    await screen.until(() => /Achievement unlocked: (First|Three)/.test(screen.text()));
  }
  t.deepEqual(readdirSync(players).map(hasRecords), [true, true]);
});
