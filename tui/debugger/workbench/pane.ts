import type { Rectangle } from '../../../core/machine/picture.js';
import type { SourceLine } from '../../../core/machine/source.js';
import type { Session } from '../../../core/play/session.js';
import type { KeyEvent, MouseEvent } from '../../input/events.js';
import type { Viewer } from '../../play/viewer.js';
import type { Grid } from '../../screen/grid.js';
import type { Widgets } from '../../screen/widgets.js';
import type { Surface } from './surface.js';

/** An action of the key table, and the word or two that stand beside its key. */
export type Hint = readonly [action: string, label: string];

/** What actions do, by name. One that returns false did not apply, and its key goes on to the next. */
export type Handlers = Readonly<Record<string, (() => boolean | void) | undefined>>;

/** One panel. Its handlers may throw an `InputError`, which the user is then shown. */
export interface Pane {
  /** On its tab. */
  readonly name: string;
  readonly handlers: Handlers;
  draw(surface: Surface): void;
  /** In its lower edge while it has the focus, the most useful first. */
  hints(): readonly Hint[];
  /** In its upper edge, after the tabs. Asked after `draw`. */
  caption?(): string;
  /** Sees keys before the key table does, for text entry. True takes the key. */
  key?(event: KeyEvent): boolean;
  paste?(text: string): void;
  /** Cells count from the corner of its surface. */
  click?(x: number, y: number): void;
  scroll?(rows: number, x: number, y: number): void;
  /** A box to mark in the game's picture. */
  outline?(): Rectangle | undefined;
  dispose?(): void;
}

/** Asks the user something over the panels, and has all keys until it returns `close`. */
export interface Overlay {
  /** `near` is the inside of the panel that has the focus. */
  draw(grid: Grid, area: Rectangle, near: Rectangle, widgets: Widgets): void;
  key(event: KeyEvent): 'close' | void;
  paste(text: string): void;
  mouse(event: MouseEvent): 'close' | void;
}

/** What panes know of the screen that they are on. */
export interface Desk {
  readonly viewer: Viewer;
  readonly session: Session;
  readonly isAtRest: boolean;
  /** What is drawn now must be exact: the game is at rest, or the user has just done something. */
  readonly needsFreshData: boolean;
  focus(pane: Pane): void;
  /** Gives the focus back to the pane that had it before. */
  focusPrevious(): void;
  ask(overlay: Overlay): void;
  /** Gives the source the focus, at this line. */
  openSource(at: SourceLine): void;
  /** Draws again, for news that no key or frame has brought. */
  refresh(): void;
}

export function runHandler(handlers: Handlers, action: string): boolean {
  const handler = handlers[action];
  return handler !== undefined && handler() !== false;
}
