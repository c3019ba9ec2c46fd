/** Pixels of a picture that drawing must leave alone. Whole rows are flagged too, so that most need no test. */
export class Stencil {
  readonly width: number;
  /** Not 0 where a pixel is protected. Whoever sets one also sets its row. */
  readonly pixels: Uint8Array;
  readonly rows: Uint8Array;

  constructor(width: number, height: number) {
    this.width = width;
    this.pixels = new Uint8Array(width * height);
    this.rows = new Uint8Array(height);
  }

  clear(): void {
    const first = this.rows.indexOf(1);
    if (first < 0) return;
    this.pixels.fill(0, first * this.width, (this.rows.lastIndexOf(1) + 1) * this.width);
    this.rows.fill(0);
  }
}
