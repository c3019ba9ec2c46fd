declare module 'seek-bzip' {
  export class Stream {
    readByte(): number;
  }
  export function decode(input: Stream, output: { writeByte(byte: number): void }): void;
}
