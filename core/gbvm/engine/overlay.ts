/** The window that slides over the scene, and holds dialogue and menus. */
import { TILE_BYTES } from '../data/records.js';
import { Attribute, cellAddress, MAP_SIDE, OVERLAY_MAP } from '../video/video.js';
import type { Engine } from './engine.js';
import type { Ram } from './ram.js';

/** The frame is nine tiles, by rows. Text takes the tiles from `text` up. */
export const Tile = { frame: 0xc0, frameMiddle: 0xc4, white: 0xc9, black: 0xca, cursor: 0xcb, text: 0xcc } as const;
export const Paper = { white: 0, black: 0xff } as const;
/** By speed: something happens in the frames whose `gameTime` has none of these bits. */
export const SPEED_MASKS = [0, 0, 1, 3, 7, 15, 31, 63];

const ClearOption = { frame: 1, scrolls: 2 } as const;
const CLOSED_ROW = 18;
const USUAL_PALETTE = 7;

export function resetOverlay(engine: Engine): void {
  const { ram } = engine;
  placeOverlay(engine, 0, CLOSED_ROW);
  setScrollArea(engine, 0, 0, 20, 8, 1);
  ram.winSpeed = 1;
  ram.textInSpeed = ram.textOutSpeed = ram.menuIndex = 0;
  ram.overlayPriority = Attribute.priority;
  ram.textPalette = USUAL_PALETTE;
}

export function loadOverlayTiles({ video, rom, program }: Engine): void {
  video.loadTiles('background', 0, Tile.frame, rom.slice(program.roots.frame, 9 * TILE_BYTES));
  video.loadTiles('background', 0, Tile.white, new Uint8Array(2 * TILE_BYTES).fill(Paper.black, TILE_BYTES));
  video.loadTiles('background', 0, Tile.cursor, rom.slice(program.roots.cursor, TILE_BYTES));
}

export function uiAttributes(ram: Ram): number {
  return ram.overlayPriority | (ram.textPalette & Attribute.palette);
}

export function paperTile(isWhite: number): number {
  return isWhite ? Tile.white : Tile.black;
}

export function placeOverlay({ ram }: Engine, column: number, row: number): void {
  ram.winPosX = ram.winDestPosX = column * 8;
  ram.winPosY = ram.winDestPosY = row * 8;
}

export function isOverlayMoving(ram: Ram): boolean {
  return ram.winPosX !== ram.winDestPosX || ram.winPosY !== ram.winDestPosY;
}

/** Returns whether it was on its way. */
export function moveOverlay(ram: Ram): boolean {
  if (!isOverlayMoving(ram)) return false;
  const step = ram.gameTime & SPEED_MASKS[ram.winSpeed & 7] ? 0 : ram.winSpeed === 0 ? 2 : 1;
  const toward = (distance: number): number => Math.sign(distance) * Math.min(step, Math.abs(distance));
  ram.winPosX += toward(ram.winDestPosX - ram.winPosX);
  ram.winPosY += toward(ram.winDestPosY - ram.winPosY);
  return true;
}

export function setScrollArea(
  { ram }: Engine,
  x: number,
  y: number,
  width: number,
  height: number,
  isWhite: number,
): void {
  ram.textScrollAddr = OVERLAY_MAP + y * MAP_SIDE + x;
  ram.textScrollWidth = width;
  ram.textScrollHeight = height;
  ram.textScrollFill = paperTile(isWhite);
}

export function clearOverlay(
  engine: Engine,
  left: number,
  top: number,
  width: number,
  height: number,
  isWhite: number,
  options: number,
): void {
  const { ram, video } = engine;
  const border = options & ClearOption.frame;
  const third = (at: number, size: number): number => (at === 0 ? 0 : at === size - 1 ? 2 : 1);
  ram.textBkgFill = isWhite ? Paper.white : Paper.black;
  for (let y = 0; y < Math.min(height, MAP_SIDE); y++) {
    for (let x = 0; x < Math.min(width, MAP_SIDE); x++) {
      const tile = border ? Tile.frame + 3 * third(y, height) + third(x, width) : paperTile(isWhite);
      video.setCell(cellAddress(OVERLAY_MAP, left + x, top + y), tile, uiAttributes(ram));
    }
  }
  if (options & ClearOption.scrolls)
    setScrollArea(engine, left + border, top + border, width - 2 * border, height - 2 * border, isWhite);
}

/** Moves a rectangle of cells up by one row. */
export function scrollCells({ ram, video }: Engine, corner: number, width: number, height: number, fill: number): void {
  for (let y = 0; y < Math.min(height, MAP_SIDE); y++) {
    for (let cell = corner + y * MAP_SIDE, x = 0; x < Math.min(width, MAP_SIDE); x++, cell++) {
      if (y === height - 1) video.setCell(cell, fill, uiAttributes(ram));
      else video.setCell(cell, video.tileAt(cell + MAP_SIDE), video.attributesAt(cell + MAP_SIDE));
    }
  }
}
