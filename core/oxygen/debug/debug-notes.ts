/** What scripts tell the debugger. None of it is part of the state. */
import type { TreeView } from '../../machine/abilities.js';
import type { MemoryLocation } from '../../machine/inspection.js';
import type { SourceLine } from '../../machine/source.js';
import { readableText } from '../lemon/byte-text.js';
import { unpackColour } from '../video/vdp.js';
import { locate } from './memory-regions.js';

const MOST_NOTES = 1000;

const hex = (value: number, digits: number): string => `0x${value.toString(16).padStart(digits, '0')}`;

export class DebugNotes {
  readonly watches: MemoryLocation[] = [];
  readonly #unknownAddresses = new Map<number, SourceLine | undefined>();
  readonly #colours = new Map<string, readonly number[]>();
  #hasLoggedColours = false;

  beginFrame(): void {
    if (this.#colours.size > 0) this.#colours.clear();
  }

  requestWatch(address: number, size: number): void {
    const location = locate(address, size);
    if (!location || size === 0 || this.watches.length >= MOST_NOTES) return;
    if (!this.watches.some((watch) => watch.address === location.address && watch.size === size))
      this.watches.push(location);
  }

  noteUnknownAddress(address: number, at: SourceLine | undefined): void {
    if (this.#unknownAddresses.size < MOST_NOTES) this.#unknownAddresses.set(address, at);
  }

  noteColours(name: string, packed: readonly number[]): void {
    this.#hasLoggedColours = true;
    if (this.#colours.size < MOST_NOTES) this.#colours.set(name, packed);
  }

  views(): TreeView[] {
    return this.#hasLoggedColours ? [this.#unknownAddressView, this.#colourView] : [this.#unknownAddressView];
  }

  readonly #unknownAddressView: TreeView = {
    kind: 'tree',
    name: 'Unknown addresses',
    rows: () =>
      [...this.#unknownAddresses].map(([address, at]) => ({ id: String(address), text: hex(address, 6), at })),
  };

  readonly #colourView: TreeView = {
    kind: 'tree',
    name: 'Colours',
    rows: () =>
      [...this.#colours].map(([name, packed]) => ({
        id: name,
        text: readableText(name),
        children: () =>
          packed.map((value, index) => ({
            id: `${name} ${index}`,
            text: `██ ${index}: ${hex(value, 4)}`,
            colour: unpackColour(value, 1),
          })),
      })),
  };
}
