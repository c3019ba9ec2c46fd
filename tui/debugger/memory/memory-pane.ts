import { MemoryChanges } from '../../../core/debug/memory-changes.js';
import { describeAddress, describeRange } from '../../../core/debug/memory-range.js';
import { InputError } from '../../../core/machine/errors.js';
import type { MemoryLocation, MemoryRegion } from '../../../core/machine/inspection.js';
import type { KeyEvent } from '../../input/events.js';
import { indexed } from '../../screen/colour.js';
import { clamp, type Span, type Style } from '../../screen/grid.js';
import { truncate } from '../../screen/text.js';
import { THEME } from '../../screen/theme.js';
import { MEMORY_STEPS } from '../actions.js';
import { nameCompleter, toggleWatch } from '../desk.js';
import { CHANGED, readValue, shownValue } from '../values.js';
import type { Desk, Handlers, Hint, Pane } from '../workbench/pane.js';
import { Prompt } from '../workbench/prompt.js';
import { Scroller } from '../workbench/scroller.js';
import { dim, type Surface } from '../workbench/surface.js';
import { covers, findAddress, homeAddress, variablesAt } from './addresses.js';
import { HexLayout } from './hex-layout.js';
import { candidateFrom, describeCount, valueFinder } from './value-finder.js';

const CANDIDATE: Style = { colour: THEME.good, bold: true };
const ZERO: Style = { colour: indexed(241) };
const CHANGED_UNDER_CURSOR = indexed(160);
const LEAST_NAME_WIDTH = 12;
const SCAN_BYTES = 0x10000;

/** Hex and text of one region, with a cursor. */
export class MemoryPane implements Pane {
  readonly name = 'Memory';
  readonly handlers: Handlers;
  readonly changes: MemoryChanges;
  readonly #desk: Desk;
  /** Over rows of bytes. */
  readonly #scroller = new Scroller();
  /** Where the cursor was in the regions that have been left. */
  readonly #offsets = new Map<string, number>();
  #regionName = '';
  #layout = new HexLayout({ start: 0, size: 1 }, 80);
  #column = 0;
  /** While editing: the digit that has been typed of the byte under the cursor, if any. */
  #typed: string | undefined;

  constructor(desk: Desk) {
    this.#desk = desk;
    this.changes = new MemoryChanges(desk.session);
    const home = homeAddress(desk.session.machine);
    if (home) this.show(home);
    const steps = MEMORY_STEPS.flatMap(({ size, bytes }) => [
      [`memory.up-${size}`, () => this.#page(-bytes)] as const,
      [`memory.down-${size}`, () => this.#page(bytes)] as const,
    ]);
    const handlers = {
      ...this.#scroller.handlers(),
      ...Object.fromEntries(steps),
      'panel.left': () => this.#moveTo(this.#offset - 1),
      'panel.right': () => this.#moveTo(this.#offset + 1),
      'panel.open': () => this.#startEditing(),
      'memory.edit': () => this.#startEditing(),
      'panel.variant': () => this.#nextRegion(),
      'panel.search': () => desk.viewer.openDialog(valueFinder(desk, this.#region.name, (at) => this.show(at))),
      'panel.next-match': () => this.#findNext(1),
      'panel.previous-match': () => this.#findNext(-1),
      'debug.go-to': () => this.#askForAddress(),
      'debug.watch': () => this.#watch(),
    };
    this.handlers = home ? handlers : {};
  }

  hints(): Hint[] {
    if (this.#typed !== undefined) return [['panel.open', 'ends editing']];
    return [
      ['debug.go-to', 'go to'],
      ['memory.edit', 'edit'],
      ['debug.watch', 'watch'],
      ['panel.search', 'find'],
      ['panel.next-match', this.#desk.session.debugger.search ? 'next found' : 'next change'],
      ['panel.variant', 'region'],
      ['memory.down-0x100', '+0x100'],
    ];
  }

  caption(): string {
    const { search } = this.#desk.session.debugger;
    return search ? describeCount(search) : '';
  }

  show({ region, address }: MemoryLocation): void {
    if (this.#regionName !== '') this.#offsets.set(this.#regionName, this.#offset);
    this.#regionName = region;
    this.#moveTo(address - this.#region.start);
    this.#scroller.jumpTo(this.#scroller.cursor);
  }

  draw(surface: Surface): void {
    if (this.#regionName === '')
      return surface.explain('This game has no memory regions. Its state is in its variables.');
    const region = this.#region;
    const scroller = this.#scroller;
    const offset = this.#offset;
    if (!surface.hasFocus) this.#typed = undefined;
    this.#layout = new HexLayout(region, surface.width);
    scroller.height = Math.max(1, surface.height - 1);
    this.#moveTo(offset);
    if (region.size === 0) return surface.explain(`${region.name} is empty.`);

    const { bytesPerRow, digits } = this.#layout;
    const first = region.start + scroller.top * bytesPerRow;
    const length = Math.min(scroller.height * bytesPerRow, region.start + region.size - first);
    const { bytes, changed } = this.changes.read(region, first, length);
    const styleAt = this.#styler(surface, first, length);
    bytes.forEach((byte, index) => {
      const [address, column, y] = [first + index, index % bytesPerRow, Math.floor(index / bytesPerRow)];
      const style = styleAt(address, changed[index] ? CHANGED : byte === 0 ? ZERO : {});
      const isTyping = this.#typed && address === this.#address;
      const letter = byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.';
      if (column === 0) surface.write(1, y, [{ text: hex(address, digits), colour: THEME.key }]);
      surface.write(this.#layout.hexColumn(column), y, [
        { text: isTyping ? `${this.#typed}_` : hex(byte, 2), ...style },
      ]);
      surface.write(this.#layout.textColumn(column), y, [{ text: letter, ...style }]);
    });
    this.#drawNames(surface, first, changed);
    scroller.drawBar(surface);
    if (surface.height < 2) return;
    surface.fillRow(surface.height - 1, THEME.bar);
    surface.write(1, surface.height - 1, this.#describeCursor(), THEME.bar);
  }

  /** While editing, hex digits type over the bytes, and the keys that move still do. */
  key({ name, text }: KeyEvent): boolean {
    const typed = this.#typed;
    if (typed === undefined) return false;
    this.#typed = '';
    if (name === 'escape' || name === 'enter') this.#typed = undefined;
    else if (name === 'backspace' && typed === '') this.#moveTo(this.#offset - 1);
    else if (text === undefined) return name === 'backspace';
    else if (/^[\da-f]$/i.test(text)) this.#type(typed + text);
    else if (name !== 'space') throw new InputError('type hex digits; Enter or Esc ends editing');
    return true;
  }

  click(x: number, y: number): void {
    if (this.#regionName === '' || y >= this.#scroller.height) return;
    const offset = (this.#scroller.top + y) * this.#layout.bytesPerRow + this.#layout.indexAt(x);
    this.#typed &&= '';
    this.#moveTo(offset);
  }

  scroll(rows: number): void {
    this.#scroller.scroll(rows);
  }

  get #region(): MemoryRegion {
    const { regions } = this.#desk.session.machine;
    return regions.find(({ name }) => name === this.#regionName) ?? regions[0];
  }

  get #offset(): number {
    return clamp(this.#scroller.cursor * this.#layout.bytesPerRow + this.#column, 0, this.#region.size - 1);
  }

  get #address(): number {
    return this.#region.start + this.#offset;
  }

  #moveTo(wanted: number): void {
    const { bytesPerRow } = this.#layout;
    const { size } = this.#region;
    const offset = clamp(wanted, 0, size - 1);
    this.#column = offset % bytesPerRow;
    this.#scroller.cursor = Math.floor(offset / bytesPerRow);
    this.#scroller.resize(Math.ceil(size / bytesPerRow));
  }

  #page(bytes: number): void {
    this.#scroller.top += bytes / this.#layout.bytesPerRow;
    this.#moveTo(this.#offset + bytes);
  }

  /** Beside each row, where there is room: the variables that start in it, or those of them that have changed. */
  #drawNames(surface: Surface, first: number, changed: readonly boolean[]): void {
    const { bytesPerRow } = this.#layout;
    const x = this.#layout.textColumn(bytesPerRow) + 2;
    const room = surface.width - 1 - x;
    if (room < LEAST_NAME_WIDTH) return;
    const rows = new Map<number, { all: string[]; changed: string[] }>();
    for (const { name, location } of this.#desk.session.machine.globals()) {
      const index = location?.region === this.#regionName ? location.address - first : -1;
      if (index < 0 || index >= changed.length) continue;
      const y = Math.floor(index / bytesPerRow);
      const names = rows.get(y) ?? { all: [], changed: [] };
      rows.set(y, names);
      names.all.push(name);
      if (changed.slice(index, index + location!.size).includes(true)) names.changed.push(name);
    }
    for (const [y, names] of rows) {
      const hasChanges = names.changed.length > 0;
      const text = truncate((hasChanges ? names.changed : names.all).join(' '), room);
      surface.write(x, y, [hasChanges ? { text, colour: THEME.warning } : dim(text)]);
    }
  }

  /** Marks watched bytes, a search's candidates, the cursor, and the variable that it is in. */
  #styler(surface: Surface, first: number, length: number): (address: number, base: Style) => Style {
    const { machine, debugger: gameDebugger } = this.#desk.session;
    const { search, breakpoints } = gameDebugger;
    const { watched } = breakpoints;
    const [name, cursor] = [this.#region.name, this.#address];
    const named = variablesAt(machine, name, cursor).at(0)?.location;
    const found = search?.regionName === name ? search.candidates(candidateFrom(search, first), length) : [];
    const candidates = new Set(found.map(({ location }) => location.address));
    const cursorColour = this.#typed === undefined ? THEME.bright : THEME.error;
    return (address, base) => {
      const underline = watched.some(({ location }) => covers(location, name, address));
      const isCursor = address === cursor;
      if (isCursor && surface.hasFocus) {
        const colour = base === CHANGED && this.#typed === undefined ? CHANGED_UNDER_CURSOR : THEME.onAccent;
        return { colour, background: cursorColour, bold: true, underline };
      }
      if (base === CHANGED) return { ...CHANGED, underline };
      const style = isCursor || covers(named, name, address) ? { background: surface.cursorColour } : base;
      return { ...style, ...(candidates.has(address) ? CANDIDATE : {}), underline };
    };
  }

  #describeCursor(): Span[] {
    const [region, address] = [this.#region, this.#address];
    const place = { text: `${region.name}:${describeAddress(address)}`, colour: THEME.accent };
    const names = variablesAt(this.#desk.session.machine, region.name, address).flatMap((variable) => [
      { text: `  ${variable.name}`, colour: THEME.key },
      { text: ` = ${shownValue(readValue(variable))}`, colour: THEME.bright },
    ]);
    const sizes = [1, 2, 4].filter((size) => this.#offset + size <= region.size);
    const readings = sizes.map((size) => {
      const bytes = Buffer.from(region.read(address, size));
      return dim(
        `  u${8 * size} ${region.byteOrder === 'big' ? bytes.readUIntBE(0, size) : bytes.readUIntLE(0, size)}`,
      );
    });
    return [place, ...names, ...readings];
  }

  #startEditing(): void {
    this.#typed = '';
  }

  #type(digits: string): void {
    if (digits.length < 2) return void (this.#typed = digits);
    this.#desk.session.debugger.writeMemory(this.#region.name, this.#address, Uint8Array.of(parseInt(digits, 16)));
    this.#moveTo(this.#offset + 1);
  }

  #nextRegion(): void {
    const { regions } = this.#desk.session.machine;
    const { name, start } =
      regions[(regions.findIndex((region) => region.name === this.#regionName) + 1) % regions.length];
    this.show({ region: name, address: start + (this.#offsets.get(name) ?? 0), size: 1 });
  }

  #askForAddress(): void {
    const { session } = this.#desk;
    const accept = (text: string): void => this.show(findAddress(session, text, this.#region));
    this.#desk.ask(new Prompt({ label: 'Go to address or name', accept, complete: nameCompleter(session) }));
  }

  /** Watches the variable under the cursor, or the search's candidate, or else the byte. */
  #watch(): void {
    const { machine, debugger: gameDebugger } = this.#desk.session;
    const [region, address] = [this.#region.name, this.#address];
    const watched = gameDebugger.breakpoints.watched.find(({ location }) => covers(location, region, address));
    const size = gameDebugger.search?.regionName === region ? gameDebugger.search.size : 1;
    const named = variablesAt(machine, region, address).at(0)?.expression;
    toggleWatch(this.#desk, watched?.target ?? named ?? describeRange({ region, address, size }));
  }

  /** Goes round the candidates of a search, or without one the changed bytes. */
  #findNext(step: 1 | -1): void {
    const { search } = this.#desk.session.debugger;
    if (!search) return this.#findChange(step);
    if (search.count === 0) throw new InputError('no candidate is left');
    const index = step > 0 ? candidateFrom(search, this.#address + 1) : candidateFrom(search, this.#address) - 1;
    this.show(search.candidates((index + search.count) % search.count, 1)[0].location);
  }

  #findChange(step: 1 | -1): void {
    const region = this.#region;
    const changed: number[] = [];
    for (let offset = 0; offset < region.size; offset += SCAN_BYTES) {
      const first = region.start + offset;
      const part = this.changes.read(region, first, Math.min(SCAN_BYTES, region.size - offset));
      part.changed.forEach((hasChanged, index) => hasChanged && changed.push(first + index));
    }
    if (changed.length === 0) throw new InputError(`no byte of ${region.name} has changed since the last stop`);
    if (step < 0) changed.reverse();
    const cursor = this.#address;
    const address = changed.find((candidate) => Math.sign(candidate - cursor) === step) ?? changed[0];
    this.show({ region: region.name, address, size: 1 });
  }
}

function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, '0');
}
