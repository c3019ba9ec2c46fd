/** Dates from the game's own clock, in seconds since 1970 of local time. */

export type DateParts = readonly [
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  second: number,
];

const DAY = 86_400;
const FIRST_YEAR = 1970;
const LAST_YEAR = 9999;

function monthLengths(year: number): number[] {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

export function partsOf(seconds: number): DateParts {
  let [year, month, day] = [FIRST_YEAR, 0, Math.floor(seconds / DAY)];
  while (year < LAST_YEAR && day >= sum(monthLengths(year))) day -= sum(monthLengths(year++));
  while (month < 11 && day >= monthLengths(year)[month]) day -= monthLengths(year)[month++];
  return [year, month + 1, day + 1, Math.floor(seconds / 3600) % 24, Math.floor(seconds / 60) % 60, seconds % 60];
}

/** Reads `2024-12-31T23:59:59`; the time is optional. Absent when it is no such date. */
export function parseTime(text: string): number | undefined {
  const fields = /^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d):(\d\d))?$/.exec(text);
  if (!fields) return undefined;
  const parts = fields.slice(1).map((field) => Number(field ?? 0));
  const [year, month, day, hour, minute, second] = parts;
  let days = sum(monthLengths(year).slice(0, month - 1)) + day - 1;
  for (let earlier = FIRST_YEAR; earlier < year; earlier++) days += sum(monthLengths(earlier));
  const seconds = days * DAY + hour * 3600 + minute * 60 + second;
  return partsOf(seconds).join() === parts.join() ? seconds : undefined;
}

export function describeTime(seconds: number): string {
  const [year, month, day, hour, minute] = partsOf(seconds).map((part) => String(part).padStart(2, '0'));
  return `${year}-${month}-${day} ${hour}:${minute}`;
}
