// TypeScript declares WebAssembly only together with the DOM, which no part of halfblock has.

declare namespace WebAssembly {
  class Memory {
    constructor(limits: { initial: number; maximum?: number });
    readonly buffer: ArrayBuffer;
  }

  class Table {
    constructor(limits: { element: 'anyfunc'; initial: number });
    readonly length: number;
    grow(entries: number): number;
    set(index: number, value: unknown): void;
  }

  class Module {
    constructor(bytes: Uint8Array);
    readonly [Symbol.toStringTag]: string;
  }

  class Instance {
    constructor(module: Module, imports?: Record<string, Record<string, unknown>>);
    readonly exports: Record<string, unknown>;
  }
}
