/** Text, waits for the overlay, and menus. */
import { farOf } from '../data/layout.js';
import { Button, type Point } from '../data/records.js';
import type { Engine } from '../engine/engine.js';
import { readPad, updateModalFrame } from '../engine/frame.js';
import { isOverlayMoving, Tile, uiAttributes } from '../engine/overlay.js';
import { formatText, plainText } from '../engine/text-format.js';
import { beginText, selectFont } from '../engine/text.js';
import { BACKGROUND_MAP, cellAddress, OVERLAY_MAP } from '../video/video.js';
import { takeArguments } from './core-instructions.js';
import type { Handlers } from './handler.js';
import { clamp } from './maths.js';

const Wait = { window: 1, text: 2, a: 4, b: 8, anyButton: 16 } as const;
const MenuOption = { lastIsZero: 1, cancels: 2, setsStart: 4 } as const;
/** x and y, then the items to go to with left, right, up and down. */
const MENU_ITEM_BYTES = 6;
/** The opcode, the count, the options and the variable. */
const CHOICE_BYTES = 5;
/** In the order that the original tests them, each with the byte that names the item to go to. */
const MENU_MOVES = [
  [Button.up, 4],
  [Button.down, 5],
  [Button.left, 2],
  [Button.right, 3],
];

function isWaiting({ ram, goesOnAlone }: Engine, flags: number): boolean {
  const pressed = goesOnAlone ? 0xff : ram.joyPressed;
  const pending =
    (isOverlayMoving(ram) ? Wait.window : 0) |
    (ram.textDrawn ? 0 : Wait.text) |
    (pressed & Button.a ? 0 : Wait.a) |
    (pressed & Button.b ? 0 : Wait.b) |
    (pressed ? 0 : Wait.anyButton);
  return (pending & flags) !== 0;
}

/** The cells of the cursor, while a thread is held in `VM_CHOICE`. */
export function openMenuItems({ ram, rom, threads: { current } }: Engine): Point[] {
  if (!ram.menuIndex || !current?.isRepeating) return [];
  return Array.from({ length: rom.byte(current.pc + 1) }, (_, index) => {
    const item = current.pc + CHOICE_BYTES + index * MENU_ITEM_BYTES;
    return { x: rom.byte(item), y: rom.byte(item + 1) };
  });
}

function markMenuItem({ thread, rom, ram, video }: Engine, tile: number): void {
  const item = thread.pc + (ram.menuIndex - 1) * MENU_ITEM_BYTES;
  video.setCell(cellAddress(OVERLAY_MAP, rom.byte(item), rom.byte(item + 1)), tile, uiAttributes(ram));
}

function moveCursor(engine: Engine, index: number): void {
  markMenuItem(engine, Tile.frameMiddle);
  engine.ram.menuIndex = index;
  markMenuItem(engine, Tile.cursor);
}

/** Acts on the buttons of the frame before. Gives the result once there is one. */
function steerMenu(engine: Engine, options: number, count: number): number | undefined {
  const { ram, rom, thread } = engine;
  const picked = engine.takePick(count);
  const move = MENU_MOVES.find(([button]) => ram.joyPressed & button);
  if (picked) moveCursor(engine, picked);
  else if (move) {
    const next = rom.byte(thread.pc + (ram.menuIndex - 1) * MENU_ITEM_BYTES + move[1]);
    if (next > 0) moveCursor(engine, next);
    return undefined;
  }
  if (picked || ram.joyPressed & Button.a)
    return ram.menuIndex === count && options & MenuOption.lastIsZero ? 0 : ram.menuIndex;
  return ram.joyPressed & Button.b && options & MenuOption.cancels ? 0 : undefined;
}

export const TEXT_INSTRUCTIONS = {
  VM_LOAD_TEXT(engine, count) {
    const values = takeArguments(engine, count);
    engine.thread.pc = formatText(engine, engine.thread.pc, (index) => values[index] ?? 0);
  },
  VM_LOAD_TEXT_EX(engine, popped) {
    const { thread, words } = engine;
    formatText(
      engine,
      farOf(words[thread.top - 1], words[thread.top - 2]),
      (index) => words[thread.top - 3 - index] ?? 0,
    );
    thread.top -= popped;
  },
  VM_DISPLAY_TEXT_EX(engine, options, firstTile) {
    beginText(engine, options, firstTile);
    engine.host.log({ origin: 'game', level: 'info', text: plainText(engine), at: engine.line });
  },
  VM_SWITCH_TEXT_LAYER: ({ ram }, isOverlay) =>
    void (ram.textRenderBaseAddr = isOverlay ? OVERLAY_MAP : BACKGROUND_MAP),
  VM_SET_FONT(engine, font) {
    selectFont(engine, font);
    engine.ram.vwfCurrentFontIdx = engine.ram.vwfActiveFont;
  },
  VM_SET_TEXT_SOUND({ ram }, bank, address, channels) {
    ram.textSound = bank === 0xff ? 0 : farOf(bank, address);
    ram.textSoundMask = channels;
  },

  VM_OVERLAY_WAIT(engine, isModal, flags) {
    if (isModal) readPad(engine);
    if (!isWaiting(engine, flags)) return undefined;
    if (!isModal) return 'repeat';
    updateModalFrame(engine);
    return 'hold';
  },
  VM_CHOICE(engine, target, options, count) {
    const { thread, words, ram } = engine;
    const result = count === 0 ? 0 : thread.isRepeating ? steerMenu(engine, options, count) : undefined;
    if (result !== undefined) {
      words[target] = result;
      ram.menuIndex = 0;
      return void (thread.pc += count * MENU_ITEM_BYTES);
    }
    if (!thread.isRepeating) {
      ram.menuIndex = options & MenuOption.setsStart ? clamp(words[target], 1, count) : 1;
      markMenuItem(engine, Tile.cursor);
    }
    readPad(engine);
    updateModalFrame(engine);
    return 'hold';
  },
} satisfies Handlers;
