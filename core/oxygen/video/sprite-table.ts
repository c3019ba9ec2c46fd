import { vdpSprite, type VdpSpriteItem } from './items.js';
import { PRIORITY } from './patterns.js';
import type { Vdp } from './vdp.js';

const ENTRIES = 80;
const ORIGIN = 128;
/** Ends a list whose links form a ring. */
const MOST_SPRITES = 256;

/** Follows the links of the console's sprite table. Earlier sprites get higher queues. */
export function readSpriteTable(vdp: Vdp, table: number): VdpSpriteItem[] {
  const sprites: VdpSpriteItem[] = [];
  let link = 0;
  do {
    const at = table + link * 8;
    const sizeAndLink = vdp.readWord(at + 2);
    const entry = vdp.readWord(at + 4);
    const x = (vdp.readWord(at + 6) & 0x3ff) - ORIGIN;
    const y = (vdp.readWord(at) & 0x1ff) - ORIGIN;
    sprites.push(vdpSprite(x, y, sizeAndLink >> 8, entry, (entry & PRIORITY ? 0x4fff : 0x2fff) - sprites.length));
    link = sizeAndLink & 0x7f;
  } while (link !== 0 && link < ENTRIES && sprites.length < MOST_SPRITES);
  return sprites;
}
