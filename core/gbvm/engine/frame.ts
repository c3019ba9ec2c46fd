/** What the engine does in a frame, once the scripts have had their turns. */
import { Button } from '../data/records.js';
import { updateSceneType } from '../scenes/scene-types.js';
import { handlePlayerCollision, updateActors } from './actors.js';
import { updateCamera, updateScroll } from './camera.js';
import { tickClock } from './clock.js';
import type { Engine } from './engine.js';
import { moveOverlay } from './overlay.js';
import { updateProjectiles } from './projectiles.js';
import { restart } from './scene-loader.js';
import { placeActors, placeProjectiles } from './sprites.js';
import { updateText } from './text.js';

const RESTART_BUTTONS = Button.a | Button.b | Button.start | Button.select;
const HIDES_BUTTON = 0x80;
const TIMER_TICK_FRAMES = 16;

/** A second call in one frame finds nothing newly pressed. */
export function readPad({ ram, pad }: Engine): void {
  ram.lastJoy = ram.joypads.joy0;
  ram.frameJoy = ram.joypads.joy0 = pad;
  ram.joyPressed = pad & ~ram.lastJoy;
  if ((pad ^ ram.lastJoy) & Button.pad) ram.recentJoy = ram.joyPressed & Button.pad;
}

/** Returns false when the player restarts the game instead. */
export function updateFrame(engine: Engine): boolean {
  const { ram } = engine;
  readPad(engine);
  if (ram.frameJoy === RESTART_BUTTONS && ram.lastJoy !== RESTART_BUTTONS) {
    restart(engine);
    return false;
  }
  if (engine.threads.locks === 0) {
    if (ram.frameJoy !== 0) startInputScripts(engine);
    if (!ram.pauseStateUpdate) updateSceneType(engine);
    if (ram.gameTime % TIMER_TICK_FRAMES === 0) tickTimers(engine);
    startMusicScripts(engine);
  }
  updateView(engine);
  updateProjectiles(engine);
  placeProjectiles(engine);
  updateOverlay(engine);
  handlePlayerCollision(engine);
  ram.gameTime++;
  return true;
}

/** A frame while a menu or a modal wait holds everything else still. */
export function updateModalFrame(engine: Engine): void {
  updateOverlay(engine);
  updateView(engine);
  placeProjectiles(engine);
  engine.ram.gameTime++;
}

/** What the hardware does at the end of every frame, whatever the engine was busy with. */
export function finishFrame(engine: Engine): void {
  const { ram, video, shown, sound } = engine;
  const { registers } = video;
  registers.isColour = ram.isCgb;
  registers.mode = ram.sceneLcdType;
  registers.scrollX = ram.drawScrollX;
  registers.scrollY = ram.drawScrollY;
  registers.overlayX = ram.winPosX;
  registers.overlayY = ram.winPosY;
  registers.overlayLastLine = ram.overlayCutScanline;
  registers.hidesSprites = ram.hideSprites;
  registers.showsSpritesOnOverlay = ram.showActorsOnOverlay;
  for (let index = 0; index < registers.bands.length; index++) {
    registers.bands[index].scrollX = ram.parallaxRows[index].shadowScx;
    registers.bands[index].lastLine = ram.parallaxRows[index].nextY;
  }
  shown.bytes.set(video.bytes);
  sound.endFrame();
  tickClock(ram.rtc);
  ram.sysTime++;
  engine.frame++;
}

function updateView(engine: Engine): void {
  updateCamera(engine);
  updateScroll(engine);
  updateActors(engine);
  placeActors(engine);
}

function updateOverlay(engine: Engine): void {
  if (!moveOverlay(engine.ram)) updateText(engine);
}

function startInputScripts({ ram, threads }: Engine): void {
  const held = ram.frameJoy;
  for (let index = 0; index < 8; index++) {
    const [button, slot] = [1 << index, ram.inputSlots[index]];
    const event = ram.inputEvents[(slot - 1) & 7];
    if (!(held & button) || slot === 0 || !event.script) continue;
    if (slot & HIDES_BUTTON) ram.frameJoy &= ~button;
    if (!(ram.lastJoy & button)) threads.startSlot(event, button);
  }
  ram.recentJoy &= ram.frameJoy;
}

function tickTimers({ ram, threads }: Engine): void {
  for (const [index, timer] of ram.timerValues.entries()) {
    if (timer.value === 0 || --timer.remains !== 0) continue;
    timer.remains = timer.value;
    // The original then stays on this timer, so the later ones miss the tick.
    if (!ram.timerEvents[index].script) return;
    threads.startSlot(ram.timerEvents[index]);
  }
}

function startMusicScripts({ ram, threads, sound }: Engine): void {
  for (let event; (event = sound.takeEvent()) !== undefined;) {
    const slot = ram.musicEvents[event & 3];
    if (!slot.script) return;
    threads.startSlot(slot, event >> 4);
  }
}
