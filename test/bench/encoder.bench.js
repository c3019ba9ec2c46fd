/**
 * Bytes a frame for the scrolling platformer at 200x56, against timg, chafa and terminal-kit. Every encoder gets the
 * same 200x112 frames, and every figure includes the first, whole frame.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { deflateSync } from 'node:zlib';
import terminalKit from 'terminal-kit';
import { PAINT_ALL_TEXT } from '#core/machine/picture.js';
import { fit } from '#tui/picture/placement.js';
import { paintBitmap } from '#tui/picture/scaler.js';
import { Encoder } from '#tui/screen/encoder.js';
import { Grid } from '#tui/screen/grid.js';
import { cpuTime, describe, repeat } from './measure.js';
import { scrollingGame } from './scrolling-game.js';

const [COLUMNS, ROWS, FRAMES] = [200, 56, 120];
const CHAFA_FLAGS = '-f symbols --symbols vhalf+space+solid -c full -O 9 -w 1 -d 0 --speed max --stretch'.split(' ');

async function scaledFrames(filter) {
  const { session, nextFrame } = await scrollingGame();
  return repeat(FRAMES, () => {
    nextFrame();
    const picture = session.machine.draw(PAINT_ALL_TEXT);
    const grid = new Grid(COLUMNS, ROWS);
    paintBitmap(grid, picture, fit(picture, grid.area), filter);
    return grid;
  });
}

function own(grids, canRepeat) {
  const encoder = Object.assign(new Encoder(), { canRepeat });
  return Buffer.concat(grids.map((grid) => encoder.encode(grid)));
}

/** One image after another in a PPM file, which is a lossless animation to programs that read it through Magick. */
function animationOf(grids) {
  return Buffer.concat(
    grids.flatMap(({ foregrounds, backgrounds }) => {
      const bytes = Buffer.alloc(COLUMNS * ROWS * 6);
      for (let dot = 0; dot < 2 * ROWS * COLUMNS; dot++) {
        const [x, y] = [dot % COLUMNS, Math.floor(dot / COLUMNS)];
        bytes.writeUIntLE((y & 1 ? backgrounds : foregrounds)[(y >> 1) * COLUMNS + x], 3 * dot, 3);
      }
      return [Buffer.from(`P6\n${COLUMNS} ${2 * ROWS}\n255\n`), bytes];
    }),
  );
}

function external(program, ...args) {
  const { stdout, status } = spawnSync(program, args, { maxBuffer: 1 << 30, stdio: ['ignore', 'pipe', 'ignore'] });
  return status === 0 ? stdout : undefined;
}

function withTerminalKit(grids) {
  const chunks = [];
  const stdout = new Writable({ write: (chunk, _encoding, done) => [chunks.push(chunk), done()] });
  Object.assign(stdout, { columns: COLUMNS, rows: ROWS, isTTY: true });
  const dst = terminalKit.createTerminal({ stdout, generic: 'xterm-truecolor', appId: 'xterm-truecolor', isTTY: true });
  const buffer = new terminalKit.ScreenBufferHD({ dst, width: COLUMNS, height: ROWS });
  const channels = (colour) => ({ r: colour & 0xff, g: (colour >> 8) & 0xff, b: colour >> 16, a: 255 });
  for (const { foregrounds, backgrounds } of grids) {
    foregrounds.forEach((upper, cell) => {
      const attr = { color: channels(upper), bgColor: channels(backgrounds[cell]) };
      buffer.put({ x: cell % COLUMNS, y: Math.floor(cell / COLUMNS), attr }, '▀');
    });
    buffer.draw({ delta: true });
  }
  return Buffer.concat(chunks);
}

const folder = mkdtempSync(join(tmpdir(), 'halfblock-bench-'));
for (const filter of ['smooth', 'sharp']) {
  const grids = await scaledFrames(filter);
  const file = join(folder, 'frames.ppm');
  writeFileSync(file, animationOf(grids));
  const size = `${COLUMNS}x${ROWS}`;
  const ours = own(grids, false);
  const outputs = {
    halfblock: ours,
    'halfblock with REP': own(grids, true),
    timg: external('timg', '-I', '-ph', `-g${size}`, '--loops=1', file),
    chafa: external('chafa', ...CHAFA_FLAGS, `--size=${size}`, file),
    'terminal-kit': withTerminalKit(grids),
  };
  const times = repeat(7, () => cpuTime(() => own(grids, false)) / FRAMES);
  console.log(`Filter ${filter}: encoding takes ${describe(times, 'ms')} a frame`);
  for (const [name, bytes] of Object.entries(outputs)) {
    const kilobytes = ({ length }) => (length / FRAMES / 1000).toFixed(1).padStart(6);
    const figures = bytes && `${kilobytes(bytes)} kB a frame,${kilobytes(deflateSync(bytes))} compressed`;
    const ratio =
      bytes && !name.startsWith('halfblock') ? `; halfblock sends ${(ours.length / bytes.length).toFixed(2)}x` : '';
    console.log(`  ${name.padEnd(20)}${figures ?? ' cannot be run here'}${ratio}`);
  }
}
rmSync(folder, { recursive: true });
