/** Writes a passage of a story: in its own colours, as far as it has appeared, and with the picture showing through. */
import type { Rectangle } from '../../core/machine/picture.js';
import { colourOfPixel, legibleOnDark, mix, type Colour } from '../screen/colour.js';
import { contains, PIXELS, type Grid } from '../screen/grid.js';
import { printable, widthOf } from '../screen/text.js';
import type { TextBlock } from './text-layout.js';

/** How much of a cell's ground is the passage's own. A busier ground is hard to read on. */
const CALM = 0.75;
const CHARACTER = /\P{M}\p{M}*/gu;

export function paintStory(
  grid: Grid,
  block: TextBlock,
  area: Rectangle,
  groundFor: (ink: Colour, cell?: Colour) => Colour,
): void {
  const { run, lines } = block;
  // Wrapping drops blanks, and a long passage loses its start, so characters are counted from the end.
  const inkAfter = (index: number): number => inkCount(run.text.slice(index).split('\n'));
  const hidden = inkAfter(run.text.length - (run.unrevealed ?? 0));
  const changes = (run.colours ?? []).map(({ from, colour }) => ({ left: inkAfter(from), colour }));
  const calm = groundFor(legibleOnDark(colourOfPixel(run.colour)));
  let left = inkCount(lines);
  lines.forEach((line, row) => {
    const slack = block.width - widthOf(line);
    const y = block.y + row;
    let x = block.x + { left: 0, centre: slack >> 1, right: slack }[run.align];
    const start = x + line.length - line.trimStart().length;
    for (const [character] of line.matchAll(CHARACTER)) {
      if (left <= hidden) return;
      if (x >= start && contains(area, x, y)) {
        const colour = legibleOnDark(colourOfPixel((changes.findLast((change) => left <= change.left) ?? run).colour));
        const cell = y * grid.width + x;
        const below = grid.glyphs[cell] === PIXELS ? mix(grid.foregrounds[cell], grid.backgrounds[cell], 0.5) : calm;
        grid.write(
          x,
          y,
          character,
          { colour, background: groundFor(colour, mix(below, calm, CALM)) },
          area.x + area.width,
        );
      }
      if (character.trim() !== '') left--;
      x += widthOf(character);
    }
  });
}

function inkCount(lines: readonly string[]): number {
  return lines.map(printable).join('').replace(/\s/g, '').match(CHARACTER)?.length ?? 0;
}
