/** Reads the text on the screen back from the tiles that hold it, so that a small terminal can show real characters. */
import type { TextRun } from '../../machine/picture.js';
import { SCREEN_HEIGHT, SCREEN_WIDTH } from '../data/records.js';
import { Tile } from '../engine/overlay.js';
import { charactersOf } from '../engine/text-format.js';
import { backgroundScroll, overlayCovers } from './layers.js';
import { Attribute, BACKGROUND_MAP, cellAddress, mapTileIndex, OVERLAY_MAP, pixelIn, type Video } from './video.js';

export interface ScreenText {
  readonly runs: readonly TextRun[];
  /** For each cell that the runs stand for, the number of the colour behind its glyphs. */
  readonly papers: ReadonlyMap<number, number>;
}

/** Cells with text, side by side. */
interface Stretch {
  readonly map: number;
  readonly x: number;
  readonly y: number;
  readonly cells: number[];
  /** The cell to its left. */
  readonly before: number;
}

function bankAt(video: Video, cell: number): number {
  return video.registers.isColour && video.attributesAt(cell) & Attribute.bank ? 1 : 0;
}

function lettersAt(video: Video, cell: number): Uint8Array | undefined {
  return video.lettersOf(bankAt(video, cell), video.tileAt(cell));
}

function textOf(video: Video, cells: readonly number[]): string {
  return charactersOf(cells.flatMap((cell) => [...lettersAt(video, cell)!]).filter((code) => code >= 0x20));
}

/** What the overlay says from a cell rightward. */
export function overlayTextFrom(video: Video, column: number, row: number): string {
  const cells = Array.from({ length: Math.max(0, SCREEN_WIDTH / 8 - column) }, (_, x) =>
    cellAddress(OVERLAY_MAP, column + x, row),
  );
  const end = cells.findIndex((cell) => !lettersAt(video, cell));
  return textOf(video, end < 0 ? cells : cells.slice(0, end)).trim();
}

export function findText(
  video: Video,
  colours: Uint32Array,
  layers: { background: boolean; overlay: boolean },
  painted: boolean,
): ScreenText {
  const stretches = visibleStretches(video, layers);
  const hasMenu = stretches.some(({ map, before }) => map === OVERLAY_MAP && video.tileAt(before) === Tile.cursor);
  const runs: TextRun[] = [];
  const papers = new Map<number, number>();
  for (const { map, x, y, cells, before } of stretches) {
    const text = textOf(video, cells).trimEnd();
    const [paper, ink] = commonestColours(video, cells);
    const palette = video.registers.isColour && 4 * (video.attributesAt(cells[0]) & Attribute.palette);
    // Such text is blank, or has faded out.
    if (text === '' || colours[palette + ink] === colours[palette + paper]) continue;
    const focused = map === OVERLAY_MAP && video.tileAt(before) === Tile.cursor;
    const isChoice = focused || (hasMenu && video.tileAt(before) === Tile.frameMiddle);
    const role = map !== OVERLAY_MAP ? 'label' : isChoice ? 'choice' : 'story';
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
    for (const cell of focused ? [before, ...cells] : cells) papers.set(cell, paper);
  }
  return { runs, papers };
}

function visibleStretches(video: Video, layers: { background: boolean; overlay: boolean }): Stretch[] {
  const { registers } = video;
  const stretches: Stretch[] = [];
  const scan = (map: number, y: number, left: number, right: number, shift: number, row: number): void => {
    let open: Stretch | undefined;
    for (let x = left; x + 4 <= right; x += 8) {
      const column = (x + shift) >> 3;
      const cell = cellAddress(map, column, row);
      if (!lettersAt(video, cell)) open = undefined;
      else if (open) open.cells.push(cell);
      else stretches.push((open = { map, x, y, cells: [cell], before: cellAddress(map, column - 1, row) }));
    }
  };
  // A row of cells counts as seen when its middle line is.
  for (let middle = 0; middle < SCREEN_HEIGHT; middle++) {
    const { overlayX, overlayY } = registers;
    const hasOverlay = layers.overlay && overlayCovers(registers, middle);
    const scroll = backgroundScroll(registers, middle);
    if (layers.background && (middle + scroll.y) % 8 === 4) {
      const right = hasOverlay ? Math.min(overlayX, SCREEN_WIDTH) : SCREEN_WIDTH;
      scan(BACKGROUND_MAP, middle - 4, 0 - (scroll.x % 8), right, scroll.x, (middle + scroll.y) >> 3);
    }
    if (hasOverlay && (middle - overlayY) % 8 === 4)
      scan(OVERLAY_MAP, middle - 4, overlayX, SCREEN_WIDTH, -overlayX, (middle - overlayY) >> 3);
  }
  return stretches;
}

/** The paper is the commonest colour along the cells' edges, and the ink the commonest other one. */
function commonestColours(video: Video, cells: readonly number[]): [paper: number, ink: number] {
  const [onEdges, inAll] = [new Uint16Array(4), new Uint16Array(4)];
  for (const cell of cells) {
    for (let row = 0; row < 8; row++) {
      const bits = video.tileRow(bankAt(video, cell), mapTileIndex(video.tileAt(cell)), row);
      for (let x = 0; x < 8; x++) {
        inAll[pixelIn(bits, x)]++;
        if (row % 7 === 0 || x % 7 === 0) onEdges[pixelIn(bits, x)]++;
      }
    }
  }
  const paper = onEdges.indexOf(Math.max(...onEdges));
  inAll[paper] = 0;
  return [paper, inAll.indexOf(Math.max(...inAll))];
}
