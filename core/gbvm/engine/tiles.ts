/** Where a scene's tiles go in video memory. */
import { BACKGROUND, MOST, SCENE, SPRITE_SHEET, TILE, TILE_BYTES, TILESET } from '../data/records.js';
import type { Rom } from '../data/rom.js';
import type { Engine } from './engine.js';
import { Tile } from './overlay.js';

const BLOCK_TILES = 128;

/** Empty for a null pointer. */
export function tilesOf(rom: Rom, tileset: number): Uint8Array {
  return rom.slice(tileset + TILESET.size, tileset && rom.word(tileset) * TILE_BYTES);
}

/** A few tiles past the first 128 end where the overlay's begin, to leave room for sprites. A logo uses theirs too. */
function loadBackgroundTiles({ rom, video }: Engine, bank: number, tileset: number): void {
  const tiles = tilesOf(rom, tileset);
  const block = (index: number): Uint8Array =>
    tiles.subarray(index * BLOCK_TILES * TILE_BYTES, (index + 1) * BLOCK_TILES * TILE_BYTES);
  const second = block(1).length / TILE_BYTES;
  video.loadTiles('background', bank, 0, block(0));
  video.loadTiles('background', bank, second <= Tile.frame - BLOCK_TILES ? Tile.frame - second : BLOCK_TILES, block(1));
  video.loadTiles('sprites', bank, 0, block(2));
}

export function loadBackground(engine: Engine, far: number): void {
  const { ram } = engine;
  const background = engine.rom.view(BACKGROUND, far);
  ram.tilemap = background.tilemap;
  ram.tilemapAttr = background.cgbTilemapAttr;
  ram.imageTileWidth = background.width;
  ram.imageTileHeight = background.height;
  ram.imageWidth = 8 * background.width;
  ram.imageHeight = 8 * background.height;
  ram.imageWidthSubpx = TILE * background.width;
  ram.imageHeightSubpx = TILE * background.height;
  loadBackgroundTiles(engine, 0, background.tileset);
  if (ram.isCgb) loadBackgroundTiles(engine, 1, background.cgbTileset);
}

/** Returns how many tiles it takes. */
export function loadSpriteTiles({ rom, video, ram }: Engine, first: number, sheet: number): number {
  const { tileset, cgbTileset } = rom.view(SPRITE_SHEET, sheet);
  const banks = [tilesOf(rom, tileset), tilesOf(rom, ram.isCgb && cgbTileset)];
  banks.forEach((tiles, bank) => video.loadTiles('sprites', bank, first, tiles));
  return Math.max(...banks.map((tiles) => tiles.length / TILE_BYTES));
}

export function sceneSprites({ rom, ram }: Engine): number[] {
  const { sprites, nSprites } = rom.view(SCENE, ram.currentScene);
  return Array.from({ length: Math.min(nSprites, MOST.sceneSprites) }, (_, index) => rom.far(sprites + 3 * index));
}

/** The first tile of a sheet that the scene has loaded. */
export function sceneSpriteTile(engine: Engine, sheet: number): number {
  return engine.ram.sceneSpritesBaseTiles[sceneSprites(engine).indexOf(sheet)] ?? 0;
}
