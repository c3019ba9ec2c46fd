/** Reads picture strings such as `:a/3,100,0;chara\smile.bmp` and `:s/24,24,0;#ffffff#ff0000Start`. */
import { SCRIPT_LIMITS } from '../limits.js';
import { clamp } from '../script-fault.js';

export interface FileLook {
  readonly kind: 'file';
  readonly file: string;
  /** A letter, or `#` for the colour `key`. */
  readonly mode: string;
  readonly key: number;
  readonly mask: string;
  readonly cells: number;
  /** Milliseconds for each cell; the last goes for the rest. */
  readonly durations: readonly number[];
  /** 0 repeats, 1 plays once, 2 bounces, 3 does not animate. */
  readonly loop: number;
}

export interface TextLook {
  readonly kind: 'text';
  readonly text: string;
  /** One for each cell. */
  readonly colours: readonly number[];
  readonly fontWidth: number;
  readonly fontHeight: number;
  readonly gapX: number;
}

export type Look = FileLook | TextLook;

export interface Defaults {
  readonly transparency: string;
  readonly font: Pick<TextLook, 'fontWidth' | 'fontHeight' | 'gapX'>;
  /** Sizes may be aliases or variables. */
  number(source: string): number;
}

const TEXT_TAG = /^:\s*s(?:\/([^;#]*))?;?((?:#[\da-f]{6})*)(.*)$/is;
const FILE_TAG = /^:\s*(#[\da-f]{6}|m[^;]*|[a-z]?)[^/;]*(?:\/([^;]*))?;(.*)$/is;
const MOST_CELLS = 1024;

/** The same picture with every default and alias filled in, so that it needs no state to be read again. */
export function settlePicture(picture: string, defaults: Defaults): string {
  const settle = (list: string): string => list.replaceAll(/[^,<>\s][^,<>]*/g, (part) => String(defaults.number(part)));
  const text = TEXT_TAG.exec(picture);
  if (text) {
    const { fontWidth, fontHeight, gapX } = defaults.font;
    return `:s/${text[1] ? settle(text[1]) : `${fontWidth},${fontHeight},${gapX}`};${text[2] || '#ffffff'}${text[3]}`;
  }
  const [, mode, cells, file] = FILE_TAG.exec(picture) ?? [picture, '', '', picture];
  return `:${mode || defaults.transparency}${cells ? `/${settle(cells)}` : ''};${file}`;
}

export function lookOf(picture: string): Look {
  const text = TEXT_TAG.exec(picture);
  if (text) {
    const [width = 1, height = width, gap = 0] = numbersIn(text[1]);
    const size = (value: number, least: number): number => clamp(value, least, SCRIPT_LIMITS.fontSize);
    const colours = (text[2] || '#ffffff')
      .split('#')
      .slice(1)
      .map((digits) => Number.parseInt(digits, 16));
    return {
      kind: 'text',
      text: text[3],
      colours,
      fontWidth: size(width, 1),
      fontHeight: size(height, 1),
      gapX: size(gap, 0),
    };
  }
  const [, tag, animation = '', file] = FILE_TAG.exec(picture) ?? [picture, 'c', '', picture];
  const mode = tag.charAt(0).toLowerCase();
  const [cells = 1, ...rest] = numbersIn(animation);
  const listed = /<(.*)>/.exec(animation)?.[1];
  const durations = listed === undefined ? rest.slice(0, 1) : numbersIn(listed);
  return {
    kind: 'file',
    file,
    mode,
    key: mode === '#' ? Number.parseInt(tag.slice(1), 16) : 0,
    mask: mode === 'm' ? tag.slice(1) : '',
    cells: clamp(cells, 1, MOST_CELLS),
    durations,
    loop: rest[durations.length] ?? 3,
  };
}

/** Empty for a text sprite. */
export function fileOfPicture(picture: string): string {
  const look = lookOf(picture);
  return look.kind === 'file' ? look.file : '';
}

export function cellCount(look: Look): number {
  return look.kind === 'text' ? look.colours.length : look.cells;
}

/** The cell that shows `elapsed` milliseconds after `first` did. */
export function cellAt(look: Look, first: number, elapsed: number): number {
  const start = clamp(first, 0, cellCount(look) - 1);
  if (look.kind === 'text' || look.cells === 1 || look.loop < 0 || look.loop > 2) return start;
  const { cells, loop, durations } = look;
  const steps = loop === 2 ? 2 * cells - 2 : cells;
  const cellOf = (step: number): number => (step % steps < cells ? step % steps : steps - (step % steps));
  const durationOf = (step: number): number => Math.max(0, durations[cellOf(step)] ?? durations.at(-1) ?? 0);
  let total = 0;
  for (let step = 0; step < steps; step++) total += durationOf(step);
  if (total === 0) return start;
  let left = loop === 1 ? Math.abs(elapsed) : Math.abs(elapsed) % total;
  let step = start;
  while (left >= durationOf(step) && (loop !== 1 || step < cells - 1)) left -= durationOf(step++);
  return cellOf(step);
}

function numbersIn(list = ''): number[] {
  return (list.match(/-?\d+/g) ?? []).map((digits) => Number(digits) | 0);
}
