/** Tiles, palettes, fades and the overlay. */
import { farOf } from '../data/layout.js';
import { BACKGROUND, COLOURS, TILE_BYTES, TILESET } from '../data/records.js';
import type { Engine } from '../engine/engine.js';
import { fadeAndWait, startFade } from '../engine/fade.js';
import { clearOverlay, paperTile, placeOverlay, scrollCells, setScrollArea } from '../engine/overlay.js';
import { tilesOf } from '../engine/tiles.js';
import { Attribute, cellAddress, OVERLAY_MAP } from '../video/video.js';
import type { Handlers } from './handler.js';
import { signedByte } from './maths.js';

const Speed = { in: -1, out: -2, instant: -3 } as const;
const Fade = { modal: 1, in: 2 } as const;
const PaletteOption = { commit: 1, background: 2, sprites: 4 } as const;
/** From this row down, a logo's tiles come from those of the sprites. */
const LOGO_LOWER_ROW = 10;

/** The scene's own tile there, with its attributes in the high byte in colour. */
function sceneCell({ ram, rom }: Engine, x: number, y: number): number {
  const offset = y * ram.imageTileWidth + x;
  return rom.byte(ram.tilemap + offset) | (ram.isCgb && ram.tilemapAttr && rom.byte(ram.tilemapAttr + offset) << 8);
}

function bankOf(cell: number): number {
  return (cell >> 8) & Attribute.bank ? 1 : 0;
}

function copyScene(
  engine: Engine,
  left: number,
  top: number,
  width: number,
  height: number,
  fromX: number,
  fromY: number,
): void {
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const cell = sceneCell(engine, fromX + x, fromY + y);
      engine.video.setCell(cellAddress(OVERLAY_MAP, left + x, top + y), cell, cell >> 8);
    }
  }
}

function tilesFrom({ rom }: Engine, tileset: number, first: number, count: number): Uint8Array {
  return rom.slice(tileset + TILESET.size + first * TILE_BYTES, count * TILE_BYTES);
}

function loadPalette({ ram, video }: Engine, slot: number, colours: Uint8Array, options: number): void {
  const { commit, background, sprites } = PaletteOption;
  const { registers } = video;
  const at = slot * COLOURS.size;
  if (ram.isCgb) {
    (options & background ? ram.bkgPalette : ram.sprPalette).set(colours, at);
    if (options & commit && options & background) registers.backgroundColours.set(colours, at);
    if (options & commit && options & sprites) registers.spriteColours.set(colours, at);
    return;
  }
  const targets = [
    ...(options & background && slot === 0 ? [0] : []),
    ...(options & sprites && slot < 2 ? [1 + slot] : []),
  ];
  for (const target of targets) {
    ram.dmgPalette[target] = colours[0];
    if (options & commit) registers.shades[target] = colours[0];
  }
}

export const SCREEN_INSTRUCTIONS = {
  VM_GET_TILE_XY(engine, target, x, y) {
    const { words } = engine;
    words[target] = sceneCell(engine, words[x] & 0xff, words[y] & 0xff);
  },
  VM_REPLACE_TILE(engine, target, bank, address, first, count) {
    const { words, video, ram } = engine;
    const tiles = tilesFrom(engine, farOf(bank, address), words[first], count);
    video.loadTiles('background', ram.isCgb && bankOf(words[target]), words[target], tiles);
  },
  VM_REPLACE_TILE_XY(engine, x, y, bank, address, first) {
    const { words, video } = engine;
    const cell = sceneCell(engine, x, y);
    const isLogo = engine.sceneType === 'LOGO';
    const tiles = tilesFrom(engine, farOf(bank, address), isLogo ? words[first] : words[first] & 0xff, 1);
    video.loadTiles(isLogo && y >= LOGO_LOWER_ROW ? 'sprites' : 'background', isLogo ? 0 : bankOf(cell), cell, tiles);
  },
  VM_LOAD_TILESET({ rom, video, words, ram }, first, bank, address) {
    const { tileset, cgbTileset } = rom.view(BACKGROUND, farOf(bank, address));
    video.loadTiles('background', 0, words[first], tilesOf(rom, tileset));
    if (ram.isCgb) video.loadTiles('background', 1, words[first], tilesOf(rom, cgbTileset));
  },
  VM_SET_SPRITE_VISIBLE: ({ ram }, hides) => void (ram.hideSprites = hides),
  VM_SET_SPRITE_MODE: ({ video }, isTall) => void (video.registers.hasTallSprites = isTall),

  VM_LOAD_PALETTE(engine, mask, options) {
    const { thread, rom } = engine;
    for (let slot = 0; slot < 8; slot++) {
      if (!(mask & (1 << slot))) continue;
      loadPalette(engine, slot, rom.slice(thread.pc, COLOURS.size), options);
      thread.pc += COLOURS.size;
    }
  },
  VM_FADE(engine, flags) {
    const direction = flags & Fade.in ? 'in' : 'out';
    if (flags & Fade.modal) return fadeAndWait(engine, direction) ? 'hold' : undefined;
    if (startFade(engine, direction)) engine.warn('a fade that is not modal never advances, as in the original engine');
    return undefined;
  },

  VM_OVERLAY_SETPOS: placeOverlay,
  VM_OVERLAY_MOVE_TO(engine, x, y, operand) {
    const { ram } = engine;
    const named = signedByte(operand);
    const speed = named === Speed.in ? ram.textInSpeed : named === Speed.out ? ram.textOutSpeed : operand;
    if (signedByte(speed) === Speed.instant) return placeOverlay(engine, x, y);
    ram.winDestPosX = x * 8;
    ram.winDestPosY = y * 8;
    ram.winSpeed = speed;
  },
  VM_OVERLAY_SHOW(engine, x, y, isWhite, options) {
    if (x < 20 && y < 18) clearOverlay(engine, 0, 0, 20 - x, 18 - y, isWhite, options);
    placeOverlay(engine, x, y);
  },
  VM_OVERLAY_CLEAR: clearOverlay,
  VM_OVERLAY_SET_SCROLL: setScrollArea,
  VM_OVERLAY_SCROLL(engine, x, y, width, height, isWhite) {
    scrollCells(engine, cellAddress(OVERLAY_MAP, x, y), width, height, paperTile(isWhite));
  },
  VM_OVERLAY_SET_SUBMAP: copyScene,
  VM_OVERLAY_SET_SUBMAP_EX(engine, at) {
    const [x, y, width, height, fromX, fromY] = Uint8Array.from(engine.words.subarray(at, at + 6));
    copyScene(engine, x, y, width, height, fromX, fromY);
  },
  VM_OVERLAY_SET_MAP({ rom, video, words }, firstTile, left, top, bank, address) {
    const { width, height, tilemap, cgbTilemapAttr } = rom.view(BACKGROUND, farOf(bank, address));
    for (let index = 0; index < width * height; index++) {
      const cell = cellAddress(OVERLAY_MAP, words[left] + (index % width), words[top] + Math.floor(index / width));
      video.setCell(
        cell,
        rom.byte(tilemap + index) + words[firstTile],
        cgbTilemapAttr ? rom.byte(cgbTilemapAttr + index) : undefined,
      );
    }
  },
} satisfies Handlers;
