/** Makes the way to a trouble short: fewer moves, then fewer buttons, then fewer frames, for as long as that helps. */
import type { Task } from '../play/task.js';
import { framesOf, type Move } from './moves.js';
import type { Pilot } from './pilot.js';
import type { Finding } from './search.js';

/** Plays the moves from the start, and stays at the frame in which the trouble with this key happens, if it does. */
export function* replay(pilot: Pilot, moves: readonly Move[], key?: string): Task<Finding | undefined> {
  pilot.goTo(pilot.start);
  for (const [index, move] of moves.entries()) {
    if (!pilot.canGoOn) break;
    pilot.begin(move);
    for (let frames = 1; frames <= move.frames && pilot.canGoOn; frames++) {
      const trouble = (yield* pilot.playFrame()).find((one) => one.key === key);
      if (trouble) return { trouble, moves: [...moves.slice(0, index), { ...move, frames }] };
    }
    yield 'frame';
  }
  return undefined;
}

export class Shrinker {
  best: Finding;
  /** Frames that it may still play. Set it to 0 to end early. */
  budget: number;
  readonly #pilot: Pilot;

  constructor(pilot: Pilot, finding: Finding, budget: number) {
    this.#pilot = pilot;
    this.best = { ...finding, moves: joined(finding.moves) };
    this.budget = budget;
  }

  *run(): Task {
    for (let before; before !== this.best && this.budget > 0;) {
      before = this.best;
      yield* this.#changeStretches(() => []);
      // What only passes time becomes one wait.
      yield* this.#changeStretches((stretch) => [{ buttons: [], frames: framesOf(stretch) }]);
      yield* this.#changeStretches((stretch) => [{ buttons: commonestButton(stretch), frames: framesOf(stretch) }]);
      yield* this.#dropButtons();
      yield* this.#shorten();
    }
    yield* this.#spaceOut();
  }

  /** A move with a frame of rest after it is one `press` in the script, instead of `hold`, `wait` and `release`. */
  *#spaceOut(): Task {
    for (let index = this.best.moves.length - 1; index > 0 && this.budget > 0; index--) {
      const { moves } = this.best;
      const [before, after] = [moves[index - 1].buttons, moves[index].buttons];
      if (before.length === 0 || after.length === 0 || after.some((button) => before.includes(button))) continue;
      yield* this.#adopt(moves.toSpliced(index, 0, { buttons: [], frames: 1 }));
      index = Math.min(index, this.best.moves.length);
    }
  }

  /** Tries long stretches of moves first. */
  *#changeStretches(change: (stretch: readonly Move[]) => Move[]): Task {
    for (let size = 2 ** Math.ceil(Math.log2(this.best.moves.length)); size >= 1; size /= 2) {
      for (let start = 0; start < this.best.moves.length && this.budget > 0;) {
        const { moves } = this.best;
        const candidate = moves.toSpliced(start, size, ...change(moves.slice(start, start + size)));
        if (!(yield* this.#attempt(candidate))) start += size > 4 ? size : 1;
      }
    }
  }

  *#dropButtons(): Task {
    for (let index = 0; index < this.best.moves.length; index++) {
      for (const button of this.best.moves[index].buttons) {
        const { moves } = this.best;
        const move = moves.at(index);
        if (!move) return;
        yield* this.#attempt(moves.with(index, { ...move, buttons: move.buttons.filter((one) => one !== button) }));
      }
    }
  }

  *#shorten(): Task {
    for (let index = 0; index < this.best.moves.length; index++) {
      for (let cut = this.best.moves[index].frames - 1; cut >= 1 && index < this.best.moves.length;) {
        const { moves } = this.best;
        const frames = moves[index].frames - cut;
        const isShorter = frames >= 1 && (yield* this.#attempt(moves.with(index, { ...moves[index], frames })));
        if (!isShorter) cut = Math.floor(cut / 2);
      }
    }
  }

  *#attempt(candidate: readonly Move[]): Task<boolean> {
    const moves = joined(candidate);
    return this.budget > 0 && isSimpler(moves, this.best.moves) && (yield* this.#adopt(moves));
  }

  /** Takes these moves if they lead to the trouble too. */
  *#adopt(moves: readonly Move[]): Task<boolean> {
    // Going back to the start costs about as much as some frames do.
    this.budget -= framesOf(moves) + 20;
    const found = yield* replay(this.#pilot, moves, this.best.trouble.key);
    if (found) this.best = found;
    return found !== undefined;
  }
}

function joined(moves: readonly Move[]): Move[] {
  const result: Move[] = [];
  for (const move of moves) {
    const last = result.at(-1);
    if (!last || move.event || last.buttons.join() !== move.buttons.join()) result.push(move);
    else result[result.length - 1] = { ...last, frames: last.frames + move.frames };
  }
  return result;
}

/** A strict order, so that shrinking ends. */
function isSimpler(a: readonly Move[], b: readonly Move[]): boolean {
  const inputs = (moves: readonly Move[]): number =>
    moves.reduce((total, { buttons, event }) => total + buttons.length + Number(event !== undefined), 0);
  return (a.length - b.length || inputs(a) - inputs(b) || framesOf(a) - framesOf(b)) < 0;
}

function commonestButton(moves: readonly Move[]): string[] {
  const held = new Map<string, number>();
  for (const { buttons, frames } of moves) for (const one of buttons) held.set(one, frames + (held.get(one) ?? 0));
  return [...held.keys()].sort((a, b) => held.get(b)! - held.get(a)!).slice(0, 1);
}
