/** How an item's own colours combine with the frame's global tint. */
import type { Wash } from '../../graphics/bitmap.js';
import { addShares, multiplyShares, roundFloat, type Shares } from '../../graphics/colour.js';
import type { FrameSettings } from './registers.js';

export const NEUTRAL_FACTORS: Shares = [1, 1, 1, 1];
export const NOTHING_ADDED: Shares = [0, 0, 0, 0];

export type GlobalTint = FrameSettings['globalTint'];

export function withGlobalTint(factors: Shares, added: Shares, global: GlobalTint): [factors: Shares, added: Shares] {
  return global ? [multiplyShares(factors, global.factors), addShares(added, global.added)] : [factors, added];
}

export function washOf([red, green, blue, alpha]: Shares): Wash {
  const gainOf = (share: number): number => roundFloat(Math.fround(share * alpha) * 255) & 255;
  return { keep: 256 - roundFloat(alpha * 256), gain: gainOf(red) | (gainOf(green) << 8) | (gainOf(blue) << 16) };
}
