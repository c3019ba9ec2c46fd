const HEADER_BYTES = 54;

/** A black 24-bit BMP file. `offsetOf` gives a pixel's blue byte, which green and red follow; row 0 is the top. */
export function blankBmp(width: number, height: number): { file: Uint8Array; offsetOf(x: number, y: number): number } {
  const stride = (width * 3 + 3) & ~3;
  const file = new Uint8Array(HEADER_BYTES + stride * height);
  const header = new DataView(file.buffer);
  file.set([0x42, 0x4d]);
  [file.length, 0, HEADER_BYTES, 40, width, height, 1 | (24 << 16)].forEach((value, index) =>
    header.setUint32(2 + index * 4, value, true),
  );
  return { file, offsetOf: (x, y) => HEADER_BYTES + (height - 1 - y) * stride + x * 3 };
}
