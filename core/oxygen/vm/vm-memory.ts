import { smallInteger } from '../lemon/static-data.js';
import type { Type, ValueKind } from '../lemon/types.js';
import { MEMORY_PAGES } from './layout.js';

/** The VM's one memory, seen as each kind of value. `layout.ts` has the map. */
export class VmMemory {
  readonly wasm = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
  readonly bytes = new Uint8Array(this.wasm.buffer);
  readonly view = new DataView(this.wasm.buffer);
  readonly ints = new Int32Array(this.wasm.buffer);
  readonly floats = new Float32Array(this.wasm.buffer);
  /** These three are indexed by half the word. */
  readonly doubles = new Float64Array(this.wasm.buffer);
  readonly longs = new BigInt64Array(this.wasm.buffer);
  readonly unsignedLongs = new BigUint64Array(this.wasm.buffer);

  /** A 64-bit integer or a string's hash is a bigint. */
  read(word: number, type: Type): number | bigint {
    if (type.kind === 'i64') return (type.signed ? this.longs : this.unsignedLongs)[word >> 1];
    if (type.kind !== 'i32') return type.kind === 'f32' ? this.floats[word] : this.doubles[word >> 1];
    return type.signed ? this.ints[word] : this.ints[word] >>> 0;
  }

  write(word: number, type: Type, value: number | bigint): void {
    if (type.kind === 'i32') this.ints[word] = smallInteger(value, type);
    else if (type.kind === 'i64') this.longs[word >> 1] = BigInt(value);
    else if (type.kind === 'f32') this.floats[word] = Number(value);
    else this.doubles[word >> 1] = Number(value);
  }

  /** Gives every NaN the same bits. No script can tell them apart, but the tiers make different ones. */
  settleNaN(word: number, kind: ValueKind): void {
    if (kind === 'f32' && Number.isNaN(this.floats[word])) this.ints[word] = 0x7fc00000;
    if (kind === 'f64' && Number.isNaN(this.doubles[word >> 1])) this.ints.set([0, 0x7ff80000], word);
  }
}
