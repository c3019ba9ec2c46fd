/** Calls the engine's functions: takes their arguments from the VM's memory, and puts their results there. */
import { LEMON_LIMITS } from '../lemon/limits.js';
import type { NativeCall } from '../lemon/program.js';
import { ANY, S64, STRING, VOID, wordsOf, type Type } from '../lemon/types.js';
import { ScriptFault } from './script-fault.js';
import { cached, MAX_KEY_WORDS, type NativeAdapter } from './string-cache.js';
import type { StringTable } from './string-table.js';
import type { VmMemory } from './vm-memory.js';

type Reader = (word: number) => unknown;
type Writer = (word: number, value: unknown) => void;

/** The words of its arguments, if the call's results can be cached. */
export function cacheKeyOf({ native, args }: NativeCall): number[] | undefined {
  if (!native.binding.isCached) return undefined;
  const words = args.flatMap(({ kind }, index) => (kind.endsWith('64') ? [2 * index, 2 * index + 1] : [2 * index]));
  return words.length <= MAX_KEY_WORDS ? words : undefined;
}

export function cacheTagOf(callNumber: number): number {
  return callNumber + 1;
}

export class NativeCalls {
  readonly #calls: readonly NativeCall[];
  readonly #memory: VmMemory;
  readonly #strings: StringTable;
  readonly #context: unknown;
  /** Only one body of code can use the cache, since its entries are tagged with call numbers. */
  readonly #usesCache: boolean;
  readonly #adapters: (NativeAdapter | undefined)[];

  constructor(
    calls: readonly NativeCall[],
    memory: VmMemory,
    strings: StringTable,
    context: unknown,
    usesCache: boolean,
  ) {
    this.#calls = calls;
    this.#memory = memory;
    this.#strings = strings;
    this.#context = context;
    this.#usesCache = usesCache;
    this.#adapters = Array.from(calls, () => undefined);
  }

  adapter(number: number): NativeAdapter {
    return (this.#adapters[number] ??= this.#makeAdapter(number));
  }

  #makeAdapter(number: number): NativeAdapter {
    const call = this.#calls[number];
    const adapter = this.#makePlainAdapter(call);
    const key = cacheKeyOf(call);
    if (!key || !this.#usesCache) return adapter;
    return cached(this.#memory.ints, this.#strings, cacheTagOf(number), key, wordsOf(call.native.result), adapter);
  }

  #makePlainAdapter(call: NativeCall): NativeAdapter {
    const context = this.#context;
    const run = call.native.binding.run as (...args: unknown[]) => unknown;
    const write = this.#writerFor(call.native.result);
    const readers = call.args.map((_, index) => this.#readerFor(call, index));
    const [a, b, c] = readers;
    if (readers.length === 0) return (_, result) => write(result, run(context));
    if (readers.length === 1) return (at, result) => write(result, run(context, a(at)));
    if (readers.length === 2) return (at, result) => write(result, run(context, a(at), b(at + 2)));
    if (readers.length === 3) return (at, result) => write(result, run(context, a(at), b(at + 2), c(at + 4)));
    const values = [context, ...readers];
    return (at, result) => {
      for (let index = 0; index < readers.length; index++) values[index + 1] = readers[index](at + 2 * index);
      write(result, run(...values));
    };
  }

  #readerFor({ native, args }: NativeCall, index: number): Reader {
    const memory = this.#memory;
    const { ints, floats } = memory;
    const strings = this.#strings;
    const parameter = native.parameters[index];
    if (parameter === ANY) {
      const { type, kind } = args[index];
      return (word) => ({ type, value: memory.read(word, kind === type.kind ? type : S64) });
    }
    if (native.isBoolean[index]) return (word) => ints[word] !== 0;
    if (parameter === STRING) return (word) => strings.find(ints[word], ints[word + 1]) ?? '';
    if (parameter.kind === 'f32') return (word) => floats[word];
    if (parameter.kind !== 'i32') return (word) => memory.read(word, parameter);
    return parameter.signed || parameter.bits < 32 ? (word) => ints[word] : (word) => ints[word] >>> 0;
  }

  #writerFor(type: Type): Writer {
    const memory = this.#memory;
    const { ints } = memory;
    if (type === VOID) return () => {};
    if (type === STRING) return (word, text) => this.#writeString(word, text as string);
    if (type.kind !== 'i32') return (word, value) => memory.write(word, type, value as number | bigint);
    const unused = 32 - type.bits;
    if (type.signed) return (word, value) => (ints[word] = ((value as number) << unused) >> unused);
    return (word, value) => (ints[word] = ((value as number) << unused) >>> unused);
  }

  #writeString(word: number, text: string): void {
    if (text.length > LEMON_LIMITS.stringLength) {
      throw new ScriptFault(`a string cannot be longer than ${LEMON_LIMITS.stringLength} characters`);
    }
    const hash = this.#strings.add(text);
    this.#memory.ints[word] = hash[0];
    this.#memory.ints[word + 1] = hash[1];
  }
}
