import { NO_AIM } from '../../debug/debugger.js';
import { findSites } from '../../debug/places.js';
import { stepGoal } from '../../debug/stepping.js';
import { requestedWatches } from '../../debug/watches.js';
import type { Action, PlayCommand } from '../command.js';
import { failOnBadCondition, runToStop } from '../running.js';
import { required, unquote, wholeNumber } from '../words.js';
import { placeNames } from './completions.js';

function step(kind: Parameters<typeof stepGoal>[1]): () => Action {
  return () => (context) => {
    const { machine, debugger: gameDebugger } = context.session;
    return runToStop(context, { goal: stepGoal(machine, kind, gameDebugger.selectedFrame) });
  };
}

export const STEPPING_COMMANDS: readonly PlayCommand[] = [
  {
    name: 'continue',
    usage: '',
    summary: 'Runs to the next stop',
    parse: () => (context) => {
      const { session, script } = context;
      // At a screen's console it simply plays on, so that further commands need not wait for a stop.
      const isTyped = session.options.mode === 'screen' && script === undefined;
      return isTyped ? session.resume('retrace') : runToStop(context, NO_AIM);
    },
  },
  { name: 'step', usage: '', summary: 'Runs to the next line, into calls', parse: step('into') },
  { name: 'next', usage: '', summary: 'Runs to the next line, over calls', parse: step('over') },
  { name: 'finish', usage: '', summary: 'Runs to the next line after this function has returned', parse: step('out') },
  {
    name: 'run-to',
    usage: 'FILE:LINE|FUNCTION',
    summary: 'Runs to that line, unless something else stops the game first',
    complete: placeNames,
    parse(text) {
      const place = required(unquote(text));
      return (context) => {
        const sites = new Set(findSites(context.session.machine.code, place));
        return runToStop(context, { goal: (site) => sites.has(site) });
      };
    },
  },
  {
    name: 'until-logged',
    usage: '',
    summary: 'Runs until something is logged, or memory changes that the game asked to have watched',
    parse: () => (context) => {
      const { log, machine } = context.session;
      const before = log.total;
      return runToStop(context, { hasLogged: () => log.total > before, watched: requestedWatches(machine) });
    },
  },
  {
    name: 'back',
    usage: '',
    summary: 'Goes back to the line that ran before',
    needsHistory: true,
    parse:
      () =>
      ({ session }) =>
        session.debugger.stepBack(),
  },
  {
    name: 'reverse-continue',
    usage: '',
    summary: 'Goes back to the last time that a breakpoint or a watch would have stopped the game',
    needsHistory: true,
    parse: () =>
      function* ({ session }) {
        yield* session.debugger.reverseContinue();
        failOnBadCondition(session);
      },
  },
  {
    name: 'rewind',
    usage: 'N',
    summary: 'Goes N frames back',
    needsHistory: true,
    parse(text) {
      const frames = wholeNumber(text);
      return ({ session }) => session.debugger.rewind(frames);
    },
  },
];
