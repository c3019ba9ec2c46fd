/** Drives the video through its engine functions, as a script would. */
import { PAINT_ALL_TEXT } from '#core/machine/picture.js';
import { VIDEO_BINDINGS } from '#core/oxygen/bindings/video.js';
import { hashString } from '#core/oxygen/lemon/string-hash.js';
import { Video } from '#core/oxygen/video/video.js';
import { GameMemory } from '#core/oxygen/vm/game-memory.js';

export const FUNCTIONS = VIDEO_BINDINGS.flatMap(({ bindings }) => bindings).map(({ signature, run }) => {
  const [, result, name, list] = /^(\w+) ([\w.]+)\((.*)\)$/.exec(signature);
  return { result, name, run, parameters: list === '' ? [] : list.split(', ').map((text) => text.split(' ')) };
});

export const [BLACK, RED, GREEN, BLUE, WHITE] = [0xff000000, 0xff0000ff, 0xff00ff00, 0xffff0000, 0xffffffff];

/** `block` is 4x4 and red, with its centre at its corner. `chip` is 4x4 of index 1 around its middle. */
export function testResources(blockColour = RED) {
  const size = { width: 4, height: 4 };
  const sprites = [
    {
      kind: 'component',
      name: 'block',
      ...size,
      centreX: 0,
      centreY: 0,
      pixels: new Uint32Array(16).fill(blockColour),
    },
    { kind: 'palette', name: 'chip', ...size, centreX: 2, centreY: 2, indices: new Uint8Array(16).fill(1) },
  ];
  const byKey = new Map(sprites.map((sprite) => [hashString(sprite.name), sprite]));
  return {
    sprite: (key) => byKey.get(key),
    palette: (key, line) => (key === hashString('greens') && line === 0 ? Uint32Array.of(0, GREEN) : undefined),
    font: () => undefined,
    rawData: () => [],
  };
}

export function videoRig(resources = testResources(), size = { width: 128, height: 128 }) {
  const video = new Video(resources, size);
  const warnings = new Set();
  const texts = new Map();
  const memory = new GameMemory(new ArrayBuffer(0x1000000));
  const warn = (text) => void warnings.add(text);
  const context = { video, memory, warn, unsupported: warn, textOf: (key) => texts.get(key), callerMod: () => -1 };
  const keyOf = (text) => (texts.set(hashString(text), text), hashString(text));
  return {
    video,
    memory,
    context,
    warnings: () => [...warnings],
    /** Takes the first overload with that many parameters. Text given for a key is hashed. */
    call: (name, ...values) => {
      const { run, parameters } = FUNCTIONS.find((f) => f.name === name && f.parameters.length === values.length);
      const isKeyText = (value, index) => parameters[index][0] === 'u64' && typeof value === 'string';
      return run(context, ...values.map((value, index) => (isKeyText(value, index) ? keyOf(value) : value)));
    },
    frame: (script = () => {}) => {
      video.beginFrame();
      script();
      video.endFrame();
    },
    pixel: (x, y) => {
      const { pixels, width } = video.draw(PAINT_ALL_TEXT);
      return pixels[y * width + x];
    },
  };
}

export function copyState(state) {
  return Object.fromEntries(Object.entries(state).map(([tag, bytes]) => [tag, Buffer.from(bytes)]));
}

/** The state as text, which is quick to compare. */
export function stateText(video) {
  return Object.entries(video.save()).map(([tag, bytes]) => `${tag} ${Buffer.from(bytes).toString('latin1')}`);
}

const EXTREME_FLOATS = [0, -0, 1, -1, 0.5, 1e-30, 1e6, 3e38, NaN, Infinity, -Infinity];
const FONT_KEYS = ['smallfont', 'monofont:gradient', 'oxyfont_tiny:outline(0xff0000ff,2):shadow(1,1,0.5f)', 'no:(font'];

function randomValue(random, type, name) {
  if (type === 'bool') return random.chance(0.5);
  if (type === 'float') return Math.fround(random.chance(0.3) ? random.pick(EXTREME_FLOATS) : random.below(600) / 200);
  if (type === 'SpriteHandle') return random.below(12);
  if (type === 'u64') return hashString(random.pick(['block', 'chip', 'missing']));
  if (type === 'string') return random.pick(name === 'fontKey' ? FONT_KEYS : ['', 'greens', 'two\nlines \xff']);
  const spare = 32 - Number(type.slice(1));
  const value = random.pick([random.word(), random.below(4), random.below(128), random.below(128)]);
  return type.startsWith('s') ? (value << spare) >> spare : (value << spare) >>> spare;
}

/** Any engine function with any arguments of its types, as a function of the context. */
export function randomCall(random) {
  const { run, parameters } = random.pick(FUNCTIONS);
  const values = parameters.map(([type, name]) => randomValue(random, type, name));
  return (context) => run(context, ...values);
}
