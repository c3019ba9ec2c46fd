/** Each is far above what real games need. `docs/lemon.md` lists them. */
export const LEMON_LIMITS = {
  sourceBytes: 256 << 20,
  includeDepth: 64,
  /** Of blocks, and of the operators in one expression. */
  nesting: 500,
  defineDepth: 32,
  defines: 200_000,
  /** In one line, after its defines are expanded. */
  tokens: 100_000,
  /** The original's limits on arrays. */
  localArrayLength: 0x100,
  globalArrayLength: 0x10000,
  stringLength: 0x10000,
  /** All the distinct strings that a game has built. */
  stringTableBytes: 256 << 20,
} as const;
