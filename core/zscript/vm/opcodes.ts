/**
 * The instructions. Each is its opcode and then its operands, in 32-bit words. `a`, `b` and `c` are registers, of which
 * `a` takes the result; constants are registers too. `op` indexes the function's table of operands.
 *
 * A call reads `op count register... first wanted`: its arguments, then where its results go and how many.
 */
export const Op = {
  /** `site`: tells the observer of a statement. */
  Statement: 0,
  /** Tells the observer that something may have changed. */
  Wrote: 1,
  /** `a b` */
  Move: 2,
  /** `target` */
  Jump: 3,
  /** `target`: a jump that counts as a step. */
  Loop: 4,
  /** `b target` */
  JumpIf: 5,
  JumpUnless: 6,
  /** `b c target` */
  JumpIfEqual: 7,
  JumpUnlessEqual: 8,
  JumpUnlessLess: 9,
  /** `b op target`: the operand maps values to targets. */
  Switch: 10,
  /** `a b c` */
  AddInt: 11,
  SubtractInt: 12,
  MultiplyInt: 13,
  Add: 14,
  Subtract: 15,
  Multiply: 16,
  And: 17,
  Or: 18,
  Equal: 19,
  NotEqual: 20,
  Less: 21,
  LessOrEqual: 22,
  /** `a b` */
  Not: 23,
  Truth: 24,
  Size: 25,
  /** `a b c op`: any other operation. */
  Apply: 26,
  /** `a b index` */
  Component: 27,
  /** `a` */
  Globals: 28,
  /** `a b slot op`: the operand is the field's name. */
  GetField: 29,
  GetObjectField: 30,
  FieldReference: 31,
  /** `value b slot op` */
  SetField: 32,
  /** `a b c`: array `b`, index `c`. */
  GetElement: 33,
  GetObjectElement: 34,
  ElementReference: 35,
  /** `value b c` */
  SetElement: 36,
  /** `a b` */
  LocalReference: 37,
  GetReferenced: 38,
  /** `value b` */
  SetReferenced: 39,
  /** `a op`: an empty struct, array or map of that type. */
  Fresh: 40,
  Call: 41,
  CallVirtual: 42,
  /** Its `op` is the register that holds the function. */
  CallPointer: 43,
  /** `count register...` */
  Return: 44,
  /** `op`: the operand is the cause. */
  Abort: 45,
} as const;

export type Opcode = (typeof Op)[keyof typeof Op];
