/**
 * A novel of 1 GB, and `check` on scripts of the usual size and ten times that. HALFBLOCK_LARGE_NOVEL may name the
 * folder of a real game to check as well.
 */
import { spawnSync } from 'node:child_process';
import {
  closeSync,
  ftruncateSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_HISTORY_BYTES } from '#core/debug/history.js';
import { blankBmp } from '#core/nscripter/files/blank-bmp.js';
import { archiveIndex } from '../helpers/novel-archives.js';
import { TestNovel } from '../helpers/novel.js';
import { describe, repeat, summarise } from './measure.js';
import { HALFBLOCK, timeProcess } from './processes.js';

const PICTURES = 750;
const VOICES = 20_000;
const scratch = mkdtempSync(join(tmpdir(), 'halfblock-novel-'));

function writeGame(name, script) {
  mkdirSync(join(scratch, name));
  writeFileSync(join(scratch, name, '0.txt'), script);
  return join(scratch, name);
}

/** The archive is sparse: only its index and the pictures' headers take room on the disk. */
function hugeGame() {
  const { file } = blankBmp(800, 600);
  const pictures = repeat(PICTURES, (index) => ({ name: `bg\\${index}.bmp`, stored: file.length }));
  const index = archiveIndex('nsa', [
    ...pictures,
    ...repeat(VOICES, (number) => ({ name: `voice\\${number}.ogg`, stored: 0 })),
  ]);
  const pages = pictures.map(({ name }) => `bg "${name}",1\n\`This page shows ${name.slice(3)}.\\\n`);
  const game = writeGame('huge', `;mode800\n*define\ngame\n*start\n${pages.join('')}`);
  const archive = openSync(join(game, 'arc.nsa'), 'w');
  writeSync(archive, index);
  repeat(PICTURES, (number) => writeSync(archive, file, 0, 54, index.length + number * file.length));
  ftruncateSync(archive, index.length + PICTURES * file.length);
  closeSync(archive);
  console.log(`An archive of ${((PICTURES * file.length) / 1e9).toFixed(2)} GB, with ${PICTURES + VOICES} entries`);
  return game;
}

function longScript(lines) {
  const story = readFileSync(new URL('../../samples/night-train/1.txt', import.meta.url), 'utf8');
  const chapters = repeat(Math.ceil(lines / story.split('\n').length), (index) =>
    story.replaceAll(/\*\w+/g, `$&_${index}`),
  );
  return `*define\ndefsub fox\ndefsub finish\ngame\n*start\n*fox\n*finish\n${chapters.join('')}`;
}

/** A real game may well have errors, so the status does not count. */
function timeCheck(title, game) {
  const rounds = repeat(3, () =>
    timeProcess(['bash', '-c', '"$@" || [ $? = 1 ]', 'bash', ...HALFBLOCK, 'check', game]),
  );
  const cpu = rounds.map((round) => round.cpu);
  console.log(
    `check, ${title}: CPU ${describe(cpu, 'ms')}, clock ${describe(
      rounds.map(({ clock }) => clock),
      'ms',
    )}`,
  );
  return summarise(cpu).median;
}

try {
  const game = hugeGame();
  const starts = repeat(3, () =>
    timeProcess([...HALFBLOCK, 'run', game, '--frames', '1', '--screenshot', join(scratch, 'first.png')]),
  );
  console.log(
    `To its first picture: CPU ${describe(
      starts.map(({ cpu }) => cpu),
      'ms',
    )}, clock ${describe(
      starts.map(({ clock }) => clock),
      'ms',
    )}`,
  );
  const novel = await TestNovel.at(game, { historyBytes: DEFAULT_HISTORY_BYTES });
  while (!novel.machine.ended) {
    novel.play('advance | wait 1');
    novel.machine.draw({ smallestGlyph: 50 });
  }
  if (novel.lines.length !== PICTURES || novel.warnings.length > 0)
    throw new Error(`It did not play through: ${novel.warnings[0]}`);
  console.log(`Peak memory, drawing every page: ${(process.resourceUsage().maxRSS / 1000).toFixed(0)} MB`);

  const [usual, tenfold] = [60_000, 600_000].map((lines) =>
    timeCheck(`${lines} lines`, writeGame(String(lines), longScript(lines))),
  );
  console.log(`Ten times the lines take ${(tenfold / usual).toFixed(1)} times the CPU`);
  const real = process.env.HALFBLOCK_LARGE_NOVEL;
  if (real)
    timeCheck(
      spawnSync(HALFBLOCK[0], [HALFBLOCK[1], 'check', real], { encoding: 'utf8' }).stderr.trim().split('\n').at(-1),
      real,
    );
  else console.log('HALFBLOCK_LARGE_NOVEL is not set, so no real game is checked.');
} finally {
  rmSync(scratch, { recursive: true });
}
