/**
 * Blessed lays out and renders widgets, but never reaches the terminal: it has no truecolor, and its key parser and
 * its view of the environment are wrong for a remote player. Its screen runs on dummy streams, and `paint` copies one
 * widget's cells into the grid, so widgets and direct drawing stack in the order of the calls.
 */
import { PassThrough } from 'node:stream';
import blessed from 'blessed';
import type { Rectangle } from '../../core/machine/picture.js';
import { DEFAULT_COLOUR, INDEXED, indexed, type Colour } from './colour.js';
import { BOLD, INVERSE, intersection, SPACE, UNDERLINE, WIDE_TAIL, type Grid, type Span } from './grid.js';
import { cellsOfCharacter, printable } from './text.js';
import { THEME } from './theme.js';

export type Element = blessed.Widgets.BlessedElement;

/** The parts of blessed that its typings leave out. A cell's attribute is flags << 18 | foreground << 9 | background. */
interface ScreenInternals {
  readonly lines: [attribute: number, character: string][][];
  readonly program: { cols: number; rows: number };
  alloc(): void;
}
interface Bounds {
  readonly xi: number;
  readonly xl: number;
  readonly yi: number;
  readonly yl: number;
}

const NO_COLOUR = 0x1ff;

export class Widgets {
  /** The `parent` of every widget. Never call its `render`. */
  readonly screen: blessed.Widgets.Screen;
  readonly #frame: blessed.Widgets.BoxElement;

  constructor(columns: number, rows: number) {
    // With no search path, blessed loads its bundled description of xterm instead of the host's.
    (blessed as unknown as { Tput: { ipaths: string[] } }).Tput.ipaths = [];
    this.screen = blessed.screen({
      input: new PassThrough(),
      output: Object.assign(new PassThrough().resume(), { columns, rows }),
      terminal: 'xterm-256color',
      forceUnicode: true,
      fullUnicode: true,
    });
    // Widgets with borders rely on what a first rendering of the screen sets up.
    this.screen.render();
    this.#frame = blessed.box({ parent: this.screen, border: 'line', style: { border: {} } });
  }

  resize(columns: number, rows: number): void {
    const screen = this.screen as unknown as ScreenInternals;
    screen.program.cols = columns;
    screen.program.rows = rows;
    screen.alloc();
  }

  /** A box without tags, for `setContent(markup(...))`. */
  box(options: blessed.Widgets.BoxOptions): blessed.Widgets.BoxElement {
    return blessed.box({ parent: this.screen, wrap: false, ...options, tags: false });
  }

  /** Renders a widget and its children into the grid. */
  paint(element: Element, grid: Grid): void {
    const bounds = element.render() as unknown as Bounds | undefined;
    if (!bounds) return;
    const { xi, xl, yi, yl } = bounds;
    const { x, y, width, height } = intersection({ x: xi, y: yi, width: xl - xi, height: yl - yi }, grid.area);
    const { lines } = this.screen as unknown as ScreenInternals;
    for (let row = y; row < y + height; row++) {
      for (let column = x; column < x + width; column++) {
        const [attribute, character] = lines[row][column];
        const foreground = colourFromBlessed((attribute >> 9) & NO_COLOUR);
        const background = colourFromBlessed(attribute & NO_COLOUR);
        const codePoint = character.codePointAt(0) ?? SPACE;
        const isControl = codePoint < SPACE || (codePoint >= 0x7f && codePoint < 0xa0);
        const cells = isControl ? 0 : cellsOfCharacter(codePoint);
        const fits = cells > 0 && column + cells <= x + width;
        grid.put(column, row, (fits ? codePoint : SPACE) | attributesFromBlessed(attribute), foreground, background);
        if (fits && cells === 2) grid.put(++column, row, WIDE_TAIL, foreground, background);
      }
    }
  }

  /** Paints an empty bordered box with a title, and returns the area inside it. */
  paintFrame(grid: Grid, box: Rectangle, title: string, border: Colour = THEME.border): Rectangle {
    const frame = this.#frame;
    Object.assign(frame.position, { left: box.x, top: box.y, width: box.width, height: box.height });
    frame.style = { bg: THEME.panel - INDEXED, border: { fg: border - INDEXED, bg: THEME.panel - INDEXED } };
    this.paint(frame, grid);
    const style = { colour: THEME.accent, background: THEME.panel, bold: true };
    if (title) grid.write(box.x + 2, box.y, ` ${title} `, style, box.x + box.width - 2);
    return { x: box.x + 1, y: box.y + 1, width: box.width - 2, height: box.height - 2 };
  }

  destroy(): void {
    this.screen.destroy();
  }
}

/** One line of content for a widget without tags. The text is made inert; colours must be palette entries. */
export function markup(spans: readonly Span[]): string {
  return spans
    .map(({ text, colour, background, bold }) => {
      const codes = [
        colour === undefined ? '' : `\x1b[38;5;${colour - INDEXED}m`,
        background === undefined ? '' : `\x1b[48;5;${background - INDEXED}m`,
        bold ? '\x1b[1m' : '',
      ];
      return `${codes.join('')}${printable(text)}\x1b[m`;
    })
    .join('');
}

function colourFromBlessed(colour: number): Colour {
  return colour > 0xff ? DEFAULT_COLOUR : indexed(colour);
}

function attributesFromBlessed(attribute: number): number {
  const flags = attribute >> 18;
  return (flags & 1 ? BOLD : 0) | (flags & 2 ? UNDERLINE : 0) | (flags & 8 ? INVERSE : 0);
}
