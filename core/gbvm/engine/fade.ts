/** Fades, which are the only way for a scene's palettes to reach the screen. */
import type { Engine } from './engine.js';

const FADED_OUT = 5;
const USUAL_SPEED = 3;
/** One bit in each channel of a 15-bit colour. */
const CHANNELS = 0x421;

export function resetFade(engine: Engine): void {
  const { ram } = engine;
  ram.fadeFramesPerStep = USUAL_SPEED;
  ram.fadeTimer = FADED_OUT;
  ram.fadeRunning = 0;
  showPalettes(engine, FADED_OUT);
}

/** Returns false when the screen is there already. */
export function startFade(engine: Engine, direction: 'in' | 'out'): boolean {
  const { ram } = engine;
  const target = direction === 'in' ? 0 : FADED_OUT;
  ram.fadeRunning = Number(ram.fadeTimer !== target);
  if (ram.fadeRunning) {
    ram.fadeFrame = 0;
    ram.fadesIn = Number(direction === 'in');
    ram.fadeTimer = FADED_OUT - target;
  }
  showPalettes(engine, ram.fadeTimer);
  return ram.fadeRunning !== 0;
}

/** Once a frame. Returns whether the fade goes on. */
export function stepFade(engine: Engine): boolean {
  const { ram } = engine;
  if (ram.fadeRunning && (ram.fadeFrame++ & ram.fadeFramesPerStep) === 0) {
    ram.fadeTimer += ram.fadesIn ? -1 : 1;
    ram.fadeRunning = Number(ram.fadeTimer > 0 && ram.fadeTimer < FADED_OUT);
    showPalettes(engine, ram.fadeTimer);
  }
  return ram.fadeRunning !== 0;
}

/** For an instruction that holds the game until its fade is over. Returns whether to hold it. */
export function fadeAndWait(engine: Engine, direction: 'in' | 'out'): boolean {
  return engine.thread.isRepeating ? stepFade(engine) : startFade(engine, direction);
}

export function showPalettes({ ram, video }: Engine, step: number): void {
  const { registers } = video;
  const isToBlack = ram.fadeStyle !== 0;
  ram.dmgPalette.forEach((shades, index) => {
    registers.shades[index] = [0, 2, 4, 6].reduce((faded, shift) => {
      const shade = (shades >> shift) & 3;
      return faded | ((isToBlack ? Math.min(3, shade + step) : Math.max(0, shade - step)) << shift);
    }, 0);
  });
  const mask = CHANNELS * (isToBlack ? 31 >> step : (1 << step) - 1);
  const fade = (byte: number, index: number): number => {
    const bits = index & 1 ? mask >> 8 : mask;
    return isToBlack ? byte & bits : byte | bits;
  };
  registers.backgroundColours.set(ram.bkgPalette.map(fade));
  registers.spriteColours.set(ram.sprPalette.map(fade));
}
