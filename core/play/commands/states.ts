import { isError } from '../../machine/diagnostics.js';
import { InputError } from '../../machine/errors.js';
import { PAINT_ALL_TEXT } from '../../machine/picture.js';
import { locate, type PlayCommand } from '../command.js';
import { writeRecording } from '../recording.js';
import { LAST_SLOT, type Slot } from '../saves.js';
import { required, unquote, wholeNumber } from '../words.js';

export const STATE_COMMANDS: readonly PlayCommand[] = [
  {
    name: 'save',
    usage: 'SLOT|FILE',
    summary: `Saves the state; a number from 0 to ${LAST_SLOT} is a slot, which is kept in memory when headless`,
    parse(text) {
      const target = slotOrFile(text);
      return (context) => {
        const { session } = context;
        if (typeof target === 'number') session.saves.save(target);
        else {
          const { files, path } = locate(context, target);
          files.write(path, session.saves.encode());
        }
        session.emit('notice', `saved ${describeTarget(target)}`);
      };
    },
  },
  {
    name: 'load',
    usage: 'SLOT|FILE',
    summary: 'Loads a state; a damaged one, or one of another game, changes nothing',
    complete: ({ saves }) => saves.list().map(({ slot }) => String(slot)),
    parse(text) {
      const target = slotOrFile(text);
      return (context) => {
        const { session } = context;
        if (typeof target === 'number') session.saves.load(target);
        else {
          const { files, path } = locate(context, target);
          session.saves.restore(files.read(path), path);
        }
        session.emit('notice', `loaded ${describeTarget(target)}`);
      };
    },
  },
  {
    name: 'slots',
    usage: '',
    summary: 'Lists the slots that are in use',
    parse:
      () =>
      ({ session, print }) =>
        session.saves.list().forEach((slot) => print(describeSlot(slot))),
  },
  {
    name: 'screenshot',
    usage: 'PNG',
    summary: 'Writes the picture at its own size',
    parse(text) {
      const typed = required(unquote(text));
      return (context) => {
        const { files, path } = locate(context, typed);
        files.write(path, files.encodePng(context.session.machine.draw(PAINT_ALL_TEXT)));
        context.session.emit('notice', `wrote ${path}`);
      };
    },
  },
  {
    name: 'record',
    usage: 'FILE',
    summary: 'Writes all that has been played so far as a play script',
    needsHistory: true,
    parse(text) {
      const typed = required(unquote(text));
      return (context) => {
        const { files, path } = locate(context, typed);
        writeRecording(context.session, files, path);
        context.session.emit('notice', `wrote ${path}`);
      };
    },
  },
  {
    name: 'reload',
    usage: '',
    summary: "Reads the game's files again and keeps its state; after an error the old code goes on",
    parse:
      () =>
      ({ session }) => {
        const error = session.reload().find(isError);
        if (!error) return session.emit('notice', 'reloaded');
        const place = error.at ? `${error.at.file.name}:${error.at.line}: ` : '';
        throw new InputError(`not reloaded: ${place}${error.message}`);
      },
  },
];

function slotOrFile(text: string): number | string {
  return /^-?\d+$/.test(text) ? wholeNumber(text, 0, LAST_SLOT) : required(unquote(text));
}

function describeTarget(target: number | string): string {
  return typeof target === 'number' ? `slot ${target}` : target;
}

function describeSlot({ slot, info, problem }: Slot): string {
  if (!info) return `${slot} ${problem}`;
  return [slot, `frame ${info.frame}`, info.place, info.savedAt].filter((part) => part !== undefined).join(' ');
}
