/** The camera, and the scrolling that copies the scene into the 32x32 background map and wakes its actors. */
import { PIXEL, SCREEN_HEIGHT, SCREEN_WIDTH } from '../data/records.js';
import { BACKGROUND_MAP, cellAddress, ScreenMode } from '../video/video.js';
import { activateInArea } from './actors.js';
import { AXES } from './collisions.js';
import type { Engine } from './engine.js';
import type { Ram } from './ram.js';

/** Each of `x`, `least` and `most` is for the across axis: see `updateCamera` for the other. */
export const CameraLock = { x: 1, y: 2, both: 3, least: 4, most: 8 } as const;
/** The tiles kept around the screen: one before and two after. */
const KEPT = { columns: 23, rows: 21 } as const;
const FIXED_BAND = 127;
const NOWHERE = 0x7fff;

type Band = Ram['parallaxRows'][number];

export function updateCamera({ ram, player }: Engine): void {
  for (const axis of AXES) {
    if (!(ram.cameraSettings & (CameraLock.x << axis.index))) continue;
    const limits = ram.cameraSettings >> (2 * axis.index);
    const target = (player.pos[axis.key] + (8 - ram[axis.cameraOffset]) * PIXEL) & 0xffff;
    const slack = (ram[axis.deadZone] * PIXEL) & 0xffff;
    const [least, most] = [Math.max(0, target - slack), (target + slack) & 0xffff];
    let position = ram[axis.camera];
    if (position < least) position = limits & CameraLock.most ? Math.min(least, ram[axis.cameraClamp]) : least;
    else if (position > most) position = limits & CameraLock.least ? Math.max(most, ram[axis.cameraClamp]) : most;
    ram[axis.camera] = ram[axis.cameraClamp] = position;
  }
}

/** The next `updateScroll` draws the whole screen. */
export function forgetScroll(ram: Ram): void {
  ram.scrollX = ram.scrollY = NOWHERE;
}

export function updateScroll(engine: Engine): void {
  const { ram } = engine;
  const [oldColumn, oldRow] = [ram.scrollX >> 3, ram.scrollY >> 3];
  ram.scrollX = within((ram.cameraX >> 5) - SCREEN_WIDTH / 2, ram.scrollXMin, ram.scrollXMax);
  ram.scrollY = within((ram.cameraY >> 5) - SCREEN_HEIGHT / 2, ram.scrollYMin, ram.scrollYMax);
  ram.drawScrollX = ram.scrollX + ram.scrollOffsetX;
  ram.drawScrollY = ram.scrollY + ram.scrollOffsetY;
  const [columns, rows] = [(ram.scrollX >> 3) - oldColumn, (ram.scrollY >> 3) - oldRow];
  for (const band of ram.parallaxRows) {
    if (band.nextY === 0) return scrollMain(engine, band, columns, rows);
    scrollBand(engine, band, columns);
  }
}

function within(position: number, least: number, most: number): number {
  if (position < (least & 0xffff)) return least;
  return Math.min(position, most & 0xffff);
}

function scrollBand(engine: Engine, band: Band, columns: number): void {
  const { drawScrollX } = engine.ram;
  const x = band.shift === FIXED_BAND ? 0 : band.shift < 0 ? drawScrollX << -band.shift : drawScrollX >> band.shift;
  band.shadowScx = x;
  const first = ((x >> 3) & 0xff) - 1;
  if (columns === 1) copyTiles(engine, (first + KEPT.columns - 1) & 0xff, band.startTile, 1, band.tileHeight);
  else if (columns === -1) copyTiles(engine, Math.max(0, first), band.startTile, 1, band.tileHeight);
  else if (columns !== 0) drawRows(engine, Math.max(0, first), band.startTile, band.tileHeight);
}

function scrollMain(engine: Engine, band: Band, columns: number, rows: number): void {
  const { ram } = engine;
  band.shadowScx = ram.drawScrollX;
  if (columns === 0 && rows === 0) return;
  const [left, top] = [(ram.scrollX >> 3) - 1, (ram.scrollY >> 3) - 1];
  if (Math.abs(columns) === 1) {
    const x = columns > 0 ? left + KEPT.columns - 1 : Math.max(0, left);
    const y = Math.max(top, band.startTile);
    copyTiles(engine, x, y, 1, Math.min(KEPT.rows, ram.imageTileHeight - y));
    activateInArea(engine, x, Math.max(0, top), 1, KEPT.rows);
  }
  if (Math.abs(columns) > 1 || Math.abs(rows) > 1) {
    const firstRow = (ram.drawScrollY >> 3) + (ram.sceneLcdType === ScreenMode.parallax ? band.startTile : -1);
    drawRows(engine, Math.max(0, (ram.drawScrollX >> 3) - 1), Math.max(0, firstRow), KEPT.rows);
  } else if (rows !== 0) {
    drawRows(engine, Math.max(0, left), rows > 0 ? top + KEPT.rows - 1 : Math.max(top, band.startTile), 1);
  }
}

function drawRows(engine: Engine, left: number, top: number, count: number): void {
  const { imageTileWidth, imageTileHeight } = engine.ram;
  for (let y = top; y < top + count && y < imageTileHeight; y++) {
    copyTiles(engine, left, y, count === 1 ? KEPT.columns : Math.min(KEPT.columns, imageTileWidth), 1);
    activateInArea(engine, left, y, KEPT.columns, 1);
  }
}

function copyTiles({ ram, rom, video }: Engine, left: number, top: number, width: number, height: number): void {
  const { tilemap, tilemapAttr, imageTileWidth } = ram;
  for (let y = top; y < top + height; y++) {
    for (let x = left; x < left + width; x++) {
      const offset = y * imageTileWidth + x;
      video.setCell(
        cellAddress(BACKGROUND_MAP, x, y),
        rom.byte(tilemap + offset),
        tilemapAttr && rom.byte(tilemapAttr + offset),
      );
    }
  }
}
