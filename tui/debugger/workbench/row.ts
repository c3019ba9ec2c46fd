import type { MemoryLocation, Variable } from '../../../core/machine/inspection.js';
import type { Rectangle } from '../../../core/machine/picture.js';
import type { SourceLine } from '../../../core/machine/source.js';
import type { Span } from '../../screen/grid.js';
import { widthOf } from '../../screen/text.js';
import { THEME } from '../../screen/theme.js';
import { dim, type Surface } from './surface.js';

/** One line of a tree. A list may hold many thousands, so what costs time is asked only of those in view. */
export interface Row {
  /** Among its siblings. The cursor and open rows follow it from one listing to the next. */
  readonly id: string;
  spans(): readonly Span[];
  /** Before the tree's indent, so that it lines up from row to row. */
  gutter?(): readonly Span[];
  /** At the right edge. */
  readonly detail?: string;
  /** Where both do not fit, the spans are cut and not the detail. */
  readonly keepsDetail?: boolean;
  readonly children?: () => readonly Row[];
  readonly startsOpen?: boolean;
  /** What Enter does. Without this it opens the row's source; without either, or on false, it opens the row. */
  readonly activate?: () => boolean | void;
  readonly toggle?: () => void;
  readonly remove?: () => void;
  readonly at?: SourceLine;
  readonly box?: Rectangle;
  readonly variable?: Variable;
  readonly location?: MemoryLocation;
}

const LEAST_DETAIL_WIDTH = 10;

export function noteRow(id: string, text: string): Row {
  return { id, spans: () => [dim(text)] };
}

/** The detail gets the room that the spans leave, and keeps its end, since that tells most of a path. */
export function drawRow(
  surface: Surface,
  y: number,
  spans: readonly Span[],
  detail: string | undefined,
  isCursor: boolean,
  left = 0,
): void {
  const background = isCursor ? surface.cursorColour : THEME.panel;
  if (isCursor) surface.fillRow(y, background);
  const end = surface.write(-left, y, spans, background);
  if (!detail) return;
  const room = surface.width - 3 - Math.max(0, end);
  if (room < Math.min(LEAST_DETAIL_WIDTH, widthOf(detail))) return;
  const text = endOf(detail, room);
  surface.write(surface.width - 1 - widthOf(text), y, [isCursor ? { text } : dim(text)], background);
}

/** At most `width` cells, starting with an ellipsis if anything was cut. */
export function endOf(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const characters = Array.from(text).slice(-Math.max(1, width));
  while (characters.length > 0 && widthOf(characters.join('')) >= width) characters.shift();
  return `…${characters.join('')}`;
}
