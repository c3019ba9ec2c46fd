/**
 * What a set costs each frame, and how compiling and running grow with its size. The set is made here, in the shape of
 * published ones; `node test/bench/achievements.bench.js FILE...` measures those files instead.
 */
import { basename } from 'node:path';
import { readSetFile } from '#adapters/achievements/read-set-file.js';
import { Runtime } from '#core/achievements/runtime/runtime.js';
import { compile } from '../achievements/sets.js';
import { seededRandom } from '../helpers/random.js';
import { cpuTime, describe, repeat, summarise } from './measure.js';

const FRAMES = 2000;

const scriptOf = (count) => `
  function hero(offset) => byte((dword(0x100) & 0xffff) + offset)
  for i in range(1, ${count} / 4) {
    here = byte(0x10) == 2 && word(0x12) == i
    items = sum_of(range(0, 19), n => bitcount(0x1000 + i * 20 + n))
    achievement("Clear", "", 5, here && prev(bit0(0x200 + i)) == 0 && bit0(0x200 + i) == 1 && hero(4) > 0)
    achievement("Collect", "", 10, prev(items) < 160 && measured(items == 160, when = here))
    achievement("Unhurt", "", 25, once(here && prev(byte(0x10)) != 2) && never(hero(8) < prev(hero(8))) &&
      unless(byte(0x14) == 1) && trigger_when(any_of(range(0, 5), n => hero(16 + n) == i && here)))
    achievement("Defeat", "", 10, measured(tally_of(range(0, 11), 500, n => here && hero(64 + n) > prev(hero(64 + n)))))
    leaderboard("Time", "", here, hero(4) == 0, bit0(0x200 + i) == 1, word(0x20) * 60 + byte(0x22), "frames")
  }
  rich_presence_display("Level {0}", rich_presence_macro("Number", word(0x12)))`;

/** Milliseconds a frame, on noise of which 64 bytes change in every frame. */
function frameTimes(set) {
  const random = seededRandom(1);
  const memory = random.bytes(0x10000);
  const readByte = (address) => memory[address & 0xffff];
  const runtime = new Runtime(set);
  const play = () => {
    for (let frame = 0; frame < FRAMES; frame++) {
      for (let change = 0; change < 64; change++) memory[random.below(memory.length)] = random.below(4);
      runtime.advance(readByte);
    }
  };
  play();
  return repeat(7, () => cpuTime(play) / FRAMES);
}

function measure(name, read) {
  const set = read();
  const compiling = repeat(3, () => cpuTime(read));
  const running = frameTimes(set);
  const groups = [
    ...set.achievements.map(({ trigger }) => trigger),
    ...set.leaderboards.flatMap(({ start, cancel, submit, value }) => [start, cancel, submit, value]),
  ];
  console.log(
    `${name}: ${set.achievements.length} achievements, ${set.leaderboards.length} leaderboards, ${groups.flat(2).length} conditions`,
  );
  console.log(`  a frame: ${describe(running, 'ms')}; compiling: ${describe(compiling, 'ms')}`);
  return [running, compiling].map((times) => summarise(times).median);
}

const files = process.argv.slice(2);
for (const file of files) measure(basename(file), () => readSetFile(file).set);
if (files.length === 0) {
  const [usual, large] = [100, 1000].map((count) => measure('made up', () => compile(scriptOf(count))));
  const [running, compiling] = large.map((time, index) => (time / usual[index]).toFixed(1));
  console.log(`ten times the set takes ${running} times as long a frame, and ${compiling} times as long to compile`);
}
