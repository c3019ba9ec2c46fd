/** What `explore` prints. The lines are raw. */
import type { ExploreResult, StoryResult } from '../../adapters/explore/exploration.js';
import { shortPath } from '../../adapters/testing/find-tests.js';
import type { Coverage } from '../../core/debug/coverage.js';
import { linesReached, missedRanges, percentage } from '../../core/debug/missed-lines.js';
import { describeCall } from '../../core/debug/stop.js';
import type { Way } from '../../core/explore/story-map.js';
import type { Machine } from '../../core/machine/machine.js';
import type { SourceLine } from '../../core/machine/source.js';
import type { Session } from '../../core/play/session.js';

const SHOWN = { scriptLines: 25, textCharacters: 60, warnings: 10 } as const;

export function describeExploration(result: ExploreResult, { machine, log }: Session): string[] {
  const { frames, coverage, findings, unchecked, story } = result;
  const files = [...coverage.lines().values()];
  const reached = files.reduce((total, lines) => total + linesReached(lines), 0);
  const all = files.reduce((total, lines) => total + lines.size, 0);
  const warnings = log.last(Infinity).filter(({ level, origin }) => level === 'warning' && origin !== 'game');
  const totals = [
    count(frames, 'frame'),
    `${reached} of ${count(all, 'line')} (${percentage(reached, all)})`,
    ...(story ? [count(story.endings.length, 'ending'), count(story.deadEnds.length, 'dead end')] : []),
    count(findings.length, 'finding'),
  ];
  const sections = [
    ...(story ? storySections(story, coverage, machine) : []),
    titled('lines never reached:', unreachedLines(coverage)),
    warnings.slice(0, SHOWN.warnings).map(({ at, text }) => `${at ? `${place(at)}: ` : ''}warning: ${text}`),
    ...findings.map(describeFinding),
    unchecked.map((problem) => `an invariant never had a value: ${problem}`),
    [totals.join(', ')],
  ];
  return sections.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
}

function describeFinding({ trouble, script }: ExploreResult['findings'][number]): string[] {
  const { kind, message, at, stack, values } = trouble;
  const heading = kind === 'invariant' ? `broken invariant: ${message}` : `${place(at)}: ${kind}: ${message}`;
  const commands = script.lines.filter((line) => !/^(#|game |stored )/.test(line));
  return titled(heading, [
    ...values,
    ...stack.map(describeCall),
    `reproduce with ${script.path} (${count(commands.length, 'command')})`,
    ...(commands.length <= SHOWN.scriptLines ? commands.map((line) => `  ${line}`) : []),
  ]);
}

function storySections(story: StoryResult, coverage: Coverage, machine: Machine): string[][] {
  const wayLines = (way: Way): string[] => [
    `choices: ${way.route.map(({ number, label }) => `${number} ${JSON.stringify(label)}`).join(' > ') || 'none'}`,
    `script: ${story.scripts.get(way)!.path}`,
  ];
  const endings = story.endings.map(({ at, calledFrom, returnsToTitle, ways }, index) =>
    titled(`ending ${index + 1}${returnsToTitle ? ', back to the title' : ''}: ${quoteLine(at)}`, [
      ...(calledFrom ? [`called from ${quoteLine(calledFrom)}`] : []),
      ...ways.flatMap((way) =>
        ways.length > 1
          ? titled(`after ${way.after ? quoteLine(way.after) : 'a choice'}`, wayLines(way))
          : wayLines(way),
      ),
    ]),
  );
  const deadEnds = story.deadEnds.map((deadEnd, index) => {
    const cause = deadEnd.kind === 'stall' ? 'the story goes no further' : 'no choice leads to an ending';
    return titled(`dead end ${index + 1}, ${cause}: ${quoteLine(deadEnd.at)}`, wayLines(deadEnd));
  });
  const unshown = machine.abilities.storySites!().filter((site) => coverage.counts[site] === 0);
  const texts = new Set(unshown.map((site) => quoteLine(machine.code.sites[site])));
  const walked = count(story.situations, 'situation');
  const verdict = story.isComplete
    ? `every route was followed, through ${walked}`
    : `not every route was followed: the walk ended after ${walked}, at --frames or at its limits`;
  return [...endings, ...deadEnds, titled('text that no route shows:', [...texts]), [verdict]];
}

function unreachedLines(coverage: Coverage): string[] {
  return [...coverage.lines()].flatMap(([file, lines]) => {
    const ranges = missedRanges(lines);
    return ranges.length > 0 ? `${shortPath(file.hostPath)}: ${ranges.join(', ')}` : [];
  });
}

function titled(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [title, ...lines.map((line) => `  ${line}`)];
}

function place(at: SourceLine | undefined): string {
  return at ? `${shortPath(at.file.hostPath)}:${at.line}` : 'outside the scripts';
}

function quoteLine(at: SourceLine | undefined): string {
  if (!at) return place(at);
  const characters = Array.from((at.file.lines[at.line - 1] ?? '').trim());
  const isLong = characters.length > SHOWN.textCharacters;
  return `${place(at)}: ${characters.slice(0, SHOWN.textCharacters).join('')}${isLong ? '...' : ''}`;
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
