/** The first line of a `-User.txt`: the existing tools refuse a file whose version is newer than theirs. */
import type { AchievementSet, Group } from '../set.js';

/** Newest first: the flags, operators, operands and fields that each version brought. */
const FEATURES: readonly (readonly [version: string, features: string])[] = [
  ['1.3.1', 'Remember recall % + -'],
  ['1.3', 'type subset float_be double32 double32_be'],
  ['1.1', '^ mbf32_le'],
  ['1.0', 'MeasuredPercent word_be tbyte_be dword_be float mbf32'],
  ['0.79', 'ResetNextIf Trigger SubHits'],
  ['0.78', 'OrNext MeasuredIf bitcount invert * / &'],
  ['0.77', 'AddAddress Measured tbyte bcd'],
  ['0.76', 'AndNext prior'],
];
const OLDEST = '0.30';

export function neededVersion({ version, achievements, leaderboards }: AchievementSet): string {
  const used = new Set<string | undefined>();
  const note = (group: Group): void => {
    for (const { flag, left, operator, right = left } of group) {
      used.add(flag).add(operator);
      for (const operand of [left, right]) {
        if (operand.kind === 'read') used.add(operand.size.name).add(operand.prefix);
        else used.add(operand.kind);
      }
    }
  };
  for (const { trigger } of achievements) trigger.forEach(note);
  for (const { start, cancel, submit, value } of leaderboards) [start, cancel, submit, value].flat().forEach(note);
  if (achievements.some(({ type }) => type !== '')) used.add('type');
  if ([...achievements, ...leaderboards].some(({ subset }) => subset !== 0)) used.add('subset');

  const needed = FEATURES.find(([, features]) => features.split(' ').some((one) => used.has(one)))?.[0] ?? OLDEST;
  return isNewer(version, needed) ? version : needed;
}

function isNewer(version: string, other: string): boolean {
  const others = other.split('.').map(Number);
  const differences = version.split('.').map((part, index) => Number(part) - (others[index] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) > 0;
}
