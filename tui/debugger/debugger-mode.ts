/**
 * The debugger's screen. One panel has the keys at a time. Continuing hands them to the game, so that it can be played
 * at once, and a stop hands them back.
 */
import type { FrameTrace } from '../../core/debug/frame-trace.js';
import type { MemoryLocation, StackFrame } from '../../core/machine/inspection.js';
import type { Rectangle } from '../../core/machine/picture.js';
import type { SourceLine } from '../../core/machine/source.js';
import { Timer } from '../clock.js';
import type { KeyEvent } from '../input/events.js';
import { DEBUGGER_MODE, LOG_MODE } from '../mode-names.js';
import { hint } from '../play/status-line.js';
import type { Viewer } from '../play/viewer.js';
import type { Span } from '../screen/grid.js';
import { THEME } from '../screen/theme.js';
import { DebuggerPanes } from './debugger-panes.js';
import { askForWatch, type DebugDesk } from './desk.js';
import { FrameTracer } from './frame-tracer.js';
import { historyButtons } from './history-bar.js';
import { sourcePicker } from './source/source-picker.js';
import { widthOfSpans, type Chrome } from './workbench/chrome.js';
import type { Arrangement } from './workbench/layout.js';
import type { Handlers, Hint, Pane } from './workbench/pane.js';
import { Workbench } from './workbench/workbench.js';

const BACKWARD_STEPS = ['back', 'reverse-continue'];
const STEPS = ['step', 'next', 'finish', ...BACKWARD_STEPS];
const TOOLS_AT_REST: readonly Hint[] = [
  ['debug.continue', 'continue'],
  ['debug.step', 'step'],
  ['debug.next', 'next'],
  ['debug.finish', 'finish'],
  ['debug.back', 'back'],
  ['debug.reverse-continue', 'reverse'],
  ['step-frame', 'frame'],
  ['back-frame', 'frame back'],
  ['until-logged', 'to a log'],
  ['reload', 'reload'],
];
const TOOLS_RUNNING: readonly Hint[] = [
  ['debug.break', 'break'],
  ['step-frame', 'frame'],
  ['slower', 'slower'],
  ['faster', 'faster'],
  ['reload', 'reload'],
];
/** In milliseconds; also longer than keyboards wait before they repeat. */
const REACTION_TIME = 700;
const REPEAT_INTERVAL = 150;
const PROGRESS_INTERVAL = 300;
const FRAMES_OF_A_SHORT_STEP = 15;

export class DebuggerMode extends Workbench implements DebugDesk {
  readonly keyModes = [DEBUGGER_MODE, LOG_MODE];
  readonly help = [
    'The panel with the coloured border has the keys, and lists its own in its lower edge. The buttons and other keys of play work while that is the game.',
  ];

  protected readonly handlers: Handlers = {
    ...Object.fromEntries(STEPS.map((command) => [`debug.${command}`, () => this.move(command)])),
    'debug.continue': () => this.#continue(),
    'debug.break': () => this.#break(),
    'debug.open': () => this.ask(sourcePicker(this, this.session.machine.code)),
    'debug.add-watch': () => askForWatch(this),
  };

  readonly #panes: DebuggerPanes;
  readonly #tracer = new FrameTracer(this.session);
  /** The last pane besides the game to have had the keys. */
  #workingPane: Pane;
  #buttonsIgnoredUntil = 0;
  readonly #progressTimer = new Timer(this.viewer.terminal.clock);
  #stack: { frames: readonly StackFrame[]; revision: number } | undefined;
  /** When a step that is still running will have played long enough for the game to get the keys. */
  #handOverAtFrame = Infinity;
  #width = 0;

  constructor(viewer: Viewer) {
    super(viewer);
    this.#panes = new DebuggerPanes(this, this.game);
    this.#workingPane = this.#panes.source;
  }

  get showsOutput(): boolean {
    return this.order.focused === this.#panes.console;
  }

  openSource(at: SourceLine): void {
    this.#panes.source.follow();
    this.#panes.source.open(at);
    this.focus(this.#panes.source);
  }

  showMemory(location: MemoryLocation): void {
    this.#panes.memory.show(location);
    this.focus(this.#panes.memory);
  }

  stack(): readonly StackFrame[] {
    const { revision } = this.session.timeline.cursor;
    if (this.#stack?.revision !== revision) this.#stack = { frames: this.session.machine.stack(), revision };
    return this.#stack.frames;
  }

  trace(): FrameTrace {
    return this.#tracer.trace();
  }

  move(line: string): void {
    const { isCommanded, isScripted } = this.viewer.loop;
    // Steps that are typed ahead wait their turn. Free play is stopped first, and a script cannot follow into the past.
    const endsScript = isScripted && BACKWARD_STEPS.includes(line);
    if (endsScript || (!this.isAtRest && !isCommanded && !isScripted)) this.session.interrupt();
    else if (isScripted) this.session.pause();
    this.session.submit(line);
    this.#handOverAtFrame = this.session.framesPlayed + FRAMES_OF_A_SHORT_STEP;
  }

  override focus(pane: Pane): void {
    super.focus(pane);
    if (pane !== this.game) this.#workingPane = pane;
  }

  override shown(): void {
    if (this.isAtRest) this.#takeOverFromPlayer();
    else this.focus(this.game);
  }

  stopped(): void {
    this.#handOverAtFrame = this.session.framesPlayed + FRAMES_OF_A_SHORT_STEP;
    this.#panes.memory.changes.noteRest();
    if (this.order.focused === this.game) this.#takeOverFromPlayer();
    this.order.raise(this.#panes.source);
    this.refresh();
  }

  dispose(): void {
    this.#progressTimer.clear();
    this.#panes.dispose();
  }

  hints(): Span[] {
    const { viewer } = this;
    const hints = [hint(viewer.keyFor('panel.next'), 'panel  '), hint(viewer.keyFor('panel.zoom'), 'zoom  ')];
    return [...(this.order.focused === this.game ? [] : hints.flat()), ...hint(viewer.keyFor(DEBUGGER_MODE), 'hide')];
  }

  /** The first row is the tool bar's. */
  override layout(area: Rectangle): Rectangle | undefined {
    this.#width = area.width;
    return super.layout({ ...area, y: area.y + 1, height: Math.max(0, area.height - 1) });
  }

  override key(event: KeyEvent): boolean {
    if (this.#isHeldOver(event)) return true;
    this.#catchUp();
    return super.key(event);
  }

  protected arrangement(area: Rectangle): Arrangement {
    return this.#panes.arrangement(area, this.order.focused === this.game && !this.isAtRest);
  }

  protected stops(): ReadonlyMap<Pane, string> {
    return this.#panes.stops();
  }

  protected gameHints(): Hint[] {
    return [
      ['panel.next', 'to the panels'],
      ['debug.break', this.isAtRest ? 'play' : 'break'],
      ['rewind', 'rewind'],
    ];
  }

  protected takesFromGame(action: string): boolean {
    // Zoomed, the game gets the digits too, as its debug keys.
    if (action.startsWith('show.')) return !this.isZoomed;
    const isStep = STEPS.some((command) => action === `debug.${command}`);
    return action === 'debug.break' || action === 'debug.continue' || (isStep && this.isAtRest);
  }

  protected override prepare(chrome: Chrome): void {
    this.#catchUp();
    if (!this.session.isSearching) this.#panes.updateViews();
    this.#bringGameForward();
    // A search of the past plays no frames, so nothing else would draw its progress.
    if (this.viewer.loop.isCommanded) this.#progressTimer.set(PROGRESS_INTERVAL, () => this.refresh());

    const style = { colour: THEME.text, background: THEME.bar };
    const width = this.#width;
    chrome.grid.fill({ x: 0, y: 0, width, height: 1 }, THEME.bar);
    // The tools keep still during a short step, or they would flicker at each.
    const isStepping = this.session.isPaused && !this.session.isSearching && this.order.focused !== this.game;
    const tools = (this.isAtRest || isStepping ? TOOLS_AT_REST : TOOLS_RUNNING).map((tool) => this.buttonFor(tool));
    const history = historyButtons(this, width - widthOfSpans(tools.flatMap(({ spans }) => spans)));
    const start = Math.max(0, width - widthOfSpans(history.flatMap(({ spans }) => spans)));
    chrome.drawButtons(0, 0, start, tools, style);
    chrome.drawButtons(start, 0, width, history, style);
  }

  /** A step over a title screen ends only when somebody presses Start, so a long one hands the keys over too. */
  #bringGameForward(): void {
    const { session, loop } = this.viewer;
    if (!session.isPaused) this.order.raise(this.game);
    if (!loop.isCommanded || session.framesPlayed < this.#handOverAtFrame) return;
    this.#handOverAtFrame = Infinity;
    if (this.order.focused === this.#panes.console) this.order.raise(this.game);
    else this.focus(this.game);
  }

  #catchUp(): void {
    if (this.isAtRest) this.#panes.memory.changes.noteRest();
    this.#panes.source.follow();
  }

  #continue(): void {
    const { machine, timeline } = this.session;
    if (machine.fault !== undefined && !timeline.isInPast) {
      return this.viewer.notify('the game has faulted and cannot go on; go back, load a state or reload', 'error');
    }
    if (machine.ended) return this.viewer.notify('the game has ended; go back or load a state');
    if (!this.viewer.loop.isCommanded || this.order.focused !== this.game) this.session.submit('continue');
    if (this.order.focused !== this.#panes.console) this.focus(this.game);
  }

  /** A game at rest, and a script, are left to the pause key of plain play. */
  #break(): boolean {
    if (this.isAtRest) this.focus(this.game);
    if (this.isAtRest || this.viewer.loop.isScripted) return false;
    this.session.interrupt();
    return true;
  }

  /** A stop takes a player by surprise, and the keys that are still coming were meant for the game. */
  #takeOverFromPlayer(): void {
    const wasPlaying = this.session.controls.live.pads.some((mask) => mask !== 0);
    if (wasPlaying) this.#buttonsIgnoredUntil = this.viewer.terminal.clock.now() + REACTION_TIME;
    this.focus(this.#workingPane);
  }

  #isHeldOver({ name }: KeyEvent): boolean {
    const now = this.viewer.terminal.clock.now();
    const isHeldOver = now < this.#buttonsIgnoredUntil && this.isButton(name);
    this.#buttonsIgnoredUntil = isHeldOver ? Math.max(this.#buttonsIgnoredUntil, now + REPEAT_INTERVAL) : 0;
    return isHeldOver;
  }
}
