/** ZScript's own play commands. Most are the console's, so the aliases and bindings of KEYCONF run them too. */
import { didYouMean } from '../../machine/suggest.js';
import type { SystemCommand } from '../../machine/system.js';
import { splitCommands } from '../package/keyconf.js';
import { numberOf } from '../package/scanner.js';
import { findColour } from '../vm/colours.js';
import { keyNamed, KEYS } from './keys.js';
import type { World } from './world.js';

interface WorldCommand extends SystemCommand {
  deliver(world: World, args: readonly string[], budget: Budget): void;
}

/** Aliases can call each other without end. */
interface Budget {
  commands: number;
}

const MOST_COMMANDS = 1000;

function counted(
  name: string,
  usage: string,
  least: number,
  most: number,
): Pick<WorldCommand, 'name' | 'usage' | 'checkArguments'> {
  return {
    name,
    usage,
    checkArguments: ({ length }) => (length < least || length > most ? `usage: ${name} ${usage}`.trim() : undefined),
  };
}

function eventCommand(name: string, summary: string): WorldCommand {
  const shape = counted(name, 'NAME [N [N [N]]]', 1, 4);
  return {
    ...shape,
    summary,
    checkArguments(args) {
      const wrong = args.slice(1).find((text) => !Number.isInteger(numberOf(text)));
      return shape.checkArguments(args) ?? (wrong === undefined ? undefined : `'${wrong}' is not a whole number`);
    },
    deliver: ({ controls }, [event, ...numbers]) =>
      controls.send(name, event, ...numbers.map((text) => numberOf(text) | 0)),
  };
}

function classCommand(name: string, base: string, summary: string): WorldCommand {
  return {
    ...counted(name, 'CLASS', 1, 1),
    summary,
    deliver: (world, [className]) => sendClass(world, name, base, className),
  };
}

function sendClass(world: World, command: string, base: string, className: string): void {
  const family = world.vm.classes.filter((type) => type.extends(world.vm.findClass(base)!) && !type.isAbstract);
  const names = family.map((type) => type.name);
  if (names.some((known) => known.toLowerCase() === className.toLowerCase())) world.controls.send(command, className);
  else world.fail(`${command}: no class of ${base} is named '${className}'${didYouMean(className, names)}`);
}

function setCVar(world: World, name: string, text: string): void {
  const cvar = world.cvars.find(name);
  if (!cvar) return world.fail(`no CVar is named '${name}'${didYouMean(name, world.cvars.definitions.keys())}`);
  const isNumber = !Number.isNaN(numberOf(text)) || /^(?:true|false)$/i.test(text);
  const fits = cvar.type === 'color' ? findColour(text) !== undefined : cvar.type === 'string' || isNumber;
  if (fits) world.cvars.set(cvar, text);
  else world.fail(`'${text}' is not a value for the ${cvar.type} CVar ${cvar.name}`);
}

export const COMMANDS: readonly WorldCommand[] = [
  eventCommand('netevent', 'Sends an event to NetworkProcess'),
  eventCommand('event', 'Sends an event to ConsoleProcess'),
  eventCommand('interfaceevent', 'Sends an event to InterfaceProcess'),
  {
    ...counted('cvar', 'NAME VALUE', 2, Infinity),
    summary: 'Sets a CVar',
    deliver: (world, [name, ...words]) => setCVar(world, name, words.join(' ')),
  },
  classCommand('openmenu', 'GenericMenu', 'Opens a menu'),
  {
    ...counted('closemenu', '', 0, 0),
    summary: 'Closes every menu',
    deliver: ({ controls }) => controls.send('closemenu'),
  },
  classCommand('summon', 'Actor', 'Spawns an actor in front of the player'),
  classCommand('give', 'Inventory', 'Gives the player an item'),
  {
    ...counted('changemap', 'MAP', 1, 1),
    summary: 'Leaves the level for another',
    deliver(world, [name]) {
      const isThere = world.assets.usable(
        () => world.assets.map(name),
        (message) => world.fail(message),
      );
      if (isThere) world.controls.send('changemap', name);
    },
  },
  {
    name: 'key',
    usage: 'KEY...',
    keyboard: 'keys',
    summary: 'Presses and releases keys, such as F5, Enter or Q',
    checkArguments(args) {
      const unknown = args.find((name) => !keyNamed(name));
      if (unknown === undefined) return args.length === 0 ? 'usage: key KEY...' : undefined;
      return `no key is named '${unknown}'${didYouMean(
        unknown,
        KEYS.map(({ name }) => name),
      )}`;
    },
    deliver({ controls }, names) {
      for (const name of names) for (const isDown of [true, false]) controls.key(isDown, keyNamed(name)!);
    },
  },
  {
    ...counted('type', 'TEXT', 1, Infinity),
    summary: 'Types text, as into a field of a menu',
    keyboard: 'text',
    deliver({ controls }, words) {
      for (const character of words.join(' ')) {
        const key = keyNamed(character === ' ' ? 'Space' : character);
        if (key) controls.key(true, key);
        controls.send('Character', character, 0, character.codePointAt(0)!);
        if (key) controls.key(false, key);
      }
    },
  },
  {
    ...counted('console', 'COMMAND', 1, Infinity),
    summary: 'Runs an alias of KEYCONF, or set, toggle, use, +BUTTON or -BUTTON',
    deliver: runWords,
  },
];

/** Runs a play command, or one command of the console. */
export function runWords(
  world: World,
  [word, ...args]: readonly string[],
  budget: Budget = { commands: MOST_COMMANDS },
): void {
  if (--budget.commands < 0) return world.fail(`'${word}' leads to more than the limit of ${MOST_COMMANDS} commands`);
  const name = word.toLowerCase();
  const command = COMMANDS.find((known) => known.name === name);
  if (command) {
    const fault = command.checkArguments(args);
    return fault === undefined ? command.deliver(world, args, budget) : world.fail(fault);
  }
  const alias = world.assets.contents.console.aliases.get(name);
  if (alias !== undefined)
    return runLine(
      world,
      alias.replace(/%(\d)/g, (_, digit: string) => args[+digit - 1] ?? ''),
      budget,
    );
  if (/^[-+]/.test(name) && world.controls.setButton(name.slice(1), name[0] === '+')) return;
  if (name === 'use' && args.length === 1) return sendClass(world, name, 'Inventory', args[0]);
  if (name === 'set' && args.length === 2) return setCVar(world, args[0], args[1]);
  if (world.cvars.find(name) && args.length === 1) return setCVar(world, name, args[0]);
  const toggled = name === 'toggle' && args.length === 1 ? world.cvars.find(args[0]) : undefined;
  if (toggled) return world.cvars.set(toggled, Number(world.cvars.number(toggled) === 0));
  world.fail(`the console command '${[word, ...args].join(' ')}' is not supported by halfblock`);
}

export function runLine(world: World, line: string, budget: Budget = { commands: MOST_COMMANDS }): void {
  for (const words of splitCommands(line)) if (budget.commands >= 0) runWords(world, words, budget);
}
