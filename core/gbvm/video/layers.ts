/** Where the two maps lie on each line of the screen. */
import type { Point } from '../data/records.js';
import { ScreenMode, type VideoRegisters } from './video.js';

/** A parallax band never scrolls up or down. */
export function backgroundScroll({ mode, bands, scrollX, scrollY }: VideoRegisters, y: number): Point {
  const band = mode === ScreenMode.parallax && bands.find(({ lastLine }) => lastLine === 0 || y <= lastLine);
  return band ? { x: band.scrollX, y: band.lastLine === 0 ? scrollY : 0 } : { x: scrollX, y: scrollY };
}

/** The engine cuts the overlay off only where it is not busy with parallax or a logo. */
export function overlayCovers({ mode, overlayY, overlayLastLine }: VideoRegisters, y: number): boolean {
  return y >= overlayY && (mode !== ScreenMode.plain || y <= overlayLastLine);
}
