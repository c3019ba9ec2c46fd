/** What the two maps show on each line of the screen. */
import type { Point } from '../data/records.js';
import { Attribute, mapTileIndex, ScreenMode, type Video, type VideoRegisters } from './video.js';

/** From here down, a logo takes its first 128 tiles from those of the sprites. */
const LOGO_LOWER_LINE = 72;
const MIRRORED = Uint8Array.from({ length: 256 }, (_, byte) =>
  [0, 1, 2, 3, 4, 5, 6, 7].reduce((bits, bit) => (bits << 1) | ((byte >> bit) & 1), 0),
);

/** A grey screen has none. */
export function shownAttributes(video: Video, cell: number): number {
  return video.registers.isColour && video.attributesAt(cell);
}

/** A row of a tile, from the bank and with the flips that the attributes ask for. */
export function flippedRow(video: Video, index: number, attributes: number, row: number): number {
  const bits = video.tileRow(attributes & Attribute.bank ? 1 : 0, index, attributes & Attribute.flipY ? 7 - row : row);
  return attributes & Attribute.flipX ? MIRRORED[bits & 0xff] | (MIRRORED[bits >> 8] << 8) : bits;
}

/** A row of a cell, as it looks on line `y` of the screen. */
export function cellRow(video: Video, cell: number, row: number, y: number): number {
  const tile = video.tileAt(cell);
  const isLowerLogo = y >= LOGO_LOWER_LINE && video.registers.mode === ScreenMode.logo;
  return flippedRow(video, isLowerLogo ? tile : mapTileIndex(tile), shownAttributes(video, cell), row);
}

/** A parallax band never scrolls up or down. */
export function backgroundScroll({ mode, bands, scrollX, scrollY }: VideoRegisters, y: number): Point {
  const band = mode === ScreenMode.parallax && bands.find(({ lastLine }) => lastLine === 0 || y <= lastLine);
  return band ? { x: band.scrollX, y: band.lastLine === 0 ? scrollY : 0 } : { x: scrollX, y: scrollY };
}

/** The engine cuts the overlay off only where it is not busy with parallax or a logo. */
export function overlayCovers({ mode, overlayY, overlayLastLine }: VideoRegisters, y: number): boolean {
  return y >= overlayY && (mode !== ScreenMode.plain || y <= overlayLastLine);
}
