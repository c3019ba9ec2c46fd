/** The play commands of a GBVM game. Each is part of a frame's input, so history and recordings hold it. */
import { parseTime } from '../machine/calendar.js';
import type { InputEvent } from '../machine/input.js';
import type { SystemCommand } from '../machine/system.js';
import { tellTime } from './engine/clock.js';
import type { Engine } from './engine/engine.js';

interface Command extends SystemCommand {
  deliver(engine: Engine, argument: string): void;
}

export const PLAY_COMMANDS: readonly Command[] = [
  {
    name: 'choose',
    usage: 'N',
    summary: 'Picks item N of the open menu, or else of the next one',
    checkArguments: (args) => (/^[1-9]\d{0,2}$/.test(args.join(' ')) ? undefined : "'choose' needs an item's number"),
    deliver: (engine, item) => void (engine.pick = Number(item)),
  },
  {
    name: 'clock',
    usage: 'YYYY-MM-DD[THH:MM:SS]',
    summary: "Tells the cartridge's clock the date and time",
    checkArguments: (args) =>
      parseTime(args.join(' ')) === undefined ? "'clock' needs a date from 1970 on" : undefined,
    deliver: (engine, time) => tellTime(engine, parseTime(time)!),
  },
];

export function deliverEvent(engine: Engine, { name, args }: InputEvent): void {
  const command = PLAY_COMMANDS.find((candidate) => candidate.name === name);
  if (command && command.checkArguments(args) === undefined) command.deliver(engine, args[0]);
}
