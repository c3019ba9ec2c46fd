import { InputError, messageOf } from '../../core/machine/errors.js';
import { library } from './libraries.js';

export function unpackBzip2(packed: Uint8Array, size: number, name: string): Uint8Array {
  const unpacked = new Uint8Array(size);
  let [read, written] = [0, 0];
  const readByte = (): number => {
    if (read >= packed.length) throw new Error('it is cut short');
    return packed[read++];
  };
  const writeByte = (byte: number): void => {
    if (written >= size) throw new Error(`it holds more than the stated ${size} bytes`);
    unpacked[written++] = byte;
  };
  const bzip2 = library('seek-bzip');
  try {
    bzip2.decode(Object.assign(new bzip2.Stream(), { readByte }), { writeByte });
  } catch (error) {
    throw new InputError(`${name}: cannot unpack its bzip2 data: ${messageOf(error)}`);
  }
  return unpacked.subarray(0, written);
}
