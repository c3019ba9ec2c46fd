import type { MemoryRegion } from '../../../core/machine/inspection.js';

const GROUP = 8;

/** The columns of a hex dump: an address, bytes in groups of eight, then the same bytes as text. */
export class HexLayout {
  readonly digits: number;
  readonly bytesPerRow: number;

  constructor({ start, size }: Pick<MemoryRegion, 'start' | 'size'>, width: number) {
    this.digits = Math.max(4, (start + size - 1).toString(16).length);
    this.bytesPerRow = [32, 16, 8].find((bytes) => this.hexColumn(bytes) + bytes < width) ?? 4;
  }

  hexColumn(index: number): number {
    return this.digits + 3 + 3 * index + Math.floor(index / GROUP);
  }

  textColumn(index: number): number {
    return this.hexColumn(this.bytesPerRow) + index;
  }

  /** The byte of a row that a column shows, or is nearest to. */
  indexAt(column: number): number {
    const start = column >= this.textColumn(0) ? 'textColumn' : 'hexColumn';
    let index = this.bytesPerRow - 1;
    while (index > 0 && this[start](index) > column) index--;
    return index;
  }
}
