import type { Rectangle } from '../../machine/picture.js';
import type { Engine } from '../engine.js';
import { SCRIPT_LIMITS } from '../limits.js';
import { loadPicture } from '../picture/stage.js';
import { textWidth } from '../reading/metrics.js';
import { millisecondsPerCharacter, showWindow } from '../reading/narrator.js';
import { clearPage, moveCursor, pageText, rowHeight } from '../reading/page.js';
import { MARKS, piece, plainLabel, verbatim } from '../reading/text-line.js';
import { clamp } from '../script-fault.js';
import type { TextWindow } from '../state/story.js';
import type { Arguments } from '../vm/arguments.js';
import { calledAs, command, switchCommand, type Command } from './command.js';
import { namesOf, setFields } from './values.js';

const NARRATES = { narrates: true };
const NEW_SETWINDOW = 'new_setwindow';

function fontOf(
  width: number,
  height: number,
  gapX: number,
  gapY: number,
): Pick<TextWindow, 'fontWidth' | 'fontHeight' | 'gapX' | 'gapY'> {
  const size = (value: number, least: number): number => clamp(value, least, SCRIPT_LIMITS.fontSize);
  return { fontWidth: size(width, 1), fontHeight: size(height, 1), gapX: size(gapX, 0), gapY: size(gapY, 0) };
}

/** From the arguments at `first`: a colour and two corners, or a picture and one. */
function backdropOf(engine: Engine, args: Arguments, first: number): Pick<TextWindow, 'box' | 'colour' | 'picture'> {
  const ground = args.colourOrText(first);
  const [x, y] = args.numbers(first + 1, 2);
  if (typeof ground === 'number') {
    const [right, bottom] = args.numbers(first + 3, 2);
    return { box: { x, y, width: right - x + 1, height: bottom - y + 1 }, colour: ground, picture: null };
  }
  const picture = loadPicture(engine, ground);
  return { box: { x, y, ...engine.pictures.size(picture) }, colour: 0xffffff, picture };
}

/** The form whose sizes are in pixels. */
function pixelWindow(engine: Engine, args: Arguments, first: number, frame: Rectangle): TextWindow {
  const [size, gapX, gapY, , , shadow] = args.numbers(first + 4, 6);
  const fontSize = size > 0 ? size : engine.settings.defaultFontSize;
  return {
    frame,
    ...fontOf(fontSize, fontSize, gapX, gapY),
    hasShadow: shadow !== 0,
    ...backdropOf(engine, args, first + 10),
  };
}

function setWindow(engine: Engine, args: Arguments): void {
  const { story } = engine;
  const isNew = engine.isOn(NEW_SETWINDOW);
  const [x, y, across, down] = args.numbers(0, 4);
  let window: TextWindow;
  if (isNew) window = pixelWindow(engine, args, 0, { x, y, width: across - x + 1, height: down - y + 1 });
  else {
    const font = fontOf(args.number(4), args.number(5), args.number(6), args.number(7));
    const frame = { x, y, width: across * (font.fontWidth + font.gapX), height: down * (font.fontHeight + font.gapY) };
    window = { frame, ...font, hasShadow: args.number(10) !== 0, ...backdropOf(engine, args, 11) };
  }
  story.text.speed = args.number(isNew ? 7 : 8);
  useWindow(engine, window);
}

function useWindow(engine: Engine, window: TextWindow): void {
  clearPage(engine);
  engine.story.window = window;
  engine.story.text.isShown = false;
}

function setText(engine: Engine, change: Partial<Engine['story']['text']>): void {
  Object.assign(engine.story.text, change);
}

function backlogPage({ sitting: { backlog }, story }: Engine, back: number): { text: string; tag: string } | undefined {
  return back === 0 ? { text: pageText(story).text, tag: story.page.tag } : backlog[backlog.length - back];
}

export const TEXT_COMMANDS: readonly Command[] = [
  command('br', 'Ends the line, or leaves one empty', (engine) => {
    showWindow(engine);
    engine.story.pending = [piece('end-log', 1), piece('break')];
  }),
  command('br2 percent', 'As `br`, by a share of the line height', (engine, args) => {
    const { page, window } = engine.story;
    moveCursor(page, 0, page.y + Math.floor((rowHeight(window) * clamp(args.number(0), 0, 10_000)) / 100));
    engine.story.pending = [piece('end-log', 1)];
  }),
  command(
    'literal_print|puttext value,...',
    'Shows values as they are, with no line break of its own',
    ({ story }, args) => {
      story.pending = args.statement.args.flatMap((_, index) => verbatim(String(args.value(index))));
    },
    NARRATES,
  ),
  command('h_centreline text', 'Moves the cursor so that the text would be centred', ({ story, program }, args) => {
    const { page, window } = story;
    moveCursor(
      page,
      Math.max(0, (program.mode.width - textWidth(plainLabel(args.text(0)), window)) / 2 - window.frame.x),
      page.y,
    );
  }),
  command('click|lrclick', 'Waits for a click', ({ story }) => void story.pending.push(piece('click', MARKS.line))),
  command('autoclick ms', 'Makes waits for a click end after this time; 0 turns it off', ({ settings }, args) => {
    settings.autoClick = args.number(0);
  }),
  command('textclear', 'Clears the page', clearPage),
  command(
    'locate x,y',
    'Moves the cursor, in wide characters; -1 keeps a coordinate',
    ({ story: { page, window } }, args) => {
      const [x, y] = args.numbers(0, 2);
      moveCursor(page, x < 0 ? page.x : x * (window.fontWidth + window.gapX), y < 0 ? page.y : y * rowHeight(window));
    },
  ),
  command('h_locate x,y', 'Moves the cursor, in pixels', ({ story }, args) =>
    moveCursor(story.page, args.number(0), args.number(1)),
  ),
  command('indent characters', 'Indents the following rows of the page', (engine, args) => {
    const { fontWidth, gapX } = engine.story.window;
    setText(engine, { indent: clamp(args.number(0), 0, 100) * (fontWidth + gapX) });
  }),
  command(
    'getcursorpos|getcursorpos2|getnextline %x,%y',
    'Where the next character goes, in pixels',
    ({ story: { page, window } }, args) => {
      args.setEach(0, [Math.floor(window.frame.x + page.x), Math.floor(window.frame.y + page.y)]);
    },
  ),
  command(
    'setwindow|setwindow3 x,y,columns,rows,width,height,gapX,gapY,speed,bold,shadow,background,x,y[,x2,y2]',
    'Sets the text box and clears the page',
    setWindow,
  ),
  command(
    'new_setwindow|new_set_window',
    'Makes `setwindow` take `x,y,x2,y2,size,gapX,gapY,speed,bold,shadow,...`',
    (engine) => {
      engine.setSwitch(NEW_SETWINDOW, true);
    },
  ),
  command('setwindow2 background', "Changes the text box's colour or picture", (engine, args) => {
    const { story } = engine;
    const ground = args.colourOrText(0);
    const change =
      typeof ground === 'number' ? { colour: ground, picture: null } : { picture: loadPicture(engine, ground) };
    story.window = { ...story.window, ...change };
  }),
  command('set_default_font_size size', 'The size that a new `setwindow` takes for 0', ({ settings }, args) => {
    settings.defaultFontSize = args.number(0);
  }),
  command(
    'h_defwindow name,x,y,width,height,size,gapX,gapY,speed,bold,shadow,background,x,y[,x2,y2]',
    'Names a text box',
    (engine, args) => {
      namesOf(engine).windows.set(args.text(0), pixelWindow(engine, args, 1, args.box(1)));
    },
  ),
  command('h_usewindow name', 'Sets a named text box', (engine, args) => {
    const window = engine.names.windows.get(args.text(0));
    if (window) useWindow(engine, window);
    else engine.warn(`no text box is named '${args.text(0)}'`);
  }),
  command(
    'h_textextent|h_textheight %v,text',
    'The width or height that a text would take',
    ({ story: { window } }, args) => {
      const width = textWidth(plainLabel(args.text(1)), window);
      const rows = Math.ceil(width / Math.max(1, window.frame.width));
      args.set(0, Math.ceil(calledAs(args) === 'h_textextent' ? width : rows * rowHeight(window)));
    },
  ),
  command('centerh percent', 'Aligns text: 0 left, 50 centred, 100 right', (engine, args) =>
    setText(engine, { centreX: clamp(args.number(0), 0, 100) }),
  ),
  command('centerv percent', 'Aligns the page: 0 top, 50 middle, 100 bottom', (engine, args) =>
    setText(engine, { centreY: clamp(args.number(0), 0, 100) }),
  ),
  command('texton', 'Shows the text box', showWindow),
  command('textoff', 'Hides the text box until the next text', (engine) => setText(engine, { isShown: false })),
  command('texthide', 'Hides the text box until `textshow`', (engine) => setText(engine, { isHidden: true })),
  command('textshow', 'Ends `texthide`', (engine) => setText(engine, { isHidden: false })),
  command('erasetextwindow flag', 'Whether effects hide the text box', (engine, args) =>
    setText(engine, { hidesForEffects: args.number(0) !== 0 }),
  ),
  switchCommand('windowback', 'Puts the text box just above the standing pictures'),
  command('textcolor colour', 'Sets the colour of text', (engine, args) => setText(engine, { colour: args.colour(0) })),
  command('textspeed ms', 'Sets the time for each character', (engine, args) =>
    setText(engine, { speed: args.number(0) }),
  ),
  command('textspeeddefault', 'Returns to the default speed', (engine) => setText(engine, { speed: null })),
  command('gettextspeed %v', 'The time for each character', (engine, args) =>
    args.set(0, millisecondsPerCharacter(engine)),
  ),
  command(
    'defaultspeed slow,middle,fast',
    "The default speed at each of the reader's settings",
    ({ settings }, args) => {
      settings.speeds = args.numbers(0, 3);
    },
  ),
  command(
    'clickstr characters,rows',
    'Makes these characters wait, and turn the page in its last rows',
    ({ settings }, args) => {
      Object.assign(settings, { stopCharacters: plainLabel(args.text(0)), stopRows: args.number(1) });
    },
  ),
  switchCommand('linepage', 'Makes the end of each line of text wait and turn the page'),
  switchCommand('linepage2', 'Makes the end of each line wait, as a `clickstr` character does'),
  command('rubyon|rubyon2 [width,height,font]', 'Reads `(base/reading)` as ruby', (engine) =>
    setText(engine, { hasRuby: true }),
  ),
  command('rubyoff', 'Ends `rubyon`', (engine) => setText(engine, { hasRuby: false })),
  command(
    'textgosub [*label,recurse]',
    'Calls a routine at each `@` and `\\`; without a label, no longer',
    (engine, args) => {
      setText(engine, {
        routine: args.count === 0 ? null : { label: args.label(0), mayRecurse: args.number(1, 0) !== 0 },
      });
    },
  ),
  command('ispage %v', 'Whether the text routine was called for a `\\`', ({ flow }, args) =>
    args.set(0, Number(flow.innermost('text')?.isPage ?? false)),
  ),
  command('texec|texec2', 'In the text routine, clears the page if it has ended', (engine) => {
    const pending = engine.flow.innermost('text')?.pending;
    if (pending?.[0]?.kind !== 'clear') return;
    pending.shift();
    clearPage(engine);
  }),
  command(
    'pretextgosub *label',
    'Calls a routine before each line of text',
    ({ settings }, args) => void (settings.routines.pretext = args.label(0)),
  ),
  switchCommand('pagetag', 'Calls that routine only before a page'),
  switchCommand('zenkakko', 'Lets `【】` enclose a tag too'),
  command('gettag variable,...', "The fields of the line's `[tag]`, which `/` separates", ({ story }, args) =>
    setFields(args, 0, story.page.tag.split('/')),
  ),
  command('gettext $v', 'The text on the page', ({ story }, args) =>
    args.set(0, pageText(story).text.replaceAll('\n', '')),
  ),
  command('checkpage %v,back', 'Whether the backlog reaches so many pages back', (engine, args) => {
    args.set(0, Number(backlogPage(engine, args.number(1)) !== undefined));
  }),
  command('getlog|getlogtext $v,back', 'The text of an earlier page', (engine, args) =>
    args.set(0, backlogPage(engine, args.number(1))?.text ?? ''),
  ),
  command('gettaglog $v,back', 'The tag of an earlier page', (engine, args) =>
    args.set(0, backlogPage(engine, args.number(1))?.tag ?? ''),
  ),
  command('lookbackflush', 'Empties the backlog', ({ sitting }) => void (sitting.backlog = [])),
  command(
    'lookbackcolor colour',
    "The backlog's colour",
    ({ settings }, args) => void (settings.backlogColour = args.colour(0)),
  ),
  command('skipoff', 'Ends skipping', (engine) => {
    if (engine.isSkipping) engine.sitting.pace = 'click';
  }),
  command('isskip %v', '1 while skipping, 2 in auto mode, else 0', (engine, args) => {
    args.set(0, engine.isSkipping ? 1 : 2 * Number(engine.sitting.pace === 'auto'));
  }),
  command(
    'automode_time ms',
    "Auto mode's wait; below 0, for each character",
    ({ settings }, args) => void (settings.autoDelay = args.number(0)),
  ),
];
