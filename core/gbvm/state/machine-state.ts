/** The whole state. A keyframe has raw memory; a file also has the fields by name, which win. */
import * as v from 'valibot';
import { InputError } from '../../machine/errors.js';
import {
  integerIn,
  packData,
  readBlock,
  unpackData,
  type MachineState,
  type StatePurpose,
} from '../../machine/state.js';
import { SCENE } from '../data/records.js';
import { GameFault } from '../data/rom.js';
import type { Engine } from '../engine/engine.js';
import { FIELDS_OFFSET, RAM, RAM_SIZE, SPARE_OFFSET } from '../engine/ram.js';
import { changeScene, restart } from '../engine/scene-loader.js';
import type { Program } from '../project/program.js';
import { SIGNALS } from '../vm/handler.js';
import { QUANTUM, STAGES, type Runner } from '../vm/runner.js';
import { ACTIVITY_SCHEMA, packActivity, prepareActivity } from './activity.js';
import { movedVariables, moveVariables, NAMED_SCHEMA, packNamed, unpackFields } from './fields.js';
import { POINTER_SCHEMA, PointerReader, pointerTo } from './pointers.js';

const VERSION = 1;
const COUNT = integerIn(0, Number.MAX_SAFE_INTEGER);

const ENGINE_SCHEMA = v.object({
  counters: v.object({ frame: COUNT, pad: integerIn(0, 0xff), pick: COUNT, choicesMade: COUNT, slowCalls: COUNT }),
  lastPc: POINTER_SCHEMA,
  progress: v.object({
    stage: v.picklist(STAGES),
    signal: v.picklist([...SIGNALS, 'none']),
    quantum: integerIn(0, QUANTUM),
    isIdle: v.boolean(),
    steps: COUNT,
    inFrame: v.boolean(),
    ended: v.boolean(),
  }),
  activity: ACTIVITY_SCHEMA,
});

export function saveState(engine: Engine, { progress }: Runner, purpose: StatePurpose): MachineState {
  const { frame, pad, pick, choicesMade, slowCalls } = engine;
  const saved: v.InferOutput<typeof ENGINE_SCHEMA> = {
    counters: { frame, pad, pick, choicesMade, slowCalls },
    lastPc: pointerTo(engine.program.code, engine.lastPc),
    progress,
    activity: packActivity(engine),
  };
  return {
    engine: packData({ version: VERSION, ...saved }),
    ram: engine.memory,
    video: engine.video.bytes,
    shown: engine.shown.bytes,
    ...engine.sound.save(),
    ...(purpose === 'file' && { names: packData(packNamed(engine, RAM.size)) }),
  };
}

export interface Destination {
  readonly program: Program;
  /** Where a pointer's name is in that program. */
  readonly find: (name: string) => number | undefined;
}

/** Returns a notice when a script that was running has changed too much to go on. */
export function loadState(
  engine: Engine,
  runner: Runner,
  state: MachineState,
  { program, find }: Destination,
): string | undefined {
  const { version } = unpackData(state, 'engine', v.object({ version: COUNT }));
  if (version > VERSION) throw new InputError(`its GBVM state has version ${version}, from a newer halfblock`);
  const saved = unpackData(state, 'engine', ENGINE_SCHEMA);
  const ram = readBlock(state, 'ram', RAM_SIZE);
  const [video, shown] = ['video', 'shown'].map((tag) => readBlock(state, tag, engine.video.bytes.length));
  const named = Object.hasOwn(state, 'names') ? unpackData(state, 'names', NAMED_SCHEMA) : undefined;
  const pointers = new PointerReader(find);
  const scene = named?.fields.current_scene ?? 0;
  if (pointers.tryToRead(scene) === undefined) throw new InputError(`the game no longer has its scene, '${scene}'`);
  const fields = named && unpackFields(named, RAM.size, pointers);
  const moves = named ? movedVariables(named, program) : new Map<number, number>();
  const loadActivity = prepareActivity(saved.activity, pointers, moves);
  const loadSound = engine.sound.prepareLoad(state);

  runner.resume(program, saved.progress);
  Object.assign(engine, saved.counters, { lastPc: pointers.tryToRead(saved.lastPc) ?? 0 });
  engine.memory.set(ram);
  engine.video.bytes.set(video);
  engine.shown.bytes.set(shown);
  if (fields) {
    engine.memory.fill(0, FIELDS_OFFSET, SPARE_OFFSET).set(fields, FIELDS_OFFSET);
    // An export numbers only the scene types that it uses.
    if (scene) engine.ram.sceneType = engine.rom.byte(engine.ram.currentScene + SCENE.offsets.type);
  }
  moveVariables(engine.words, moves);
  loadActivity(engine);
  loadSound();
  if (pointers.missing === undefined) return undefined;
  restartScene(engine, runner);
  return `'${pointers.missing}' has changed where the game was using it, so the scene starts again`;
}

function restartScene(engine: Engine, runner: Runner): void {
  runner.progress.stage = 'new-pass';
  runner.progress.signal = 'none';
  try {
    if (!engine.ram.currentScene) restart(engine);
    else if (changeScene(engine, engine.ram.currentScene) === 'fade-in') runner.progress.stage = 'fading-in';
  } catch (error) {
    if (!(error instanceof GameFault)) throw error;
    runner.fault = error.message;
  }
}
