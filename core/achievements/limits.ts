/** Each is well above what the largest public sets need. */
export const SET_LIMITS = {
  /** Brackets and blocks within one another in a script's text. */
  nesting: 400,
  calls: 200,
  /** Loop passes, calls and copied elements while a script runs. */
  steps: 20_000_000,
  /** Of one array or dictionary. */
  elements: 4_000_000,
  stringLength: 1_000_000,
  /** Conditions or arithmetic within one another. */
  depth: 1000,
  /** The reads and comparisons of one expression, and the conditions of one trigger. */
  expressionSize: 500_000,
  /** Of a whole set. */
  conditions: 3_000_000,
  assets: 20_000,
} as const;
