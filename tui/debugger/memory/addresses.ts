/** Between addresses and the names that a game has for them. */
import { parseRange, regionOf } from '../../../core/debug/memory-range.js';
import { InputError } from '../../../core/machine/errors.js';
import type { MemoryLocation, MemoryRegion, Variable } from '../../../core/machine/inspection.js';
import type { Machine } from '../../../core/machine/machine.js';
import type { Session } from '../../../core/play/session.js';

export function holds({ start, size }: Pick<MemoryRegion, 'start' | 'size'>, address: number): boolean {
  return address >= start && address < start + size;
}

export function covers(location: MemoryLocation | undefined, region: string, address: number): boolean {
  return location?.region === region && holds({ start: location.address, size: location.size }, address);
}

/** The narrowest first. */
export function variablesAt(machine: Machine, region: string, address: number): Variable[] {
  const variables = machine.globals().filter(({ location }) => covers(location, region, address));
  return variables.sort((a, b) => a.location!.size - b.location!.size);
}

/** Where a game keeps what matters: at its first named address, or else in the region called RAM. */
export function homeAddress(machine: Machine): MemoryLocation | undefined {
  const region = machine.regions.find(({ name }) => /^w?ram$/.test(name)) ?? machine.regions.at(0);
  const named = machine.globals().flatMap(({ location }) => location ?? []);
  const first = named.find((location) => location.region === region?.name) ?? named.at(0);
  return first ?? (region && { region: region.name, address: region.start, size: 1 });
}

/** Takes a region, a range, a name, an address in hex, or any expression that lies in memory or gives an address. */
export function findAddress(session: Session, typed: string, current: MemoryRegion): MemoryLocation {
  const { machine } = session;
  const text = typed.trim();
  if (text === '') throw new InputError('type an address in hex, a region or a name');
  const whole = machine.regions.find(({ name }) => name === text.toLowerCase().replace(/:$/, ''));
  if (whole) return { region: whole.name, address: whole.start, size: 1 };
  const range = parseRange(text.replace(/^([\w-]+:)(?=[\da-f]+$)/i, '$10x'));
  if (range) return { ...range, region: regionOf(machine, range).name };

  const isName = machine.globals().some(({ name }) => name === text);
  const [, digits] = /^(?:0x|\$)?([\da-f]+)$/i.exec(text) ?? [];
  if (digits !== undefined && !isName) return locate(machine, parseInt(digits, 16), current);
  const expression = session.debugger.compile(text);
  if (expression.location) return expression.location;
  const value = expression.evaluate();
  if (!/^\d+$/.test(value.text)) throw new InputError(`'${text}' does not lie in memory, and its value is no address`);
  return locate(machine, Number(value.text), current);
}

function locate(machine: Machine, address: number, current: MemoryRegion): MemoryLocation {
  const regions = [current, ...machine.regions];
  // Scripts often write an address with more bits than the bus has, as in 0xffff0000.
  for (const candidate of address < 2 ** 32 ? [address, address % 2 ** 24] : []) {
    const region = regions.find((each) => holds(each, candidate));
    if (region) return { region: region.name, address: candidate, size: 1 };
  }
  const names = machine.regions.map(({ name }) => name).join(', ');
  throw new InputError(`0x${address.toString(16)} is in none of the regions: ${names}`);
}
