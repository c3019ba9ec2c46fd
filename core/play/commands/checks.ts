import { InputError } from '../../machine/errors.js';
import type { Expression, Variable } from '../../machine/inspection.js';
import { PAINT_ALL_TEXT } from '../../machine/picture.js';
import { failureWithNotes, locate, type CommandContext, type CommandFailure, type PlayCommand } from '../command.js';
import { comparePictures } from '../picture-difference.js';
import type { Session } from '../session.js';
import { required, unquote, UsageError } from '../words.js';
import { variableNames } from './completions.js';

const SHOWN_LOG_ENTRIES = 3;

export const CHECK_COMMANDS: readonly PlayCommand[] = [
  {
    name: 'expect',
    usage: 'EXPR',
    summary: 'Fails unless EXPR holds, and shows the values in it',
    complete: variableNames,
    parse(text) {
      required(text);
      return ({ session }) => {
        const expression = session.debugger.compile(text);
        if (!expression.evaluate().isTrue) throw unmetExpectation(expression, `expected ${text}`);
      };
    },
  },
  {
    name: 'expect-log',
    usage: 'TEXT',
    summary: 'Fails unless an entry of the log so far contains TEXT',
    parse(text) {
      const wanted = required(unquote(text));
      const check = ({ session: { log } }: CommandContext): void => {
        if (log.contains(wanted)) return;
        const notes = log.last(SHOWN_LOG_ENTRIES).map((entry) => `logged in frame ${entry.frame}: ${entry.text}`);
        throw failureWithNotes(`the log does not contain '${wanted}'`, notes.length > 0 ? notes : ['it is empty']);
      };
      return Object.assign(check, { prepare: ({ log }: Session) => log.lookOutFor(wanted) });
    },
  },
  {
    name: 'expect-frame',
    usage: 'PNG',
    summary: 'Fails unless the picture equals the file, and then writes a difference image beside it',
    parse(text) {
      const typed = required(unquote(text));
      return (context) => expectFrame(context, typed);
    },
  },
  {
    name: 'expect-hash',
    usage: 'HASH',
    summary: 'Fails unless the whole state has this digest',
    parse(text) {
      if (!/^[\da-f]{16}$/i.test(required(text))) throw new UsageError('a hash has 16 hex digits');
      return ({ session }) => {
        const hash = session.world.hash();
        if (hash !== text.toLowerCase()) throw new InputError(`the state's hash is ${hash}, not ${text}`);
      };
    },
  },
];

export function unmetExpectation(expression: Expression, message: string): CommandFailure {
  return failureWithNotes(message, expression.operands().map(describeVariable));
}

export function describeVariable(variable: Variable): string {
  try {
    return `${variable.name} = ${variable.read().text}`;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `${variable.name} has no value: ${error.message}`;
  }
}

function expectFrame(context: CommandContext, typed: string): void {
  const { machine, options } = context.session;
  const { files, path } = locate(context, typed);
  const actual = machine.draw(PAINT_ALL_TEXT);
  let difference;
  try {
    difference = comparePictures(options.codecs.decodeImage(files.read(path), path), actual);
    if (!difference) return;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!files.updateFrame) throw failureWithNotes(error.message, ["'halfblock test --update' writes it"]);
  }
  if (!difference || files.updateFrame) return files.updateFrame?.(path, files.encodePng(actual));
  const notes = Object.entries({ diff: difference.image, actual }).map(([kind, image]) => {
    const output = `${path.replace(/\.png$/i, '')}.${kind}.png`;
    try {
      files.write(output, files.encodePng(image));
      return `wrote ${output}`;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return error.message;
    }
  });
  throw failureWithNotes(`the picture differs from ${typed}: ${difference.summary}`, notes);
}
