/** A screenshot of a `TestTerminal`, for looking at and for the manual. Needs ImageMagick and DejaVu Sans Mono. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const INK = 0xd0d0d0;
const GROUND = 0x101010;
/** Characters that must meet their neighbours: which of left, right, up and down they reach. */
const LINES = { '─': 'lr', '│': 'ud', '┌': 'rd', '┐': 'ld', '└': 'ru', '┘': 'lu', '├': 'udr', '┤': 'udl' };

function hex(colour) {
  return `#${[0, 8, 16].map((shift) => ((colour >> shift) & 0xff).toString(16).padStart(2, '0')).join('')}`;
}

/** `cellWidth` is in pixels and even; a cell is twice as high. */
export function saveScreenshot(terminal, path, cellWidth = 8) {
  const { cols, rows } = terminal.xterm;
  const dots = Buffer.alloc(cols * rows * 6);
  const drawing = [`font-size ${(cellWidth / 0.602).toFixed(1)}`];
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < cols; x++) {
      const cell = terminal.cell(x, y);
      const colours = [cell.foreground ?? INK, cell.background ?? GROUND];
      const [ink, ground] = cell.inverse ? colours.reverse() : colours;
      const halves = cell.inverse ? undefined : terminal.dots(x, y);
      for (const half of [0, 1]) dots.writeUIntLE(halves?.[half] ?? ground, ((2 * y + half) * cols + x) * 3, 3);
      if (!halves) drawing.push(`fill '${hex(ink)}'`, ...glyph(cell, x * cellWidth, 2 * y * cellWidth, cellWidth));
    }
  }
  const folder = mkdtempSync(join(tmpdir(), 'halfblock-screenshot-'));
  try {
    const [picture, text] = [join(folder, 'dots.ppm'), join(folder, 'text.mvg')];
    writeFileSync(picture, Buffer.concat([Buffer.from(`P6 ${cols} ${2 * rows} 255\n`), dots]));
    const size = `viewbox 0 0 ${cols * cellWidth} ${2 * rows * cellWidth}`;
    writeFileSync(text, [size, ...drawing].join('\n'));
    const layer = ['-background', 'none', `mvg:${text}`, '-composite'];
    execFileSync('convert', [picture, '-scale', `${100 * cellWidth}%`, ...layer, '-depth', '8', '-strip', path]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function glyph({ character, width, bold, underline }, left, top, size) {
  const [x, y, right, bottom] = [left + size / 2, top + size, left + size - 1, top + 2 * size - 1];
  const ends = { l: `${left},${y} ${x},${y}`, r: `${x},${y} ${right},${y}`, u: `${x},${top} ${x},${y}` };
  const strokes = Array.from(LINES[character] ?? '', (side) => `line ${ends[side] ?? `${x},${y} ${x},${bottom}`}`);
  if (strokes.length > 0) return strokes;
  const family = /[\u2800-\u28ff]/.test(character) ? 'DejaVu-Sans' : 'DejaVu-Sans-Mono';
  const font = width === 2 ? 'Noto-Sans-CJK-JP' : `${family}${bold ? '-Bold' : ''}`;
  return [
    `font '${font}' text ${left},${Math.round(top + 1.5 * size)} '${character.replace(/['\\]/, '\\$&')}'`,
    ...(underline ? [`line ${left},${bottom} ${right},${bottom}`] : []),
  ];
}
