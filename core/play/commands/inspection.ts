import { describeCall } from '../../debug/stop.js';
import { InputError } from '../../machine/errors.js';
import type { PlayCommand } from '../command.js';
import { indexOutsideQuotes, required, UsageError, wholeNumber } from '../words.js';
import { describeVariable } from './checks.js';
import { variableNames } from './completions.js';

export const INSPECTION_COMMANDS: readonly PlayCommand[] = [
  {
    name: 'print',
    usage: 'EXPR',
    summary: 'Prints the bare value; integers are in decimal',
    complete: variableNames,
    parse(text) {
      required(text);
      return ({ session, print }) => print(session.debugger.compile(text).evaluate().text);
    },
  },
  {
    name: 'set',
    usage: 'TARGET = EXPR',
    summary: 'Writes a variable or memory, as part of history',
    complete: variableNames,
    parse(text) {
      const isAssignment = (at: number): boolean =>
        text[at] === '=' && text[at + 1] !== '=' && !/[=!<>]/.test(text.charAt(at - 1));
      const index = indexOutsideQuotes(text, isAssignment);
      if (index < 0) throw new UsageError("'=' is missing");
      const target = required(text.slice(0, index).trim());
      const value = required(text.slice(index + 1).trim());
      return ({ session }) => session.debugger.assign(target, value);
    },
  },
  {
    name: 'stack',
    usage: '',
    summary: 'Prints the call stack, innermost first',
    parse:
      () =>
      ({ session, print }) =>
        session.machine.stack().forEach((call, depth) => print(describeCall(call, depth))),
  },
  {
    name: 'frame',
    usage: 'N',
    summary: 'Selects a line of the stack: expressions see its locals, and `next` and `finish` start from it',
    parse(text) {
      const depth = wholeNumber(text);
      return ({ session, print }) => {
        const stack = session.machine.stack();
        if (depth >= stack.length) throw new InputError(`there is no frame #${depth}: the stack has ${stack.length}`);
        session.debugger.selectedFrame = depth;
        print(describeCall(stack[depth], depth));
      };
    },
  },
  {
    name: 'locals',
    usage: '',
    summary: 'Prints the locals of the selected frame',
    parse:
      () =>
      ({ session, print }) => {
        const frame = session.machine.stack().at(session.debugger.selectedFrame);
        for (const variable of frame?.locals() ?? []) print(describeVariable(variable));
      },
  },
  {
    name: 'globals',
    usage: '[TEXT]',
    summary: 'Prints the globals, or those with TEXT in their name',
    complete: variableNames,
    parse:
      (text) =>
      ({ session, print }) => {
        const wanted = session.machine.globals().filter(({ name }) => name.toLowerCase().includes(text.toLowerCase()));
        for (const variable of wanted) print(describeVariable(variable));
      },
  },
  {
    name: 'threads',
    usage: '',
    summary: 'Lists the script threads; `*` marks the current one',
    parse:
      () =>
      ({ session: { machine }, print }) => {
        if (!machine.abilities.threads) throw new InputError(`${machine.info.system} games have only one thread`);
        for (const thread of machine.abilities.threads()) {
          const top = thread.stack().at(0);
          const place = top ? `: ${describeCall(top, 0)}` : '';
          print(`${thread.isCurrent ? '*' : ' '} ${thread.id} ${thread.name} (${thread.status})${place}`);
        }
      },
  },
  {
    name: 'hash',
    usage: '',
    summary: 'Prints a digest of the whole state',
    parse:
      () =>
      ({ session, print }) =>
        print(session.world.hash()),
  },
];
