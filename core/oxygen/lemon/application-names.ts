/**
 * Many mods are written for the Sonic 3 A.I.R. application, which adds functions to the engine and sets `GAMEAPP`.
 * When that is why a mod does not compile, the message says so.
 */
const NATIVE_FUNCTIONS =
  /^(?:Game\.\w+|Kosinski\.Decompress|WriteScrollOffsets(?:Flipped)?|putNybbles|uncompressKosinskiData)$/;
const DECLARATION = /^\s*(?:function|global|constant|define)\s+(?:[\w<>]+\s+)?([\w.]+)/;

export const APPLICATION_FLAG = /\bGAMEAPP\b/;
export const NEEDS_APPLICATION = 'it needs the Sonic 3 A.I.R. application, which is more than the plain engine';

export class ApplicationNames {
  readonly #declared = new Set<string>();

  /** For each line that a condition on `GAMEAPP` leaves out. */
  noteSkipped(text: string): void {
    const name = DECLARATION.exec(text)?.[1];
    if (name) this.#declared.add(name);
  }

  /** Text to append to a message about the name, if the application has something by that name. */
  hintFor(name: string): string {
    return this.#declared.has(name) || NATIVE_FUNCTIONS.test(name) ? `; ${NEEDS_APPLICATION}` : '';
  }
}
