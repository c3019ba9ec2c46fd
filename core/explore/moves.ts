import type { Choice } from '../machine/abilities.js';
import type { InputEvent } from '../machine/input.js';
import type { Random } from './random.js';

/** Buttons that are held for some frames. The event comes with the first of them. */
export interface Move {
  readonly buttons: readonly string[];
  readonly frames: number;
  readonly event?: InputEvent;
}

/** Moves from the start, as a list that points backwards, so that branches share their past. */
export type Path = { readonly move: Move; readonly before: Path } | undefined;

export function movesOf(path: Path): Move[] {
  const moves: Move[] = [];
  for (let rest = path; rest; rest = rest.before) moves.push(rest.move);
  return moves.reverse();
}

export function framesOf(moves: readonly Move[]): number {
  return moves.reduce((total, { frames }) => total + frames, 0);
}

const DIRECTION = /(^|\.)(up|down|left|right)$/;

/** Random input that resembles a player's: taps, single buttons, and a direction that stays down while others change. */
export class MoveMaker {
  readonly #random: Random;
  readonly #buttons: readonly string[];
  readonly #directions: readonly string[];

  constructor(random: Random, buttons: readonly string[]) {
    this.#random = random;
    this.#buttons = buttons;
    const directions = buttons.filter((button) => DIRECTION.test(button));
    this.#directions = directions.length > 0 ? directions : buttons;
  }

  next(last: Move | undefined, choices: readonly Choice[], longest: number): Move {
    const random = this.#random;
    if (choices.length > 0 && random.share() < 0.5)
      return { buttons: [], frames: 1, event: random.pick(choices).event };
    const frames = random.between(1, Math.min(longest, random.pick([2, 2, 2, 10, 10, 40, 40, 150])));
    return { buttons: [...new Set(this.#nextButtons(last?.buttons ?? []))].sort(), frames };
  }

  #nextButtons(held: readonly string[]): string[] {
    const random = this.#random;
    const any = (): string => random.pick(this.#buttons);
    const kept = held.filter((button) => DIRECTION.test(button));
    const roll = random.share();
    if (roll < 0.15) return [];
    if (roll < 0.5) return [any()];
    if (roll < 0.6) return kept;
    if (roll < 0.75) return [...kept, any()];
    if (roll < 0.9) return [random.pick(this.#directions), any()];
    return Array.from({ length: random.between(2, 5) }, any);
  }
}
