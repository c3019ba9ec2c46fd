/** The play commands that a game has while a set watches it. */
import type { ViewRow } from '../../machine/abilities.js';
import type { DiagnosticNote } from '../../machine/diagnostics.js';
import { InputError } from '../../machine/errors.js';
import { describeLine } from '../../machine/source.js';
import { didYouMean } from '../../machine/suggest.js';
import { CommandFailure, type PlayCommand } from '../../play/command.js';
import { oneOf, quote, required, splitCommand, unquote, wordsBetween } from '../../play/words.js';
import { formatScore } from '../number-formats.js';
import type { LiveAchievement, LiveLeaderboard } from '../runtime/live-assets.js';
import { obstaclesOf, whyLocked } from './describe.js';
import { achievementRow, leaderboardRow, setRows } from './panel.js';
import { STOP_REASONS, type Watcher } from './watcher.js';

const STOP_WORDS = ['unlock', 'reset', 'pause', 'any', 'off'] as const;

function failure(message: string, notes: readonly DiagnosticNote[]): CommandFailure {
  return new CommandFailure({ severity: 'error', message, notes });
}

/** By title, by title in any letter case, or by id. */
function named<Live extends LiveAchievement | LiveLeaderboard>(
  assets: readonly Live[],
  name: string,
  kind: string,
): Live {
  const found =
    assets.find(({ source }) => source.title === name) ??
    assets.find(({ source }) => source.title.toLowerCase() === name.toLowerCase() || String(source.id) === name);
  if (found) return found;
  const hint =
    didYouMean(
      name,
      assets.map(({ source }) => source.title),
    ) || "; 'achievements' lists the set";
  throw new InputError(`no ${kind} is named '${name}'${hint}`);
}

function printTree(row: ViewRow, print: (line: string) => void, indent = ''): void {
  if (row.toggle) return;
  print(`${indent}${row.text}${row.at ? `  ${describeLine(row.at)}` : ''}`);
  for (const child of row.children?.() ?? []) printTree(child, print, `${indent}  `);
}

export function setCommands(watcher: Watcher): PlayCommand[] {
  const achievementNamed = (name: string): LiveAchievement => named(watcher.runtime.achievements, name, 'achievement');
  const titles = (assets: 'achievements' | 'leaderboards'): string[] =>
    watcher.runtime[assets].map(({ source }) => quote(source.title));
  return [
    {
      name: 'achievements',
      usage: '[TITLE]',
      summary: 'Lists the set with its state, or shows the conditions of one achievement or leaderboard',
      complete: () => [...titles('achievements'), ...titles('leaderboards')],
      parse:
        (text) =>
        ({ print }) => {
          if (text === '') return setRows(watcher).forEach((row) => print(row.text));
          const { achievements, leaderboards } = watcher.runtime;
          const asset = named([...achievements, ...leaderboards], unquote(text), 'achievement or leaderboard');
          printTree('trigger' in asset ? achievementRow(asset, watcher) : leaderboardRow(asset, watcher), print);
        },
    },
    {
      name: 'expect-unlocked',
      usage: 'TITLE',
      summary: 'Fails unless the achievement has unlocked in this run, and says what holds it back',
      complete: () => titles('achievements'),
      parse(text) {
        const name = required(unquote(text));
        return () => {
          const achievement = achievementNamed(name);
          if (achievement.state === 'unlocked') return;
          throw failure(`'${achievement.source.title}' is still locked`, whyLocked(achievement, watcher.runtime.slots));
        };
      },
    },
    {
      name: 'expect-locked',
      usage: 'TITLE',
      summary: 'Fails if the achievement has unlocked in this run',
      complete: () => titles('achievements'),
      parse(text) {
        const name = required(unquote(text));
        return () => {
          const { state, source } = achievementNamed(name);
          if (state !== 'unlocked') return;
          throw failure(`'${source.title}' has unlocked`, [
            { message: "'break-achievement unlock' stops where it does", at: source.at },
          ]);
        };
      },
    },
    {
      name: 'expect-score',
      usage: 'TITLE [VALUE]',
      summary: 'Fails unless the leaderboard has submitted, last of all VALUE, as a number or as it is shown',
      complete: () => titles('leaderboards'),
      parse(text) {
        const [name, wanted] = wordsBetween(text, 1, 2);
        return () =>
          expectScore(named(watcher.runtime.leaderboards, name, 'leaderboard'), wanted, watcher.runtime.slots);
      },
    },
    {
      name: 'expect-presence',
      usage: 'TEXT',
      summary: 'Fails unless the rich presence contains TEXT',
      parse(text) {
        const wanted = required(unquote(text));
        return () => {
          const shown = watcher.runtime.presence.text();
          if (!shown.includes(wanted)) throw new InputError(`the presence is '${shown}', without '${wanted}'`);
        };
      },
    },
    {
      name: 'break-achievement',
      usage: `${STOP_WORDS.join('|')} [TITLE]`,
      summary: 'Stops at the end of a frame in which that happens to the achievement, or to any',
      complete: () => [...STOP_WORDS, ...titles('achievements')],
      parse(text) {
        const { name: word, text: title } = splitCommand(text);
        const when = oneOf(word, STOP_WORDS);
        const changes = when === 'any' || when === 'off' ? Object.values(STOP_REASONS) : [STOP_REASONS[when]];
        return () => {
          for (const achievement of title === '' ? watcher.runtime.achievements : [achievementNamed(unquote(title))]) {
            for (const change of changes) watcher.setStop(achievement, change, when !== 'off');
          }
        };
      },
    },
  ];
}

function expectScore(leaderboard: LiveLeaderboard, wanted: string | undefined, slots: Float64Array): void {
  const { source, submitted, state } = leaderboard;
  if (submitted === undefined) {
    const step = state === 'running' ? 'submit' : 'start';
    const notes = [
      { message: `it is ${state}, and needs its '${step}'${state === 'waiting' ? ' to be false for a frame' : ''}` },
    ];
    throw failure(`'${source.title}' has submitted nothing`, [...notes, ...obstaclesOf(leaderboard[step], slots)]);
  }
  const shown = formatScore(submitted, source.format);
  if (wanted === undefined || wanted === shown || wanted === String(submitted)) return;
  throw new InputError(`'${source.title}' submitted ${submitted}, shown as ${shown}, and not ${wanted}`);
}
