/** The kitty graphics protocol. The terminal does the scaling, and each picture replaces the last under one id. */
import { deflateSync } from 'node:zlib';
import type { Bitmap, Rectangle } from '../../core/machine/picture.js';

const IMAGE_ID = 7_262;
const CHUNK_LENGTH = 4096;
/** Below this depth an image also lies under cells that have a background colour, such as a dialog's. */
const UNDER_BACKGROUNDS = -(2 ** 30) - 1;

export const REMOVE_KITTY_IMAGE = `\x1b_Ga=d,d=I,i=${IMAGE_ID},q=2\x1b\\`;

/**
 * Draws at the cursor, stretched over the size of `cells`. It goes under the cells only when they hold something, since
 * kitty 0.26 with software rendering then leaves ghosts of earlier screens.
 */
export function encodeKitty({ width, height, pixels }: Bitmap, cells: Rectangle, isCovered = false): Uint8Array {
  const colours = new Uint8Array(width * height * 3);
  for (let pixel = 0, at = 0; at < colours.length; pixel++) {
    colours[at++] = pixels[pixel];
    colours[at++] = pixels[pixel] >> 8;
    colours[at++] = pixels[pixel] >> 16;
  }
  const data = deflateSync(colours, { level: 3 }).toString('base64');
  const image = `a=T,f=24,o=z,s=${width},v=${height},i=${IMAGE_ID}`;
  const placement = `p=1,c=${cells.width},r=${cells.height},z=${isCovered ? UNDER_BACKGROUNDS : 0},C=1`;
  let text = '';
  for (let start = 0; start < data.length; start += CHUNK_LENGTH) {
    const heading = start === 0 ? `${image},${placement},` : '';
    const hasMore = start + CHUNK_LENGTH < data.length;
    text += `\x1b_G${heading}q=2,m=${Number(hasMore)};${data.slice(start, start + CHUNK_LENGTH)}\x1b\\`;
  }
  return Buffer.from(text, 'latin1');
}
