/** One terminal's view of a running game: it draws the screen and routes the keys. A game can have several. */
import type { Input } from '../../core/machine/input.js';
import type { Session } from '../../core/play/session.js';
import type { Dialog } from '../dialogs/dialog.js';
import type { PlacedImage } from '../graphics/image-layer.js';
import type { KeyEvent, MouseEvent, UserEvent } from '../input/events.js';
import { keyLabel } from '../keys/key-names.js';
import { Keymap } from '../keys/keymap.js';
import { PictureView } from '../picture/picture-view.js';
import type { Preferences, Settings } from '../preferences.js';
import type { Grid, Span } from '../screen/grid.js';
import type { Scene, Terminal } from '../terminal/terminal.js';
import type { Action, Permission } from './action.js';
import type { GameLoop, Seat } from './game-loop.js';
import { pictureStyle } from './graphics-choice.js';
import { actionsFor } from './key-table.js';
import { ModeSwitch } from './mode-switch.js';
import { paintPerformance } from './performance-display.js';
import { PlayerInput, REWIND } from './player-input.js';
import { followSession } from './session-news.js';
import { StatusLine, type Tone } from './status-line.js';

export interface ViewerOptions {
  readonly terminal: Terminal;
  readonly loop: GameLoop;
  readonly settings: Settings;
  /** Empty for a watcher. */
  readonly permissions: readonly Permission[];
  /** The one pad that it holds, from 0. Without this it has all four, as several players at one keyboard need. */
  readonly seat?: number;
  /** More rows for the key table. One with the name of a standard row replaces that. */
  readonly actions?: readonly Action[];
  /** More text for the status line. Call `terminal.requestPaint` when it changes. */
  readonly status?: () => readonly Span[];
  /** Paragraphs for the top of the help. */
  readonly help?: () => readonly string[];
  /** The player has changed a preference. */
  readonly remember?: (changes: Partial<Preferences>) => void;
  /** Ctrl-Z, where there is a shell to return to. */
  readonly suspend?: () => void;
  /** Where the record key writes. */
  readonly recordingPath?: () => string;
}

/** `quit` is the player's choice from a prompt; `interrupt` is Ctrl-C, or a call of `close`. */
export type Ending = 'quit' | 'interrupt';

export class Viewer implements Scene, Seat {
  readonly options: ViewerOptions;
  readonly terminal: Terminal;
  readonly loop: GameLoop;
  readonly session: Session;
  readonly keymap: Keymap<Action>;
  readonly picture = new PictureView();
  readonly input: PlayerInput;
  readonly modes = new ModeSwitch(this);
  /** Resolves when the viewer has closed. The terminal and the loop are still their owner's to close. */
  readonly finished: Promise<Ending>;
  showsPerformance = false;

  readonly #statusLine: StatusLine;
  readonly #undo: (() => void)[];
  #preferences: Preferences;
  #finish: (ending: Ending) => void = () => {};
  #dialog: Dialog | undefined;

  /** Shows itself at once. */
  constructor(options: ViewerOptions) {
    const { terminal, loop, settings } = options;
    this.options = options;
    this.terminal = terminal;
    this.loop = loop;
    this.session = loop.session;
    this.#preferences = settings;
    this.input = new PlayerInput({ tap: settings.tapMilliseconds, jump: settings.jumpMilliseconds }, options.seat);
    this.keymap = new Keymap(...actionsFor(this));
    this.#statusLine = new StatusLine(this);
    this.finished = new Promise((resolve) => (this.#finish = resolve));
    this.#undo = [loop.join(this), followSession(this)];
    this.#applyPreferences();
    terminal.show(this);
  }

  get preferences(): Readonly<Preferences> {
    return this.#preferences;
  }

  get isAway(): boolean {
    return this.#dialog !== undefined && !this.#dialog.letsGameRun;
  }

  get isRewinding(): boolean {
    return this.input.held.isDown(REWIND, this.terminal.clock.now());
  }

  may(permission: Permission | undefined): boolean {
    return permission === undefined || this.options.permissions.includes(permission);
  }

  setPreferences(changes: Partial<Preferences>): void {
    this.#preferences = { ...this.#preferences, ...changes };
    this.#applyPreferences();
    this.options.remember?.(changes);
  }

  /** Shows a text in the status line for a few seconds. */
  notify(text: string, tone: Tone = 'plain'): void {
    this.#statusLine.notify(text, tone);
  }

  /** The first key of an action, as the user would read it, if it has one here. */
  keyFor(action: string): string | undefined {
    const key = this.keymap.keysOf(action).at(0);
    return key === undefined ? undefined : keyLabel(key);
  }

  /** Replaces any dialog that is open. */
  openDialog(dialog: Dialog | undefined): void {
    this.#dialog = dialog;
    this.input.held.releaseAll();
    this.loop.wake();
  }

  closeDialog(dialog: Dialog | undefined): void {
    if (dialog && dialog === this.#dialog) this.openDialog(undefined);
  }

  close(ending: Ending = 'interrupt'): void {
    for (const undo of this.#undo.splice(0)) undo();
    this.modes.dispose();
    this.#statusLine.dispose();
    this.terminal.hide(this);
    this.#finish(ending);
  }

  offerInput(now: number): Input | undefined {
    return this.may('play') ? this.input.offer(now) : undefined;
  }

  inputTaken(): void {
    this.input.held.taken();
  }

  gameChanged(): void {
    this.terminal.requestPaint();
  }

  scriptEnded(): void {
    if (!this.session.isPaused && !this.#dialog) this.notify('the script has ended; the keys are yours');
  }

  draw(grid: Grid): PlacedImage | undefined {
    const area = { ...grid.area, height: grid.height - 1 };
    const mode = this.modes.current;
    const box = mode ? mode.layout(area) : area;
    const image = this.picture.draw(grid, box, this.session.machine, pictureStyle(this, mode?.outline?.()));
    mode?.draw(grid);
    if (this.showsPerformance) paintPerformance(grid, box ?? area, this);
    this.#dialog?.draw(grid, area, this.terminal.widgets);
    this.#statusLine.paint(grid);
    return image;
  }

  handle(event: UserEvent): void {
    if (event.kind === 'key') this.#key(event);
    else if (event.kind === 'mouse') this.#mouse(event);
    else if (event.kind === 'paste' && !this.#dialog) this.modes.current?.paste?.(event.text);
    // A key that is let go in another window sends no release here.
    else if (event.kind === 'focus' && !event.hasFocus) this.input.held.releaseAll();
    this.loop.wake();
  }

  #applyPreferences(): void {
    const { colours, quality, volume, muted } = this.#preferences;
    this.terminal.colours = colours;
    this.terminal.adaptsQuality = quality === 'auto';
    if (this.loop.sound && this.may('control')) this.loop.sound.volume = muted ? 0 : volume / 100;
  }

  #key(event: KeyEvent): void {
    const dialog = this.#dialog;
    if (event.phase === 'release') this.input.held.keyUp(event.code);
    else if (event.name === 'ctrl+c') this.close();
    else if (dialog && event.name !== 'ctrl+z') this.closeDialog(dialog.key(event) === 'close' ? dialog : undefined);
    else if (!this.#offerToMode(event)) this.#perform(event);
  }

  #offerToMode(event: KeyEvent): boolean {
    const { current, name } = this.modes;
    if (!current || this.#dialog) return false;
    return current.key?.(event) || this.keymap.actionsOn(event.name, name).some((row) => current.perform?.(row.name));
  }

  #perform(event: KeyEvent): void {
    const { keymap, terminal } = this;
    // Shift and Caps Lock must not cut a player off from the buttons.
    const unshifted = event.name.replace(/^shift\+/, '').toLowerCase() === event.code ? event.code : event.name;
    const isAvailable = (action: Action): boolean => action.isAvailable?.(this) ?? true;
    const action =
      keymap.actionsOn(event.name).find(isAvailable) ?? keymap.actionsOn(unshifted).find(({ holds }) => holds);
    if (!action) return;
    if (action.holds) this.input.key(event, action.holds, terminal.capabilities.keyUp, terminal.clock.now());
    if (event.phase === 'press' || action.repeats) action.run?.(this);
  }

  #mouse(event: MouseEvent): void {
    const dialog = this.#dialog;
    if (dialog) this.closeDialog(dialog.mouse(event) === 'close' ? dialog : undefined);
    else if (!this.modes.current?.mouse?.(event)) this.input.mouse(event, this.picture.pixelAt(event.x, event.y));
    else if (event.action === 'up') this.input.mouse(event, undefined);
  }
}
