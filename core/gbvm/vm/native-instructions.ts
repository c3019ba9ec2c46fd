/** Calls of the engine's C functions. The linker has named those that it does not know. */
import { farOf } from '../data/layout.js';
import { hex } from '../data/rom.js';
import type { Engine } from '../engine/engine.js';
import { FIRST_NATIVE, NATIVES, type ScriptSlot } from '../engine/ram.js';
import type { Handlers } from './handler.js';
import { randomWord } from './maths.js';

/** Returns true while it needs another turn. It counts in the word above the stack, as scripts can see. */
type Native = (engine: Engine, parameters: number) => boolean | void;

function waitFrames({ thread, words }: Engine, parameters: number): boolean {
  if (!thread.isRepeating) words[thread.top] = words[parameters] + 1;
  words[thread.top]--;
  return Boolean(words[thread.top]);
}

function shakeCamera({ thread, words, ram }: Engine, parameters: number): boolean {
  if (!thread.isRepeating) words[thread.top] = ram.sysTime;
  const [frames, axes, magnitude] = words.subarray(parameters, parameters + 3);
  const isShaking = ((ram.sysTime - words[thread.top]) & 0xffff) < (frames & 0xffff);
  const offset = (): number => ((randomWord(ram) & 0xff) % (2 * magnitude) || 0) - magnitude;
  if (!isShaking) ram.scrollOffsetX = ram.scrollOffsetY = 0;
  if (isShaking && axes & 1) ram.scrollOffsetX = offset();
  if (isShaking && axes & 2) ram.scrollOffsetY = offset();
  return isShaking;
}

function setCallback(engine: Engine, slots: readonly ScriptSlot[], attaches: boolean): void {
  const { words, thread } = engine;
  const number = words[thread.top - (attaches ? 3 : 1)];
  if (!slots[number]) return engine.warn(`there is no state callback ${number}`);
  slots[number].script = attaches ? farOf(words[thread.top - 2], words[thread.top - 1]) : 0;
}

const FUNCTIONS: Partial<Record<(typeof NATIVES)[number], Native>> = {
  wait_frames: waitFrames,
  camera_shake_frames: shakeCamera,
  camera_shake: shakeCamera,
  plat_callback_attach: (engine) => setCallback(engine, engine.ram.plat.events, true),
  plat_callback_detach: (engine) => setCallback(engine, engine.ram.plat.events, false),
  adv_callback_attach: (engine) => setCallback(engine, engine.ram.adv.events, true),
  adv_callback_detach: (engine) => setCallback(engine, engine.ram.adv.events, false),
};

function callNative(engine: Engine, address: number, parameters: number): boolean | void {
  const name = NATIVES[address - FIRST_NATIVE];
  if (name) return FUNCTIONS[name]?.(engine, parameters);
  engine.warn(`machine code at ${hex(address)} is not supported; the call is skipped`, 'halfblock');
}

export const NATIVE_INSTRUCTIONS = {
  VM_INVOKE(engine, _bank, address, popped, parameters) {
    if (callNative(engine, address, parameters)) return 'repeat';
    engine.thread.top -= popped;
    return undefined;
  },
  VM_CALL_NATIVE: (engine, _bank, address) => void callNative(engine, address, engine.thread.top - 1),
  // The assembler has left the machine code out, and said so.
  VM_ASM() {},
} satisfies Handlers;
