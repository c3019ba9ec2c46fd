/**
 * One user's full screen, on any pair of streams. It shows one scene at a time, and has it drawn only when the link
 * can take a picture, so a slow terminal loses pictures before any work is spent on them.
 */
import { Timer, type Clock } from '../clock.js';
import { ImageLayer, type PlacedImage } from '../graphics/image-layer.js';
import type { UserEvent } from '../input/events.js';
import { ColourReducer, type ColourDepth } from '../screen/colour.js';
import { Encoder } from '../screen/encoder.js';
import { clamp, Grid } from '../screen/grid.js';
import { Widgets } from '../screen/widgets.js';
import { SIZE_QUERIES, type Capabilities } from './capabilities.js';
import { CLEAR_SCREEN, Connection, type ConnectionOptions } from './connection.js';
import { ACKNOWLEDGEMENT_QUERY, PAINT_INTERVAL, type LinkFigures } from './pacer.js';
import { QUALITY_STEPS, QualityControl, type QualityStep } from './quality.js';

/** A larger window is used only this far. */
export const MOST_COLUMNS = 1000;
export const MOST_ROWS = 500;

const MOST_BACKLOG = 1 << 16;
const MOST_HELD_EVENTS = 4096;
const RETRY_INTERVAL = 250;
const LOST_ACKNOWLEDGEMENT_WAIT = 2000;

export interface Scene {
  /** The grid comes blank. An image that is returned shows through the cells that stay blank. */
  draw(grid: Grid): PlacedImage | void;
  handle(event: UserEvent): void;
}

export interface TerminalOptions extends ConnectionOptions {
  readonly columns: number;
  readonly rows: number;
}

export class Terminal {
  readonly clock: Clock;
  readonly widgets: Widgets;
  /** Overrides what the terminal is believed to have. */
  colours: ColourDepth | 'auto' = 'auto';
  adaptsQuality = true;
  /** The least milliseconds between pictures. A busy server raises it. */
  paintInterval = PAINT_INTERVAL;
  /** Milliseconds that the last picture took to draw and encode. */
  paintTime = 0;
  /** When the user last used a key or the mouse. The terminal's own replies do not count. */
  lastUsedAt: number;

  readonly #connection: Connection;
  readonly #encoder = new Encoder();
  readonly #images = new ImageLayer(this.#encoder);
  readonly #quality = new QualityControl();
  readonly #reducers = new Map<ColourDepth, ColourReducer>();
  readonly #paintTimer: Timer;
  #grid: Grid;
  #scene: Scene | undefined;
  #heldEvents: UserEvent[] | undefined;
  #nextPaintAt = 0;
  #isStale = false;
  #needsClearing = false;

  constructor(options: TerminalOptions) {
    this.clock = options.clock;
    this.lastUsedAt = options.clock.now();
    this.#paintTimer = new Timer(options.clock);
    this.#grid = gridFor(options.columns, options.rows);
    this.widgets = new Widgets(this.#grid.width, this.#grid.height);
    this.#connection = new Connection(options, {
      event: (event) => {
        if (event.kind !== 'focus') this.lastUsedAt = this.clock.now();
        this.#deliver(event);
      },
      replied: (changedCapabilities) => {
        if (!changedCapabilities && !this.#isStale) return;
        this.#paintTimer.clear();
        this.requestPaint();
      },
    });
  }

  get columns(): number {
    return this.#grid.width;
  }

  get rows(): number {
    return this.#grid.height;
  }

  get capabilities(): Readonly<Capabilities> {
    return this.#connection.capabilities;
  }

  get link(): LinkFigures {
    return this.#connection.pacer.figures;
  }

  /** Milliseconds for which a terminal that used to acknowledge pictures has owed an answer. */
  get silence(): number {
    const { isHeard, oldestInFlight } = this.#connection.pacer;
    return isHeard && oldestInFlight !== undefined ? this.clock.now() - oldestInFlight : 0;
  }

  get quality(): QualityStep {
    return this.adaptsQuality ? this.#quality.step : QUALITY_STEPS[0];
  }

  /** Takes the terminal over, also after `leave`. */
  enter(): void {
    void this.#connection.open();
    this.repaint();
  }

  /** Gives the terminal back as it was. Keep reading its input until this resolves. */
  async leave(): Promise<void> {
    this.#paintTimer.clear();
    if (this.#connection.isOpen) this.#connection.write(this.#images.remove());
    await this.#connection.close();
  }

  /** Leaves for good, and frees the widgets. */
  async close(): Promise<void> {
    await this.leave();
    this.#scene = undefined;
    this.widgets.destroy();
  }

  show(scene: Scene): void {
    this.#scene = scene;
    this.requestPaint();
  }

  /** The screen stays as it is until the next scene. */
  hide(scene: Scene): void {
    if (this.#scene === scene) this.#scene = undefined;
  }

  /** Keeps what the user types while something loads, for whatever then has the keys. */
  async holdInputUntil<Result>(work: Promise<Result>): Promise<Result> {
    const events = (this.#heldEvents ??= []);
    try {
      return await work;
    } finally {
      this.clock.after(0, () => {
        if (this.#heldEvents === events) this.#heldEvents = undefined;
        for (const event of events.splice(0)) this.#deliver(event);
      });
    }
  }

  resize(columns: number, rows: number): void {
    this.#grid = gridFor(columns, rows);
    this.widgets.resize(this.#grid.width, this.#grid.height);
    if (
      this.#connection.isOpen &&
      (this.capabilities.kitty || this.capabilities.sixel) &&
      this.#connection.backlog === 0
    ) {
      this.#connection.write(SIZE_QUERIES);
    }
    this.repaint();
  }

  /** Sends every cell again. */
  repaint(): void {
    this.#needsClearing = true;
    this.requestPaint();
  }

  /** The scene has changed. Cheap: it is drawn once, soon, however often this is called. */
  requestPaint(): void {
    this.#isStale = true;
    if (this.#connection.isOpen && !this.#paintTimer.isSet) this.#paintTimer.set(0, () => this.#paintWhenAllowed());
  }

  #deliver(event: UserEvent): void {
    if (!this.#heldEvents) this.#scene?.handle(event);
    else if (this.#heldEvents.length < MOST_HELD_EVENTS) this.#heldEvents.push(event);
  }

  #paintWhenAllowed(): void {
    if (!this.#scene) return;
    const now = this.clock.now();
    const { pacer, backlog } = this.#connection;
    if (pacer.measure(now)) this.#quality.update(pacer.figures);
    const wait = backlog > MOST_BACKLOG ? Infinity : Math.max(pacer.wait(now), this.#nextPaintAt - now);
    if (wait === 0) {
      this.#paint(this.#scene, now);
      return;
    }
    if (this.silence > LOST_ACKNOWLEDGEMENT_WAIT) this.#connection.resynchronise();
    this.#paintTimer.set(Math.min(wait, RETRY_INTERVAL), () => this.#paintWhenAllowed());
  }

  #paint(scene: Scene, now: number): void {
    this.#isStale = false;
    this.#nextPaintAt = Math.max(this.#nextPaintAt, now - PAINT_INTERVAL / 2) + this.paintInterval;
    const grid = this.#grid;
    grid.clear();
    const image = scene.draw(grid) ?? undefined;
    this.#reduceColours(grid);
    this.#encoder.canRepeat = this.capabilities.repeat;

    const parts: Uint8Array[] = [];
    if (this.#needsClearing || this.#images.hasMoved(image)) {
      parts.push(Buffer.from(this.#images.remove() + CLEAR_SCREEN));
      this.#encoder.forget();
      this.#needsClearing = false;
    }
    parts.push(this.#encoder.encode(grid), ...this.#images.encode(image, grid));
    if (parts.some((part) => part.length > 0)) {
      const [begin, end] = this.capabilities.synchronisedOutput ? ['\x1b[?2026h', '\x1b[?2026l'] : ['', ''];
      const bytes = Buffer.concat([Buffer.from(begin), ...parts, Buffer.from(end + ACKNOWLEDGEMENT_QUERY)]);
      this.#connection.pacer.sent(now, bytes.length);
      this.#connection.write(bytes);
    }
    this.#connection.pacer.drew();
    this.paintTime = this.clock.now() - now;
  }

  #reduceColours(grid: Grid): void {
    let depth = this.colours === 'auto' ? this.capabilities.colours : this.colours;
    if (depth === 'truecolor') {
      if (this.quality.truecolor) return;
      depth = '256';
    }
    const reducer = this.#reducers.get(depth) ?? new ColourReducer(depth);
    this.#reducers.set(depth, reducer);
    reducer.reduceAll(grid.foregrounds);
    reducer.reduceAll(grid.backgrounds);
  }
}

/** A size of zero means that the terminal has not said. */
function gridFor(columns: number, rows: number): Grid {
  return new Grid(clamp(columns || 80, 1, MOST_COLUMNS), clamp(rows || 24, 1, MOST_ROWS));
}
