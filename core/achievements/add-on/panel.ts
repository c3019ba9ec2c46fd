/** The set as a tree, which the debugger shows as a tab and the `achievements` command prints. */
import { packColour } from '../../graphics/colour.js';
import type { ViewRow } from '../../machine/abilities.js';
import type { SourceSpan } from '../../machine/source.js';
import type { LiveAchievement, LiveLeaderboard } from '../runtime/live-assets.js';
import type { LiveCondition, LiveGroup } from '../runtime/live-group.js';
import { isComparison } from '../set.js';
import {
  achievementStatus,
  counted,
  describeNumbers,
  describeRule,
  groupName,
  groupState,
  holds,
  leaderboardStatus,
} from './describe.js';
import { STOP_REASONS, type Watcher } from './watcher.js';

const GOOD = packColour(120, 210, 120);
const NOTABLE = packColour(240, 190, 90);
const QUIET = packColour(150, 150, 160);
/** Longer lists are split, since open rows are made anew for every picture. */
const PAGE = 200;
const LONGEST_QUOTE = 160;

export function setRows(watcher: Watcher): ViewRow[] {
  const { achievements, leaderboards, presence, set } = watcher.runtime;
  const unlocked = achievements.filter(({ state }) => state === 'unlocked');
  const points = (some: readonly LiveAchievement[]): number => some.reduce((sum, { source }) => sum + source.points, 0);
  const total = `${unlocked.length} of ${achievements.length} unlocked, ${points(unlocked)} of ${counted(points(achievements), 'point')}`;
  return [
    { id: 'total', text: total, colour: QUIET },
    ...achievements.map((achievement) => achievementRow(achievement, watcher)),
    ...leaderboards.map((leaderboard) => leaderboardRow(leaderboard, watcher)),
    ...(set.presence.length > 0 ? [{ id: 'presence', text: `Presence: ${presence.text()}`, colour: QUIET }] : []),
  ];
}

export function achievementRow(achievement: LiveAchievement, watcher: Watcher): ViewRow {
  const { source, state, trigger } = achievement;
  const isUnlocked = state === 'unlocked';
  const stops = Object.entries(STOP_REASONS).map(([word, change]): ViewRow => {
    const isOn = watcher.stopsWhen(achievement, change);
    return {
      id: word,
      text: `stop on ${word}`,
      toggle: { isOn, flip: () => watcher.setStop(achievement, change, !isOn) },
    };
  });
  const about = [counted(source.points, 'point'), source.type, source.description].filter(Boolean).join(' · ');
  return {
    id: `${source.id} ${source.title}`,
    text: `${isUnlocked ? '★' : '☆'} ${source.title}: ${achievementStatus(achievement, watcher.records)}`,
    colour: isUnlocked ? GOOD : trigger.isPaused || trigger.isPrimed ? NOTABLE : undefined,
    at: source.at,
    children: () => [
      { id: 'about', text: about, colour: QUIET },
      ...groupRows(trigger.groups, groupName, watcher),
      ...stops,
    ],
  };
}

export function leaderboardRow(leaderboard: LiveLeaderboard, watcher: Watcher): ViewRow {
  const { source, state } = leaderboard;
  const parts = (['start', 'cancel', 'submit', 'value'] as const).map((name): ViewRow => {
    const nameOf = name === 'value' ? (index: number): string => `choice ${index + 1}` : groupName;
    return { id: name, text: name, children: () => groupRows(leaderboard[name].groups, nameOf, watcher) };
  });
  return {
    id: `L${source.id} ${source.title}`,
    text: `≡ ${source.title}: ${leaderboardStatus(leaderboard, watcher.records)}`,
    colour: state === 'running' ? NOTABLE : undefined,
    at: source.at,
    children: () => [
      ...(source.description ? [{ id: 'about', text: source.description, colour: QUIET }] : []),
      ...parts,
    ],
  };
}

/** The first group's conditions stand by themselves, so that opening an achievement shows some. */
function groupRows(groups: readonly LiveGroup[], nameOf: (index: number) => string, watcher: Watcher): ViewRow[] {
  const conditionRows = ({ conditions }: LiveGroup): ViewRow[] =>
    paged(conditions, (condition, index) => conditionRow(condition, index, watcher));
  const others = paged(groups.slice(1), (group, index) => ({
    id: `group ${index}`,
    text: `${nameOf(index + 1)}: ${groupState(group)}`,
    colour: group.isTrue ? GOOD : undefined,
    children: () => conditionRows(group),
  }));
  return [...conditionRows(groups[0]), ...others.map((row) => ({ ...row, id: `other ${row.id}` }))];
}

function paged<Item>(items: readonly Item[], rowOf: (item: Item, index: number) => ViewRow): ViewRow[] {
  if (items.length <= PAGE) return items.map(rowOf);
  return Array.from({ length: Math.ceil(items.length / PAGE) }, (_, page) => {
    const first = page * PAGE;
    const children = (): ViewRow[] => items.slice(first, first + PAGE).map((item, index) => rowOf(item, first + index));
    return { id: `page ${page}`, text: `${first + 1} to ${Math.min(items.length, first + PAGE)}`, children };
  });
}

function conditionRow(condition: LiveCondition, index: number, { runtime: { slots } }: Watcher): ViewRow {
  const { at, flag, operator } = condition.source;
  const isGuard = flag === 'PauseIf' || flag === 'ResetIf' || flag === 'ResetNextIf';
  const isTrue = isComparison(operator) ? holds(condition, slots) : undefined;
  const mark = isTrue === undefined ? ' ' : isTrue ? '✓' : '✗';
  const text = `[${describeNumbers(condition, slots)}] ${describeRule(condition)}`;
  return {
    id: String(index),
    // The line's number comes first, since a narrow panel drops the place at the row's end.
    text:
      at && /\.rascript$/i.test(at.file.name) ? `${mark} ${at.line}: ${text}  // ${quoteOf(at)}` : `${mark} ${text}`,
    colour: isTrue === undefined ? QUIET : isTrue ? (isGuard ? NOTABLE : GOOD) : undefined,
    at,
  };
}

function quoteOf({ file, line, column, length }: SourceSpan): string {
  return file.lines[line - 1].slice(column - 1, column - 1 + Math.min(length, LONGEST_QUOTE));
}
