/**
 * The sprites that scripts have built from memory. Each is built once and outlives what it was built from, so its
 * pixels are state. They are kept in their saved form, which only ever grows at its end; per sprite, little-endian:
 *
 *   u64 key, u32 width, u32 height, s32 centre x, s32 centre y, one byte a pixel
 */
import { damagedState } from '../../machine/state.js';
import type { PaletteSprite } from '../project/resources.js';
import { romSpriteName } from './rom-sprite-decoder.js';

const HEADER_BYTES = 24;
export const ROM_SPRITE_BYTES = 32 << 20;
const MOST_SPRITES = 65_536;

export class RomSprites {
  readonly #sprites = new Map<bigint, PaletteSprite>();
  #store = new Uint8Array(0);
  #length = 0;

  /** Throws when the bytes are not what `saved` gives. */
  static read(bytes: Uint8Array): RomSprites {
    const result = new RomSprites();
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = 0; at < bytes.length;) {
      const start = at + HEADER_BYTES;
      if (start > bytes.length) throw damagedState('a ROM sprite is cut short');
      const key = view.getBigUint64(at, true);
      const [width, height, centreX, centreY] = [8, 12, 16, 20].map((offset) => view.getInt32(at + offset, true));
      at = start + width * height;
      if (width < 0 || height < 0 || at > bytes.length || width * height > result.room) {
        throw damagedState('a ROM sprite has a wrong size');
      }
      const indices = new Uint8Array(bytes.subarray(start, at));
      result.add(key, { kind: 'palette', name: romSpriteName(key), width, height, centreX, centreY, indices });
    }
    return result;
  }

  /** How many pixels one more sprite may have; negative when none fits. */
  get room(): number {
    return this.#sprites.size < MOST_SPRITES ? ROM_SPRITE_BYTES - this.#length - HEADER_BYTES : -1;
  }

  get saved(): Uint8Array {
    return this.#store.subarray(0, this.#length);
  }

  get(key: bigint): PaletteSprite | undefined {
    return this.#sprites.get(key);
  }

  add(key: bigint, sprite: PaletteSprite): void {
    const end = this.#length + HEADER_BYTES + sprite.indices.length;
    if (end > this.#store.length) {
      const larger = new Uint8Array(Math.min(2 * end, ROM_SPRITE_BYTES));
      larger.set(this.saved);
      this.#store = larger;
    }
    const header = new DataView(this.#store.buffer, this.#length);
    header.setBigUint64(0, key, true);
    [sprite.width, sprite.height, sprite.centreX, sprite.centreY].forEach((value, index) => {
      header.setInt32(8 + index * 4, value, true);
    });
    this.#store.set(sprite.indices, this.#length + HEADER_BYTES);
    this.#length = end;
    this.#sprites.set(key, sprite);
  }
}
