import test from 'ava';
import { unpackModules } from '#core/oxygen/video/kosinski.js';
import { ScriptFault } from '#core/oxygen/vm/script-fault.js';
import { seededRandom } from '../../helpers/random.js';
import { copyState, RED, videoRig } from '../../helpers/video-rig.js';

/** Random commands of every kind, as packed bytes and as what they stand for. */
function randomModule(random, size) {
  const packed = [0, 0];
  const plain = [];
  let [control, used] = [0, 0];
  const command = (bits, ...bytes) => {
    for (const bit of bits) {
      packed[control + (used >> 3)] |= bit << (used & 7);
      if (++used === 16) [control, used] = [packed.push(0, 0) - 2, 0];
    }
    packed.push(...bytes);
  };
  while (plain.length < size) {
    const length = Math.min(size - plain.length, random.pick([1, 1, random.between(2, 9), random.between(3, 256)]));
    const distance = random.between(1, length === 2 || random.chance(0.5) ? 0x100 : 0x2000);
    const [low, high] = [-distance & 0xff, (-distance >> 5) & 0xf8];
    if (random.chance(0.05)) command([0, 1], 0, 0, 1);
    if (length === 1) command([1], low);
    else if (length <= 5 && distance <= 0x100) command([0, 0, (length - 2) >> 1, length & 1], low);
    else if (length <= 9) command([0, 1], low, high | (length - 2));
    else command([0, 1], low, high, length - 1);
    for (let count = 0; count < length; count++) plain.push(length === 1 ? low : (plain[plain.length - distance] ?? 0));
  }
  command([0, 1], 0, 0xf0, 0);
  return { packed, plain };
}

test('Kosinski modules unpack to what was packed', (t) => {
  const { memory } = videoRig();
  for (let seed = 1; seed <= 20; seed++) {
    const random = seededRandom(seed);
    const modules = [0x1000, 0x1000, random.between(1, 0x1000)]
      .slice(random.below(3))
      .map((size) => randomModule(random, size));
    const plain = modules.flatMap((module) => module.plain);
    const packed = [
      plain.length >> 8,
      plain.length,
      ...modules.flatMap((module) => [...module.packed, ...random.bytes(8)]),
    ];
    memory.range(0x100, packed.length).set(packed);
    t.true(Buffer.from(plain).equals(unpackModules(memory, 0x100)), `seed ${seed}`);
  }
});

test('any bytes give a sprite, a warning or a fault that names the address', (t) => {
  const random = seededRandom(3);
  const { memory, call, warnings } = videoRig();
  memory.range(0, 0x20000).set(random.bytes(0x20000).map((byte) => (random.chance(0.6) ? byte & 1 : byte)));
  const address = () => random.below(0x10000);
  for (let round = 0; round < 30; round++) {
    const key = random.pick([
      () => call('Renderer.setupCustomUncompressedSprite', address(), address(), address(), 0, 0),
      () => call('Renderer.setupCustomCharacterSprite', address(), address(), address(), 0, 0),
      () => call('Renderer.setupCustomObjectSprite', address(), address(), address(), 0, 0),
      () => call('Renderer.setupKosinskiCompressedSprite', address(), address(), 0, 0),
    ])();
    t.true(call('Renderer.hasCustomSprite', key) || warnings().some((text) => text.includes('no room')));
  }
  t.true(warnings().some((text) => text.includes('no room for another ROM sprite')));
  t.throws(() => videoRig().call('Renderer.setupKosinskiCompressedSprite', 0x500000, 0, 0, 0), {
    instanceOf: ScriptFault,
    message: /0x500000/,
  });
});

test('a sprite outlives the memory that it was built from, and a state from before it does not have it', (t) => {
  const { video, memory, call, frame, pixel } = videoRig();
  const before = copyState(video.save());
  const setUp = () => call('Renderer.setupCustomUncompressedSprite', 0xffff0000, 16, 0x200, 0, 0);
  memory.range(0xff0000, 32).fill(0x11);
  memory.range(0x200, 10).set([0, 2, 0, 1, 0xfc, 0, 0, 0, 0xff, 0xfe]);
  const key = setUp();
  memory.range(0xff0000, 32).fill(0);
  video.prepareLoad(copyState(video.save()))();
  frame(() => {
    call('Renderer.setPaletteColor', 1, RED);
    call('Renderer.drawSprite', setUp(), 10, 10, 0, 0, 0x9000);
  });
  t.is(pixel(8, 6), RED);
  t.deepEqual([call('Renderer.getSpriteCenterX', key), call('Renderer.getSpriteCenterY', key)], [2, 4]);
  video.prepareLoad(before)();
  t.false(call('Renderer.hasCustomSprite', key));
});
