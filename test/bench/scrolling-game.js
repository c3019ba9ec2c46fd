import { fileURLToPath } from 'node:url';
import { openSession } from '#adapters/session/open-session.js';

const PLAY_THROUGH = fileURLToPath(new URL('../../samples/ember/tests/whole-game.play', import.meta.url));

/** The platformer as `play` runs it, `skip` frames into its play-through, where it is running through a level. */
export async function scrollingGame(skip = 120) {
  const { session, script } = await openSession({ mode: 'screen', script: PLAY_THROUGH });
  session.startScript(script);
  const nextFrame = () => {
    while (session.tick() === 'busy');
  };
  for (let frame = 0; frame < skip; frame++) nextFrame();
  return { session, nextFrame };
}
