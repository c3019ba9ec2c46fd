/**
 * The Game Boy's video memory and registers. Scripts rewrite tiles, so the picture is drawn from here alone.
 *
 * Each of the two banks holds 384 tiles and two maps of 32x32 cells. A cell's tile is in the first bank and its
 * attributes in the second. Sprites count tiles from 0 to 255, and the maps use 256 to 383 for their first 128.
 */
import { array, struct, viewAt, type ViewOf } from '../data/layout.js';
import { TILE_BYTES } from '../data/records.js';

export const VRAM_START = 0x8000;
export const VRAM_BANK_SIZE = 0x2000;
export const BANK_TILES = 384;
export const BACKGROUND_MAP = 0x9800;
export const OVERLAY_MAP = 0x9c00;
export const MAP_SIDE = 32;
export const MOST_SPRITES = 40;

export const Attribute = { palette: 7, bank: 8, secondShades: 0x10, flipX: 0x20, flipY: 0x40, priority: 0x80 } as const;
export const ScreenMode = { plain: 0, parallax: 1, logo: 2 } as const;

export const VIDEO_REGISTERS = struct({
  isColour: 'u8',
  mode: 'u8',
  scrollX: 'u8',
  scrollY: 'u8',
  bands: array(struct({ scrollX: 'u8', lastLine: 'u8' }), 3),
  overlayX: 'u8',
  overlayY: 'u8',
  overlayLastLine: 'u8',
  hidesSprites: 'u8',
  showsSpritesOnOverlay: 'u8',
  hasTallSprites: 'u8',
  /** Of the background and of the two sprite palettes. */
  shades: array('u8', 3),
  backgroundColours: array('u8', 64),
  spriteColours: array('u8', 64),
  spriteCount: 'u8',
  /** Each is y + 16, x + 8, the tile and the attributes. */
  sprites: array('u8', 4 * MOST_SPRITES),
});

export type VideoRegisters = ViewOf<typeof VIDEO_REGISTERS>;

/** The tiles that text can take, in each bank. */
const FIRST_TEXT_TILE = 0xc0;
const TEXT_TILES = 0x100 - FIRST_TEXT_TILE;
/** Whether the tile holds text, then for each of its columns the character that starts there. */
const LETTER_BYTES = 9;
export const MEMORY_SIZE = 2 * VRAM_BANK_SIZE + 2 * TEXT_TILES * LETTER_BYTES;

export function cellAddress(map: number, x: number, y: number): number {
  return map + (y & (MAP_SIDE - 1)) * MAP_SIDE + (x & (MAP_SIDE - 1));
}

/** The index, within a bank, of the tile that a map's cell names. */
export function mapTileIndex(tile: number): number {
  return tile < 128 ? 256 + tile : tile;
}

export class Video {
  /** The two banks, the letters of the text tiles, and the registers. */
  readonly bytes = new Uint8Array(MEMORY_SIZE + VIDEO_REGISTERS.size);
  readonly registers: VideoRegisters = viewAt(VIDEO_REGISTERS, new DataView(this.bytes.buffer), MEMORY_SIZE);

  loadTiles(user: 'background' | 'sprites', bank: number, first: number, tiles: Uint8Array): void {
    for (let at = 0, tile = first & 0xff; at < tiles.length; at += TILE_BYTES, tile = (tile + 1) & 0xff) {
      this.#setTile(bank, user === 'sprites' ? tile : mapTileIndex(tile), tiles.subarray(at, at + TILE_BYTES));
      this.#letters(bank, tile)?.fill(0);
    }
  }

  /** Also notes what it says, so that a small terminal can show real characters. */
  loadTextTile(
    bank: number,
    tile: number,
    pixels: Uint8Array,
    character: number,
    column: number,
    isFresh: boolean,
  ): void {
    this.#setTile(bank, mapTileIndex(tile), pixels);
    const letters = this.#letters(bank, tile);
    if (!letters) return;
    if (isFresh) letters.fill(0);
    letters[0] = 1;
    letters[1 + column] = character;
  }

  /** By the column where each starts. Absent when the tile holds no text. */
  lettersOf(bank: number, tile: number): Uint8Array | undefined {
    const letters = this.#letters(bank, tile);
    return letters?.[0] ? letters.subarray(1) : undefined;
  }

  /** An address outside the maps is ignored. */
  setCell(address: number, tile: number, attributes?: number): void {
    if (address < BACKGROUND_MAP || address >= VRAM_START + VRAM_BANK_SIZE) return;
    this.bytes[address - VRAM_START] = tile;
    if (attributes !== undefined) this.bytes[address - VRAM_START + VRAM_BANK_SIZE] = attributes;
  }

  tileAt(address: number): number {
    return this.bytes[address & (VRAM_BANK_SIZE - 1)];
  }

  attributesAt(address: number): number {
    return this.bytes[VRAM_BANK_SIZE + (address & (VRAM_BANK_SIZE - 1))];
  }

  /** Its two planes: the low one in the low byte. */
  tileRow(bank: number, index: number, row: number): number {
    const at = bank * VRAM_BANK_SIZE + index * TILE_BYTES + 2 * row;
    return this.bytes[at] | (this.bytes[at + 1] << 8);
  }

  clearSprites(): void {
    this.registers.spriteCount = 0;
  }

  addSprite(x: number, y: number, tile: number, attributes: number): void {
    const { registers } = this;
    const { sprites, spriteCount } = registers;
    if (spriteCount >= MOST_SPRITES) return;
    sprites[4 * spriteCount] = y;
    sprites[4 * spriteCount + 1] = x;
    sprites[4 * spriteCount + 2] = tile;
    sprites[4 * spriteCount + 3] = attributes;
    registers.spriteCount++;
  }

  #setTile(bank: number, index: number, pixels: Uint8Array): void {
    this.bytes.set(pixels, (bank & 1) * VRAM_BANK_SIZE + index * TILE_BYTES);
  }

  #letters(bank: number, tile: number): Uint8Array | undefined {
    if (tile < FIRST_TEXT_TILE) return undefined;
    const at = 2 * VRAM_BANK_SIZE + ((bank & 1) * TEXT_TILES + tile - FIRST_TEXT_TILE) * LETTER_BYTES;
    return this.bytes.subarray(at, at + LETTER_BYTES);
  }
}

/** The colour number of a pixel in a tile's row, counted from the left. */
export function pixelIn(row: number, x: number): number {
  return ((row >> (7 - x)) & 1) | ((row >> (14 - x)) & 2);
}
