/** A set as it watches a game: what it tells the player, what it stores, and when it stops the debugger. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import { describeLine } from '../../machine/source.js';
import type { AddOnFrame } from '../../play/add-on.js';
import { formatScore } from '../number-formats.js';
import { diagnosticsOf, type CompiledSet } from '../read-set.js';
import type { AchievementChange, LiveAchievement, LiveLeaderboard } from '../runtime/live-assets.js';
import { Runtime } from '../runtime/runtime.js';
import type { ReadByte } from '../runtime/value-table.js';
import type { AchievementSet, Asset } from '../set.js';
import { ALTERED, counted, describeRule } from './describe.js';
import type { Records } from './records.js';

export interface WatcherOptions {
  readonly set: AchievementSet;
  /** Throws an `InputError`. */
  readonly reread: () => CompiledSet;
  readonly readByte: ReadByte;
  readonly records: Records;
  readonly now?: () => string;
}

export const STOP_REASONS = { unlock: 'unlocked', reset: 'reset', pause: 'paused' } as const;

export class Watcher {
  readonly records: Records;
  runtime: Runtime;
  readonly #options: WatcherOptions;
  /** Each is a change and a title, so that they outlast a reload. */
  readonly #stops = new Set<string>();

  constructor(options: WatcherOptions) {
    this.#options = options;
    this.records = options.records;
    this.runtime = new Runtime(options.set);
  }

  stopsWhen({ source }: LiveAchievement, change: AchievementChange): boolean {
    return this.#stops.has(`${change} ${source.title}`);
  }

  setStop({ source }: LiveAchievement, change: AchievementChange, isOn: boolean): void {
    this.#stops[isOn ? 'add' : 'delete'](`${change} ${source.title}`);
  }

  /** What has not changed keeps its state. */
  reload(): readonly Diagnostic[] {
    try {
      const { set, warnings } = this.#options.reread();
      const runtime = new Runtime(set);
      runtime.prepareLoad(this.runtime.save())();
      this.runtime = runtime;
      return warnings;
    } catch (error) {
      return diagnosticsOf(error);
    }
  }

  frameEnded(frame: AddOnFrame): void {
    const events = this.runtime.advance(this.#options.readByte);
    if (events.length === 0) return;
    const notices: string[] = [];
    const stops: string[] = [];
    const report = ({ at }: Asset, { text, isNews }: Report): void => {
      // A replay logs as often as the first pass did, since history counts the entries.
      frame.log({ origin: 'halfblock', level: 'info', text, at });
      if (isNews) notices.push(text);
    };
    for (const event of events) {
      if ('achievement' in event) {
        const { achievement, change } = event;
        if (this.stopsWhen(achievement, change)) stops.push(stopMessage(achievement, change));
        if (change === 'unlocked') report(achievement.source, this.#unlocked(achievement, frame));
      } else if (event.change === 'submitted')
        report(event.leaderboard.source, this.#submitted(event.leaderboard, frame));
    }
    if (notices.length > 0) frame.notify(notices.join('; ').replaceAll('; Achievement unlocked:', ';'));
    if (stops.length > 0) frame.stop(stops.join('; '));
  }

  #unlocked({ source: { title, points } }: LiveAchievement, { isReplay, wasAltered }: AddOnFrame): Report {
    const isNews = !isReplay && this.records.addUnlock({ title, altered: wasAltered, time: this.#options.now?.() });
    const details = [counted(points, 'point'), ...(wasAltered ? [ALTERED] : [])].join(', ');
    return { text: `Achievement ${isNews ? 'unlocked' : 'earned again'}: ${title} (${details})`, isNews };
  }

  #submitted({ source, score }: LiveLeaderboard, { isReplay, wasAltered }: AddOnFrame): Report {
    const { title, format, lowerIsBetter } = source;
    const record = { title, value: score, altered: wasAltered, time: this.#options.now?.() };
    const isBest = !isReplay && this.records.addScore(record, lowerIsBetter);
    const details = [...(isBest ? ['a new best'] : []), ...(wasAltered ? [ALTERED] : [])].join(', ');
    return {
      text: `Leaderboard submitted: ${title} ${formatScore(score, format)}${details && ` (${details})`}`,
      isNews: true,
    };
  }
}

interface Report {
  readonly text: string;
  /** Worth a notice as well as a log entry. */
  readonly isNews: boolean;
}

function stopMessage({ source, trigger, lastReset }: LiveAchievement, change: AchievementChange): string {
  const pause = trigger.groups
    .flatMap(({ isPaused, conditions }) => (isPaused ? conditions : []))
    .find((one) => one.source.flag === 'PauseIf' && one.isTrue);
  const cause = { unlocked: undefined, reset: lastReset, paused: pause }[change];
  const at = (cause?.source ?? source).at;
  return `achievement '${source.title}' ${change}${cause ? ` by ${describeRule(cause)}` : ''}${at ? ` at ${describeLine(at)}` : ''}`;
}
