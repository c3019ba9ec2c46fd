/** The text of one script or data file, as diagnostics and the debugger show it. */
export class SourceFile {
  /** From the game's folder, as stops and stacks print it. A mod's files read `MOD/path`. */
  readonly name: string;
  /** From the working directory, so that an editor can open it. Never shown to a remote player. */
  readonly hostPath: string;
  readonly text: string;
  #lines: string[] | undefined;

  constructor(name: string, hostPath: string, text: string) {
    this.name = name;
    this.hostPath = hostPath;
    this.text = text;
  }

  get lines(): readonly string[] {
    return (this.#lines ??= splitLines(this.text));
  }
}

/** Lines and columns count from 1. */
export interface SourceLine {
  readonly file: SourceFile;
  readonly line: number;
}

export interface SourceSpan extends SourceLine {
  readonly column: number;
  readonly length: number;
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\n|\r/);
}

export function describeLine({ file, line }: SourceLine): string {
  return `${file.name}:${line}`;
}
