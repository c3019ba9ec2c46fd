/** Writers for NScripter's archives and packing methods. An entry is `{ name, data, method, size }`; the last two are for NSA. */

const word = (value) => Buffer.from([value >>> 24, value >>> 16, value >>> 8, value]);

/** The entries' data follow it. An entry may give `stored`, a size, in place of `data`. */
export function archiveIndex(kind, entries) {
  let offset = 0;
  const rows = entries.flatMap(({ name, data, stored = data.length, method = 0, size = stored }) => {
    const place = [word((offset += stored) - stored), word(stored)];
    if (kind === 'ns2') return ['"', name, '"', word(stored).reverse()];
    return [name, [0], ...(kind === 'nsa' ? [[method], ...place, word(size)] : place)];
  });
  const index = Buffer.concat(rows.map((part) => Buffer.from(part)));
  if (kind === 'ns2') return Buffer.concat([word(index.length + 5).reverse(), index, Buffer.from('e')]);
  return Buffer.concat([word(entries.length).subarray(2), word(index.length + 6), index]);
}

export function archiveFile(kind, entries) {
  return Buffer.concat([archiveIndex(kind, entries), ...entries.map(({ data }) => Buffer.from(data))]);
}

/** Each field is `[value, bits]`. */
function packBits(fields) {
  const digits = fields.map(([value, bits]) => (bits === 0 ? '' : value.toString(2).padStart(bits, '0'))).join('');
  return Buffer.from((digits.match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2)));
}

export function packLzss(bytes) {
  const fields = [];
  for (let at = 0; at < bytes.length;) {
    let best = { length: 1 };
    for (let from = Math.max(0, at - 200); from < at; from++) {
      let length = 0;
      while (length < 17 && at + length < bytes.length && bytes[from + length] === bytes[at + length]) length++;
      if (length > best.length) best = { from, length };
    }
    if (best.length > 1) fields.push([0, 1], [(239 + best.from) & 255, 8], [best.length - 2, 4]);
    else fields.push([1, 1], [bytes[at], 8]);
    at += best.length;
  }
  return packBits(fields);
}

/** `rows` hold 0xRRGGBB. */
export function packSpb(rows) {
  const snake = rows.flatMap((row, y) => (y % 2 === 0 ? row : row.toReversed()));
  const planes = [0, 8, 16].flatMap((shift) => spbPlane(snake.map((colour) => (colour >> shift) & 255)));
  return packBits([[rows[0].length, 16], [rows.length, 16], ...planes]);
}

function spbPlane(values) {
  const fields = [[values[0], 8]];
  const valueAt = (index) => values[Math.min(index, values.length - 1)];
  for (let at = 1; at < values.length; at += 4) {
    const group = [at, at + 1, at + 2, at + 3];
    const codes = group
      .map((index) => valueAt(index) - valueAt(index - 1))
      .map((step) => (step > 0 ? 2 * step - 1 : -2 * step));
    const bits = Math.min(8, 32 - Math.clz32(Math.max(...codes)));
    fields.push(bits === 1 || bits === 2 ? [14 + bits - 1, 4] : [Math.max(0, bits - 2), 3]);
    fields.push(...group.map((index, place) => [bits === 8 ? valueAt(index) : codes[place], bits]));
  }
  return fields;
}

export const NBZ_TEXT = 'packed by bzip2';
export const NBZ_FILE = Buffer.concat([
  word(NBZ_TEXT.length),
  Buffer.from('QlpoOTFBWSZTWZTF7mYAAAYZgEAAEAA+KEAwIAAxA0DQGoYjT9JQKFVjGNYLuSKcKEhKYvczAA==', 'base64'),
]);
