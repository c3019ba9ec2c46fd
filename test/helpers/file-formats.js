/** Small writers of picture and archive files, independent of the code that reads them, and a way to damage files. */
import { crc32, deflateRawSync, deflateSync } from 'node:zlib';

export const PNG_CHANNELS = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const ADAM7 = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'].map((digits) => digits.split('').map(Number));

function packRow(samples, depth) {
  const row = Buffer.alloc(Math.ceil((samples.length * depth) / 8));
  samples.forEach((sample, index) => {
    if (depth === 16) row.writeUInt16BE(sample, index * 2);
    else row[(index * depth) >> 3] |= sample << (8 - depth - ((index * depth) & 7));
  });
  return row;
}

function filterRow(row, above, filter, step) {
  const differences = row.map((byte, at) => {
    const [left, up, corner] = [row[at - step] ?? 0, above[at] ?? 0, above[at - step] ?? 0];
    const error = (guess) => Math.abs(left + up - corner - guess);
    const [nearest] = [left, up, corner].sort((a, b) => error(a) - error(b));
    return byte - [0, left, up, (left + up) >> 1, nearest][filter];
  });
  return Buffer.concat([Buffer.of(filter), differences]);
}

/** `rows` holds rows of pixels, and a pixel is a list of samples. `chunks` come before the data. */
export function pngFile(rows, { colourType = 6, depth = 8, interlaced = false, chunks = {}, size } = {}) {
  const header = Buffer.of(0, 0, 0, 0, 0, 0, 0, 0, depth, colourType, 0, 0, Number(interlaced));
  header.writeUInt32BE(size?.[0] ?? rows[0].length, 0);
  header.writeUInt32BE(size?.[1] ?? rows.length, 4);
  const lines = (interlaced ? ADAM7 : [[0, 0, 1, 1]]).flatMap(([left, top, stepX, stepY]) =>
    rows
      .filter((_, y) => y % stepY === top)
      .map((row) => row.filter((_, x) => x % stepX === left).flat())
      .filter((samples) => samples.length > 0)
      .map((samples) => packRow(samples, depth))
      .map((row, y, all) => filterRow(row, all[y - 1] ?? [], y % 5, Math.ceil((PNG_CHANNELS[colourType] * depth) / 8))),
  );
  const all = { IHDR: header, ...chunks, IDAT: deflateSync(Buffer.concat(lines)), IEND: [] };
  const parts = Object.entries(all).map(([type, data]) => {
    const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), Buffer.from(data), Buffer.alloc(4)]);
    chunk.writeUInt32BE(data.length);
    chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
    return chunk;
  });
  return Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), ...parts]);
}

/** `rows` holds indices into `palette` (0xRRGGBB), or at 24 bits lists of blue, green and red. */
export function bmpFile(rows, { depth = 8, palette = [] } = {}) {
  const header = Buffer.alloc(54 + palette.length * 4);
  header.write('BM');
  const fields = { 10: header.length, 14: 40, 18: rows[0].length, 22: rows.length, 26: 1 | (depth << 16) };
  for (const [at, value] of Object.entries({ ...fields, 46: palette.length })) header.writeUInt32LE(value, Number(at));
  palette.forEach((colour, index) => header.writeUInt32LE(colour, 54 + index * 4));
  const lines = rows.toReversed().map((row) => packRow(row.flat(), Math.min(depth, 8)));
  const file = Buffer.concat([header, ...lines.map((line) => Buffer.concat([line], Math.ceil(line.length / 4) * 4))]);
  file.writeUInt32LE(file.length, 2);
  return file;
}

/** `change(entry)` may falsify the fields of each entry. */
export function zipFile(files, change = () => ({})) {
  const locals = [];
  const directory = [];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const data = Buffer.from(content);
    const honest = { name: Buffer.from(path), size: data.length, crc: crc32(data), flags: 0, method: 8 };
    const { name, size, crc, flags, method } = { ...honest, ...change(honest) };
    const packed = deflateRawSync(data);
    const shared = Buffer.alloc(26);
    shared.writeUInt16LE(20, 0);
    shared.writeUInt16LE(flags, 2);
    shared.writeUInt16LE(method, 4);
    [crc, packed.length, size, name.length].forEach((value, index) => shared.writeUInt32LE(value, 10 + index * 4));
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    directory.push(Buffer.from('PK\x01\x02\x14\0'), shared, place, name);
    locals.push(Buffer.from('PK\x03\x04'), shared, name, packed);
    offset += 30 + name.length + packed.length;
  }
  const listing = Buffer.concat(directory);
  const end = Buffer.concat([Buffer.from('PK\x05\x06')], 22);
  [8, 10].forEach((at) => end.writeUInt16LE(Object.keys(files).length, at));
  end.writeUInt32LE(listing.length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([Buffer.concat(locals), listing, end]);
}

/** A copy with a few bytes changed, removed or repeated, and sometimes cut short. */
export function damaged(content, random) {
  let bytes = [...Buffer.from(content)];
  for (let changes = random.between(1, 3); changes > 0; changes--) {
    const at = random.below(bytes.length || 1);
    if (random.chance(0.7)) bytes[at] = random.pick([0, 0xff, random.below(256), random.pick(bytes) ?? 0]);
    else if (random.chance(0.5)) bytes.splice(at, random.between(1, 8));
    else bytes.splice(at, 0, ...bytes.slice(at, at + random.between(1, 8)));
  }
  if (random.chance(0.1)) bytes = bytes.slice(0, random.below(bytes.length || 1));
  return Uint8Array.from(bytes);
}
