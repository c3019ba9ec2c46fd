/** Draws the loaded text a character at a time, into a ring of tiles that the overlay or the background then shows. */
import { nearTo } from '../data/layout.js';
import { Button, FontFlag, TILE_BYTES } from '../data/records.js';
import { Attribute, MAP_SIDE, OVERLAY_MAP } from '../video/video.js';
import { signedByte } from '../vm/maths.js';
import type { Engine } from './engine.js';
import { Paper, scrollCells, SPEED_MASKS, Tile, uiAttributes } from './overlay.js';
import type { Ram } from './ram.js';
import { Code, fontNumbered, glyphOf, isAvatarFont, PARAMETER_BYTES } from './text-format.js';

const KEEPS_POSITION = 1;
const FIRST_CELL = MAP_SIDE + 1;
const LAST_COLUMN = 17;
const RING_TILES = 0x100 - Tile.text;
/** In colour, the ring goes on from this tile of the second bank. */
const SECOND_RING_START = 0xc0;
const TEXT_SOUND_PRIORITY = 4;

export function resetText({ ram }: Engine): void {
  ram.vwfDirection = ram.vwfCurrentFontIdx = ram.vwfActiveFont = ram.vwfCurrentOffset = 0;
  ram.textOptions = ram.textCursor = ram.currentTextSpeed = ram.textSound = ram.textTileBank = 0;
  ram.textFfJoypad = ram.textDrawn = ram.textDrawSpeed = 1;
  ram.textBkgFill = Paper.white;
  ram.textTile = Tile.text;
  ram.textRenderBaseAddr = OVERLAY_MAP;
  ram.textPenAddr = ram.textLineAddr = OVERLAY_MAP + FIRST_CELL;
}

export function selectFont(engine: Engine, font: number): void {
  if (font < engine.program.fontCount) engine.ram.vwfActiveFont = font;
  else engine.warn(`there is no font ${font}; the game has ${engine.program.fontCount}`);
}

/** `firstTile` counts along the ring. One beyond it goes on from where the last text ended. */
export function beginText({ ram }: Engine, options: number, firstTile: number): void {
  ram.lastJoy = ram.frameJoy;
  ram.textOptions = options;
  ram.textDrawn = ram.textFf = 0;
  if (firstTile >= RING_TILES + (ram.isCgb ? 0x100 - SECOND_RING_START : 0)) return;
  ram.textTileBank = Number(firstTile >= RING_TILES);
  ram.textTile = ram.textTileBank ? SECOND_RING_START + firstTile - RING_TILES : Tile.text + firstTile;
  ram.vwfCurrentOffset = 0;
  ram.vwfTileData.fill(ram.textBkgFill);
}

export function updateText(engine: Engine): void {
  const { ram } = engine;
  if (ram.textDrawn) return;
  if (ram.textFfJoypad && ram.joyPressed & (Button.a | Button.b)) ram.textFf = 1;
  else if (ram.gameTime & ram.currentTextSpeed) return;
  let hasDrawn;
  do hasDrawn = stepText(engine);
  while ((ram.textFf || ram.textDrawSpeed === 0) && !ram.textDrawn);
  if (hasDrawn && ram.textSound) engine.sound.playEffect(ram.textSound, ram.textSoundMask, TEXT_SOUND_PRIORITY);
}

/** Obeys control codes up to the next character. Returns whether it drew one. */
function stepText(engine: Engine): boolean {
  const { ram } = engine;
  const text = ram.uiTextData;
  if (ram.textCursor === 0) openText(ram);
  for (;;) {
    const at = ram.textCursor - 1;
    const code = text[at] ?? 0;
    if (code === 0) {
      closeText(ram);
      return false;
    }
    if (code === Code.waitForButton && isWaitingForButton(engine, text[at + 1])) return false;
    if (code === Code.literal || (code > Code.palette && code !== Code.scrollLine)) {
      ram.textCursor += code === Code.literal ? 2 : 1;
      drawCharacter(engine, code === Code.literal ? (text[at + 1] ?? 0) : code);
      return true;
    }
    obey(engine, code, text[at + 1] ?? 0, text[at + 2] ?? 0);
    ram.textCursor += 1 + (PARAMETER_BYTES[code] ?? 0);
  }
}

function openText(ram: Ram): void {
  const before = ram.textBefore;
  ram.textCursor = 1;
  ram.currentTextSpeed = SPEED_MASKS[ram.textDrawSpeed & 7];
  before.bkgFill = ram.textBkgFill;
  before.direction = ram.vwfDirection;
  before.ffJoypad = ram.textFfJoypad;
  before.drawSpeed = ram.textDrawSpeed;
  if (ram.textOptions & KEEPS_POSITION) return;
  ram.textPenAddr = ram.textLineAddr = ram.textRenderBaseAddr + FIRST_CELL + (ram.vwfDirection ? LAST_COLUMN : 0);
  startFreshTile(ram);
}

function closeText(ram: Ram): void {
  const before = ram.textBefore;
  ram.textCursor = 0;
  ram.textDrawn = 1;
  ram.vwfActiveFont = ram.vwfCurrentFontIdx;
  ram.textBkgFill = before.bkgFill;
  ram.vwfDirection = before.direction;
  ram.textFfJoypad = before.ffJoypad;
  ram.textDrawSpeed = before.drawSpeed;
}

/** At speed 0 the text does not wait. */
function isWaitingForButton({ ram, goesOnAlone }: Engine, buttons: number): boolean {
  const isWaiting = ram.textDrawSpeed !== 0 && !(ram.joyPressed & buttons) && !goesOnAlone;
  const isPressed = ram.textDrawSpeed !== 0 && !isWaiting;
  if (ram.textFf || isPressed) ram.lastJoy = ram.frameJoy;
  ram.textFf = 0;
  ram.textFfJoypad = isPressed ? ram.textBefore.ffJoypad : 0;
  ram.currentTextSpeed = isWaiting ? 0 : SPEED_MASKS[ram.textDrawSpeed & 7];
  return isWaiting;
}

function obey(engine: Engine, code: number, first: number, second: number): void {
  const { ram } = engine;
  const distance = (byte: number): number => (signedByte(byte) > 0 ? byte - 1 : signedByte(byte));
  switch (code) {
    case Code.speed:
      ram.textDrawSpeed = (first - 1) & 7;
      ram.currentTextSpeed = SPEED_MASKS[ram.textDrawSpeed];
      return;
    case Code.font: {
      const isVariable = (): number =>
        fontNumbered(engine.program, ram.vwfActiveFont).font.attr & FontFlag.variableWidth;
      const wasVariable = isVariable();
      selectFont(engine, (first - 1) & 0xff);
      if (ram.vwfCurrentOffset && wasVariable && !isVariable()) ram.textPenAddr++;
      return;
    }
    case Code.goTo:
      return startLine(ram, ram.textRenderBaseAddr + first - 1 + (second - 1) * MAP_SIDE);
    case Code.move:
      return startLine(ram, ram.textPenAddr + distance(first) + distance(second) * MAP_SIDE);
    case Code.newLine:
      return startLine(ram, ram.textLineAddr + MAP_SIDE);
    case Code.scrollLine: {
      const areaEnd = (ram.textScrollAddr + ram.textScrollHeight * MAP_SIDE) & -MAP_SIDE;
      if (ram.textPenAddr + MAP_SIDE < areaEnd) return startLine(ram, ram.textLineAddr + MAP_SIDE);
      scrollCells(engine, ram.textScrollAddr, ram.textScrollWidth, ram.textScrollHeight, ram.textScrollFill);
      return startLine(ram, ram.textLineAddr);
    }
    case Code.paper:
      return void (ram.textBkgFill = first & 1 ? Paper.white : Paper.black);
    case Code.direction:
      return void (ram.vwfDirection = first & 1 ? 0 : 1);
    case Code.palette:
      ram.textPalette = (first - 1) & 7;
  }
}

function startLine(ram: Ram, cell: number): void {
  ram.textPenAddr = ram.textLineAddr = cell;
  if (ram.vwfCurrentOffset) startFreshTile(ram);
}

function startFreshTile(ram: Ram): void {
  if (ram.vwfCurrentOffset) nextTile(ram);
  ram.vwfCurrentOffset = 0;
  ram.vwfTileData.fill(ram.textBkgFill);
}

function nextTile(ram: Ram): void {
  if (ram.textTile++ < 0xff) return;
  ram.textTileBank = Number(ram.isCgb && !ram.textTileBank);
  ram.textTile = ram.textTileBank ? SECOND_RING_START : Tile.text;
}

function drawCharacter(engine: Engine, character: number): void {
  const { ram, rom } = engine;
  const { font, far } = fontNumbered(engine.program, ram.vwfActiveFont);
  const glyph = glyphOf(rom, { font, far }, character);
  const bitmap = rom.slice(nearTo(far, font.bitmaps + glyph * TILE_BYTES), TILE_BYTES);
  if (!(font.attr & FontFlag.variableWidth)) {
    if (ram.vwfCurrentOffset) nextTile(ram);
    ram.vwfCurrentOffset = 0;
    showTile(engine, bitmap, isAvatarFont(font) ? undefined : character, 0);
    return advancePen(ram);
  }
  const width = Math.min(8, rom.byte(nearTo(far, font.widths + glyph)));
  const offset = ram.vwfCurrentOffset & 7;
  const tiles = ram.vwfTileData;
  stampGlyph(ram, bitmap, width, offset, font.attr & FontFlag.oneBit ? ram.textBkgFill : 0);
  showTile(engine, tiles.subarray(0, TILE_BYTES), character, offset);
  ram.vwfCurrentOffset = (offset + width) & 7;
  if (offset + width < 8) return;
  tiles.copyWithin(0, TILE_BYTES).fill(ram.textBkgFill, TILE_BYTES);
  advancePen(ram);
  if (ram.vwfCurrentOffset) showTile(engine, tiles.subarray(0, TILE_BYTES), 0, 0);
}

/** Works on the current tile and the next as rows of 16 bits. Going leftward, the next tile is the high byte. */
function stampGlyph(ram: Ram, bitmap: Uint8Array, width: number, offset: number, inversion: number): void {
  const tiles = ram.vwfTileData;
  const [high, low] = ram.vwfDirection ? [TILE_BYTES, 0] : [0, TILE_BYTES];
  const shift = ram.vwfDirection ? offset : 16 - width - offset;
  const mask = ((1 << width) - 1) << shift;
  bitmap.forEach((bits, row) => {
    const old = (tiles[high + row] << 8) | tiles[low + row];
    const stamped = (old & ~mask) | (((bits ^ inversion) >> (8 - width)) << shift);
    tiles[high + row] = stamped >> 8;
    tiles[low + row] = stamped;
  });
}

/** `character` starts `offset` pixels into the tile. It is 0 for the rest of the one before, and absent for a picture. */
function showTile({ ram, video }: Engine, pixels: Uint8Array, character: number | undefined, offset: number): void {
  const { textTile, textTileBank } = ram;
  const column = ram.vwfDirection ? 7 - offset : offset;
  if (character === undefined) video.loadTiles('background', textTileBank, textTile, pixels);
  else video.loadTextTile(textTileBank, textTile, pixels, character, column, offset === 0);
  video.setCell(ram.textPenAddr, textTile, uiAttributes(ram) | (textTileBank ? Attribute.bank : 0));
}

function advancePen(ram: Ram): void {
  nextTile(ram);
  ram.textPenAddr += ram.vwfDirection ? -1 : 1;
}
