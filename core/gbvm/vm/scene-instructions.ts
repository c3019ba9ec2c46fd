/** Scenes, save slots, and the events that start scripts. */
import { copyRecord, farOf } from '../data/layout.js';
import { GameFault } from '../data/rom.js';
import type { Engine } from '../engine/engine.js';
import { fadeAndWait } from '../engine/fade.js';
import { SCENE_STACK_SIZE, STACKED_SCENE, type Ram } from '../engine/ram.js';
import { changeScene, resetGame, resumeScene } from '../engine/scene-loader.js';
import { clearSlot, loadSlot, saveSlot, variablesInSlot } from '../state/save-slots.js';
import type { Handlers, Signal } from './handler.js';
import { signedWord } from './maths.js';
import { variableAt } from './threads.js';

const Exception = { reset: 1, changeScene: 2, save: 3, load: 4 } as const;
const Poll = { input: 1, music: 2 } as const;
/** These take far longer than other instructions, so a loop of them needs a limit of its own. */
const MOST_SLOW_CALLS = 2000;

function countSlowCall(engine: Engine): void {
  if (++engine.slowCalls <= MOST_SLOW_CALLS) return;
  throw new GameFault(
    `the script is endless: it has changed scene or used a save slot ${MOST_SLOW_CALLS} times in this frame`,
  );
}

function returnToScene(engine: Engine, depth: number): Signal {
  const { ram, player } = engine;
  const entry = depth >= 0 ? ram.sceneStack.at(depth) : undefined;
  if (!entry?.scene) throw new GameFault('the scene stack is empty');
  countSlowCall(engine);
  ram.sceneStackDepth = depth;
  player.pos.x = entry.pos.x;
  player.pos.y = entry.pos.y;
  player.dir = entry.dir;
  return changeScene(engine, entry.scene);
}

/** Games push without ever popping. The original then writes over other memory. */
function forgetOldestScene(engine: Engine): void {
  const { ram } = engine;
  engine.warn(`the scene stack is full at ${SCENE_STACK_SIZE} scenes, so the oldest is forgotten`);
  ram.sceneStack.slice(1).forEach((entry, index) => copyRecord(STACKED_SCENE, ram.sceneStack[index], entry));
  ram.sceneStackDepth = SCENE_STACK_SIZE - 1;
}

function attachInput(ram: Ram, mask: number, slot: number): void {
  for (let button = 0; button < 8; button++) if (mask & (1 << button)) ram.inputSlots[button] = slot;
}

function timer({ ram }: Engine, number: number): Ram['timerValues'][number] {
  return ram.timerValues[(number - 1) & 3];
}

export const SCENE_INSTRUCTIONS = {
  VM_RAISE(engine, exception, size) {
    const { thread, rom } = engine;
    const parameters = thread.pc;
    if (exception === Exception.load && fadeAndWait(engine, 'out')) return 'hold';
    countSlowCall(engine);
    thread.pc += size;
    thread.isRepeating = false;
    if (exception === Exception.reset) return resetGame(engine);
    if (exception === Exception.changeScene) return changeScene(engine, rom.far(parameters));
    if (exception === Exception.save) saveSlot(engine, rom.byte(parameters));
    if (exception !== Exception.load) return 'new-pass';
    const result = loadSlot(engine, rom.byte(parameters));
    if (result === 'without-scripts') return changeScene(engine, engine.ram.currentScene);
    engine.ram.vmLoadedState = Number(result === 'loaded');
    resumeScene(engine);
    return 'new-pass';
  },
  VM_POLL_LOADED({ words, ram }, target) {
    words[target] = ram.vmLoadedState;
    ram.vmLoadedState = 0;
  },
  VM_SAVE_PEEK(engine, result, target, first, count, slot) {
    countSlowCall(engine);
    const start = variableAt(Math.max(0, signedWord(first)), 0, count);
    const saved = variablesInSlot(engine, slot);
    if (saved) engine.words.set(saved.subarray(start, start + count), variableAt(target, 0, count));
    engine.words[result] = Number(saved !== undefined);
  },
  VM_SAVE_CLEAR: clearSlot,

  VM_SCENE_PUSH(engine) {
    const { ram, player } = engine;
    if (ram.sceneStackDepth >= SCENE_STACK_SIZE) forgetOldestScene(engine);
    const entry = ram.sceneStack[ram.sceneStackDepth++];
    entry.scene = ram.currentScene;
    entry.pos.x = player.pos.x;
    entry.pos.y = player.pos.y;
    entry.dir = player.dir;
  },
  VM_SCENE_POP: (engine) => returnToScene(engine, engine.ram.sceneStackDepth - 1),
  VM_SCENE_POP_ALL: (engine) => returnToScene(engine, 0),
  VM_SCENE_STACK_RESET: ({ ram }) => void (ram.sceneStackDepth = 0),

  VM_CONTEXT_PREPARE: ({ ram }, slot, bank, address) =>
    void (ram.inputEvents[(slot - 1) & 7].script = farOf(bank, address)),
  VM_INPUT_ATTACH: ({ ram }, mask, slot) => attachInput(ram, mask, slot),
  VM_INPUT_DETACH: ({ ram }, mask) => attachInput(ram, mask, 0),
  VM_INPUT_GET: ({ words, ram }, target, pad) => void (words[target] = pad === 0 ? ram.joypads.joy0 : 0),
  VM_INPUT_WAIT({ ram, goesOnAlone }, mask) {
    return goesOnAlone || (ram.frameJoy !== ram.lastJoy && ram.frameJoy & mask) ? undefined : 'repeat';
  },
  VM_POLL({ ram, words, sound }, kind, value, mask) {
    const hasInput = mask & Poll.input && ram.frameJoy !== ram.lastJoy;
    // The original means to give the routine's number plus one, but keeps only this bit of it.
    const event = !hasInput && mask & Poll.music && (sound.takeEvent() ?? 0) & 0xf4;
    if (!hasInput && !event) return 'repeat';
    words[kind] = hasInput ? Poll.input : Poll.music;
    words[value] = event || ram.frameJoy;
    return undefined;
  },

  VM_TIMER_PREPARE: ({ ram }, number, bank, address) =>
    void (ram.timerEvents[(number - 1) & 3].script = farOf(bank, address)),
  VM_TIMER_SET(engine, number, interval) {
    timer(engine, number).value = timer(engine, number).remains = interval;
  },
  VM_TIMER_STOP: (engine, number) => void (timer(engine, number).value = 0),
  VM_TIMER_RESET: (engine, number) => void (timer(engine, number).remains = timer(engine, number).value),
} satisfies Handlers;
