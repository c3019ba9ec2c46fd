/** Plays random input, and goes back again and again to the states in which something new happened. */
import type { Task } from '../play/task.js';
import { Frontier, type Branch } from './frontier.js';
import { MoveMaker, type Move, type Path } from './moves.js';
import { Random } from './random.js';
import type { Search } from './search.js';
import { valuesOf, type Values } from './seen-values.js';

/** Short stints try many next steps from one state, and long ones get further. */
const STINT_FRAMES = [6, 6, 6, 6, 6, 6, 20, 20, 20, 60, 60, 60, 150, 150, 600];
const SHARE_FROM_START = 0.02;
const MOST_VARIABLES = 500;
/** A game that has ended or failed in its first frame this often will not do anything else. */
const HOPELESS_FRAMES = 200;
const SHARE_OF_TAPS = 0.8;
const MOST_WAITING_TAPS = 240;

/** After a discovery each button is tried alone, newest first. Chance would take long to step through a code or a menu. */
interface Tap {
  readonly branch: Branch;
  readonly button: string;
}

export function* playAtRandom(search: Search, seed: number, buttons: readonly string[]): Task {
  const { pilot, coverage } = search;
  const { machine } = pilot;
  const values = (): Values => valuesOf(machine.globals().slice(0, MOST_VARIABLES));
  const random = new Random(seed);
  const maker = new MoveMaker(random, buttons);
  const frontier = new Frontier(random, pilot.start, values());
  const taps: Tap[] = [];
  let hasSurvived = false;
  if (!pilot.canGoOn) return;

  /** Plays one move from a kept state, or from further along `path`. */
  function* play(from: Branch, before: Path, move: Move): Task<{ branch: Branch; path: Path }> {
    const { reached } = coverage;
    const path = yield* search.play(before, move, () => coverage.reached > reached);
    if (!pilot.canGoOn) return { branch: from, path };
    hasSurvived = true;
    const newLine = coverage.reached > reached ? String(reached) : undefined;
    const branch = frontier.consider(from, path, values(), newLine, () => pilot.mark(from.mark));
    if (branch.chapter !== from.chapter) {
      taps.push(...buttons.map((button) => ({ branch, button })));
      taps.splice(0, taps.length - MOST_WAITING_TAPS);
    }
    return { branch, path };
  }

  function* tap({ branch, button }: Tap): Task {
    let here = { branch, path: branch.path };
    pilot.goTo(branch.mark);
    if (branch.path?.move.buttons.includes(button)) here = yield* play(branch, here.path, { buttons: [], frames: 1 });
    yield* play(here.branch, here.path, { buttons: [button], frames: 1 });
  }

  function* stint(): Task {
    let branch = random.share() < SHARE_FROM_START ? frontier.start : frontier.choose();
    let { path } = branch;
    pilot.goTo(branch.mark);
    const end = search.frames + random.pick(STINT_FRAMES);
    while (search.frames < end && !search.isSpent && pilot.canGoOn) {
      const move = maker.next(path?.move, machine.abilities.choices?.() ?? [], end - search.frames);
      ({ branch, path } = yield* play(branch, path, move));
    }
  }

  while (!search.isSpent && (hasSurvived || search.frames < HOPELESS_FRAMES)) {
    yield* taps.length > 0 && random.share() < SHARE_OF_TAPS ? tap(taps.pop()!) : stint();
  }
}
