import { partsOf } from '../calendar.js';
import { SCRIPT_LIMITS } from '../limits.js';
import { performAction } from '../reading/menus.js';
import { endsIfRepeating } from '../reading/repetition.js';
import { plainLabel } from '../reading/text-line.js';
import { restart } from '../restart.js';
import { clamp } from '../script-fault.js';
import { hasSlot, loadFromSlot, resumePoint, saveToSlot, slotHeading } from '../state/saves.js';
import { calledAs, command, switchCommand, type Command } from './command.js';

/** NScripter 2.96, whose commands these are. */
const ENGINE_VERSION = 296;

export const SYSTEM_COMMANDS: readonly Command[] = [
  command('savegame|savegame2 slot[,note]', 'Saves the game', (engine, args) =>
    saveToSlot(engine, args.number(0), args.count > 1 ? args.text(1) : ''),
  ),
  command('loadgame slot', 'Loads a saved game', (engine, args) => {
    loadFromSlot(engine, args.number(0));
    engine.spend();
  }),
  command('savefileexist %v,slot', 'Whether a slot is in use', (engine, args) =>
    args.set(0, Number(hasSlot(engine, args.number(1)))),
  ),
  command(
    'savetime|savetime2 slot,%month,%day,%hour,%minute[,...]',
    'When a game was saved, or zeros; `savetime2` adds the year before and the second after',
    (engine, args) => {
      const heading = slotHeading(engine, args.number(0));
      const parts = heading ? partsOf(heading.savedAt) : [0, 0, 0, 0, 0, 0];
      args.setEach(1, calledAs(args) === 'savetime' ? parts.slice(1, 5) : parts);
    },
  ),
  command('getsavestr $v,slot', 'The note of a saved game', (engine, args) =>
    args.set(0, slotHeading(engine, args.number(1))?.note ?? ''),
  ),
  command(
    'saveoff',
    'Makes later saves resume here',
    (engine) => void (engine.sitting.frozenPoint = resumePoint(engine)),
  ),
  command('saveon', 'Ends `saveoff`', ({ sitting }) => void (sitting.frozenPoint = null)),
  command('savepoint', 'Moves the point of `saveoff` here', (engine) => {
    if (engine.sitting.frozenPoint === null) return;
    engine.sitting.frozenPoint = null;
    engine.sitting.frozenPoint = resumePoint(engine);
  }),
  command('savenumber count', 'How many slots the menus offer', ({ settings }, args) => {
    settings.saveSlots = clamp(args.number(0), 1, SCRIPT_LIMITS.saveSlots);
  }),
  command('savename save,load,slot', 'The words in those menus', ({ settings }, args) => {
    const word = (index: number): string => plainLabel(args.text(index)).trim();
    settings.saveNames = [word(0), word(1), word(2)];
  }),
  command(
    'loadgosub *label',
    'Calls a routine after each load',
    ({ settings }, args) => void (settings.routines.load = args.label(0)),
  ),
  switchCommand('globalon', 'Keeps global variables between runs', ({ records }) => records.recallGlobals()),
  switchCommand('labellog', 'Keeps what `lchk` knows between runs', ({ records }) => records.recallLog('labels')),
  switchCommand('filelog', 'Notes loaded pictures for `fchk`, and keeps them between runs', ({ records }) =>
    records.recallLog('pictures'),
  ),
  command('rmenu text,action,...', 'Defines the right-click menu', ({ settings }, args) => {
    const entry = (index: number): [string, string] => [
      plainLabel(args.text(2 * index)).trim(),
      args.keyword(2 * index + 1),
    ];
    settings.menu = Array.from({ length: Math.max(1, args.count >> 1) }, (_, index) => entry(index));
  }),
  command(
    'rmode flag',
    'Allows or forbids that menu',
    ({ story }, args) => void (story.allowsMenu = args.number(0) !== 0),
  ),
  command('roff', 'Forbids it', ({ story }) => void (story.allowsMenu = false)),
  command(
    'rgosub *label',
    'Calls a routine in its place',
    ({ settings }, args) => void (settings.routines.menu = args.label(0)),
  ),
  command(
    'systemcall action',
    'Does `save`, `load`, `lookback`, `windowerase`, `skip`, `automode`, `rmenu`, `reset` or `end`',
    (engine, args) => {
      const action = args.keyword(0);
      if (!engine.sitting.autoAdvances) return performAction(engine, action);
      // With nobody there, a question is answered with yes, and a menu is left at once.
      if (action === 'end') engine.end();
      if (action !== 'reset') return engine.spend();
      restart(engine);
      endsIfRepeating(engine, 'start');
    },
  ),
  command('menu_full|menu_window', 'Sets what `isfull` gives', (engine, args) =>
    engine.setSwitch('menu_full', calledAs(args) === 'menu_full'),
  ),
  command('isfull %v', 'Whether the game has asked for the full screen', (engine, args) =>
    args.set(0, Number(engine.isOn('menu_full'))),
  ),
  command('getversion %v', `Gives ${ENGINE_VERSION}`, (_, args) => args.set(0, ENGINE_VERSION)),
  command('caption|gameid text', "The game's title, and the name of its saves; read before it starts", () => {}),
  command('nsa|sar|ns2|ns3', 'Archives are opened before the game starts; the last two give their padding', () => {}),
  command(
    'arc|nsadir name',
    'Names a SAR archive, or the folder of the archives; read before the game starts',
    () => {},
  ),
];
