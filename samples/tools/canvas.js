import { encode } from 'fast-png';

/** A grid of numbers, in which 0 is transparent: 0xRRGGBBAA colours for sprites, palette indices for planes. */
export class Canvas {
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.pixels = new Uint32Array(width * height);
  }

  at(x, y) {
    return x >= 0 && x < this.width && y >= 0 && y < this.height ? this.pixels[y * this.width + x] : 0;
  }

  /** `colour` is a number, or a function of the point. */
  fill(shape, colour) {
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        if (!shape(x + 0.5, y + 0.5)) continue;
        this.pixels[y * this.width + x] = typeof colour === 'function' ? colour(x + 0.5, y + 0.5) : colour;
      }
    }
    return this;
  }

  /** Like `fill`, but only where there is paint already. */
  shade(shape, colour) {
    return this.fill((x, y) => this.at(Math.floor(x), Math.floor(y)) !== 0 && shape(x, y), colour);
  }

  outline(colour, thickness = 1) {
    for (let pass = 0; pass < thickness; pass++) {
      const before = new Canvas(this.width, this.height).paste(this, 0, 0);
      this.fill((pointX, pointY) => before.isBesidePaint(Math.floor(pointX), Math.floor(pointY)), colour);
    }
    return this;
  }

  isBesidePaint(x, y) {
    return !this.at(x, y) && Boolean(this.at(x - 1, y) || this.at(x + 1, y) || this.at(x, y - 1) || this.at(x, y + 1));
  }

  paste(source, left, top) {
    for (let y = 0; y < source.height; y++) {
      const row = source.pixels.subarray(y * source.width, (y + 1) * source.width);
      this.pixels.set(row, (top + y) * this.width + left);
    }
    return this;
  }

  toPng() {
    const data = Buffer.alloc(this.pixels.length * 4);
    this.pixels.forEach((colour, index) => data.writeUInt32BE(colour, index * 4));
    return encode({ width: this.width, height: this.height, data, channels: 4 }, { zlib: { level: 9 } });
  }
}
