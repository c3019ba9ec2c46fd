/** Plays random input, and goes back again and again to the states in which something new happened. */
import type { Task } from '../play/task.js';
import { Frontier, type Novelty } from './frontier.js';
import { MoveMaker } from './moves.js';
import { Random } from './random.js';
import type { Search } from './search.js';

/** Short stints try many next steps from one state, and long ones get further. */
const STINT_FRAMES = [6, 6, 6, 6, 20, 20, 20, 60, 60, 240, 600];
const SHARE_FROM_START = 0.02;
/** A game that has ended or failed in its first frame this often will not do anything else. */
const HOPELESS_FRAMES = 200;

export function* playAtRandom(search: Search, seed: number, buttons: readonly string[]): Task {
  const { pilot, coverage } = search;
  const { machine } = pilot;
  const random = new Random(seed);
  const maker = new MoveMaker(random, buttons);
  const frontier = new Frontier(random);
  let hasSurvived = false;
  if (!pilot.canGoOn) return;

  while (!search.isSpent) {
    const branch = random.share() < SHARE_FROM_START ? undefined : frontier.choose();
    let { mark, path } = branch ?? { mark: pilot.start, path: undefined };
    pilot.goTo(mark);
    const end = search.frames + random.pick(STINT_FRAMES);
    while (search.frames < end && pilot.canGoOn && !search.isSpent) {
      const { reached } = coverage;
      const move = maker.next(path?.move, machine.abilities.choices?.() ?? [], end - search.frames);
      path = yield* search.play(path, move, () => coverage.reached > reached);
      if (!pilot.canGoOn) break;
      const novelties: Novelty[] = frontier.noveltiesOf(machine.globals());
      if (coverage.reached > reached) novelties.push({ kind: 'line', key: String(reached) });
      if (novelties.length === 0) continue;
      const base = mark;
      mark = pilot.mark(base);
      frontier.keep(novelties, mark, path, base);
    }
    hasSurvived ||= pilot.canGoOn || mark !== pilot.start;
    if (!hasSurvived && search.frames >= HOPELESS_FRAMES) return;
  }
}
