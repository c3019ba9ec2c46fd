import type { Breakpoint } from '../../debug/breakpoints.js';
import { describeLine } from '../../machine/source.js';
import type { PlayCommand } from '../command.js';
import { oneOf, required, splitAtKeyword, splitWords, unquote, wholeNumber } from '../words.js';
import { placeNames, regionNames, variableNames } from './completions.js';

export const BREAKPOINT_COMMANDS: readonly PlayCommand[] = [
  {
    name: 'break',
    usage: 'FILE:LINE|FUNCTION [if EXPR]',
    summary: 'Stops before that line',
    complete: placeNames,
    parse(text) {
      const [place, condition] = splitAtKeyword(required(text), 'if');
      if (condition !== undefined) required(condition);
      const target = unquote(place);
      return ({ session }) => void session.debugger.breakpoints.add({ kind: 'break', target, condition });
    },
  },
  {
    name: 'watch',
    usage: 'TARGET|RANGE',
    summary: 'Stops after any change to an expression or to memory',
    complete: (session) => [...variableNames(session), ...regionNames(session)],
    parse(text) {
      const target = required(text);
      return ({ session }) => {
        session.debugger.breakpoints.add({ kind: 'watch', target }, session.debugger.selectedFrame);
      };
    },
  },
  {
    name: 'breakpoints',
    usage: '',
    summary: 'Lists breakpoints and watches with their numbers',
    parse:
      () =>
      ({ session, print }) =>
        session.debugger.breakpoints.all.forEach((breakpoint) => print(describeBreakpoint(breakpoint))),
  },
  {
    name: 'delete',
    usage: '[N...]',
    summary: 'Deletes those breakpoints and watches, or all of them',
    complete: (session) => session.debugger.breakpoints.all.map(({ id }) => String(id)),
    parse(text) {
      const ids = splitWords(text).map((word) => wholeNumber(word, 1));
      return ({ session }) => {
        const { breakpoints } = session.debugger;
        breakpoints.remove(ids.length > 0 ? ids : breakpoints.all.map(({ id }) => id));
      };
    },
  },
  {
    name: 'stop-on-error',
    usage: 'on|off',
    summary: 'Whether an error in the log, such as a failed assert, stops the game; it starts on only on a screen',
    needsHistory: true,
    complete: () => ['on', 'off'],
    parse(text) {
      const isOn = oneOf(text, ['on', 'off']) === 'on';
      return ({ session }) => void (session.debugger.stopsOnError = isOn);
    },
  },
];

export function describeBreakpoint({ id, kind, target, condition, lines, watched, problem }: Breakpoint): string {
  const places = [...new Set(lines.map(describeLine))].join(', ');
  const request = `${id} ${kind} ${target}${condition === undefined ? '' : ` if ${condition}`}`;
  if (problem !== undefined) return `${request} (inactive: ${problem})`;
  if (watched) return `${request} (now ${watched.read() ?? 'out of scope'})`;
  return places === target ? request : `${request} (${places})`;
}
