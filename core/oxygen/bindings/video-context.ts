/** What the engine functions for the picture share. */
import type { Sprite } from '../project/resources.js';
import { MOST_ITEMS } from '../video/display-list.js';
import type { Item } from '../video/items.js';
import type { Video } from '../video/video.js';
import { binder } from './binding.js';
import type { ScriptContext } from './script-context.js';

export interface VideoContext extends ScriptContext {
  readonly video: Video;
}

export const bind = binder<VideoContext>();

export const READ_ONLY = { readOnly: true } as const;
export const INERT = { inert: true } as const;

/** Warns unless `value` is below `limit`. */
export function isBelow(context: VideoContext, what: string, value: number, limit: number): boolean {
  if (value >= limit) context.warn(`${what} must be from 0 to ${limit - 1}, but is ${value}`);
  return value < limit;
}

export function withBits(flags: number, bits: number, isSet: boolean): number {
  return isSet ? flags | bits : flags & ~bits;
}

/** Warns when there is none. */
export function findSprite(context: VideoContext, key: bigint): Sprite | undefined {
  const sprite = context.video.sprite(key);
  if (sprite) return sprite;
  const text = context.textOf(key);
  context.warn(`unknown sprite key ${text === undefined ? `0x${key.toString(16)}` : `'${text}'`}`);
  return undefined;
}

/** Whether this frame can take one more item. It warns when items are lost, now or at the frame's end. */
export function admits(context: VideoContext, item: Item): boolean {
  const { items } = context.video;
  if (items.isFull) {
    context.warn(`a frame can draw ${MOST_ITEMS} items; the rest are left out`);
    return false;
  }
  if (items.isOverflowing) {
    context.warn(`over ${MOST_ITEMS} items have piled up, so the oldest are dropped; call Renderer.resetSprites()`);
  }
  context.video.noteCaller(item);
  return true;
}

export function addItem(context: VideoContext, item: Item, inWorld = false): void {
  if (admits(context, item)) context.video.items.add(item, inWorld);
}
