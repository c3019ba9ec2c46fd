/** The debugger's tabs for the picture. */
import { createBitmap, fillRectangle } from '../../graphics/bitmap.js';
import { describeColour, OPAQUE, packColour, reverseChannels } from '../../graphics/colour.js';
import type { ImageView, TreeView, ViewRow } from '../../machine/abilities.js';
import { BLEND_MODES, SpriteFlag, type SpriteItem } from './items.js';
import { lineStart, paintRow, PATTERN, patternRow, PRIORITY } from './patterns.js';
import type { Registers } from './registers.js';
import type { Geometry } from './renderer.js';
import { PALETTE_SIZE, type Vdp, VRAM_SIZE } from './vdp.js';
import type { Video } from './video.js';

const PATTERN_BYTES = 32;
const PATTERNS_ACROSS = 32;
const SWATCH_SIZE = 4;
const SWATCHES_ACROSS = 16;

function hex(value: number, digits = 4): string {
  return `0x${value.toString(16).padStart(digits, '0')}`;
}

export function geometryView(video: Video): TreeView {
  const rows = (): ViewRow[] => {
    const counts = new Map<string, number>();
    return video.renderer.geometry().map((part) => {
      const family = `${part.queue} ${part.kind}`;
      const number = (counts.get(family) ?? 0) + 1;
      counts.set(family, number);
      const box = video.renderer.boxOf(part);
      const place = box ? `at ${box.x},${box.y} ${box.width}x${box.height}` : '(not found)';
      const text = `${hex(part.queue)} ${describe(video, part)} ${place}`;
      return { id: `${family} ${number}`, text, box, at: video.callers.get(part) };
    });
  };
  return { kind: 'tree', name: 'Geometry', needsObserver: true, rows };
}

function describe(video: Video, part: Geometry): string {
  switch (part.kind) {
    case 'plane':
      return `plane ${part.plane}${part.hasPriority ? ', priority' : ''}`;
    case 'vdp-sprite': {
      const priority = part.entry & PRIORITY ? ', priority' : '';
      return `VDP sprite ${hex(part.entry & PATTERN, 3)}, line ${lineStart(part.entry) / 16}${priority}`;
    }
    case 'sprite':
      return describeSprite(video, part);
    case 'rectangle':
      return `rectangle ${describeColour(reverseChannels(part.colour))}`;
    case 'text':
      return `text ${JSON.stringify(part.text)} in ${part.font}`;
    default:
      return part.kind;
  }
}

function describeSprite(video: Video, { key, flags, blend }: SpriteItem): string {
  const sprite = video.sprite(key);
  const traits = [sprite ? `${sprite.kind} sprite ${sprite.name}` : `sprite 0x${key.toString(16)}`];
  if (flags & SpriteFlag.priority) traits.push('priority');
  if (BLEND_MODES[blend] !== 'alpha') traits.push(BLEND_MODES[blend]);
  return traits.join(', ');
}

export function vramWritesView({ vdp, registers }: Video): TreeView {
  const rows = (): ViewRow[] => {
    const listed = vdp.writes.map(({ address, bytes, value, at }, index): ViewRow => {
      const what = bytes === 2 ? `= ${hex(value)}` : `to ${hex(address + bytes - 1)}, ${bytes} bytes`;
      return { id: String(index), text: `${hex(address)} ${what} (${useOf(address, registers)})`, at };
    });
    return vdp.unlistedWrites > 0 ? [...listed, { id: 'more', text: `and ${vdp.unlistedWrites} more` }] : listed;
  };
  return { kind: 'tree', name: 'VRAM writes', needsObserver: true, rows };
}

/** The table that an address lies in, or else its pattern. */
function useOf(address: number, registers: Registers): string {
  const tableBytes = registers.playfieldWidth * registers.playfieldHeight * 2;
  const hasWindow =
    registers.windowX > 0 || registers.windowY > 0 || registers.windowIsRight || registers.windowIsBelow;
  const tables = [
    ['scroll table', registers.scrollTable, 0x400],
    ['sprite table', registers.spriteTable, 0x280],
    ['plane A', registers.tableA, tableBytes],
    ['plane B', registers.tableB, tableBytes],
    ['plane W', registers.tableW, hasWindow ? 0x1000 : 0],
  ] as const;
  const table = tables.find(([, start, size]) => address >= start && address < start + size);
  return table?.[0] ?? `pattern ${hex(Math.floor(address / PATTERN_BYTES), 3)}`;
}

export function patternsView(vdp: Vdp): ImageView {
  const count = VRAM_SIZE / PATTERN_BYTES;
  const greys = Uint32Array.from({ length: 16 }, (_, index) => packColour(index * 17, index * 17, index * 17));
  return {
    kind: 'image',
    name: 'Patterns',
    tileWidth: 8,
    tileHeight: 8,
    variants: ['line 0', 'line 1', 'line 2', 'line 3', 'greys'],
    draw(line) {
      const colours = line < 4 ? vdp.palettes.slice(line * 16, line * 16 + 16).map((colour) => colour | OPAQUE) : greys;
      const sheet = createBitmap(PATTERNS_ACROSS * 8, (count / PATTERNS_ACROSS) * 8);
      sheet.pixels.fill(colours[0]);
      for (let y = 0; y < sheet.height; y++) {
        for (let column = 0; column < PATTERNS_ACROSS; column++) {
          const row = patternRow(vdp.patternRows, (y >> 3) * PATTERNS_ACROSS + column, y & 7);
          paintRow(sheet.pixels, y * sheet.width + column * 8, row, colours, 0);
        }
      }
      return sheet;
    },
    describeTile: (index) => `pattern ${hex(index, 3)} at ${hex(index * PATTERN_BYTES)}`,
  };
}

export function palettesView(vdp: Vdp): ImageView {
  return {
    kind: 'image',
    name: 'Palettes',
    tileWidth: SWATCH_SIZE,
    tileHeight: SWATCH_SIZE,
    variants: ['primary', 'secondary'],
    draw(palette) {
      const sheet = createBitmap(SWATCHES_ACROSS * SWATCH_SIZE, (PALETTE_SIZE / SWATCHES_ACROSS) * SWATCH_SIZE);
      for (let index = 0; index < PALETTE_SIZE; index++) {
        const x = (index % SWATCHES_ACROSS) * SWATCH_SIZE;
        const y = Math.floor(index / SWATCHES_ACROSS) * SWATCH_SIZE;
        const colour = vdp.palettes[palette * PALETTE_SIZE + index] | OPAQUE;
        fillRectangle(sheet, { x, y, width: SWATCH_SIZE, height: SWATCH_SIZE }, colour);
      }
      return sheet;
    },
    describeTile: (index, palette) =>
      `entry ${hex(index, 3)}: ${describeColour(vdp.palettes[palette * PALETTE_SIZE + index])}`,
  };
}
