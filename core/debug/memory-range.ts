/** Ranges of memory as commands spell them: `ram:0xff0010+4`. */
import { InputError } from '../machine/errors.js';
import type { MemoryLocation, MemoryRegion } from '../machine/inspection.js';
import type { Machine } from '../machine/machine.js';

const RANGE = /^([a-z][\w-]*):(0x[\da-f]+|\d+)(?:\+(0x[\da-f]+|\d+))?$/i;

/** Nothing when the text is not spelt as a range. */
export function parseRange(text: string, defaultSize = 1): MemoryLocation | undefined {
  const [, region, address, size] = RANGE.exec(text) ?? [];
  if (region === undefined) return undefined;
  return { region: region.toLowerCase(), address: Number(address), size: size ? Number(size) : defaultSize };
}

export function describeAddress(address: number): string {
  return `0x${address.toString(16)}`;
}

export function describeRange({ region, address, size }: MemoryLocation): string {
  return `${region}:${describeAddress(address)}${size === 1 ? '' : `+${size}`}`;
}

export function regionNamed(machine: Machine, name: string): MemoryRegion {
  const region = machine.regions.find((candidate) => candidate.name === name);
  if (region) return region;
  const names = machine.regions.map((candidate) => candidate.name).join(', ');
  throw new InputError(`there is no memory region '${name}'; this game has ${names || 'none'}`);
}

/** The region that holds all of the range. */
export function regionOf(machine: Machine, range: MemoryLocation): MemoryRegion {
  const region = regionNamed(machine, range.region);
  const end = region.start + region.size;
  if (range.size > 0 && range.address >= region.start && range.address + range.size <= end) return region;
  const bounds = `${describeAddress(region.start)} to ${describeAddress(end - 1)}`;
  throw new InputError(`${describeRange(range)} is not inside ${region.name}, which runs from ${bounds}`);
}
