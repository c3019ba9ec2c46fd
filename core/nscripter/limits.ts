export const FRAMES_PER_SECOND = 60;

/** What a script may ask for. Each limit is well above what real games need. */
export const SCRIPT_LIMITS = {
  /** Operands and operators of one expression, with those of the `_eval`s around it. */
  expressionParts: 1000,
  evalsInStatement: 10_000,
  joinedLines: 1000,
  callDepth: 4096,
  stringLength: 1 << 20,
  /** Of all string variables together. */
  stringCharacters: 1 << 24,
  variables: 1 << 20,
  aliases: 1 << 18,
  /** Of all arrays together. */
  arrayCells: 1 << 22,
  arrayDimensions: 20,
  buttons: 4096,
  /** Of one picture: sprites, and what `blt` and `bgcopy` have piled up. */
  layers: 4096,
  screenSide: 4096,
  fontSize: 512,
  pageRows: 256,
  backlogPages: 100,
  rememberedChoices: 10,
  saveSlots: 1000,
  pictureCacheBytes: 64 << 20,
  soundCacheBytes: 32 << 20,
  reportedProblems: 5000,
} as const;
