/** A layout of the screen besides plain play, such as the debugger. Each is registered in `tui/modes.ts`. */
import type { Stop } from '../../core/debug/stop.js';
import type { Rectangle } from '../../core/machine/picture.js';
import type { KeyEvent, MouseEvent } from '../input/events.js';
import type { ActionInfo } from '../keys/keymap.js';
import type { Grid, Span } from '../screen/grid.js';
import type { Permission } from './action.js';
import type { Viewer } from './viewer.js';

/** Loaded at every start, so it holds only data. The mode's code is loaded when it is first shown. */
export interface ModeDefinition {
  /** Also the name of the action that shows and hides it. */
  readonly name: string;
  readonly summary: string;
  readonly keys: readonly string[];
  readonly needs?: Permission;
  /** A fault, a breakpoint or any other stop shows it. */
  readonly opensOnStop?: boolean;
  /** Their keys work while it shows. Several may share a key: see `ScreenMode.perform`. */
  readonly actions: readonly Omit<ActionInfo, 'mode'>[];
  create(viewer: Viewer): Promise<ScreenMode>;
}

/** One for each viewer, kept while it is hidden. After any of its handlers, the screen is drawn again. */
export interface ScreenMode {
  /** Shares out the cells above the status line, and returns the picture's, if any. Called before each `draw`. */
  layout(area: Rectangle): Rectangle | undefined;
  /** Called up to 60 times a second, on a grid that holds only the picture. */
  draw(grid: Grid): void;
  /** A box to outline, in the picture's pixels. */
  outline?(): Rectangle | undefined;
  /** Replaces the hints in the status line. */
  hints?(): readonly Span[];

  /** Sees presses and repeats before the key table does, for text entry. True takes the key. */
  key?(event: KeyEvent): boolean;
  /** Runs one of its actions. False passes the key on: to its next action there, then to those of play. */
  perform?(action: string): boolean;
  /** False gives it to the game's pointer. */
  mouse?(event: MouseEvent): boolean;
  paste?(text: string): void;

  shown?(): void;
  hidden?(): void;
  /** While it shows, and after a stop has opened it. */
  stopped?(stop: Stop): void;
  /** The viewer is closing. */
  dispose?(): void;
  /** The modes whose actions work in it, where those are more than its own. The help lists them. */
  readonly keyModes?: readonly string[];
  /** Paragraphs for the help. */
  readonly help?: readonly string[];
  /** It shows what commands print and why they fail, so the status line need not. */
  readonly showsOutput?: boolean;
}
