/** What a game may ask of the compiler and the VM. Each is well above what real packages need. */
export const LIMITS = {
  /** Brackets, blocks and operators within one another. */
  nesting: 800,
  /** Classes that inherit from one another, and constants or structs that are made of one another. */
  dependencyDepth: 200,
  errors: 100,
  /** Values in one fixed array, struct or object, those of its members included. */
  fixedValues: 1 << 22,
  /** Values in one object of each class and struct, all together. */
  templateValues: 1 << 24,
  /** The text that the mixins of one ZSCRIPT lump paste in. */
  mixinCharacters: 1 << 23,
  callDepth: 10_000,
  stringBytes: 1 << 26,
  /** Elements of a dynamic array, or entries of a map. */
  elements: 1 << 23,
  /** Everything that is reachable, in cells of about 8 bytes. */
  heapCells: 1 << 25,
} as const;
