/** From the coordinates that a script gives, under the tags that it gives, to pixels of the screen. */
import type { Rectangle } from '../../../machine/picture.js';
import type { DrawOptions } from './draw-tags.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `FSMode_`, in the order of their numbers. */
export const SCALE_MODES = [
  'None',
  'ScaleToFit',
  'ScaleToFill',
  'ScaleToFit43',
  'ScaleToScreen',
  'ScaleToFit43Top',
  'ScaleToFit43Bottom',
  'ScaleToHeight',
] as const;

/** The modes from 1000 on, which bring their own virtual size. */
export const SIZED_MODES: readonly [name: string, width: number, height: number, mode: number][] = [
  ['Fit320x200', 320, 200, 3],
  ['Fit320x240', 320, 240, 3],
  ['Fit640x400', 640, 400, 3],
  ['Fit640x480', 640, 480, 3],
  ['Fit320x200Top', 320, 200, 5],
];
export const FIRST_SIZED_MODE = 1000;

const CLASSIC_RATIO = 4 / 3;
const WIDEST_RATIO = 64 / 27;

/** `CleanXFac` and `CleanXFac_1`. */
export function cleanFactors({ width, height }: Size): [number, number] {
  const fitting = Math.max(1, Math.floor(Math.min(width / 400, height / 240)));
  const usable = Math.min(width, Math.floor(height * 1.7));
  const forMenus = usable < 1360 ? 1 : usable < 1920 ? 2 : Math.floor(Math.floor(usable / 640) * 0.7);
  return [fitting >= 4 ? fitting - 1 : fitting, forMenus];
}

/** Unless it is stretched, a virtual screen covers the largest area of 4:3 in the middle of the real one. */
export function fromVirtual(
  box: Rectangle,
  virtual: Size,
  screen: Size,
  isAtBottom: boolean,
  isStretched: boolean,
): Rectangle {
  const ratio = isStretched ? CLASSIC_RATIO : Math.min(WIDEST_RATIO, screen.width / screen.height);
  const width = ratio > 1.334 ? (screen.width * CLASSIC_RATIO) / ratio : screen.width;
  const height = ratio < 1.333 ? (screen.height * ratio) / CLASSIC_RATIO : screen.height;
  const y = (screen.height - height) / (isAtBottom ? 1 : 2);
  return mapInto(box, virtual, { x: (screen.width - width) / 2, y, width, height });
}

function mapInto({ x, y, width, height }: Rectangle, from: Size, area: Rectangle): Rectangle {
  const [across, down] = [area.width / from.width, area.height / from.height];
  return { x: area.x + x * across, y: area.y + y * down, width: width * across, height: height * down };
}

/** Where a picture of some size goes to cover the screen. One of 200 or 400 rows has Doom's tall pixels. */
export function fullscreenArea(source: Size, modeNumber: number, screen: Size): Rectangle {
  const mode = SCALE_MODES[modeNumber] ?? 'ScaleToFit';
  if (mode === 'ScaleToScreen') return { x: 0, y: 0, width: screen.width, height: screen.height };
  const aspect = source.width / (source.height * ([200, 400].includes(source.height) ? 1.2 : 1));
  const ratio = screen.width / screen.height;
  const [fitting, filling] = [Math.min, Math.max].map((pick) => pick(screen.height, screen.width / aspect));
  const cropsTo43 = mode.includes('43') && ratio < aspect && aspect >= 1.4;
  let height = mode === 'ScaleToFill' ? filling : mode === 'ScaleToHeight' ? screen.height : fitting;
  if (cropsTo43) height = ratio > 1.32 ? filling : screen.width / CLASSIC_RATIO;
  const share = mode.endsWith('Top') ? 0 : mode.endsWith('Bottom') ? 1 : 0.5;
  return {
    x: (screen.width - height * aspect) / 2,
    y: (screen.height - height) * share,
    width: height * aspect,
    height,
  };
}

export function isFullscreen({ Fullscreen, FullscreenEx }: DrawOptions): boolean {
  return Boolean(Fullscreen || FullscreenEx);
}

/** The box of a picture of size `natural` that is drawn at a place, before its offsets. */
export function place(x: number, y: number, natural: Size, options: DrawOptions, screen: Size): Rectangle {
  const { ViewportX = 0, ViewportY = 0, ViewportWidth = screen.width, ViewportHeight = screen.height } = options;
  const box = placeInViewport(x, y, natural, options, { width: ViewportWidth, height: ViewportHeight }, screen);
  return { ...box, x: box.x + ViewportX, y: box.y + ViewportY };
}

function placeInViewport(
  x: number,
  y: number,
  natural: Size,
  options: DrawOptions,
  viewport: Size,
  screen: Size,
): Rectangle {
  if (isFullscreen(options))
    return fullscreenArea(natural, options.FullscreenEx ?? SCALE_MODES.indexOf('ScaleToFit43'), viewport);
  const [clean, cleanForMenus] = cleanFactors(screen);
  const times = (factor: number): Size => ({ width: natural.width * factor, height: natural.height * factor });
  const centredX = (x - 160) * clean + viewport.width / 2;
  if (options.Clean) return { x: centredX, y: (y - 100) * clean + viewport.height / 2, ...times(clean) };
  if (options.CleanTop) return { x: centredX, y: y * clean, ...times(clean) };
  if (options.HUDRules !== undefined) {
    const across = options.HUDRules ? viewport.width / 2 : x < 0 ? viewport.width : 0;
    return { x: x + across, y: y < 0 ? y + viewport.height : y, ...times(1) };
  }
  const { DestWidth = natural.width, DestHeight = natural.height, ScaleX = 1, ScaleY = 1 } = options;
  let size = { width: DestWidth * ScaleX, height: DestHeight * ScaleY };
  if (options.CleanNoMove || options.CleanNoMove_1) size = times(options.CleanNoMove ? clean : cleanForMenus);

  const isClassic = options['320x200'] || options.Bottom320x200;
  const sized = SIZED_MODES.find((_, index) => FIRST_SIZED_MODE + index === options.FullscreenScale);
  const mode = sized?.[3] ?? options.FullscreenScale;
  const virtual = {
    width: sized?.[1] ?? options.VirtualWidth ?? (isClassic ? 320 : viewport.width),
    height: sized?.[2] ?? options.VirtualHeight ?? (isClassic ? 200 : viewport.height),
  };
  const box = { x, y, ...size };
  const pin = options.Pin ?? (options.KeepRatio ? -1 : 0);
  if (mode) {
    const area = fullscreenArea(virtual, mode, viewport);
    return mapInto(box, virtual, { ...area, x: area.x * (Math.sign(pin) + 1) });
  }
  if (virtual.width === viewport.width && virtual.height === viewport.height) return box;
  return fromVirtual(box, virtual, viewport, Boolean(options.Bottom320x200), pin !== 0);
}
