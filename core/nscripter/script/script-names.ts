/** The names of a game's script, in the order of the search. A scrambled file is XORed with its repeating key. */
export const SCRIPT_KEYS: ReadonlyMap<string, readonly number[]> = new Map([
  ['0.txt', []],
  ['00.txt', []],
  ['nscr_sec.dat', [0x79, 0x57, 0x0d, 0x80, 0x04]],
  ['nscript.___', []],
  ['nscript.dat', [0x84]],
  ['0.utf', []],
  ['00.utf', []],
  ['pscript.dat', [0x84]],
]);
