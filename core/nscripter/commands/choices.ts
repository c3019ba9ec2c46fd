import { buttonMask, type Button as PadButton } from '../../machine/input.js';
import type { Engine } from '../engine.js';
import { SCRIPT_LIMITS } from '../limits.js';
import { cellCount } from '../picture/picture-string.js';
import { changeSprite, loadPicture, refresh } from '../picture/stage.js';
import { showWindow } from '../reading/narrator.js';
import { applyControl, firstFocus, offers, setFocus, textOffer } from '../reading/offers.js';
import { clearPage, endLogLine } from '../reading/page.js';
import { plainLabel } from '../reading/text-line.js';
import { inRange, ScriptFault } from '../script-fault.js';
import { packResumePoint } from '../state/saved-game.js';
import type { Button } from '../state/story.js';
import type { Arguments } from '../vm/arguments.js';
import { calledAs, command, switchCommand, type Command } from './command.js';
import { spriteNumbers } from './sprites.js';

const NOWHERE = { x: 0, y: 0, width: 0, height: 0 };
const LONGEST_HINT = 24;
/** The keys that scripts ask about, as the buttons that stand for them. Z, X and Space are those buttons' own keys. */
const KEYS = new Map<string, PadButton>(
  Object.entries({
    up: 'up',
    down: 'down',
    left: 'left',
    right: 'right',
    z: 'a',
    space: 'a',
    ' ': 'a',
    x: 'b',
    shift: 'x',
    c: 'x',
    ctrl: 'l',
    pageup: 'l',
    pagedown: 'r',
    return: 'start',
    enter: 'start',
    esc: 'back',
  }) as [string, PadButton][],
);

/** The pairs of a text and a label. */
function optionsOf(args: Arguments): { text: string; label: string }[] {
  return Array.from({ length: Math.max(1, Math.ceil(args.count / 2)) }, (_, index) => ({
    text: plainLabel(args.text(2 * index)),
    label: args.label(2 * index + 1),
  }));
}

function ask(engine: Engine, options: string[]): void {
  endLogLine(engine);
  showWindow(engine);
  engine.wait('options', { options });
  engine.sitting.focus = 0;
}

function choice(
  signature: string,
  summary: string,
  labelsOf: (args: Arguments) => string[],
  answered: Command['answered'],
): Command {
  return command(signature, summary, (engine, args) => ask(engine, labelsOf(args)), {
    answered(engine, args, answer) {
      clearPage(engine);
      answered!(engine, args, answer);
    },
  });
}

function optionTexts(args: Arguments): string[] {
  return optionsOf(args).map(({ text }) => text);
}

function addButton(
  { story: { buttons } }: Engine,
  { statement }: Arguments,
  id: number,
  details: Partial<Button>,
): void {
  const comment = /;([^;"]*)$/.exec(statement.file.lines[statement.line - 1])?.[1].trim() ?? '';
  const hint = comment.length <= LONGEST_HINT ? comment : '';
  const button = { id, sprite: null, box: NOWHERE, sheet: null, control: null, text: null, hint, ...details };
  // Scripts that loop over `btnwait` often define the same buttons again without dropping them.
  const same = buttons.list.findIndex(
    (old) => old.id === id && old.sprite === button.sprite && old.box.x === button.box.x && old.box.y === button.box.y,
  );
  if (same >= 0) buttons.list[same] = button;
  else if (buttons.list.push(button) > SCRIPT_LIMITS.buttons)
    throw new ScriptFault(`there can be at most ${SCRIPT_LIMITS.buttons} buttons`);
}

function hasHoverCell({ story, pictures }: Engine, args: Arguments): boolean {
  const sprite = story.scene.sprites[args.number(0)] as Engine['story']['scene']['sprites'][string] | undefined;
  return (
    !calledAs(args).startsWith('cellcheck') || (sprite !== undefined && cellCount(pictures.look(sprite.picture)) > 1)
  );
}

function dropButtons({ story: { buttons } }: Engine): void {
  Object.assign(buttons, { list: [], idleControl: null });
}

function awaitButtons(engine: Engine, args: Arguments): void {
  const { story, sitting, flow } = engine;
  const name = calledAs(args);
  const isText = name === 'textbtnwait';
  args.node(0);
  if (!isText) endLogLine(engine);
  if (name === 'selectbtnwait') showWindow(engine);
  else if (!isText && story.text.hidesForEffects && !flow.isIn('text')) story.text.isShown = false;
  for (const { sprite, control } of story.buttons.list) {
    if (sprite !== null && control === null) changeSprite(engine, 'sprites', sprite, { isVisible: true });
  }
  const until = story.buttons.timeout > 0 ? sitting.clock + story.buttons.timeout : null;
  engine.wait(isText ? 'text-buttons' : 'buttons', {
    until,
    isPage: isText && (flow.innermost('text')?.isPage ?? false),
  });
  const all = offers(engine);
  sitting.focus = -1;
  setFocus(engine, sitting.autoChoices ? -1 : firstFocus(engine, all), all);
  refresh(engine);
}

function takeButton(engine: Engine, args: Arguments, answer: number): void {
  args.set(0, answer);
  if (answer > 0 && calledAs(args) !== 'btnwait2') dropButtons(engine);
}

function optionAt({ story: { buttons } }: Engine, index: number): { text: string; label: string } {
  if (buttons.options.length === 0) throw new ScriptFault("no 'csel' is being answered");
  return buttons.options[inRange("the option's index", index, 0, buttons.options.length - 1)];
}

export const CHOICE_COMMANDS: readonly Command[] = [
  choice('select text,*label,...', 'Offers options, and jumps', optionTexts, (engine, args, answer) =>
    engine.jump(args.label(2 * answer + 1)),
  ),
  choice('selgosub text,*label,...', 'Offers options, and calls', optionTexts, (engine, args, answer) =>
    engine.call('gosub', args.label(2 * answer + 1)),
  ),
  choice(
    'selnum %v,text,...',
    'Offers options, and gives the index from 0',
    (args) => Array.from({ length: Math.max(1, args.count - 1) }, (_, index) => plainLabel(args.text(index + 1))),
    (_, args, answer) => args.set(0, answer),
  ),
  command(
    'yesnobox|okcancelbox %v,message,title',
    'Asks a question in the text box; 1 is yes',
    (engine, args) => {
      const words = calledAs(args) === 'yesnobox' ? ['Yes', 'No'] : ['OK', 'Cancel'];
      ask(
        engine,
        words.map((word) => `${plainLabel(args.text(1))} ${word}`),
      );
    },
    { answered: (_, args, answer) => args.set(0, 1 - answer) },
  ),
  command('mesbox message,title', 'Shows a message for a moment, and logs it', (engine, args) => {
    engine.notify(plainLabel(args.text(0)));
    engine.log('engine', 'info', plainLabel(args.text(0)));
  }),
  command('selectcolor colour,colour', 'The colours of the focused option and of the others', ({ settings }, args) => {
    settings.choiceColours = [args.colour(0), args.colour(1)];
  }),
  command('csel text,*label,...', 'Stores options and goes to `*customsel`', (engine, args) => {
    const { flow, sitting, story } = engine;
    const options = optionsOf(args);
    flow.next = flow.current;
    sitting.routinePoint = packResumePoint(engine);
    story.buttons.options = options;
    engine.jump('customsel');
  }),
  command('getcselnum %v', 'How many options are stored', ({ story }, args) =>
    args.set(0, story.buttons.options.length),
  ),
  command('getcselstr $v,index', "A stored option's text", (engine, args) =>
    args.set(0, optionAt(engine, args.number(1)).text),
  ),
  command('cselbtn index,id,x,y', 'Makes a stored option a button', (engine, args) => {
    const option = engine.story.buttons.options[args.number(0)] as { text: string } | undefined;
    if (option?.text)
      addButton(
        engine,
        args,
        args.number(1),
        textOffer(engine.story.window, option.text, args.number(2), args.number(3)),
      );
  }),
  command('cselgoto index', "Clears the page and jumps to a stored option's label", (engine, args) => {
    engine.jump(optionAt(engine, args.number(0)).label);
    engine.story.buttons.options = [];
    dropButtons(engine);
    clearPage(engine);
  }),
  command(
    'btndef [picture]',
    'Drops all buttons, and loads the picture for `btn` and `blt`; `clear` keeps it',
    (engine, args) => {
      const { buttons } = engine.story;
      dropButtons(engine);
      Object.assign(buttons, { timeout: 0, keys: [] });
      if (args.word(0) === 'clear') return;
      buttons.sheet =
        args.count === 0 || args.text(0) === '' ? null : loadPicture(engine, args.text(0).replace(/^:[^;]*;/, ''), 'c');
    },
  ),
  command('bclear', 'Drops all buttons', dropButtons),
  command('btn id,x,y,width,height,sheetX,sheetY', 'Adds a rectangular button', (engine, args) => {
    addButton(engine, args, args.number(0), { box: args.box(1), sheet: { x: args.number(5), y: args.number(6) } });
  }),
  command(
    'spbtn|cellcheckspbtn sprite[,last],id',
    'Makes sprites buttons; the second form only those with two cells',
    (engine, args) => {
      if (!hasHoverCell(engine, args)) return;
      const id = args.number(Math.max(1, args.count - 1));
      spriteNumbers(args, args.count > 2).forEach((sprite, offset) =>
        addButton(engine, args, (id + offset) | 0, { sprite }),
      );
    },
  ),
  command(
    'exbtn|cellcheckexbtn sprite,id,control',
    'A sprite button that changes other sprites while it is focused',
    (engine, args) => {
      if (hasHoverCell(engine, args))
        addButton(engine, args, args.number(1), { sprite: args.number(0), control: args.text(2) });
    },
  ),
  command(
    'exbtn_d control',
    'What happens while no button is focused',
    ({ story }, args) => void (story.buttons.idleControl = args.text(0)),
  ),
  command('spstr control', "Carries out a button's control string", (engine, args) =>
    applyControl(engine, args.text(0)),
  ),
  command(
    'btnwait|btnwait2|selectbtnwait %v',
    'Waits for a button: its id, 0 beside them, -1 for a right click; `btnwait2` keeps the buttons',
    awaitButtons,
    { answered: takeButton },
  ),
  command('textbtnwait %v', 'As `btnwait`, for a text routine; skipping and auto mode give 0', awaitButtons, {
    answered: takeButton,
  }),
  command(
    'btntime|btntime2 ms',
    'Ends the next waits after this time with -2, or -5 after `usewheel`',
    ({ story }, args) => void (story.buttons.timeout = args.number(0)),
  ),
  command('getbtntimer %v', 'How long the last wait took', ({ sitting }, args) =>
    args.set(0, Math.floor(sitting.buttonTime)),
  ),
  switchCommand('usewheel', 'Makes the wheel end a wait for buttons with -2 (up) or -3'),
  command(
    'getcursor|getenter|getpage|gettab|getzxc',
    'Until the next `btndef`, makes those keys end a wait for buttons',
    ({ story: { buttons } }, args) => {
      buttons.keys = [...new Set([...buttons.keys, calledAs(args)])];
    },
  ),
  command('checkkey %v,key', 'Whether a key is down', (engine, args) => {
    const name = args.text(1).toLowerCase();
    const button = KEYS.get(name);
    args.set(0, Number(button ? (engine.sitting.pads & buttonMask(button)) !== 0 : engine.sitting.keys.includes(name)));
    engine.spend();
  }),
  command('isdown %v', 'Whether the left mouse button is down', (engine, args) => {
    args.set(0, Number(engine.sitting.pointer.left));
    engine.spend();
  }),
  command('getmousepos|clickpos %x,%y', 'Where the pointer is', (engine, args) => {
    args.setEach(
      0,
      [engine.sitting.pointer.x, engine.sitting.pointer.y].map((place) => Math.max(0, place)),
    );
    engine.spend();
  }),
];
