import { InputError } from '../../machine/errors.js';
import { BUTTONS } from '../../machine/input.js';
import type { PlayCommand } from '../command.js';
import { parseButtons } from '../controls.js';
import { playFrames } from '../running.js';
import type { Session } from '../session.js';
import type { Task } from '../task.js';
import { oneOf, required, splitAtKeyword, UsageError, wholeNumber, wordsBetween } from '../words.js';
import { unmetExpectation } from './checks.js';
import { variableNames } from './completions.js';

const UNTIL_FRAMES = 3600;

export const INPUT_COMMANDS: readonly PlayCommand[] = [
  {
    name: 'hold',
    usage: 'B[+B]',
    summary: 'Holds buttons down from the next frame on',
    complete: () => BUTTONS,
    parse(text) {
      const buttons = parseButtons(required(text));
      return ({ session }) => session.controls.hold(buttons);
    },
  },
  {
    name: 'release',
    usage: 'B[+B]|all',
    summary: 'Lets buttons go',
    complete: () => [...BUTTONS, 'all'],
    parse(text) {
      const buttons = text.toLowerCase() === 'all' ? undefined : parseButtons(required(text));
      return ({ session }) => session.controls.release(buttons);
    },
  },
  {
    name: 'press',
    usage: 'B[+B] [N]',
    summary: 'Runs N frames (default 1) with the buttons down, then one with them up',
    complete: () => BUTTONS,
    parse(text) {
      const [names, count = '1'] = wordsBetween(
        text
          .split('+')
          .map((part) => part.trim())
          .join('+'),
        1,
        2,
      );
      const buttons = parseButtons(names);
      const frames = wholeNumber(count, 1);
      return ({ session }) => press(session, buttons, frames);
    },
  },
  {
    name: 'wait',
    usage: 'N',
    summary: 'Runs N frames',
    parse(text) {
      const frames = wholeNumber(text);
      return function* ({ session }) {
        yield* playFrames(session, frames);
      };
    },
  },
  {
    name: 'until',
    usage: 'EXPR [within N]',
    summary: `Runs frames until EXPR holds at a frame's end; fails after N (default ${UNTIL_FRAMES})`,
    complete: variableNames,
    parse(text) {
      const [condition, limit] = splitAtKeyword(required(text), 'within');
      const frames = limit === undefined ? UNTIL_FRAMES : wholeNumber(limit);
      return ({ session }) => until(session, condition, frames);
    },
  },
  {
    name: 'until-choice',
    usage: '[N]',
    summary: `Runs frames until the game offers choices or ends; fails after N (default ${UNTIL_FRAMES})`,
    parse(text) {
      const frames = text === '' ? UNTIL_FRAMES : wholeNumber(text, 1);
      return ({ session }) => untilChoice(session, frames);
    },
  },
  {
    name: 'pointer',
    usage: 'X Y [left] [right]|off',
    summary: 'Puts the pointer on a pixel, with those of its buttons down',
    complete: () => ['left', 'right', 'off'],
    parse(text) {
      if (text.toLowerCase() === 'off') return ({ session }) => void (session.controls.pointer = undefined);
      const [x, y, ...names] = wordsBetween(text, 2, 4);
      const down = names.map((name) => oneOf(name, ['left', 'right']));
      const pointer = {
        x: coordinate(x),
        y: coordinate(y),
        left: down.includes('left'),
        right: down.includes('right'),
      };
      return ({ session }) => void (session.controls.pointer = pointer);
    },
  },
  {
    name: 'choices',
    usage: '',
    summary: 'Lists what the game is waiting for the player to pick from',
    parse:
      () =>
      ({ session, print }) =>
        session.machine.abilities.choices?.().forEach(({ label }, index) => print(`${index + 1} ${label}`)),
  },
  {
    name: 'pick',
    usage: 'N',
    summary: 'Picks one of those choices in the next frame',
    parse(text) {
      const number = wholeNumber(text, 1);
      return ({ session }) => {
        const choices = session.machine.abilities.choices?.() ?? [];
        if (number > choices.length)
          throw new InputError(`there is no choice ${number}: ${choices.length} are offered`);
        session.controls.send(choices[number - 1].event);
      };
    },
  },
  {
    name: 'swap',
    usage: '',
    summary: 'Exchanges the keys of players one and two',
    parse:
      () =>
      ({ session }) => {
        session.controls.swapsPlayers = !session.controls.swapsPlayers;
        session.emit('notice', `players one and two are ${session.controls.swapsPlayers ? 'swapped' : 'as usual'}`);
      },
  },
];

function coordinate(word: string): number {
  if (/^-?\d{1,9}(\.\d+)?$/.test(word)) return Number(word);
  throw new UsageError(`'${word}' is not a number`);
}

function* press(session: Session, buttons: readonly string[], frames: number): Task {
  // A frame in progress has its input already.
  if (session.machine.inFrame && !(yield* playFrames(session, 1))) return;
  session.controls.hold(buttons);
  try {
    if (!(yield* playFrames(session, frames))) return;
  } finally {
    session.controls.release(buttons);
  }
  yield* playFrames(session, 1);
}

function* untilChoice(session: Session, frames: number): Task {
  const { machine } = session;
  for (let played = 0; played < frames; played++) {
    if (!(yield* playFrames(session, 1)) || machine.ended || machine.abilities.choices?.().length) return;
  }
  throw new InputError(`no choice was offered within ${frames} frames`);
}

function* until(session: Session, condition: string, frames: number): Task {
  const { machine } = session;
  // Locals and code can differ from one frame's end to the next, so it is compiled each time.
  const holds = (): boolean => machine.compileExpression(condition).evaluate().isTrue;
  if (frames === 0 && holds()) return;
  for (let played = 0; played < frames; played++) {
    const isComplete = yield* playFrames(session, 1);
    if (!isComplete && !machine.ended) return;
    if (holds()) return;
    if (machine.ended)
      throw unmetExpectation(machine.compileExpression(condition), `the game ended before ${condition}`);
  }
  throw unmetExpectation(machine.compileExpression(condition), `${condition} did not hold within ${frames} frames`);
}
