/** Live conditions and assets in words, for the panel and the play commands. */
import type { DiagnosticNote } from '../../machine/diagnostics.js';
import { formatScore } from '../number-formats.js';
import type { LiveAchievement, LiveLeaderboard } from '../runtime/live-assets.js';
import { countsHits, type LiveCondition, type LiveGroup } from '../runtime/live-group.js';
import type { LiveTrigger } from '../runtime/live-logic.js';
import type { Slot } from '../runtime/value-table.js';
import { endsChain, isArithmetic, isComparison, type Operand } from '../set.js';
import { floatText } from '../text/write-conditions.js';
import type { Records, Score } from './records.js';

export const ALTERED = 'after a load, rewind or edit';

const WRAPPERS = { none: '', delta: 'prev', prior: 'prior', bcd: 'bcd', invert: '~' } as const;
const MOST_OBSTACLES = 12;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function describeOperand(operand: Operand): string {
  if (operand.kind === 'recall') return 'recall';
  if (operand.kind !== 'read') return operand.kind === 'float' ? floatText(operand.value) : String(operand.value);
  const read = `${operand.size.name}(0x${operand.address.toString(16)})`;
  return operand.prefix === 'none' ? read : `${WRAPPERS[operand.prefix]}(${read})`;
}

/** Its flag, operands and operator. */
export function describeRule({ source: { flag, left, operator, right } }: LiveCondition): string {
  return [flag, describeOperand(left), operator, right && describeOperand(right)].filter(Boolean).join(' ');
}

/** The numbers that it compares or computes, and its hits. */
export function describeNumbers(condition: LiveCondition, slots: Float64Array): string {
  const { source, binding, target, hits, totalHits } = condition;
  const show = ({ index, isFloat }: Slot): string => (isFloat ? floatText(slots[index]) : String(slots[index]));
  if (source.flag === 'AddAddress') return `0x${(slots[binding.left.index] >>> 0).toString(16)}`;
  if (!isComparison(source.operator)) return show(binding.left);
  const comparison = `${show(binding.left)} ${source.operator} ${show(binding.right)}`;
  if (!countsHits(condition)) return comparison;
  return `${comparison}, ${target > 0 && target === source.target ? `${totalHits}/${target} hits` : counted(Math.max(hits, totalHits), 'hit')}`;
}

/** Its own truth, without the links before it, so that it agrees with the numbers that are shown. */
export function holds(condition: LiveCondition, slots: Float64Array): boolean {
  return condition.source.target > 0 ? condition.isTrue : condition.compare(slots);
}

export function describeCondition(condition: LiveCondition, slots: Float64Array): string {
  return `${describeRule(condition)} (${describeNumbers(condition, slots)})`;
}

export function groupName(index: number): string {
  return index === 0 ? 'core' : `alt ${index}`;
}

export function groupState({ isPaused, wasReset, isTrue }: LiveGroup): string {
  return isPaused ? 'paused' : wasReset ? 'resetting' : String(isTrue);
}

function progressOf({ progress, target, isPercent }: LiveTrigger): string | undefined {
  if (target === 0) return undefined;
  const done = Math.min(progress, target);
  return isPercent ? `${Math.floor((100 * done) / target)}%` : `${done}/${target}`;
}

/** Its state in this run, its progress, and what the player has on record. */
export function achievementStatus({ state, trigger, source }: LiveAchievement, records: Records): string {
  const earned = records.unlock(source.title);
  if (state === 'unlocked') return earned?.altered ? `unlocked ${ALTERED}` : 'unlocked';
  const mode = state === 'waiting' ? state : trigger.isPaused ? 'paused' : trigger.isPrimed ? 'primed' : 'locked';
  const before = earned && `(earned before${earned.altered ? `, ${ALTERED}` : ''})`;
  return [mode, progressOf(trigger), before].filter(Boolean).join(' ');
}

export function leaderboardStatus({ state, score, submitted, source }: LiveLeaderboard, records: Records): string {
  const show = (value: number): string => formatScore(value, source.format);
  const best = (record: Score | undefined): string | undefined =>
    record && `best ${show(record.value)}${record.altered ? ` ${ALTERED}` : ''}`;
  return [
    state === 'running' ? `running ${show(score)}` : state,
    submitted !== undefined && `last ${show(submitted)}`,
    best(records.best(source.title, false)),
    best(records.best(source.title, true)),
  ]
    .filter(Boolean)
    .join(', ');
}

/** Of the chains that keep a group from being true, the links that make them so. */
function blockersOf(group: LiveGroup, slots: Float64Array): LiveCondition[] {
  const blocking = group.isPaused ? 'PauseIf' : group.wasReset ? 'ResetIf' : undefined;
  const blockers: LiveCondition[] = [];
  let links: LiveCondition[] = [];
  for (const condition of group.conditions) {
    const { source } = condition;
    if (!isArithmetic(source)) links.push(condition);
    if (!endsChain(source)) continue;
    const isTrue = condition.concludes(slots);
    const isGuard = source.flag === 'PauseIf' || source.flag === 'ResetIf';
    if (blocking ? source.flag === blocking && isTrue : !isGuard && !isTrue) {
      const explains = (link: LiveCondition): boolean =>
        link.source.flag === 'ResetNextIf' ? link.isTrue : holds(link, slots) === isTrue;
      for (const link of links.filter(explains)) blockers.push(link);
      if (group.isPaused) break;
    }
    links = [];
  }
  return blockers;
}

/** What keeps a trigger from being true: in the core group, in a group that resets, and in the nearest alt. */
export function obstaclesOf({ groups }: LiveTrigger, slots: Float64Array): DiagnosticNote[] {
  const blocked = groups.map((group, index) => ({ group, index, blockers: blockersOf(group, slots) }));
  const [core, ...alts] = blocked;
  const nearest = alts.some(({ group }) => group.isTrue)
    ? []
    : alts.toSorted((a, b) => a.blockers.length - b.blockers.length).slice(0, 1);
  const notes = [...new Set([core, ...alts.filter(({ group }) => group.wasReset), ...nearest])].flatMap(
    ({ group, index, blockers }) => {
      const verb = group.isPaused ? 'paused' : group.wasReset ? 'reset' : 'held back';
      const where = index === 0 ? '' : ` in alt ${index} of ${alts.length}`;
      return blockers.map((blocker) => ({
        message: `${verb}${where} by ${describeCondition(blocker, slots)}`,
        at: blocker.source.at,
      }));
    },
  );
  const hidden = notes.length - MOST_OBSTACLES;
  return hidden > 1 ? [...notes.slice(0, MOST_OBSTACLES), { message: `and by ${hidden} more` }] : notes;
}

export function whyLocked(achievement: LiveAchievement, slots: Float64Array): DiagnosticNote[] {
  const { state, trigger, source, lastReset, framesSinceReset } = achievement;
  if (state === 'waiting') {
    return [{ message: 'it is waiting: its trigger has to be false for a frame before it can unlock', at: source.at }];
  }
  const notes = obstaclesOf(trigger, slots);
  if (lastReset && framesSinceReset > 0) {
    notes.push({
      message: `its hits were cleared ${counted(framesSinceReset, 'frame')} ago by ${describeRule(lastReset)}`,
      at: lastReset.source.at,
    });
  }
  return notes;
}
