import { describeAddress, describeRange, parseRange, regionOf } from '../../debug/memory-range.js';
import { COMPARISONS, MemorySearch } from '../../debug/memory-search.js';
import { InputError } from '../../machine/errors.js';
import type { MemoryLocation } from '../../machine/inspection.js';
import { hexOf, parseHex } from '../bytes.js';
import type { CommandContext, PlayCommand } from '../command.js';
import { oneOf, required, UsageError, wordsBetween } from '../words.js';
import { regionNames, variableNames } from './completions.js';

const ROW_BYTES = 16;
const DUMP_BYTES = 64;
const SHOWN_CANDIDATES = 10;

export const MEMORY_COMMANDS: readonly PlayCommand[] = [
  {
    name: 'dump',
    usage: 'RANGE|TARGET',
    summary: `Prints memory in hex; ${DUMP_BYTES} bytes when a range has no size`,
    complete: (session) => [...regionNames(session), ...variableNames(session)],
    parse(text) {
      required(text);
      return (context) => dump(context, text);
    },
  },
  {
    name: 'poke',
    usage: 'REGION:ADDRESS BYTES',
    summary: 'Writes hex bytes to memory, as part of history',
    complete: regionNames,
    parse(text) {
      const [place, ...digits] = wordsBetween(text, 2, Infinity);
      const range = parseRange(place);
      if (!range) throw new UsageError(`'${place}' is not an address such as ram:0x10`);
      const bytes = parseHex(digits.join(''));
      return ({ session }) => session.debugger.writeMemory(range.region, range.address, bytes);
    },
  },
  {
    name: 'search',
    usage: 'REGION [1|2|4]',
    summary: 'Starts a search for an unknown value of that many bytes (default 1)',
    complete: ({ machine }) => machine.regions.map(({ name }) => name),
    parse(text) {
      const [region, digits = '1'] = wordsBetween(text, 1, 2);
      const size = Number(oneOf(digits, ['1', '2', '4'])) as 1 | 2 | 4;
      return ({ session, print }) => {
        session.debugger.search = new MemorySearch(session.machine, region.toLowerCase(), size);
        print(describeCount(session.debugger.search.count));
      };
    },
  },
  {
    name: 'narrow',
    usage: 'HOW [VALUE]',
    summary: `Keeps the candidates that are ${COMPARISONS.join(', ')}, against VALUE or else the last step`,
    complete: () => COMPARISONS,
    parse(text) {
      const [name, digits] = wordsBetween(text, 1, 2) as [string, string?];
      const comparison = oneOf(name, COMPARISONS);
      if (digits !== undefined && !/^(-?\d+|0x[\da-f]+)$/i.test(digits)) {
        throw new UsageError(`'${digits}' is not a whole number`);
      }
      return ({ session, print }) => {
        const { search } = session.debugger;
        if (!search) throw new InputError("there is no search to narrow; start one with 'search'");
        search.narrow(comparison, digits === undefined ? undefined : Number(digits));
        print(describeCount(search.count));
        if (search.count > SHOWN_CANDIDATES) return;
        for (const { location, value, expression } of search.candidates(0, SHOWN_CANDIDATES)) {
          print(`${expression ?? describeRange(location)} = ${value}`);
        }
      };
    },
  },
];

function describeCount(count: number): string {
  return count === 1 ? '1 candidate' : `${count} candidates`;
}

function rangeToDump({ session }: CommandContext, text: string): MemoryLocation {
  const range = parseRange(text) ?? session.debugger.compile(text).location;
  if (!range) throw new InputError(`'${text}' does not lie in a memory region; 'print' shows its value`);
  if (!parseRange(text) || text.includes('+')) return range;
  const { start, size } = regionOf(session.machine, range);
  return { ...range, size: Math.min(DUMP_BYTES, start + size - range.address) };
}

function dump(context: CommandContext, text: string): void {
  const range = rangeToDump(context, text);
  const bytes = regionOf(context.session.machine, range).read(range.address, range.size);
  const width = describeAddress(range.address + range.size - 1).length;
  for (let offset = 0; offset < bytes.length; offset += ROW_BYTES) {
    const row = bytes.subarray(offset, offset + ROW_BYTES);
    const letters = String.fromCharCode(...row).replace(/[^ -~]/g, '.');
    context.print(`${describeAddress(range.address + offset).padStart(width)}  ${hexOf(row).padEnd(47)}  ${letters}`);
  }
}
