/** The play commands of a novel. Each is part of a frame's input, so history and recordings hold it. */
import type { InputEvent } from '../machine/input.js';
import type { SystemCommand } from '../machine/system.js';
import { parseTime } from './calendar.js';
import type { Engine } from './engine.js';
import { springTrap } from './reading/controls.js';
import { goToLastChoice, performAction, setTextSpeed, togglePace } from './reading/menus.js';
import { offers } from './reading/offers.js';
import { TEXT_SPEEDS } from './state/sitting.js';

interface NovelCommand extends SystemCommand {
  deliver(engine: Engine, args: readonly string[]): void;
}

/** Takes one of the words, or none if `usage` is in brackets. */
function wordCommand(
  name: string,
  usage: string,
  summary: string,
  keys: string[],
  act: (engine: Engine, word?: string) => void,
): NovelCommand {
  const words = usage.replaceAll(/[[\]]/g, '').split('|');
  const fits = (args: readonly string[]): boolean =>
    args.length === 0
      ? usage === '' || usage.startsWith('[')
      : args.length === 1 && words.includes(args[0].toLowerCase());
  return {
    name,
    usage,
    summary,
    keys,
    checkArguments: (args) =>
      fits(args) ? undefined : `'${name}' takes ${usage === '' ? 'no arguments' : words.join(' or ')}`,
    deliver: (engine, [word]) => act(engine, word?.toLowerCase()),
  };
}

function toggleView(engine: Engine, kind: 'backlog' | 'hidden', action: string): void {
  if (engine.sitting.menu?.kind === kind) engine.sitting.menu = null;
  else performAction(engine, action);
}

function advance(engine: Engine, [count = '1']: readonly string[]): void {
  const {
    sitting,
    story: { trap },
  } = engine;
  if (trap?.left && !trap.isPaused) return springTrap(engine);
  // At a menu of buttons it is a click beside them.
  if (sitting.wait?.kind === 'buttons' && offers(engine).length > 0) sitting.wait.answer = 0;
  else sitting.owedClicks += Number(count);
  sitting.menu = null;
}

export const PLAY_COMMANDS: readonly NovelCommand[] = [
  {
    name: 'advance',
    usage: '[N]',
    summary: 'Clicks past the next N waits in the text (default 1)',
    checkArguments: (args) =>
      /^([1-9]\d{0,5})?$/.test(args.join(' ')) ? undefined : "'advance' takes a number of clicks",
    deliver: advance,
  },
  {
    name: 'choose',
    usage: 'N|TEXT',
    summary: 'Reads on to the next choice or buttons, and picks one by its number or its text',
    checkArguments: (args) => (args.length === 0 ? "'choose' needs an option's number or text" : undefined),
    deliver: ({ sitting }, args) => void sitting.owedChoices.push(args.join(' ')),
  },
  wordCommand(
    'auto-advance',
    'on|off',
    'Makes waits take no time, so that only choices stop the story',
    [],
    ({ sitting }, word) => {
      sitting.autoAdvances = word === 'on';
      if (word === 'off') sitting.autoChoices = null;
    },
  ),
  wordCommand('skip', '', 'Skip text that was read', ['n'], (engine) => togglePace(engine, 'skip')),
  wordCommand('skip-all', '', 'Skip to the next choice', ['ctrl+n'], (engine) => togglePace(engine, 'skip-all')),
  wordCommand('auto', '', 'Auto mode', ['y'], (engine) => togglePace(engine, 'auto')),
  wordCommand('backlog', '', 'Backlog (also ↑ or the wheel)', ['pageup'], (engine) =>
    toggleView(engine, 'backlog', 'lookback'),
  ),
  wordCommand('hide-text', '', 'Hide the text box', ['w'], (engine) => toggleView(engine, 'hidden', 'windowerase')),
  wordCommand('last-choice', '', 'Back to the last choice', ['j'], goToLastChoice),
  wordCommand('text-speed', `[${TEXT_SPEEDS.join('|')}]`, 'Text speed', ['ctrl+t'], (engine, word) => {
    const named = TEXT_SPEEDS.findIndex((speed) => speed === word);
    setTextSpeed(engine, named >= 0 ? named : (engine.sitting.textSpeed + 1) % TEXT_SPEEDS.length);
  }),
  {
    name: 'clock',
    usage: 'YYYY-MM-DD[THH:MM:SS]',
    summary: "Sets the game's date and time",
    checkArguments: (args) =>
      parseTime(args.join(' ')) === undefined ? "'clock' needs a date from 1970 on" : undefined,
    deliver: ({ sitting }, [time]) => void (sitting.epoch = parseTime(time)! - sitting.clock / 1000),
  },
];

export function deliverEvent(engine: Engine, { name, args }: InputEvent): void {
  const command = PLAY_COMMANDS.find((candidate) => candidate.name === name);
  if (command && command.checkArguments(args) === undefined) command.deliver(engine, args);
}
