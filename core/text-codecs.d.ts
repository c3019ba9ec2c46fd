// The only globals beyond ECMAScript and WebAssembly that the core may use. Node's own typings declare them elsewhere.

declare class TextDecoder {
  constructor(label?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  decode(bytes: Uint8Array): string;
}

declare class TextEncoder {
  encode(text: string): Uint8Array<ArrayBuffer>;
}

declare function structuredClone<T>(value: T): T;
