/** GBVM's sound on its own: C data in, registers and samples out. */
import { samplesInFrame } from '#core/audio/frame-samples.js';
import { CReader } from '#core/gbvm/c/c-reader.js';
import { HUGE_SONG } from '#core/gbvm/data/records.js';
import { CodeIndex } from '#core/gbvm/link/code-index.js';
import { link } from '#core/gbvm/link/linker.js';
import { farOfPlace } from '#core/gbvm/link/module.js';
import { Problems } from '#core/gbvm/link/problems.js';
import { FRAMES_PER_SECOND } from '#core/gbvm/sound/registers.js';
import { Sound } from '#core/gbvm/sound/sound.js';
import { SourceFile } from '#core/machine/source.js';

/** Links one C file for each text. `at` gives a global's address. */
export function soundProgram(...texts) {
  const problems = new Problems();
  const reader = new CReader({ problems, header: () => undefined });
  const modules = texts.map((text, n) => reader.read(new SourceFile(`${n}.c`, `${n}.c`, `#pragma bank 255\n${text}`)));
  const { rom, globals } = link(modules, problems);
  problems.throwIfFailed();
  const songs = modules.flatMap(({ labels }) => labels.filter(({ type }) => type === HUGE_SONG));
  return {
    rom,
    modules,
    code: new CodeIndex(rom, modules, []),
    hugeSongs: new Set(songs.map(({ place }) => farOfPlace(place))),
    at: (name) => farOfPlace(globals.get(`_${name}`)),
  };
}

export function soundOf(program) {
  return new Sound(() => program);
}

/** Runs frames on from frame `done`, and gives the samples of each side. */
export function listen(sound, frames, done = 0) {
  const [left, right] = [[], []];
  for (let frame = done + 1; frame <= done + frames; frame++) {
    const samples = new Float32Array(2 * samplesInFrame(frame, FRAMES_PER_SECOND));
    sound.endFrame();
    sound.mix(samples);
    samples.forEach((sample, index) => (index % 2 ? right : left).push(sample));
  }
  return { left, right };
}

export function bytesInC(name, bytes) {
  return `const unsigned char ${name}[] = {${bytes.join(', ')}};\n`;
}

const BLANK_CELL = '___, 0, 0';

function cellsInC(name, cells, count) {
  return `static ${bytesInC(
    name,
    Array.from({ length: count }, (_, row) => `DN(${cells[row] ?? BLANK_CELL})`),
  )}`;
}

/** `orders` holds, for each order, the cells of up to four channels. Instrument 2 of each kind has the subpattern. */
export function hugeSong({ name = 'song', speed = 2, orders, subpattern = ['___, 1, 0'] }) {
  const channels = [0, 1, 2, 3];
  return `
    static const unsigned char order_cnt = ${2 * orders.length};
    ${orders.flatMap((order, n) => channels.map((c) => cellsInC(`p${n}_${c}`, order[c] ?? [], 64))).join('')}
    ${cellsInC('sub', subpattern, 32)}
    ${channels.map((c) => `static const unsigned char* const order${c}[] = {${orders.map((_, n) => `p${n}_${c}`).join()}};`).join('\n')}
    static const hUGEDutyInstr_t duty[] = {{0, 0x80, 0xF0, 0, 0x80}, {0, 0x40, 0xA3, sub, 0x80}};
    static const hUGEWaveInstr_t wave[] = {{0, 0x20, 0, 0, 0x80}, {0, 0x40, 1, sub, 0x80}};
    static const hUGENoiseInstr_t noise[] = {{0xF0, 0, 0x00, 0, 0}, {0x91, sub, 0xF0, 0, 0}};
    static ${bytesInC(
      'waves',
      Array.from({ length: 256 }, (_, at) => (at % 16 < 8 ? 0xff - 0x11 * (at >> 4) : 0)),
    )}
    const hUGESong_t ${name} = {${speed}, &order_cnt, order0, order1, order2, order3, duty, wave, noise, routines, waves};
  `;
}

/** Each pattern is a list of rows, and each row the bytes of its four cells. */
export function gbtSong(...patterns) {
  const rowsOf = (rows) => Array.from({ length: 64 }, (_, row) => rows[row] ?? [0, 0, 0, 0]).flat();
  return `${patterns.map((rows, n) => bytesInC(`p${n}`, rowsOf(rows))).join('')}
    const unsigned char * const song[] = {${patterns.map((_, n) => `p${n}, `).join('')} 0};`;
}
