/** Reads the text on the screen back from the tiles that hold it, so that a small terminal can show real characters. */
import type { TextRun } from '../../machine/picture.js';
import { charactersOf } from '../data/characters.js';
import { SCREEN_HEIGHT, SCREEN_WIDTH } from '../data/records.js';
import { Tile } from '../engine/overlay.js';
import type { GlyphShapes } from './glyph-shapes.js';
import { backgroundScroll, cellRow, overlayCovers, shownAttributes } from './layers.js';
import { Attribute, BACKGROUND_MAP, cellAddress, OVERLAY_MAP, pixelIn, type Video } from './video.js';

export interface ScreenText {
  readonly runs: readonly TextRun[];
  /** For each cell that the runs stand for, the number of the colour behind its glyphs. */
  readonly papers: ReadonlyMap<number, number>;
}

export interface ShownLayers {
  readonly background: boolean;
  readonly overlay: boolean;
}

/** The visible cells of one row of a map, and the place of the first on the screen. */
interface Row {
  readonly cells: readonly number[];
  readonly x: number;
  readonly y: number;
}

interface Stretch extends Row {
  readonly text: string;
  /** The cell to its left. */
  readonly before?: number;
}

/** Stands for a cell that the engine wrote text into. */
const WRITTEN = '\0';
const PICTURE = '\n';
/** Painted words end at a second blank. */
const STRETCHES = /\0+|[!-~]+(?: [!-~]+)*/g;
/** Scenery can look like a glyph, but hardly like two different letters side by side. */
const WORD = /(\w)(?!\1)\w/;

function lettersAt(video: Video, cell: number): Uint8Array | undefined {
  return video.lettersOf(shownAttributes(video, cell) & Attribute.bank ? 1 : 0, video.tileAt(cell));
}

function writtenIn(video: Video, cells: readonly number[]): string {
  return charactersOf(cells.flatMap((cell) => [...lettersAt(video, cell)!]).filter((code) => code >= 0x20)).trimEnd();
}

function pixelsOf(video: Video, cell: number, y: number): number[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((row) => cellRow(video, cell, row, y + 4));
}

/** What the overlay says from a cell rightward. */
export function overlayTextFrom(video: Video, column: number, row: number): string {
  const cells = Array.from({ length: SCREEN_WIDTH / 8 - column }, (_, x) => cellAddress(OVERLAY_MAP, column + x, row));
  const end = cells.findIndex((cell) => !lettersAt(video, cell));
  return writtenIn(video, end < 0 ? cells : cells.slice(0, end)).trim();
}

export function findText(
  video: Video,
  shapes: GlyphShapes,
  colours: Uint32Array,
  layers: ShownLayers,
  painted: boolean,
): ScreenText {
  const known = new Map<number, string>();
  const characterAt = (cell: number, y: number): string => {
    if (lettersAt(video, cell)) return WRITTEN;
    const key = ((y >= SCREEN_HEIGHT / 2 ? 1 : 0) << 16) | (shownAttributes(video, cell) << 8) | video.tileAt(cell);
    if (!known.has(key))
      known.set(key, String.fromCharCode(shapes.characterIn(pixelsOf(video, cell, y)) ?? PICTURE.charCodeAt(0)));
    return known.get(key)!;
  };
  const stretches = visibleRows(video, layers).flatMap((row) => stretchesIn(video, row, characterAt));
  const follows = ({ before }: Stretch, tile: number): boolean =>
    before !== undefined && before >= OVERLAY_MAP && video.tileAt(before) === tile;
  const hasMenu = stretches.some((stretch) => follows(stretch, Tile.cursor));
  const runs: TextRun[] = [];
  const papers = new Map<number, number>();
  for (const stretch of stretches) {
    const { x, y, cells, text } = stretch;
    const [paper, ink] = commonestColours(video, stretch);
    const palette = 4 * (shownAttributes(video, cells[0]) & Attribute.palette);
    // Such text is blank, or has faded out.
    if (text === '' || colours[palette + ink] === colours[palette + paper]) continue;
    const focused = follows(stretch, Tile.cursor);
    const isChoice = focused || (hasMenu && follows(stretch, Tile.frameMiddle));
    const role = cells[0] < OVERLAY_MAP ? 'label' : isChoice ? 'choice' : 'story';
    runs.push({
      text,
      x,
      y,
      width: 8 * cells.length,
      height: 8,
      colour: colours[palette + ink],
      align: 'left',
      role,
      focused,
      painted,
    });
    for (const cell of focused ? [stretch.before!, ...cells] : cells) papers.set(cell, paper);
  }
  return { runs, papers };
}

function stretchesIn(video: Video, row: Row, characterAt: (cell: number, y: number) => string): Stretch[] {
  const line = row.cells.map((cell) => characterAt(cell, row.y)).join('');
  return [...line.matchAll(STRETCHES)].flatMap(({ 0: found, index }) => {
    const cells = row.cells.slice(index, index + found.length);
    if (found[0] !== WRITTEN && !WORD.test(found)) return [];
    const text = found[0] === WRITTEN ? writtenIn(video, cells) : found;
    return { cells, text, x: row.x + 8 * index, y: row.y, before: row.cells[index - 1] };
  });
}

/** A cell counts as seen when its middle is. */
function visibleRows({ registers }: Video, layers: ShownLayers): Row[] {
  const { overlayX, overlayY } = registers;
  const rows: Row[] = [];
  for (let middle = 0; middle < SCREEN_HEIGHT; middle++) {
    const add = (map: number, x: number, right: number, shift: number, mapY: number): void => {
      if (mapY % 8 !== 4) return;
      const cells = Array.from({ length: (right - x + 4) >> 3 }, (_, index) =>
        cellAddress(map, ((x + shift) >> 3) + index, mapY >> 3),
      );
      rows.push({ cells, x, y: middle - 4 });
    };
    const hasOverlay = layers.overlay && overlayCovers(registers, middle);
    const scroll = backgroundScroll(registers, middle);
    const split = hasOverlay ? Math.min(overlayX, SCREEN_WIDTH) : SCREEN_WIDTH;
    if (layers.background) add(BACKGROUND_MAP, 0 - (scroll.x % 8), split, scroll.x, middle + scroll.y);
    if (hasOverlay) add(OVERLAY_MAP, split, SCREEN_WIDTH, -split, middle - overlayY);
  }
  return rows;
}

/** The paper is the commonest colour along the cells' edges, and the ink the commonest other one. */
function commonestColours(video: Video, { cells, y }: Row): [paper: number, ink: number] {
  const [onEdges, inAll] = [new Uint16Array(4), new Uint16Array(4)];
  for (const cell of cells) {
    pixelsOf(video, cell, y).forEach((bits, row) => {
      for (let x = 0; x < 8; x++) {
        inAll[pixelIn(bits, x)]++;
        if (row % 7 === 0 || x % 7 === 0) onEdges[pixelIn(bits, x)]++;
      }
    });
  }
  const paper = onEdges.indexOf(Math.max(...onEdges));
  inAll[paper] = 0;
  return [paper, inAll.indexOf(Math.max(...inAll))];
}
