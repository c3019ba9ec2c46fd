/** `node test/bench/gbvm-reference.js FOLDER`: runs the tests and examples in a checkout of chrismaltby/gbvm. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCodecs } from '#adapters/codecs/codecs.js';
import { openSession } from '#adapters/session/open-session.js';
import { buttonMask } from '#core/machine/input.js';
import { PAINT_ALL_TEXT } from '#core/machine/picture.js';
import { after, randomPads } from '../helpers/gbvm.js';

const FRAMES = 3600;
/** By the bits of a recording's bytes. */
const RECORDED = ['a', 'b', 'back', 'start', 'right', 'left', 'up', 'down'].map(buttonMask);

async function played(game, frames, inputAt) {
  const { session } = await openSession({ game, mode: 'headless' });
  const { machine } = session;
  while (machine.frame < frames && !machine.ended && !machine.fault) {
    machine.beginFrame(inputAt(machine.frame));
    machine.run(Infinity);
  }
  return session;
}

/** The emulator that took the colour picture corrected its colours, so there any one-to-one map of them will do. */
function picturesMatch(path, { pixels }, isColour) {
  const expected = createCodecs().decodeImage(readFileSync(path), path).pixels;
  const pairs = new Set(Array.from(expected, (colour, index) => `${colour} ${pixels[index]}`));
  if (isColour) return pairs.size === new Set(expected).size && pairs.size === new Set(pixels).size;
  return expected.every((colour, index) => colour === pixels[index]);
}

function report(name, holds, what) {
  console.log(`${holds ? 'ok  ' : 'FAIL'} ${name}: ${what}`);
  if (!holds) process.exitCode = 1;
}

const [tests, examples] = ['test', 'examples'].map((folder) => join(process.argv[2], folder));
for (const name of readdirSync(tests).filter((entry) => existsSync(join(tests, entry, 'test.json')))) {
  const read = (file, encoding) => readFileSync(join(tests, name, file), encoding);
  const picture = /CHECKSCREEN\('(.*?)'/.exec(read('test.json', 'utf8'))?.[1];
  if (!picture && !read('test.json', 'utf8').includes('projectiles_active')) continue;
  const build = read('Makefile.build', 'utf8');
  const bytes = build.includes('DEMO') ? read('recording.dem') : new Uint8Array(FRAMES);
  const inputAt = (frame) => ({
    pads: [RECORDED.reduce((pad, mask, bit) => ((bytes[frame] >> bit) & 1 ? pad | mask : pad), 0)],
  });
  const session = await played(join(tests, name), bytes.length, inputAt);
  const shown = session.machine.draw(PAINT_ALL_TEXT);
  if (picture) report(name, picturesMatch(join(tests, name, picture), shown, build.includes('CGB')), picture);
  else report(name, after(session, '', 'projectile_count') !== '0', 'a projectile is alive');
}
for (const name of readdirSync(examples).filter((entry) => existsSync(join(examples, entry, 'data')))) {
  const { machine } = await played(join(examples, name), FRAMES, randomPads(1));
  report(name, machine.frame === FRAMES, machine.fault ?? `${machine.frame} frames`);
}
