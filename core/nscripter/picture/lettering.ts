/** Puts text on a frame: as runs for a terminal, and as glyphs when all text is to be painted. */
import type { Blitter } from '../../graphics/blitter.js';
import type { Rectangle, TextRun } from '../../machine/picture.js';
import { textWidth, type Font } from '../reading/metrics.js';
import { pageText, rowHeight, rowText, type Sheet } from '../reading/page.js';
import type { Glyphs } from './glyphs.js';
import { pixelOf } from './pictures.js';

export interface PassageStyle {
  /** Where the text lies in its frame, in percent: 0 is the left or the top. */
  readonly centreX: number;
  readonly centreY: number;
  /** Characters at the end that have not appeared yet. */
  readonly unrevealed: number;
  /** Follows the text, to ask for a click. */
  readonly prompt: string;
}

export class Lettering {
  readonly runs: TextRun[];
  readonly #blitter: Blitter;
  readonly #glyphs: Glyphs;
  readonly #paints: boolean;

  constructor(blitter: Blitter, glyphs: Glyphs, paints: boolean, behind: readonly TextRun[]) {
    this.runs = [...behind];
    this.#blitter = blitter;
    this.#glyphs = glyphs;
    this.#paints = paints;
  }

  line(
    text: string,
    box: Rectangle,
    font: Font,
    colour: number,
    style: Pick<TextRun, 'role' | 'align' | 'focused'>,
  ): void {
    if (this.#paints) this.#glyphs.paint(this.#blitter, text, box.x, box.y, { font, colour, hasShadow: true });
    this.runs.push({ ...box, text, colour: pixelOf(colour), painted: this.#paints, ...style });
  }

  passage(sheet: Sheet, style: PassageStyle): void {
    const { page, window } = sheet;
    const { frame } = window;
    if (page.rows.length === 0) return;
    const [first, last] = [Math.min(...page.rows.map(({ y }) => y)), Math.max(...page.rows.map(({ y }) => y))];
    const top = frame.y + ((frame.height - last - rowHeight(window)) * style.centreY) / 100;
    if (this.#paints) this.#paintRows(sheet, top, style);
    const { text, colours } = pageText(sheet);
    const slack = style.centreX === 0 ? 'left' : style.centreX === 100 ? 'right' : 'centre';
    // The prompt always has its room, so that no word moves when it appears.
    const prompt = `\u00a0${style.prompt || '▼'}`;
    this.runs.push({
      ...frame,
      y: top + first,
      height: frame.y + frame.height - top - first,
      text: text + prompt,
      colour: pixelOf(colours[0].colour),
      colours: colours.map(({ from, colour }) => ({ from, colour: pixelOf(colour) })),
      unrevealed: style.prompt === '' ? style.unrevealed + prompt.length : 0,
      align: slack,
      role: 'story',
      painted: this.#paints,
    });
  }

  #paintRows({ page, window }: Sheet, top: number, { centreX, unrevealed, prompt }: PassageStyle): void {
    let left = page.rows.reduce((total, row) => total + rowText(row).length, 0) - unrevealed;
    for (const row of page.rows) {
      const slack = window.frame.width - row.x - textWidth(rowText(row).trimEnd(), window);
      let x = window.frame.x + row.x + (slack * centreX) / 100;
      const spans =
        row === page.rows.at(-1) ? [...row.spans, { text: prompt, colour: row.spans.at(-1)?.colour ?? 0 }] : row.spans;
      for (const { text, colour } of spans) {
        const shown = unrevealed === 0 ? text : text.slice(0, Math.max(0, left));
        this.#glyphs.paint(this.#blitter, shown, x, top + row.y, { font: window, colour, hasShadow: window.hasShadow });
        x += textWidth(text, window);
        left -= text.length;
      }
    }
  }
}
