/** One line of source as the panel shows it. */
import type { Variable } from '../../../core/machine/inspection.js';
import type { Highlight } from '../../../core/machine/system.js';
import { indexed, type Colour } from '../../screen/colour.js';
import type { Span } from '../../screen/grid.js';
import { truncate, widthOf } from '../../screen/text.js';
import { THEME } from '../../screen/theme.js';
import { readValue, shownValue } from '../values.js';

const COLOURS: Readonly<Record<Highlight['kind'], Colour>> = {
  keyword: indexed(176),
  type: indexed(80),
  number: indexed(215),
  string: THEME.good,
  comment: THEME.dim,
  label: THEME.warning,
  directive: THEME.key,
};
const TAB_WIDTH = 4;
const LONGEST_VALUE = 24;
const NAME = /[%$]?[\p{L}\p{N}_]+(?:\.[\p{L}\p{N}_]+)*/gu;

/** With tabs turned into spaces. */
export function colouredSpans(line: string, highlights: readonly Highlight[]): Span[] {
  const spans: Span[] = [];
  let [done, column] = [0, 0];
  const add = (end: number, colour: Colour): void => {
    if (end <= done) return;
    for (const piece of line.slice(done, end).split(/(\t)/)) {
      const text = piece === '\t' ? ' '.repeat(TAB_WIDTH - (column % TAB_WIDTH)) : piece;
      column += widthOf(text);
      if (text !== '') spans.push({ text, colour });
    }
    done = end;
  };
  for (const { start, end, kind } of highlights) {
    add(start, THEME.text);
    add(end, COLOURS[kind]);
  }
  add(line.length, THEME.text);
  return spans;
}

/** Each name once, leaving out comments and strings. */
export function namesIn(line: string, highlights: readonly Highlight[]): string[] {
  const prose = highlights.filter(({ kind }) => kind === 'comment' || kind === 'string');
  const isCode = ({ index }: RegExpExecArray): boolean =>
    !prose.some(({ start, end }) => index >= start && index < end);
  return [...new Set([...line.matchAll(NAME)].filter(isCode).map(([name]) => name))];
}

/** Of the variables with these names. The first with a name hides the later ones. */
export function describeValues(names: readonly string[], variables: readonly Variable[]): string {
  return names
    .flatMap((name) => variables.find((variable) => variable.name === name) ?? [])
    .map((variable) => `${variable.name} = ${truncate(shownValue(readValue(variable)), LONGEST_VALUE)}`)
    .join(', ');
}
