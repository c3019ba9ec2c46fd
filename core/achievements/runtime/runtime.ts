/**
 * A set as it runs against one memory.
 *
 * Its saved state is a list of little-endian doubles, in which each part is named by a hash of its definition. A state
 * therefore also fits an edited set: what is unchanged goes on, and the rest starts afresh.
 *
 *     version, length of the cells, (key, now, delta, prior)..., (key, length, an asset's numbers...)...
 */
import { InputError } from '../../machine/errors.js';
import { bytesOf, damagedState } from '../../machine/state.js';
import type { AchievementSet } from '../set.js';
import { hashText } from './hash.js';
import { LiveAchievement, LiveLeaderboard, LivePresence } from './live-assets.js';
import type { AchievementChange, LeaderboardChange, LiveAsset } from './live-assets.js';
import { SLOTS_PER_CELL, ValueTable, type ReadByte } from './value-table.js';

const STATE_VERSION = 1;

export type SetEvent =
  | { readonly change: AchievementChange; readonly achievement: LiveAchievement }
  | { readonly change: LeaderboardChange; readonly leaderboard: LiveLeaderboard };

export class Runtime {
  readonly set: AchievementSet;
  readonly achievements: readonly LiveAchievement[];
  readonly leaderboards: readonly LiveLeaderboard[];
  readonly presence: LivePresence;
  readonly #table = new ValueTable();
  #keyed: [key: number, asset: LiveAsset][] | undefined;

  constructor(set: AchievementSet) {
    this.set = set;
    this.achievements = set.achievements.map((source) => new LiveAchievement(source, this.#table));
    this.leaderboards = set.leaderboards.map((source) => new LiveLeaderboard(source, this.#table));
    this.presence = new LivePresence(set.presence, this.#table);
    this.#table.seal();
  }

  /** The numbers that conditions' bindings index. */
  get slots(): Float64Array {
    return this.#table.slots;
  }

  /** Runs one frame. The events are in the order of the definitions, achievements first. */
  advance(readByte: ReadByte): SetEvent[] {
    const { slots } = this.#table;
    const events: SetEvent[] = [];
    this.#table.update(readByte);
    for (const achievement of this.achievements) {
      const change = achievement.advance(slots);
      if (change) events.push({ change, achievement });
    }
    for (const leaderboard of this.leaderboards) {
      const change = leaderboard.advance(slots);
      if (change) events.push({ change, leaderboard });
    }
    this.presence.advance(slots);
    return events;
  }

  save(): Uint8Array {
    const cells = this.#table.save();
    const numbers: number[] = [];
    for (const [key, asset] of this.#assets()) {
      const start = numbers.push(key, 0);
      asset.writeState(numbers);
      numbers[start - 1] = numbers.length - start;
    }
    const state = new Float64Array(2 + cells.length + numbers.length);
    state.set([STATE_VERSION, cells.length]);
    state.set(cells, 2);
    state.set(numbers, 2 + cells.length);
    return bytesOf(state);
  }

  /** Throws an `InputError` for a bad block; the function that it returns applies it. Without one, all starts afresh. */
  prepareLoad(block: Uint8Array | undefined): () => void {
    const { cells, assets } = block ? splitState(block) : { cells: new Float64Array(0), assets: undefined };
    return () => {
      this.#table.load(cells);
      for (const [key, asset] of this.#assets()) {
        const numbers = assets?.get(key);
        let index = 0;
        asset.readState(() => numbers?.[index++] ?? 0);
      }
    };
  }

  /** Assets with the same logic are told apart by their order. */
  #assets(): [key: number, asset: LiveAsset][] {
    const used = new Set<number>();
    return (this.#keyed ??= [...this.achievements, ...this.leaderboards, this.presence].map((asset) => {
      let key = hashText(asset.definition());
      while (used.has(key)) key++;
      used.add(key);
      return [key, asset];
    }));
  }
}

function splitState(block: Uint8Array): { cells: Float64Array; assets: Map<number, Float64Array> } {
  const damaged = (): InputError => damagedState('its achievements cannot be read');
  if (block.length < 16 || block.length % 8 !== 0) throw damaged();
  const numbers = new Float64Array(new Uint8Array(block).buffer);
  if (numbers[0] !== STATE_VERSION) {
    const isNewer = Number.isInteger(numbers[0]) && numbers[0] > STATE_VERSION;
    throw isNewer ? new InputError('its achievements were saved by a newer version of halfblock') : damaged();
  }
  let offset = 1;
  const nextList = (): Float64Array => {
    const length = numbers[offset++];
    if (length !== length >>> 0 || offset + length > numbers.length) throw damaged();
    return numbers.subarray(offset, (offset += length));
  };
  const cells = nextList();
  if (cells.length % (1 + SLOTS_PER_CELL) !== 0) throw damaged();
  const assets = new Map<number, Float64Array>();
  while (offset < numbers.length) assets.set(numbers[offset++], nextList());
  return { cells, assets };
}
