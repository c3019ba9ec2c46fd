/** Memory as an editor addresses it. A reference reads `ram:0xff0010`; a bare address means the first region with it. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import { describeAddress, describeRange, parseRange, regionNamed } from '../../core/debug/memory-range.js';
import { InputError } from '../../core/machine/errors.js';
import type { MemoryLocation, MemoryRegion } from '../../core/machine/inspection.js';
import type { Machine } from '../../core/machine/machine.js';
import type { Session } from '../../core/play/session.js';
import type { Handlers } from './connection.js';

export function referenceTo(location: Omit<MemoryLocation, 'size'> | undefined): string | undefined {
  return location && describeRange({ ...location, size: 1 });
}

export function locate(machine: Machine, reference: string): { region: MemoryRegion; address: number } {
  const range = parseRange(reference);
  if (range) return { region: regionNamed(machine, range.region), address: range.address };
  const address = /^(\d+|0x[\da-f]+)$/i.test(reference) ? Number(reference) : NaN;
  const region = machine.regions.find(({ start, size }) => address >= start && address < start + size);
  if (!region) throw new InputError(`'${reference}' is no address in this game's memory`);
  return { region, address };
}

export function memoryHandlers(session: Session): Handlers {
  return {
    readMemory({ memoryReference, offset = 0, count }: DebugProtocol.ReadMemoryArguments) {
      const { region, address: base } = locate(session.machine, memoryReference);
      const address = base + offset;
      const length = address < region.start ? 0 : Math.max(0, Math.min(count, region.start + region.size - address));
      return {
        address: describeAddress(Math.max(0, address)),
        data: Buffer.from(length > 0 ? region.read(address, length) : []).toString('base64'),
        unreadableBytes: address < region.start ? Math.min(count, region.start - address) : count - length,
      };
    },
    writeMemory({ memoryReference, offset = 0, data }: DebugProtocol.WriteMemoryArguments) {
      const { region, address } = locate(session.machine, memoryReference);
      const bytes = Buffer.from(data, 'base64');
      session.debugger.writeMemory(region.name, address + offset, bytes);
      return { bytesWritten: bytes.length };
    },
  };
}
