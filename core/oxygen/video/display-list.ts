/** Items wait until their frame ends. Then they join a lifetime context, and stay there until it is reset. */
import { type Item, SpriteFlag, type SpriteItem } from './items.js';

export const CONTEXTS = 3;
/** For one frame, and for one context. */
export const MOST_ITEMS = 32_768;
/** Handle numbers start again after this, long before they would wrap. */
export const LAST_FIRST_HANDLE = 0xf000_0000;

export interface Pending<Kind extends Item = Item> {
  readonly item: Kind;
  readonly context: number;
  /** A sprite says so in its flags instead. */
  readonly inWorld: boolean;
}

export class DisplayList {
  /** Each from back to front, for equal queues. */
  contexts: Item[][] = Array.from({ length: CONTEXTS }, () => []);
  calls: Pending[] = [];
  handles: Pending<SpriteItem>[] = [];
  /** The number of `handles[0]`. No handle is 0, and those of earlier frames are smaller. */
  firstHandle = 1;
  context = 0;
  /** One bit for each context that is emptied when the frame ends. */
  resets = 0;

  /** Whether this frame has had as many items as it may. */
  get isFull(): boolean {
    return this.calls.length + this.handles.length >= MOST_ITEMS;
  }

  /** Whether one more item would cost the current context its oldest. */
  get isOverflowing(): boolean {
    if (this.resets & (1 << this.context)) return false;
    return this.contexts[this.context].length + this.calls.length + this.handles.length >= MOST_ITEMS;
  }

  add(item: Item, inWorld: boolean): void {
    this.calls.push({ item, context: this.context, inWorld });
  }

  addHandle(item: SpriteItem): number {
    return this.firstHandle + this.handles.push({ item, context: this.context, inWorld: false }) - 1;
  }

  handle(number: number): SpriteItem | undefined {
    const index = number - this.firstHandle;
    return index >= 0 && index < this.handles.length ? this.handles[index].item : undefined;
  }

  /** Items join in reverse, so the earlier call ends up on top and handles below direct calls. */
  commit(worldX: number, worldY: number): void {
    for (let context = 0; context < CONTEXTS; context++) {
      if (this.resets & (1 << context)) this.contexts[context] = [];
    }
    this.#join(this.handles, worldX, worldY);
    this.#join(this.calls, worldX, worldY);
    this.firstHandle += this.handles.length;
    if (this.firstHandle > LAST_FIRST_HANDLE) this.firstHandle = 1;
    this.calls = [];
    this.handles = [];
    this.resets = 0;
  }

  /** Drops the oldest items of each context that has too many. */
  trim(): void {
    for (const items of this.contexts) {
      if (items.length > MOST_ITEMS) items.splice(0, items.length - MOST_ITEMS);
    }
  }

  #join(pending: readonly Pending[], worldX: number, worldY: number): void {
    for (let index = pending.length - 1; index >= 0; index--) {
      const { item, context, inWorld } = pending[index];
      if (inWorld || (item.kind === 'sprite' && item.flags & SpriteFlag.inWorld)) {
        item.x = (item.x - worldX) | 0;
        item.y = (item.y - worldY) | 0;
      }
      this.contexts[context].push(item);
    }
  }
}
