// Writes data as the C files of a GB Studio export. A definition is a type, a name and an initialiser.
import { times } from '../../tools/shapes.js';

const BYTES_A_LINE = 16;
const indented = (text) => text.replaceAll(/^/gm, '    ');
const braces = (lines) => `{\n${indented(lines.join(',\n'))}\n}`;

export const hex = (value, digits = 2) => `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;
export const far = (name) => name && `TO_FAR_PTR_T(${name})`;
export const list = braces;

export function bytes(values, perLine = BYTES_A_LINE) {
  const lineOf = (line) => values.slice(line * perLine, (line + 1) * perLine).map((value) => hex(value));
  return braces(times(Math.ceil(values.length / perLine), (line) => lineOf(line).join(', ')));
}

/** Fields that are undefined are left out. */
export function record(fields) {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return braces(given.map(([name, value]) => `.${name} = ${value}`));
}

/** `name` ends with `[]` for an array. Other files can refer to it. */
export const shared = (type, name, value) => ({
  declaration: `BANKREF_EXTERN(${name.replace('[]', '')})\nextern const ${type} ${name};`,
  text: `BANKREF(${name.replace('[]', '')})\nconst ${type} ${name} = ${value};`,
});

export const local = (type, name, value) => ({ text: `static const ${type} ${name} = ${value};` });

const NOTICE = '// Written by samples/tools/generate.js.';

export function sourceFile(definitions, includes = ['gbs_types.h', 'data/game_data.h']) {
  const head = ['#pragma bank 255', NOTICE, includes.map((name) => `#include "${name}"`).join('\n')];
  return Buffer.from(`${[...head, ...definitions.map(({ text }) => text)].join('\n\n')}\n`);
}

export function headerFile(guard, declarations) {
  return Buffer.from(`${NOTICE}\n#ifndef ${guard}\n#define ${guard}\n\n${declarations.join('\n')}\n\n#endif\n`);
}

/** One tile of a canvas of shades from 0 to 3: for each row, its low bits and then its high bits. */
export function tileAt(canvas, left, top) {
  const plane = (y, bit) =>
    times(8, (x) => (canvas.at(left + x, top + y) >> bit) & 1).reduce((bits, x) => 2 * bits + x);
  return times(8, (y) => [plane(y, 0), plane(y, 1)]).flat();
}

/** Numbers distinct runs of tiles in the order of their first use. */
export class Tileset {
  #numbers = new Map();
  data = [];

  get count() {
    return this.data.length / 16;
  }

  numberOf(data) {
    const key = data.join();
    if (!this.#numbers.has(key)) {
      this.#numbers.set(key, this.count);
      this.data.push(...data);
    }
    return this.#numbers.get(key);
  }

  define(name) {
    return shared('struct tileset_t', name, record({ n_tiles: this.count, tiles: bytes(this.data) }));
  }
}
