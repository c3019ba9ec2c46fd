/** Saved data names what it points to, so that it outlasts edits to the game and changes to the linker. */
import * as v from 'valibot';
import { integerIn } from '../../machine/state.js';
import type { CodeIndex } from '../link/code-index.js';

/** A number is a pointer to nothing that has a name. */
export const POINTER_SCHEMA = v.union([v.string(), integerIn(0, 0xffffff)]);
export type Pointer = v.InferOutput<typeof POINTER_SCHEMA>;

export function pointerTo(code: CodeIndex, far: number): Pointer {
  return code.nameOf(far) ?? far;
}

export class PointerReader {
  /** The first name that the game no longer has. */
  missing: string | undefined;
  readonly #find: (name: string) => number | undefined;

  constructor(find: (name: string) => number | undefined) {
    this.#find = find;
  }

  /** 0 when it is missing. */
  read(pointer: Pointer): number {
    const far = this.tryToRead(pointer);
    if (far === undefined) this.missing ??= String(pointer).replace(/\+\d+~\d+$/, '');
    return far ?? 0;
  }

  tryToRead(pointer: Pointer): number | undefined {
    return typeof pointer === 'number' ? pointer : this.#find(pointer);
  }
}
