// Plays the first level of Ember without a hit. It knows nothing of the map: it tries a move, and takes it back when
// it hurts or leads nowhere. Run it with `node examples/bot.js [SCRIPT]`; SCRIPT gets the winning input.
import { open } from 'halfblock';

const game = await open('ember');
const isWon = () => game.evaluate('level.isCleared') === 1;
const isHurt = () => game.evaluate('level.hitsTaken > 0 || game.mode != MODE_PLAYING');

function land() {
  do game.wait(2);
  while (!game.evaluate('hero.isOnGround') && !isHurt() && !isWon());
}

function jump(flareAfter) {
  game.press('a');
  if (flareAfter === undefined) return;
  game.wait(flareAfter);
  game.press('a');
}

const MOVES = [() => game.wait(20), () => jump(), () => jump(22), () => game.wait(6), () => jump(10)];

function playOn() {
  const [state, x] = [game.save(), game.evaluate('hero.x')];
  for (const move of MOVES) {
    move();
    land();
    if (isWon() || (!isHurt() && game.evaluate('hero.x') > x && playOn())) return true;
    game.load(state);
  }
  return false;
}

game.wait(1);
game.press('start');
game.until('game.mode == MODE_PLAYING');
game.hold('right');
if (!playOn()) throw new Error('found no way through');
console.log(`cleared level 1 in ${game.frame} frames with ${game.evaluate('game.score')} points`);
if (process.argv[2]) game.command(`record ${JSON.stringify(process.argv[2])}`);
game.close();
