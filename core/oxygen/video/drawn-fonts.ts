import type { Item } from './items.js';

export const MOST_DRAWN_FONTS = 1024;

/**
 * The font keys with effects that a frame has shown. Scripts can observe this: the original creates such a font when
 * it first draws with it, and measures text in it as 0 until then. Once the list is full, every key counts as shown.
 */
export class DrawnFonts {
  readonly #keys: Set<string>;
  /** Saves looking through the items in most frames. */
  #mayBeIncomplete = true;

  constructor(keys: readonly string[] = []) {
    this.#keys = new Set(keys);
  }

  get keys(): string[] {
    return [...this.#keys];
  }

  exists(key: string): boolean {
    return !key.includes(':') || this.#keys.has(key) || this.#keys.size >= MOST_DRAWN_FONTS;
  }

  /** A script has asked for text in this font. */
  expect(key: string): void {
    if (!this.exists(key)) this.#mayBeIncomplete = true;
  }

  /** A frame shows these items. */
  notice(contexts: readonly (readonly Item[])[]): void {
    if (!this.#mayBeIncomplete) return;
    this.#mayBeIncomplete = false;
    for (const items of contexts) {
      for (const item of items) if (item.kind === 'text' && !this.exists(item.font)) this.#keys.add(item.font);
    }
  }
}
