import { didYouMean } from '../../machine/suggest.js';
import { CHOICE_COMMANDS } from './choices.js';
import type { Command } from './command.js';
import { FLOW_COMMANDS } from './flow.js';
import { IGNORED_COMMANDS } from './ignored.js';
import { PICTURE_COMMANDS } from './pictures.js';
import { SCREENSHOT_COMMANDS } from './screenshots.js';
import { SOUND_COMMANDS } from './sounds.js';
import { SPRITE_COMMANDS } from './sprites.js';
import { SYSTEM_COMMANDS } from './system.js';
import { TEXT_COMMANDS } from './text.js';
import { VALUE_COMMANDS } from './values.js';

export const COMMAND_GROUPS: Readonly<Record<string, readonly Command[]>> = {
  'Flow and time': FLOW_COMMANDS,
  Values: VALUE_COMMANDS,
  Text: TEXT_COMMANDS,
  'Choices and buttons': CHOICE_COMMANDS,
  Pictures: [...PICTURE_COMMANDS, ...SCREENSHOT_COMMANDS],
  Sprites: SPRITE_COMMANDS,
  Sound: SOUND_COMMANDS,
  'Saves and the shell': SYSTEM_COMMANDS,
  'Ignored and unsupported': IGNORED_COMMANDS,
};

/** Each is also known with an underscore before it, which still reaches it after a `defsub` of its name. */
const BY_NAME: ReadonlyMap<string, Command> = new Map(
  Object.values(COMMAND_GROUPS)
    .flat()
    .flatMap((command) => command.names.flatMap((name) => [[name, command] as const, [`_${name}`, command] as const])),
);

export function commandNamed(name: string): Command | undefined {
  return BY_NAME.get(name);
}

export function commandHint(name: string): string {
  return didYouMean(name, BY_NAME.keys());
}
