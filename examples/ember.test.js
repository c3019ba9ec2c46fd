import test from 'ava';
import { open } from 'halfblock';

test('a jump leaves the ground and comes back to it', async (t) => {
  const game = await open('ember');
  const log = [];
  game.onLog((entry) => log.push(entry.text));
  game.wait(1);
  game.press('start');
  game.until('game.mode == MODE_PLAYING && hero.isOnGround');
  t.true(log.includes('level 1: MOONLIT HILLS'));

  const ground = game.evaluate('hero.y');
  game.press('a');
  t.true(game.evaluate('hero.y') < ground);
  game.until('hero.isOnGround', 60);
  t.is(game.evaluate('hero.y'), ground);
});
