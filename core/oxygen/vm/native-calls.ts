/** Calls the engine's functions: takes their arguments from the VM's memory, and puts their results there. */
import { LEMON_LIMITS } from '../lemon/limits.js';
import type { NativeCall } from '../lemon/program.js';
import { ANY, S64, STRING, VOID, type Type } from '../lemon/types.js';
import { ScriptFault } from './script-fault.js';
import { cached, type NativeAdapter } from './string-cache.js';
import type { StringTable } from './string-table.js';
import type { VmMemory } from './vm-memory.js';

/** The words of its arguments, if the call's results can be cached. */
export function cacheKeyOf({ native, args }: NativeCall): number[] | undefined {
  if (!native.binding.isCached) return undefined;
  return args.flatMap(({ kind }, index) => (kind.endsWith('64') ? [2 * index, 2 * index + 1] : [2 * index]));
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
    return cached(this.#memory.ints, this.#strings, number, key, adapter);
  }

  /**
   * Each call gets a function of its own, made from text, so that V8 can inline the engine function and its conversions.
   * Closures would share one body among all calls, which is several times slower. The text holds nothing from a game.
   */
  #makePlainAdapter(call: NativeCall): NativeAdapter {
    const { native, args } = call;
    const memory = this.#memory;
    const scope = {
      context: this.#context,
      run: native.binding.run,
      memory,
      ints: memory.ints,
      floats: memory.floats,
      strings: this.#strings,
      resultType: native.result,
      writeString: (word: number, text: string) => this.#writeString(word, text),
      ...Object.fromEntries(args.map(({ type }, index) => [`type${index}`, type])),
      ...Object.fromEntries(args.map((_, index) => [`heldType${index}`, heldTypeOf(call, index)])),
    };
    const value = `run(${['context', ...args.map((_, index) => readingOf(call, index))].join(', ')})`;
    const source = `return (at, result) => { ${writingOf(native.result, value)} } // ${native.binding.signature}`;
    // oxlint-disable-next-line typescript/no-implied-eval
    const make = new Function(...Object.keys(scope), source) as (...values: unknown[]) => NativeAdapter;
    return make(...Object.values(scope));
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

/** An untyped literal is held in 64 bits. */
function heldTypeOf({ native, args }: NativeCall, index: number): Type {
  const { type, kind } = args[index];
  if (native.parameters[index] !== ANY) return native.parameters[index];
  return kind === type.kind ? type : S64;
}

function readingOf({ native }: NativeCall, index: number): string {
  const parameter = native.parameters[index];
  const word = `at + ${2 * index}`;
  if (parameter === ANY) return `{ type: type${index}, value: memory.read(${word}, heldType${index}) }`;
  if (native.isBoolean[index]) return `ints[${word}] !== 0`;
  if (parameter === STRING) return `strings.find(ints[${word}], ints[${word} + 1]) ?? ''`;
  if (parameter.kind === 'f32') return `floats[${word}]`;
  if (parameter.kind !== 'i32') return `memory.read(${word}, heldType${index})`;
  return parameter.signed || parameter.bits < 32 ? `ints[${word}]` : `ints[${word}] >>> 0`;
}

function writingOf(type: Type, value: string): string {
  if (type === VOID) return value;
  if (type === STRING) return `writeString(result, ${value})`;
  if (type.kind !== 'i32') return `memory.write(result, resultType, ${value})`;
  const unused = 32 - type.bits;
  return `ints[result] = (${value} << ${unused}) ${type.signed ? '>>' : '>>>'} ${unused}`;
}
