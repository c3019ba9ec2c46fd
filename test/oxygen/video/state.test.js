import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import test from 'ava';
import { InputError } from '#core/machine/errors.js';
import { PAINT_ALL_TEXT } from '#core/machine/picture.js';
import { ScriptFault } from '#core/oxygen/vm/script-fault.js';
import { mutationRounds } from '../../helpers/mutation.js';
import { seededRandom } from '../../helpers/random.js';
import { BLACK, BLUE, copyState, GREEN, randomCall, RED, stateText, videoRig, WHITE } from '../../helpers/video-rig.js';

/** Calls and frame ends, in random order. */
function randomSteps(random, count) {
  const nextFrame = ({ video }) => (video.endFrame(), video.beginFrame());
  return Array.from({ length: count }, () => (random.chance(0.02) ? nextFrame : randomCall(random)));
}

function play({ context }, steps, afterEach = () => {}) {
  return steps.map((step, index) => {
    try {
      return step(context);
    } catch (error) {
      if (error instanceof ScriptFault) return error.message;
      throw error;
    } finally {
      afterEach(index);
    }
  });
}

const pictureOf = ({ video }) => Buffer.from(video.draw(PAINT_ALL_TEXT).pixels.slice().buffer);

test('any calls give the same results, state and picture, whether or not one draws, looks, saves and loads', (t) => {
  for (let seed = 1; seed <= 25; seed++) {
    const steps = randomSteps(seededRandom(seed), 400);
    const [plain, watched, restored] = [videoRig(), videoRig(), videoRig()];
    const results = play(plain, steps);

    watched.video.trace = () => undefined;
    const firstResults = play(watched, steps.slice(0, 200), (index) => {
      if (index % 50 !== 0) return;
      watched.video.draw({ smallestGlyph: 7 });
      for (const view of watched.video.views()) view.rows?.();
    });
    restored.video.prepareLoad(copyState(watched.video.save()))();

    t.deepEqual([...firstResults, ...play(restored, steps.slice(200))], results, `seed ${seed}`);
    t.deepEqual(stateText(restored.video), stateText(plain.video), `seed ${seed}`);
    t.true(pictureOf(restored).equals(pictureOf(plain)), `seed ${seed}`);
  }
});

test('mutation: a damaged state is refused with the game untouched, or loads and draws', (t) => {
  const random = seededRandom(7);
  const source = videoRig();
  play(source, randomSteps(random, 300));
  const good = copyState(source.video.save());
  const target = videoRig();
  let refusals = 0;
  for (let round = 0; round < mutationRounds(200); round++) {
    const state = copyState(good);
    const tag = random.pick(['video', 'video-items', 'video-items', 'video-rom-sprites', 'video-scroll']);
    if (random.chance(0.1)) state[tag] = state[tag].subarray(0, random.below(state[tag].length));
    else state[tag][random.below(state[tag].length)] = random.pick([...Buffer.from('0199-e."\xff', 'latin1')]);
    const before = stateText(target.video);
    try {
      target.video.prepareLoad(state)();
      target.video.draw(PAINT_ALL_TEXT);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals++;
      t.deepEqual(stateText(target.video), before);
    }
  }
  t.true(refusals > 50 && refusals < mutationRounds(200), `${refusals} refusals`);
});

test('a state of version 1, saved in mid-frame, opens whole', (t) => {
  const blocks = JSON.parse(readFileSync('test/fixtures/oxygen/video-state-1.json', 'utf8'));
  const state = Object.fromEntries(
    Object.entries(blocks).map(([tag, block]) => [tag, gunzipSync(Buffer.from(block, 'base64'))]),
  );
  const { video, call, pixel } = videoRig();
  video.prepareLoad(state)();
  t.is(call('getScreenWidth'), 160);
  t.is(call('Renderer.getTextWidth', 'smallfont:outline', 'A'), 4);
  const shown = { plane: pixel(0, 0), vdpSprite: pixel(20, 0), romSprite: pixel(40, 0), rectangle: pixel(60, 0) };
  t.deepEqual(shown, { plane: BLUE, vdpSprite: BLUE, romSprite: BLUE, rectangle: WHITE });
  t.is(video.draw(PAINT_ALL_TEXT).texts[0].text, 'KEPT');
  t.is(pixel(80, 10), BLACK);
  call('setPalette', 1, 'greens', 0);
  video.endFrame();
  t.deepEqual([pixel(80, 10), pixel(100, 10)], [GREEN, RED]);
});

test('a state of a later version is refused by name', (t) => {
  const { video } = videoRig();
  const state = { ...video.save(), video: Buffer.from('{"version":2}') };
  t.throws(() => video.prepareLoad(state), { instanceOf: InputError, message: /graphics of version 2/ });
});

test('a stop in the next frame still shows the split and the global tint of the last one', (t) => {
  const { video, call, frame, pixel } = videoRig();
  frame(() => {
    call('Renderer.setPaletteColor', 1, RED);
    call('Renderer.setSecondaryPaletteColorPacked', 1, 0xffff);
    call('Renderer.enableSecondaryPalette', 10);
    call('Renderer.setGlobalComponentTint', 0, 0, 0, 0, 255, 0);
    call('Renderer.drawSprite', 'chip', 10, 10, 0, 0, 0x9000);
    call('Renderer.drawSprite', 'block', 20, 20, 0, 0, 0x9000);
  });
  video.beginFrame();
  call('Renderer.resetSprites');
  t.deepEqual([pixel(10, 9), pixel(10, 10), pixel(20, 20)], [RED, WHITE, GREEN]);
});

test('a preview shows its items and leaves no trace', (t) => {
  const { video, call, frame, pixel } = videoRig();
  frame(() => call('Renderer.drawSprite', 'block', 0, 0, 0, 0, 0x9000));
  const before = stateText(video);
  const { pixels } = video.drawPreview(PAINT_ALL_TEXT, () => {
    call('Renderer.resetSprites');
    call('Renderer.addSpriteHandle', 'block', 10, 0, 0x9000);
    call('Renderer.drawText', 'smallfont:shadow', 50, 50, 'A', 0xffffffff, 1, 0, 0x9000, false);
  });
  t.deepEqual([pixels[0], pixels[10]], [RED, RED]);
  t.deepEqual(stateText(video), before);
  t.is(pixel(10, 0), BLACK);
});
