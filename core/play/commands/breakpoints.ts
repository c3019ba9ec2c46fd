import type { Breakpoint } from '../../debug/breakpoints.js';
import { InputError } from '../../machine/errors.js';
import { describeLine } from '../../machine/source.js';
import type { PlayCommand } from '../command.js';
import type { Session } from '../session.js';
import { oneOf, required, splitAtKeyword, splitWords, unquote } from '../words.js';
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
    usage: '[N...|TARGET]',
    summary: 'Deletes breakpoints and watches by number or by what they were set on; alone, all of them',
    complete: breakpointNames,
    parse:
      (text) =>
      ({
        session: {
          debugger: { breakpoints },
        },
      }) =>
        breakpoints.remove(idsNamed(text, breakpoints.all)),
  },
  switchCommand('disable', 'Keeps breakpoints and watches from stopping the game; alone, all of them'),
  switchCommand('enable', 'Lets them stop it again'),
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

function switchCommand(name: 'enable' | 'disable', summary: string): PlayCommand {
  return {
    name,
    usage: '[N...|TARGET]',
    summary,
    complete: breakpointNames,
    parse:
      (text) =>
      ({ session }) => {
        const { breakpoints } = session.debugger;
        breakpoints.setEnabled(idsNamed(text, breakpoints.all), name === 'enable');
      },
  };
}

function breakpointNames(session: Session): string[] {
  return session.debugger.breakpoints.all.flatMap(({ id, target }) => [String(id), target]);
}

function idsNamed(text: string, all: readonly Breakpoint[]): number[] {
  if (/^[\d\s]+$/.test(text)) return splitWords(text).map(Number);
  const named = all.filter(({ target }) => text === '' || target === unquote(text));
  if (text !== '' && named.length === 0)
    throw new InputError(`nothing is set on '${text}'; 'breakpoints' lists what is`);
  return named.map(({ id }) => id);
}

export function describeBreakpoint(breakpoint: Breakpoint): string {
  const { id, kind, target, condition, lines, watched, problem, isDisabled } = breakpoint;
  const places = [...new Set(lines.map(describeLine))].join(', ');
  const request = `${id} ${kind} ${target}${condition === undefined ? '' : ` if ${condition}`}`;
  if (problem !== undefined) return `${request} (inactive: ${problem})`;
  if (isDisabled) return `${request} (disabled)`;
  if (watched) return `${request} (now ${watched.read() ?? 'out of scope'})`;
  return places === target ? request : `${request} (${places})`;
}
