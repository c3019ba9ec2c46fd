/**
 * Loading and playing a GBVM game: the sample, or the export that GBVM_GAME names. Then whether loading takes time in
 * line with the size of the game.
 */
import { createCodecs } from '#adapters/codecs/codecs.js';
import { openGame } from '#adapters/files/open-game.js';
import { PAINT_ALL_TEXT } from '#core/machine/picture.js';
import { PLAY_COMMANDS } from '#core/play/commands/all.js';
import { Session } from '#core/play/session.js';
import { gameOf, increment, randomPads, TEMPLATE } from '../helpers/gbvm.js';
import { play } from '../helpers/toy-session.js';
import { cpuTime, describe, repeat, summarise } from './measure.js';

const RUNS = 5;
const FRAMES = 3600;
const codecs = createCodecs();
const { system, game } = await openGame(process.env.GBVM_GAME ?? 'daybreak');

let loaded;
const loads = repeat(RUNS, () => cpuTime(() => (loaded = system.load(game, codecs))));
console.log(
  `${game.name}: the first load takes ${loads[0].toFixed(0)} ms, later ones ${describe(loads.slice(1), 'ms')}`,
);

for (const [name, draws] of Object.entries({ headless: false, 'drawing every frame': true })) {
  const speeds = repeat(RUNS, (seed) => {
    const start = { seed, tier: 'auto' };
    const session = new Session({ system, game: loaded, codecs, commands: PLAY_COMMANDS, mode: 'headless', start });
    const nextPads = randomPads(seed);
    session.on('frame', () => {
      session.controls.live = nextPads();
      if (draws) session.machine.draw(PAINT_ALL_TEXT);
    });
    const seconds = cpuTime(() => play(session, `wait ${FRAMES}`)) / 1000;
    return session.machine.frame / loaded.info.framesPerSecond / seconds;
  });
  console.log(`${name}: ${describe(speeds, 'times real time')}`);
}

function loadCost(count) {
  const files = { ...TEMPLATE };
  for (let n = 0; n < count; n++) {
    const body = `${increment('VAR_COINS')}\n`.replaceAll(' | ', '\n').repeat(20);
    files[`src/data/s${n}.s`] =
      `.include "vm.i"\n.include "data/game_globals.i"\n.area _CODE_255\n_s${n}::\n${body}VM_STOP`;
    files[`src/data/t${n}.c`] = `#pragma bank 255\nconst tileset_t t${n} = {64, {${'0x5A, '.repeat(1024)}}};`;
  }
  const load = () => system.load(gameOf(files), codecs);
  const time = summarise(repeat(3, () => cpuTime(load))).least;
  const kept = [load()];
  const withGame = heapInUse();
  kept.pop();
  return { time, memory: withGame - heapInUse() };
}

function heapInUse() {
  repeat(2, () => globalThis.gc());
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const [small, large] = [100, 1000].map(loadCost);
const [time, memory] = ['time', 'memory'].map((cost) => (large[cost] / small[cost]).toFixed(1));
console.log(`ten times the scripts and tiles: ${time} times the time to load, ${memory} times the memory`);
