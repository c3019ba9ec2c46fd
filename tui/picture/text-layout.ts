/**
 * Places a picture's text runs as real characters. A character cell is often larger than the glyph that it stands
 * for, so each run starts where the game put it and then gives way to its neighbours.
 */
import type { Rectangle, TextRun } from '../../core/machine/picture.js';
import { clamp, intersection } from '../screen/grid.js';
import { widthOf, wrap } from '../screen/text.js';
import { toCells, type Placement } from './placement.js';

export interface TextBlock {
  readonly run: TextRun;
  readonly lines: readonly string[];
  x: number;
  y: number;
  readonly width: number;
  readonly height: number;
}

export const FOCUS_MARK = '▸ ';
/** Far more than a screen can show. The front ones are kept. */
const MOST_RUNS = 400;
const LONGEST_RUN = 8000;
/** The same text again within this many pixels is its shadow or outline. */
const SHADOW_REACH = 2;
/** In rows. */
const MOST_DRIFT = 4;

export function layOutText(runs: readonly TextRun[], placement: Placement, area: Rectangle): TextBlock[] {
  const visible = runs.filter((run) => isVisible(run, placement)).slice(-MOST_RUNS);
  const blocks = visible
    .filter((run, index) => !visible.some((front, frontIndex) => frontIndex > index && isShadowOf(run, front)))
    .sort((a, b) => a.y - b.y || a.x - b.x)
    .map((run) => blockFor(run, placement, area));
  evenOutLists(blocks, placement);
  const lines = groupIntoLines(blocks, area);
  for (const line of lines) spreadAcross(line, area);
  stack(lines, area);
  return blocks;
}

function isVisible(run: TextRun, { source }: Placement): boolean {
  if (run.text.trim() === '') return false;
  // Story and choices must be readable wherever a cropped view is looking.
  if (run.role !== 'label') return true;
  const shown = intersection(run, source);
  return shown.width > 0 && shown.height > 0;
}

function isShadowOf(run: TextRun, front: TextRun): boolean {
  return run.text === front.text && Math.max(Math.abs(run.x - front.x), Math.abs(run.y - front.y)) <= SHADOW_REACH;
}

function blockFor(run: TextRun, placement: Placement, area: Rectangle): TextBlock {
  const box = toCells(placement, run);
  const lines = linesOf(run, box, area).slice(-area.height);
  const width = Math.min(area.width, Math.max(...lines.map(widthOf)));
  const slack = box.width - width;
  const x = box.x + { left: 0, centre: slack / 2, right: slack }[run.align];
  const y = run.role === 'story' ? box.y : box.y + (box.height - lines.length) / 2;
  return {
    run,
    lines,
    x: clamp(
      Math.round(run.role === 'choice' && run.align === 'left' ? x - FOCUS_MARK.length : x),
      area.x,
      right(area) - width,
    ),
    y: clamp(Math.round(y), area.y, bottom(area) - lines.length),
    width,
    height: lines.length,
  };
}

function linesOf(run: TextRun, box: Rectangle, area: Rectangle): string[] {
  const text = run.text.slice(0, LONGEST_RUN).trimEnd();
  if (run.role === 'label') return wrap(text, area.width);
  if (run.role === 'choice') {
    const indent = ' '.repeat(FOCUS_MARK.length);
    return wrap(text, area.width - indent.length).map(
      (line, index) => (run.focused && index === 0 ? FOCUS_MARK : indent) + line,
    );
  }
  // A passage keeps to its box while it fits, and otherwise takes the room up to the area's edges.
  const inBox = wrap(text, Math.min(area.width, Math.floor(box.width)));
  return inBox.length <= Math.max(1, Math.round(box.height)) ? inBox : wrap(text, area.width - 2);
}

/** Choices that lie evenly below each other keep even gaps, which rounding each to its nearest row would not give. */
function evenOutLists(blocks: readonly TextBlock[], placement: Placement): void {
  const lists: TextBlock[][] = [];
  for (const block of blocks.filter(({ run }) => run.role === 'choice')) {
    const list = lists.findLast(([{ run }]) => run.x === block.run.x);
    const pitch = list && list.length > 1 ? list[1].run.y - list[0].run.y : undefined;
    const isNext = list && (pitch === undefined || Math.abs(block.run.y - list.at(-1)!.run.y - pitch) <= 1);
    if (isNext) list.push(block);
    else lists.push([block]);
  }
  for (const list of lists.filter(({ length }) => length > 1)) {
    const pitch = toCells(placement, list[1].run).y - toCells(placement, list[0].run).y;
    // In a long list, the rows would drift away from what the picture shows beside them.
    const step = Math.max(1, Math.round(pitch));
    if (Math.abs(step - pitch) * (list.length - 1) > MOST_DRIFT) continue;
    list.forEach((block, index) => (block.y = list[0].y + index * step));
  }
}

/** Runs that the game drew side by side stay side by side, as far as they fit. */
function groupIntoLines(blocks: readonly TextBlock[], area: Rectangle): TextBlock[][] {
  const lines: TextBlock[][] = [];
  let used = 0;
  for (const block of blocks) {
    const line = lines.at(-1);
    const isBeside =
      line !== undefined &&
      block.run.y - line[0].run.y < Math.min(block.run.height, line[0].run.height) / 2 &&
      used + block.width <= area.width;
    if (isBeside) line.push(block);
    else lines.push([block]);
    used = (isBeside ? used : 0) + block.width + 1;
  }
  return lines.map((line) => line.sort((a, b) => a.run.x - b.run.x));
}

function spreadAcross(line: readonly TextBlock[], area: Rectangle): void {
  // Runs that touch are parts of one phrase, as when a word has its own colour.
  const gaps = line.map(({ run }, index) => {
    const before = line[index - 1]?.run;
    return before && (run.x - right(before) > run.height / 4 || before.text.endsWith(' ')) ? 1 : 0;
  });
  for (let index = 1; index < line.length; index++) {
    const least = right(line[index - 1]) + gaps[index];
    const isJoined = gaps[index] === 0 && line[index].run.x >= right(line[index - 1].run) - SHADOW_REACH;
    line[index].x = isJoined ? least : Math.max(line[index].x, least);
    line[index].y = line[0].y;
  }
  for (let index = line.length - 1, limit = right(area); index >= 0; index--) {
    line[index].x = Math.min(line[index].x, limit - line[index].width);
    limit = line[index].x - gaps[index];
  }
}

/** Moves lines down until none overlaps an earlier one, then back up if that pushed any out of the area. */
function stack(lines: readonly TextBlock[][], area: Rectangle): void {
  const above: TextBlock[] = [];
  for (const line of lines) {
    const tops = line.map((block) => Math.max(block.y, ...inColumnsOf(block, above).map(bottom)));
    for (const block of line) block.y = Math.max(...tops);
    above.push(...line);
  }
  if (above.every((block) => bottom(block) <= bottom(area))) return;
  const below: TextBlock[] = [];
  for (const line of lines.toReversed()) {
    const tops = line.map(
      (block) => Math.min(bottom(area), ...inColumnsOf(block, below).map(({ y }) => y)) - block.height,
    );
    for (const block of line) block.y = Math.min(block.y, ...tops);
    below.push(...line);
  }
}

function inColumnsOf(block: TextBlock, others: readonly TextBlock[]): TextBlock[] {
  return others.filter((other) => other.x <= right(block) && block.x <= right(other));
}

function right(box: Rectangle): number {
  return box.x + box.width;
}

function bottom(box: Rectangle): number {
  return box.y + box.height;
}
