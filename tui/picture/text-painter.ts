/** Writes laid-out text over the picture, on a ground that keeps it readable. */
import type { Rectangle, TextRun } from '../../core/machine/picture.js';
import { brightness, colourOfPixel, mix, type Colour } from '../screen/colour.js';
import { intersection, PIXELS, type Grid } from '../screen/grid.js';
import { widthOf } from '../screen/text.js';
import { toCells, type Placement } from './placement.js';
import { paintStory } from './story-painter.js';
import type { TextBlock } from './text-layout.js';

const BLACK = 0x000000;
const WHITE = 0xffffff;
const LEAST_CONTRAST = 110;
/** Text that is darker than this goes on a light ground. */
const DARK_TEXT = 90;

export function paintText(grid: Grid, blocks: readonly TextBlock[], area: Rectangle): void {
  for (const block of blocks) {
    const { run, lines } = block;
    const box = intersection(block, area);
    if (box.width === 0 || box.height === 0) continue;
    const ink = colourOfPixel(run.colour);
    const average = averageColour(grid, box);
    if (run.role === 'story') {
      paintStory(grid, block, area, (colour, cell = average) => groundFor(colour, cell));
      continue;
    }
    const ground = groundFor(ink, average);
    const style = run.focused ? { colour: ground, background: ink, bold: true } : { colour: ink, background: ground };
    grid.fill(box, style.background);
    for (let y = box.y; y < box.y + box.height; y++) {
      const line = lines[y - block.y];
      const slack = run.role === 'choice' ? 0 : block.width - widthOf(line);
      const indent = { left: 0, centre: slack >> 1, right: slack }[run.align];
      grid.write(block.x + indent, y, line, style, area.x + area.width);
    }
  }
}

/** Hides a run that the game has painted although it will be shown as characters. */
export function coverGlyphs(grid: Grid, placement: Placement, run: TextRun): void {
  const { x, y, width, height } = toCells(placement, run);
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const touched = { x: left, y: top, width: Math.ceil(x + width) - left, height: Math.ceil(y + height) - top };
  const box = intersection(touched, placement.cells);
  grid.fill(box, groundFor(colourOfPixel(run.colour), averageColour(grid, box)));
}

/** Of the picture under a box. Black where there is none. */
function averageColour(grid: Grid, box: Rectangle): Colour {
  let [red, green, blue, count] = [0, 0, 0, 0];
  for (let y = box.y; y < box.y + box.height; y++) {
    for (let cell = y * grid.width + box.x; cell < y * grid.width + box.x + box.width; cell++) {
      if (grid.glyphs[cell] !== PIXELS) continue;
      const colour = mix(grid.foregrounds[cell], grid.backgrounds[cell], 0.5);
      red += colour & 0xff;
      green += (colour >> 8) & 0xff;
      blue += colour >> 16;
      count++;
    }
  }
  return count === 0 ? BLACK : (red / count) | ((green / count) << 8) | ((blue / count) << 16);
}

/** The picture's own colour, darkened or lightened only as far as the ink needs. */
function groundFor(ink: Colour, picture: Colour): Colour {
  const inkBrightness = brightness(ink);
  const extreme = inkBrightness < DARK_TEXT ? WHITE : BLACK;
  for (let share = 0; share < 1; share += 0.125) {
    const ground = mix(picture, extreme, share);
    if (Math.abs(brightness(ground) - inkBrightness) >= LEAST_CONTRAST) return ground;
  }
  return extreme;
}
