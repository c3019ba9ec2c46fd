/** The settings in a script's first comment, which hold before any command runs. */
import { InputError } from '../../machine/errors.js';
import type { SourceFile } from '../../machine/source.js';
import { SCRIPT_LIMITS } from '../limits.js';

export interface Mode {
  readonly width: number;
  readonly height: number;
  readonly firstGlobal: number;
}

const SCREENS: Readonly<Record<string, readonly [number, number]>> = {
  800: [800, 600],
  640: [640, 480],
  400: [400, 300],
  320: [320, 240],
  w720: [1280, 720],
};

export function readMode({ lines, name }: SourceFile): Mode {
  const first = lines.find((line) => line.trimStart().startsWith(';')) ?? '';
  const comment = /^\s*;\s*(mode|value|\$)/i.test(first) ? first.toLowerCase() : '';
  const compact = /;\s*\$(.*)/.exec(comment)?.[1] ?? '';
  const [, wide, high] = /(?<![a-z])s(\d+)[,x](\d+)/.exec(compact) ?? [];
  const named = /(?:mode|(?<![a-z])s)(w720|800|640|400|320)/.exec(comment)?.[1] ?? '640';
  const [width, height] = wide === undefined ? SCREENS[named] : [Number(wide), Number(high)];
  if (Math.min(width, height) < 1 || Math.max(width, height) > SCRIPT_LIMITS.screenSide) {
    throw new InputError(
      `${name}: the screen is ${width}x${height}; a side is 1 to ${SCRIPT_LIMITS.screenSide} pixels`,
    );
  }
  const global = /value\s*(\d+)/.exec(comment) ?? /(?<![a-z])g(\d+)/.exec(compact);
  return { width, height, firstGlobal: global ? Number(global[1]) : 200 };
}
