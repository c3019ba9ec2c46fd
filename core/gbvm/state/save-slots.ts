/** The game's own save slots. */
import * as v from 'valibot';
import { integerIn } from '../../machine/state.js';
import type { Engine } from '../engine/engine.js';
import { FIELDS_OFFSET, KEPT_RAM, SCRIPT_WORDS } from '../engine/ram.js';
import { ACTIVITY_SCHEMA, packActivity, prepareActivity } from './activity.js';
import { movedVariables, moveVariables, NAMED_SCHEMA, packNamed, unpackFields } from './fields.js';
import { POINTER_SCHEMA, PointerReader, pointerTo } from './pointers.js';
import { StoredJson } from './stored-json.js';

const SLOT_SCHEMA = v.object({
  ...NAMED_SCHEMA.entries,
  words: v.pipe(v.array(integerIn(-0x8000, 0x7fff)), v.length(SCRIPT_WORDS)),
  activity: ACTIVITY_SCHEMA,
  track: POINTER_SCHEMA,
});

const SLOTS = new StoredJson(SLOT_SCHEMA);

function fileOf(slot: number): string {
  return `slot-${slot}.json`;
}

export function saveSlot(engine: Engine, slot: number): void {
  SLOTS.write(engine, fileOf(slot), {
    ...packNamed(engine, KEPT_RAM.size),
    words: [...engine.words],
    activity: packActivity(engine),
    track: pointerTo(engine.program.code, engine.sound.track),
  });
}

export function clearSlot(engine: Engine, slot: number): void {
  SLOTS.write(engine, fileOf(slot));
}

export function variablesInSlot(engine: Engine, slot: number): Int16Array | undefined {
  const saved = SLOTS.read(engine, fileOf(slot));
  if (!saved) return undefined;
  const words = Int16Array.from(saved.words);
  moveVariables(words, movedVariables(saved, engine.program));
  return words;
}

/** When the scripts that were running have been edited since, all but those is loaded. */
export function loadSlot(engine: Engine, slot: number): 'loaded' | 'without-scripts' | 'empty' {
  const { program, sound } = engine;
  const saved = SLOTS.read(engine, fileOf(slot));
  if (!saved) return 'empty';
  const pointers = new PointerReader((name) => program.code.farNamed(name));
  if (!pointers.tryToRead(saved.fields.current_scene ?? 0)) {
    engine.warn(`save slot ${slot} was made in a scene that the game no longer has`, 'halfblock');
    return 'empty';
  }
  engine.words.set(variablesInSlot(engine, slot)!);
  engine.memory.set(unpackFields(saved, KEPT_RAM.size, pointers), FIELDS_OFFSET);
  prepareActivity(saved.activity, pointers, movedVariables(saved, program))(engine);
  const track = pointers.tryToRead(saved.track);
  sound.restartMusic(track ?? 0);
  if (pointers.missing === undefined) return 'loaded';
  engine.warn(`'${pointers.missing}' has changed since slot ${slot} was saved, so the scene starts again`, 'halfblock');
  return 'without-scripts';
}
