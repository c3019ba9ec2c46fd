/**
 * A screen of panels around the game's picture: their places, the focus, and the routes of keys and the mouse.
 *
 * The picture changes 60 times a second, but nobody reads text that fast. So the panels are drawn into a grid of their
 * own, at every paint while the game is at rest and a few times a second while it runs, and copied in between.
 */
import { InputError } from '../../../core/machine/errors.js';
import type { Rectangle } from '../../../core/machine/picture.js';
import type { SourceLine } from '../../../core/machine/source.js';
import type { Session } from '../../../core/play/session.js';
import type { KeyEvent, MouseEvent } from '../../input/events.js';
import type { ScreenMode } from '../../play/screen-mode.js';
import { hint } from '../../play/status-line.js';
import type { Viewer } from '../../play/viewer.js';
import { contains, Grid, intersection } from '../../screen/grid.js';
import { THEME } from '../../screen/theme.js';
import { Chrome, type Button } from './chrome.js';
import { dividerAt, insideOf, moveDivider, placesOf, resizePlace } from './layout.js';
import type { Arrangement, Axis, Divider, Place } from './layout.js';
import { runHandler, type Desk, type Handlers, type Hint, type Overlay, type Pane } from './pane.js';
import { copyCells, Surface } from './surface.js';
import { TabOrder } from './tab-order.js';

const REDRAW_INTERVAL = 80;
const WHEEL_ROWS = 3;
const RESIZE_STEP = { across: 4, down: 2 };

export abstract class Workbench implements ScreenMode, Desk {
  readonly viewer: Viewer;
  readonly session: Session;
  needsFreshData = true;
  /** The viewer draws the picture itself, so this pane is a hole in the panels. */
  protected readonly game: Pane = { name: 'Game', handlers: {}, draw: () => {}, hints: () => this.gameHints() };
  protected isZoomed = false;
  protected readonly order = new TabOrder(this.game);
  abstract readonly keyModes: readonly string[];
  protected abstract readonly handlers: Handlers;

  readonly #surfaces = new WeakMap<Pane, Surface>();
  #chrome = new Chrome(new Grid(0, 0));
  #area: Rectangle = { x: 0, y: 0, width: 0, height: 0 };
  #places: readonly Place[] = [];
  #drawnAt = -Infinity;
  #overlay: Overlay | undefined;
  #drag: { divider: Divider; offset: number } | undefined;

  readonly #ownHandlers: Handlers = {
    'panel.next': () => this.#focusNeighbour(1),
    'panel.previous': () => this.#focusNeighbour(-1),
    'panel.zoom': () => void (this.isZoomed = !this.isZoomed),
    'panel.leave': () => void (this.isZoomed = false),
    'panel.narrower': () => this.#resize('across', -1),
    'panel.wider': () => this.#resize('across', 1),
    'panel.shorter': () => this.#resize('down', -1),
    'panel.taller': () => this.#resize('down', 1),
  };

  constructor(viewer: Viewer) {
    this.viewer = viewer;
    this.session = viewer.session;
  }

  abstract openSource(at: SourceLine): void;
  protected abstract arrangement(area: Rectangle): Arrangement;
  /** The panes that Tab goes through, each with the action that goes to it, if any. Those that share one take turns. */
  protected abstract stops(): ReadonlyMap<Pane, string | undefined>;
  protected abstract gameHints(): readonly Hint[];
  /** Whether an action gets a key that the game, which has the focus, would use. */
  protected abstract takesFromGame(action: string): boolean;
  /** Before the panes are drawn. */
  protected prepare?(chrome: Chrome): void;

  get isAtRest(): boolean {
    const { session, loop } = this.viewer;
    return (session.isPaused || session.machine.ended) && !loop.isCommanded;
  }

  focus(pane: Pane): void {
    if (this.order.focused === this.game && pane !== this.game) this.viewer.input.held.releaseAll();
    this.order.focus(pane);
    this.needsFreshData = true;
  }

  focusPrevious(): void {
    this.focus(this.order.previous);
  }

  ask(overlay: Overlay): void {
    this.#overlay = overlay;
  }

  refresh(): void {
    this.needsFreshData = true;
    this.viewer.terminal.requestPaint();
  }

  shown(): void {
    this.needsFreshData = true;
  }

  layout(area: Rectangle): Rectangle | undefined {
    if (area.width !== this.#area.width || area.height !== this.#area.height) this.needsFreshData = true;
    this.#area = area;
    // In a small window the picture shares its place, and a mark in it is of no use behind another tab.
    if (this.order.focused.outline?.()) this.order.raise(this.game);
    const places = placesOf(this.arrangement(area), area);
    // A tab of the system's can go away while it has the focus.
    if (!places.some(({ panes }) => panes.includes(this.order.focused))) this.focus([...this.stops().keys()].at(-1)!);
    const zoomed = places.filter(({ panes }) => panes.includes(this.order.focused));
    this.#places = this.isZoomed ? zoomed.map(({ panes }) => ({ panes, box: area, dividers: [] })) : places;
    return this.#pictureBox();
  }

  draw(grid: Grid): void {
    const now = this.viewer.terminal.clock.now();
    const cached = this.#chrome.grid;
    const isResized = cached.width !== grid.width || cached.height !== grid.height;
    this.needsFreshData ||= this.isAtRest;
    if (isResized || this.needsFreshData || now - this.#drawnAt >= REDRAW_INTERVAL) {
      this.#chrome = new Chrome(isResized ? new Grid(grid.width, grid.height) : cached);
      this.prepare?.(this.#chrome);
      for (const place of this.#places) this.#drawPlace(place);
      this.#drawnAt = now;
      this.needsFreshData = this.isAtRest;
    }
    const above = { ...grid.area, height: Math.min(grid.height, this.#area.y + this.#area.height) };
    for (const box of around(this.#pictureBox(), above)) copyCells(this.#chrome.grid, box, grid);
    const near = insideOf(this.#placeOf(this.order.focused)?.box ?? this.#area);
    this.#overlay?.draw(grid, this.#area, near, this.viewer.terminal.widgets);
  }

  outline(): Rectangle | undefined {
    const { focused, previous } = this.order;
    const pane = focused === this.game ? previous : focused;
    return this.#placeOf(pane) && pane.outline?.();
  }

  key(event: KeyEvent): boolean {
    return this.#attempt(() => {
      const overlay = this.#overlay;
      if (overlay) return this.#answer(overlay, overlay.key(event));
      if (this.order.focused.key?.(event)) return true;
      const actions = this.keyModes.flatMap((mode) => this.viewer.keymap.actionsOn(event.name, mode));
      const isGames = this.isGamesKey(event.name, event.code);
      if (actions.some(({ name }) => (!isGames || this.takesFromGame(name)) && this.run(name))) return true;
      // The game gets its buttons only while it has the focus.
      return this.order.focused !== this.game && this.isButton(event.name);
    });
  }

  paste(text: string): void {
    this.#attempt(() => {
      (this.#overlay ?? this.order.focused).paste?.(text);
      return true;
    });
  }

  mouse(event: MouseEvent): boolean {
    return this.#attempt(() => {
      const overlay = this.#overlay;
      return overlay ? this.#answer(overlay, overlay.mouse(event)) : this.#dragDivider(event) || this.#point(event);
    });
  }

  /** The game has the focus, and plain play has a use for the key. */
  protected isGamesKey(name: string, code = name.toLowerCase()): boolean {
    const { keymap } = this.viewer;
    if (this.order.focused !== this.game) return false;
    const isShifted = name.replace(/^shift\+/, '').toLowerCase() === code;
    return keymap.actionsOn(name).length > 0 || (isShifted && keymap.actionsOn(code).some(({ holds }) => holds));
  }

  protected isButton(key: string): boolean {
    const unshifted = key.replace(/^shift\+/, '').toLowerCase();
    const [action] = [key, unshifted].flatMap((name) => this.viewer.keymap.actionsOn(name));
    return action?.needs === 'play';
  }

  /** Runs an action of the focused pane, or else one of the whole screen. */
  protected run(action: string): boolean {
    const tables = [this.order.focused.handlers, this.handlers, this.#ownHandlers];
    const group = [...this.stops()].flatMap(([pane, name]) => (name === action ? [pane] : []));
    const turn = group.indexOf(this.order.focused) + 1;
    if (group.length > 0) this.focus(turn === 0 ? this.order.frontOf(group) : group[turn % group.length]);
    return group.length > 0 || tables.some((handlers) => runHandler(handlers, action));
  }

  /** A click on it does what its key does, whether that is the screen's or plain play's. */
  protected buttonFor([action, label]: Hint): Button {
    const { viewer } = this;
    const spans = hint(viewer.keyFor(action), label);
    const press = (): void => {
      if (!this.run(action)) viewer.keymap.actions.find(({ name }) => name === action)?.run?.(viewer);
    };
    return { spans: spans.length > 0 ? [{ text: ' ' }, ...spans, { text: ' ' }] : [], press };
  }

  #attempt(handle: () => boolean): boolean {
    try {
      if (!handle()) return false;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.viewer.notify(error.message, 'error');
    }
    this.needsFreshData = true;
    return true;
  }

  #answer(overlay: Overlay, answer: 'close' | void): true {
    if (answer === 'close' && this.#overlay === overlay) this.#overlay = undefined;
    return true;
  }

  #placeOf(pane: Pane): Place | undefined {
    return this.#places.find(({ panes }) => this.order.frontOf(panes) === pane);
  }

  #pictureBox(): Rectangle | undefined {
    const place = this.#placeOf(this.game);
    return place && insideOf(place.box);
  }

  #focusNeighbour(step: 1 | -1): void {
    const panes = [...this.stops().keys()];
    this.focus(panes.at((panes.indexOf(this.order.focused) + step) % panes.length)!);
  }

  #resize(axis: Axis, sign: 1 | -1): void {
    this.layout(this.#area);
    resizePlace(this.#placeOf(this.order.focused)!, axis, sign * RESIZE_STEP[axis]);
  }

  #dragDivider({ action, button, x, y }: MouseEvent): boolean {
    const drag = this.#drag;
    if (!drag) return false;
    if (action !== 'move' || !button) this.#drag = undefined;
    else moveDivider(drag.divider, (drag.divider.split.axis === 'across' ? x : y) + drag.offset);
    return true;
  }

  #point({ action, x, y }: MouseEvent): boolean {
    const press = action === 'down' ? this.#chrome.pressAt(x, y) : undefined;
    press?.();
    const place = this.#places.find(({ box }) => contains(box, x, y));
    if (press || !place) return true;
    const pane = this.order.frontOf(place.panes);
    const inside = insideOf(place.box);
    const isInside = contains(inside, x, y);
    const [column, row] = [x - inside.x, y - inside.y];
    if (action === 'down') {
      this.#drag = isInside ? undefined : dividerAt(place, x, y);
      if (!this.#drag) this.focus(pane);
      if (isInside) pane.click?.(column, row);
    } else if (action === 'wheel-up' || action === 'wheel-down') {
      pane.scroll?.(action === 'wheel-up' ? -WHEEL_ROWS : WHEEL_ROWS, column, row);
    }
    return pane !== this.game || !isInside;
  }

  #drawPlace({ box, panes }: Place): void {
    const chrome = this.#chrome;
    if (box.width < 3 || box.height < 3) return chrome.grid.fill(box);
    const pane = this.order.frontOf(panes);
    const hasFocus = pane === this.order.focused;
    this.viewer.terminal.widgets.paintFrame(chrome.grid, box, '', hasFocus ? THEME.accent : THEME.border);
    if (pane !== this.game) this.#drawPane(pane, insideOf(box), hasFocus);

    const stops = this.stops();
    const tabs = panes.map((tab, index) => {
      const action = index > 0 && stops.get(panes[index - 1]) === stops.get(tab) ? undefined : stops.get(tab);
      return { name: tab.name, key: action && this.viewer.keyFor(action), press: () => this.focus(tab) };
    });
    const zoom = (): void => {
      this.focus(pane);
      this.isZoomed = !this.isZoomed;
    };
    chrome.drawEdges(box, {
      tabs,
      shown: panes.indexOf(pane),
      hasFocus,
      caption: pane.caption?.() ?? '',
      zoom: { spans: [{ text: this.isZoomed ? '[-]' : '[+]', colour: THEME.dim }], press: zoom },
      hints: hasFocus ? pane.hints().map((paneHint) => this.buttonFor(paneHint)) : [],
    });
  }

  #drawPane(pane: Pane, { x, y, width, height }: Rectangle, hasFocus: boolean): void {
    const kept = this.#surfaces.get(pane);
    const surface = kept?.width === width && kept.height === height ? kept : new Surface(width, height);
    this.#surfaces.set(pane, surface);
    // During a search of the past the machine is at some other moment, so the last view stays.
    if (!this.session.isSearching || surface !== kept) surface.clear();
    surface.hasFocus = hasFocus;
    try {
      if (!this.session.isSearching) pane.draw(surface);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      surface.clear();
      surface.explain(error.message);
    }
    copyCells(surface.grid, surface.grid.area, this.#chrome.grid, x, y);
  }
}

/** The parts of an area that a hole leaves. */
function around(hole: Rectangle | undefined, area: Rectangle): Rectangle[] {
  const { x, y, width, height } = intersection(hole ?? { ...area, width: 0 }, area);
  if (width === 0 || height === 0) return [area];
  return [
    { ...area, height: y - area.y },
    { x: area.x, y, width: x - area.x, height },
    { x: x + width, y, width: area.x + area.width - x - width, height },
    { ...area, y: y + height, height: area.y + area.height - y - height },
  ];
}
