/** Plays random input, and goes back again and again to the states in which something new happened. */
import type { Task } from '../play/task.js';
import { Frontier } from './frontier.js';
import { MoveMaker } from './moves.js';
import { Random } from './random.js';
import type { Search } from './search.js';
import { valuesOf, type Values } from './seen-values.js';

/** Short stints try many next steps from one state, and long ones get further. */
const STINT_FRAMES = [6, 6, 6, 6, 6, 6, 20, 20, 20, 60, 60, 60, 150, 150, 600];
const SHARE_FROM_START = 0.02;
const MOST_VARIABLES = 500;
/** A game that has ended or failed in its first frame this often will not do anything else. */
const HOPELESS_FRAMES = 200;

export function* playAtRandom(search: Search, seed: number, buttons: readonly string[]): Task {
  const { pilot, coverage } = search;
  const { machine } = pilot;
  const values = (): Values => valuesOf(machine.globals().slice(0, MOST_VARIABLES));
  const random = new Random(seed);
  const maker = new MoveMaker(random, buttons);
  const frontier = new Frontier(random, pilot.start, values());
  let hasSurvived = false;
  if (!pilot.canGoOn) return;

  while (!search.isSpent && (hasSurvived || search.frames < HOPELESS_FRAMES)) {
    let branch = random.share() < SHARE_FROM_START ? frontier.start : frontier.choose();
    let { path } = branch;
    pilot.goTo(branch.mark);
    const end = search.frames + random.pick(STINT_FRAMES);
    while (search.frames < end && !search.isSpent) {
      const { reached } = coverage;
      const move = maker.next(path?.move, machine.abilities.choices?.() ?? [], end - search.frames);
      path = yield* search.play(path, move, () => coverage.reached > reached);
      if (!pilot.canGoOn) break;
      hasSurvived = true;
      const { mark } = branch;
      const newLine = coverage.reached > reached ? String(reached) : undefined;
      branch = frontier.consider(branch, path, values(), newLine, () => pilot.mark(mark));
    }
  }
}
