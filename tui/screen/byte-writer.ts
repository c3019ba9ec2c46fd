/** A growing buffer for terminal output, reused from frame to frame. Call `reserve` before writing. */
export class ByteWriter {
  #bytes = new Uint8Array(1 << 14);
  length = 0;

  reserve(count: number): void {
    if (this.length + count <= this.#bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.#bytes);
    this.#bytes = larger;
  }

  byte(value: number): void {
    this.#bytes[this.length++] = value;
  }

  ascii(text: string): void {
    for (let index = 0; index < text.length; index++) this.#bytes[this.length++] = text.charCodeAt(index);
  }

  decimal(value: number): void {
    if (value >= 1000) this.decimal((value / 1000) | 0);
    if (value >= 100) this.byte(0x30 + (((value / 100) | 0) % 10));
    if (value >= 10) this.byte(0x30 + (((value / 10) | 0) % 10));
    this.byte(0x30 + (value % 10));
  }

  utf8(codePoint: number): void {
    if (codePoint < 0x80) {
      this.byte(codePoint);
      return;
    }
    const following = codePoint < 0x800 ? 1 : codePoint < 0x1_0000 ? 2 : 3;
    this.byte((0xff80 >> following) | (codePoint >> (6 * following)));
    for (let shift = 6 * (following - 1); shift >= 0; shift -= 6) this.byte(0x80 | ((codePoint >> shift) & 0x3f));
  }

  /** Empties the writer. The result is a copy, because a stream keeps what it has queued. */
  take(): Uint8Array {
    const bytes = this.#bytes.slice(0, this.length);
    this.length = 0;
    return bytes;
  }
}
