/** The page in the text box: rows of coloured text, wrapped as they are written. */
import type { Engine } from '../engine.js';
import { SCRIPT_LIMITS } from '../limits.js';
import { emptyPage, type Page, type Row, type Story, type TextWindow } from '../state/story.js';
import { advanceOf, columnsOf, textWidth } from './metrics.js';

/** A word with the blanks after it, or any one other character with the marks that may not begin a row. */
const UNBROKEN = /[^\s\u2e80-\uffff]{1,100}[ \t]*|.[、。，．！？）」』]{0,2}/suy;
/** A line of the log is ended here even if the script never ends it. */
const LONGEST_LOG_LINE = 1 << 20;
const LONGEST_PAGE = 20_000;

export type Sheet = Pick<Story, 'page' | 'window'>;

export function rowHeight(window: TextWindow): number {
  return window.fontHeight + window.gapY;
}

export function breakLine({ page, window }: Sheet, indent = 0): void {
  moveCursor(page, indent, page.y + rowHeight(window));
}

export function moveCursor(page: Page, x: number, y: number): void {
  Object.assign(page, { x, y, isOpen: false });
}

/** How many whole rows are left, the cursor's included. */
export function rowsLeft({ page, window }: Sheet): number {
  return Math.floor((window.frame.height + window.gapY - page.y) / rowHeight(window));
}

/** Returns how much of the text fits on the page; on an empty page, some always does. */
export function write(sheet: Sheet, text: string, colour: number, indent = 0): number {
  const { page, window } = sheet;
  const room = window.frame.width + window.gapX;
  let at = 0;
  while (at < text.length) {
    UNBROKEN.lastIndex = at;
    let word = UNBROKEN.exec(text)![0];
    const wraps = page.isOpen && page.x + textWidth(columnsOf(word) === 2 ? word[0] : word.trimEnd(), window) > room;
    if (wraps) breakLine(sheet, indent);
    if (page.rows.length === 0 && rowsLeft(sheet) < 1) page.y = 0;
    else if (!page.isOpen && (rowsLeft(sheet) < 1 || page.rows.length >= SCRIPT_LIMITS.pageRows)) break;
    if (!page.isOpen) {
      page.rows.push({ x: page.x, y: page.y, spans: [], isWrapped: wraps });
      page.isOpen = true;
      word = columnsOf(word) === 2 ? word : fitting(word, room - page.x, window);
    }
    const { spans } = page.rows.at(-1)!;
    const last = spans.at(-1);
    if (last?.colour === colour) last.text += word;
    else spans.push({ text: word, colour });
    // Even characters without width fill a row in the end.
    page.x += Math.max(1, textWidth(word, window));
    at += word.length;
  }
  return at;
}

/** At least one character. */
function fitting(word: string, room: number, window: TextWindow): string {
  let [length, width] = [0, 0];
  for (const character of word) {
    width += character === ' ' ? 0 : advanceOf(character, window);
    if (width > room && length > 0) break;
    length += character.length;
  }
  return word.slice(0, length);
}

export function rowText({ spans }: Row): string {
  return spans.map(({ text }) => text).join('');
}

/** The page as a passage for another width: rows that were wrapped are joined again, and gaps become blanks. */
export function pageText({ page, window }: Sheet): { text: string; colours: { from: number; colour: number }[] } {
  const colours: { from: number; colour: number }[] = [];
  const blanks = (pixels: number): number => Math.min(200, Math.max(0, Math.round(pixels / advanceOf(' ', window))));
  let text = '';
  let before: Row | undefined;
  for (const row of page.rows.toSorted((a, b) => a.y - b.y || a.x - b.x)) {
    const rowsDown = Math.min(SCRIPT_LIMITS.pageRows, Math.round((row.y - (before?.y ?? row.y)) / rowHeight(window)));
    const start = before && rowsDown === 0 ? before.x + textWidth(rowText(before), window) : 0;
    if (!row.isWrapped) text += '\n'.repeat(rowsDown) + ' '.repeat(blanks(row.x - start));
    for (const span of row.spans) {
      if (colours.at(-1)?.colour !== span.colour) colours.push({ from: text.length, colour: span.colour });
      text += span.text;
    }
    before = row;
  }
  return { text, colours };
}

/** The page goes to the backlog. */
export function clearPage({ story, sitting }: Engine): void {
  const text = pageText(story).text.trimEnd().slice(0, LONGEST_PAGE);
  if (text !== '' && sitting.backlog.push({ text, tag: story.page.tag }) > SCRIPT_LIMITS.backlogPages)
    sitting.backlog.shift();
  story.page = emptyPage();
  story.text.indent = 0;
}

export function addToLogLine(engine: Engine, text: string): void {
  engine.sitting.logLine = (engine.sitting.logLine ?? '') + text;
  if (engine.sitting.logLine.length >= LONGEST_LOG_LINE) endLogLine(engine);
}

export function endLogLine(engine: Engine, evenIfEmpty = false): void {
  const { sitting } = engine;
  if (sitting.logLine === null && !evenIfEmpty) return;
  engine.log('game', 'info', sitting.logLine ?? '');
  sitting.logLine = null;
  sitting.hasWritten = true;
}
