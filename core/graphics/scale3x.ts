import type { IndexedBitmap } from './bitmap.js';

/** The Scale3x enlargement, which rounds off diagonal steps. Pixels beyond the edges repeat the edges. */
export function scale3x({ width, height, indices }: IndexedBitmap): IndexedBitmap {
  const stride = width * 3;
  const result = new Uint8Array(stride * height * 3);
  for (let y = 0; y < height; y++) {
    const above = Math.max(y - 1, 0) * width;
    const level = y * width;
    const below = Math.min(y + 1, height - 1) * width;
    for (let x = 0; x < width; x++) {
      const before = Math.max(x - 1, 0);
      const after = Math.min(x + 1, width - 1);
      const centre = indices[level + x];
      const north = indices[above + x];
      const south = indices[below + x];
      const west = indices[level + before];
      const east = indices[level + after];

      // A corner is cut where the two neighbours beside it agree, unless a straight line runs through the pixel.
      const bends = north !== south && west !== east;
      const cutsNorthWest = bends && north === west;
      const cutsNorthEast = bends && north === east;
      const cutsSouthWest = bends && south === west;
      const cutsSouthEast = bends && south === east;
      const openNorthWest = centre !== indices[above + before];
      const openNorthEast = centre !== indices[above + after];
      const openSouthWest = centre !== indices[below + before];
      const openSouthEast = centre !== indices[below + after];

      const top = y * 3 * stride + x * 3;
      const middle = top + stride;
      const bottom = middle + stride;
      result[top] = cutsNorthWest ? north : centre;
      result[top + 1] = (cutsNorthWest && openNorthEast) || (cutsNorthEast && openNorthWest) ? north : centre;
      result[top + 2] = cutsNorthEast ? north : centre;
      result[middle] = (cutsNorthWest && openSouthWest) || (cutsSouthWest && openNorthWest) ? west : centre;
      result[middle + 1] = centre;
      result[middle + 2] = (cutsNorthEast && openSouthEast) || (cutsSouthEast && openNorthEast) ? east : centre;
      result[bottom] = cutsSouthWest ? south : centre;
      result[bottom + 1] = (cutsSouthWest && openSouthEast) || (cutsSouthEast && openSouthWest) ? south : centre;
      result[bottom + 2] = cutsSouthEast ? south : centre;
    }
  }
  return { width: stride, height: height * 3, indices: result };
}
