/** The blocks of an Oxygen game's state. `docs/formats.md` describes them. */
import * as v from 'valibot';
import { InputError } from '../machine/errors.js';
import {
  bytesOf,
  integerIn,
  packData,
  readBlock,
  unpackData,
  wordsOf,
  type MachineState,
  type StatePurpose,
} from '../machine/state.js';
import type { Engine } from './engine.js';
import { LEMON_LIMITS } from './lemon/limits.js';
import { PADS } from './pads.js';
import { REGIONS } from './vm/game-memory.js';

const VERSION = 1;
const COUNT = integerIn(0, Number.MAX_SAFE_INTEGER);

const ENGINE = v.object({
  version: COUNT,
  frame: COUNT,
  inFrame: v.boolean(),
  ended: v.boolean(),
  hookDepth: v.optional(COUNT),
  flags: v.object({ zero: v.boolean(), negative: v.boolean() }),
  pads: PADS,
});

const STRINGS = v.array(v.pipe(v.string(), v.maxLength(LEMON_LIMITS.sourceBytes)));

export function saveEngine(engine: Engine, purpose: StatePurpose): MachineState {
  const { frame, inFrame, ended, hookDepth, flags, pads } = engine;
  return {
    engine: packData({ version: VERSION, frame, inFrame, ended, hookDepth, flags, pads }),
    random: bytesOf(engine.random),
    ...Object.fromEntries(REGIONS.map(({ name, start, size }) => [name, engine.memory.range(start, size)])),
    ...engine.game.states.save(engine.vm),
    ...engine.video.save(),
    ...engine.audio.save(),
    ...(purpose === 'file' && { strings: packData(engine.strings.texts) }),
  };
}

export function loadEngine(engine: Engine, state: MachineState): void {
  const { version } = unpackData(state, 'engine', v.object({ version: COUNT }));
  if (version > VERSION) throw new InputError(`the state has Oxygen format ${version}, which needs a newer halfblock`);
  const { frame, inFrame, ended, hookDepth, flags, pads } = unpackData(state, 'engine', ENGINE);
  const random = readBlock(state, 'random', engine.random.byteLength);
  const memories = REGIONS.map(({ name, size }) => readBlock(state, name, size));
  const texts = 'strings' in state ? unpackData(state, 'strings', STRINGS) : [];
  const loadScript = engine.game.states.prepareLoad(state);
  const loadVideo = engine.video.prepareLoad(state);
  const loadAudio = engine.audio.prepareLoad(state);

  for (const text of texts) engine.strings.add(text);
  Object.assign(engine, { frame, inFrame, ended, hookDepth, flags, pads });
  bytesOf(engine.random).set(random);
  REGIONS.forEach(({ start, size }, index) => copyChangedPages(memories[index], engine.memory.range(start, size)));
  loadScript(engine.vm);
  loadVideo();
  loadAudio();
  engine.findHookFloor();
}

const PAGE_WORDS = 1024;

/** Most of ROM and shared memory is never written, and costs the host nothing as long as that stays so. */
function copyChangedPages(from: Uint8Array, to: Uint8Array): void {
  const source = wordsOf(from);
  const target = new Int32Array(to.buffer, to.byteOffset, to.length / 4);
  for (let start = 0; start < source.length; start += PAGE_WORDS) {
    if (pageDiffers(source, target, start)) target.set(source.subarray(start, start + PAGE_WORDS), start);
  }
}

function pageDiffers(source: Int32Array, target: Int32Array, start: number): boolean {
  let difference = 0;
  for (let at = start; at < start + PAGE_WORDS; at += 4) {
    difference |= (source[at] ^ target[at]) | (source[at + 1] ^ target[at + 1]);
    difference |= (source[at + 2] ^ target[at + 2]) | (source[at + 3] ^ target[at + 3]);
  }
  return difference !== 0;
}
