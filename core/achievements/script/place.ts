import type { SourceFile, SourceSpan } from '../../machine/source.js';

/** A stretch of a script, as offsets into its text. */
export interface Place {
  readonly start: number;
  readonly end: number;
}

/** The first error ends a compilation. Each call that it passes on its way out adds itself to `calls`. */
export class ScriptError extends Error {
  readonly at: Place;
  readonly calls: { readonly message: string; readonly at: Place }[] = [];

  constructor(at: Place, message: string) {
    super(message);
    this.at = at;
  }
}

export function fail(at: Place, message: string): never {
  throw new ScriptError(at, message);
}

/** Gives the lines and columns of places. */
export function spanFinder(file: SourceFile): (place: Place) => SourceSpan {
  const starts = [0, ...Array.from(file.text.matchAll(/\r\n|\n|\r/g), (end) => end.index + end[0].length)];
  const known = new Map<Place, SourceSpan>();
  return (place) => {
    let span = known.get(place);
    if (span) return span;
    let line = 1;
    for (let last = starts.length; line < last;) {
      const middle = (line + last) >> 1;
      if (starts[middle] <= place.start) line = middle + 1;
      else last = middle;
    }
    span = { file, line, column: place.start - starts[line - 1] + 1, length: Math.max(1, place.end - place.start) };
    known.set(place, span);
    return span;
  };
}
