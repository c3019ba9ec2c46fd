/**
 * The instruction set: the opcode, then the operands. An operand's mark gives its form:
 *
 *   none  a byte          `@`  a variable's index, where a negative one counts from the top of the stack
 *   `#`   a word          `!`  the bank or address of a C function
 *
 * In the bytecode the operands follow the opcode in reverse order, words with the high byte first.
 */
const TABLE = {
  VM_STOP: [0x00, ''],
  VM_PUSH_CONST: [0x01, '#VAL'],
  VM_POP: [0x02, 'N'],
  VM_CALL: [0x04, '#ADDR'],
  VM_RET_N: [0x05, 'N'],
  VM_GET_FAR: [0x06, '@IDX SIZE BANK #ADDR'],
  VM_LOOP: [0x07, '@IDX #LABEL N'],
  VM_SWITCH: [0x08, '@IDX SIZE N'],
  VM_JUMP: [0x09, '#LABEL'],
  VM_CALL_FAR: [0x0a, 'BANK #ADDR'],
  VM_RET_FAR_N: [0x0b, 'N'],
  VM_INVOKE: [0x0d, '!BANK !#ADDR N @PARAMS'],
  VM_BEGINTHREAD: [0x0e, 'BANK #THREADPROC @HTHREAD NARGS'],
  VM_IF: [0x0f, 'CONDITION @IDXA @IDXB #LABEL N'],
  VM_PUSH_VALUE_IND: [0x10, '@IDX'],
  VM_PUSH_VALUE: [0x11, '@IDX'],
  VM_RESERVE: [0x12, 'N'],
  VM_SET: [0x13, '@IDXA @IDXB'],
  VM_SET_CONST: [0x14, '@IDX #VAL'],
  VM_RPN: [0x15, ''],
  VM_JOIN: [0x16, '@IDX'],
  VM_TERMINATE: [0x17, '@IDX'],
  VM_IDLE: [0x18, ''],
  VM_GET_TLOCAL: [0x19, '@IDXA #IDXB'],
  VM_IF_CONST: [0x1a, 'CONDITION @IDXA #B #LABEL N'],
  VM_ASM: [0x1b, ''],
  VM_RATE_LIMIT_CONST: [0x1c, '#N @IDX #LABEL'],
  VM_INIT_RNG: [0x23, '@IDX'],
  VM_RAND: [0x24, '@IDX #MIN #LIMIT'],
  VM_LOCK: [0x25, ''],
  VM_UNLOCK: [0x26, ''],
  VM_RAISE: [0x27, 'CODE SIZE'],
  VM_SET_INDIRECT: [0x28, '@IDXA @IDXB'],
  VM_GET_INDIRECT: [0x29, '@IDXA @IDXB'],
  VM_TEST_TERMINATE: [0x2a, 'FLAGS'],
  VM_POLL_LOADED: [0x2b, '@IDX'],
  VM_PUSH_REFERENCE: [0x2c, '@IDX'],
  VM_CALL_NATIVE: [0x2d, '!BANK !#PTR'],
  VM_SAVE_PEEK: [0x2e, '@RES @DEST #SOUR #COUNT SLOT'],
  VM_SAVE_CLEAR: [0x2f, 'SLOT'],
  VM_ACTOR_MOVE_TO: [0x30, '@IDX'],
  VM_ACTOR_ACTIVATE: [0x31, '@ACTOR'],
  VM_ACTOR_SET_DIR: [0x32, '@ACTOR DIR'],
  VM_ACTOR_DEACTIVATE: [0x33, '@ACTOR'],
  VM_ACTOR_SET_ANIM: [0x34, '@ACTOR @ANIM'],
  VM_ACTOR_SET_POS: [0x35, '@IDX'],
  VM_ACTOR_EMOTE: [0x36, '@ACTOR AVATAR_BANK #AVATAR'],
  VM_ACTOR_SET_BOUNDS: [0x37, '@IDX'],
  VM_ACTOR_SET_SPRITESHEET: [0x38, '@ACTOR SHEET_BANK #SHEET'],
  VM_ACTOR_REPLACE_TILE: [0x39, '@ACTOR TARGET_TILE TILEDATA_BANK #TILEDATA START LEN'],
  VM_ACTOR_GET_POS: [0x3a, '@IDX'],
  VM_ACTOR_GET_DIR: [0x3c, '@IDX @DEST'],
  VM_ACTOR_SET_ANIM_TICK: [0x3d, '@ACTOR TICK'],
  VM_ACTOR_SET_MOVE_SPEED: [0x3e, '@ACTOR SPEED'],
  VM_ACTOR_SET_FLAGS: [0x3f, '@ACTOR FLAGS MASK'],
  VM_LOAD_TEXT: [0x40, 'NARGS'],
  VM_DISPLAY_TEXT_EX: [0x41, 'OPTIONS START_TILE'],
  VM_OVERLAY_SETPOS: [0x42, 'X Y'],
  VM_LOAD_TEXT_EX: [0x43, 'N'],
  VM_OVERLAY_WAIT: [0x44, 'IS_MODAL WAIT_FLAGS'],
  VM_OVERLAY_MOVE_TO: [0x45, 'X Y SPEED'],
  VM_OVERLAY_SHOW: [0x46, 'X Y COLOR OPTIONS'],
  VM_OVERLAY_CLEAR: [0x47, 'X Y W H COLOR OPTIONS'],
  VM_CHOICE: [0x48, '@IDX OPTIONS COUNT'],
  VM_SET_FONT: [0x4b, 'FONT_INDEX'],
  VM_OVERLAY_SET_SUBMAP_EX: [0x4c, '@PARAMS_IDX'],
  VM_OVERLAY_SCROLL: [0x4d, 'X Y W H COLOR'],
  VM_OVERLAY_SET_SCROLL: [0x4e, 'X Y W H COLOR'],
  VM_OVERLAY_SET_SUBMAP: [0x4f, 'X Y W H SX SY'],
  VM_LOAD_TILESET: [0x50, '@IDX BANK #BKG'],
  VM_SET_SPRITE_VISIBLE: [0x51, 'MODE'],
  VM_INPUT_WAIT: [0x52, 'MASK'],
  VM_INPUT_ATTACH: [0x53, 'MASK SLOT'],
  VM_INPUT_GET: [0x54, '@IDX JOYID'],
  VM_CONTEXT_PREPARE: [0x55, 'SLOT BANK #ADDR'],
  VM_OVERLAY_SET_MAP: [0x56, '@IDX @X_IDX @Y_IDX BANK #BKG'],
  VM_FADE: [0x57, 'FLAGS'],
  VM_TIMER_PREPARE: [0x58, 'TIMER BANK #ADDR'],
  VM_TIMER_SET: [0x59, 'TIMER INTERVAL'],
  VM_GET_TILE_XY: [0x5a, '@TILE_IDX @X_IDX @Y_IDX'],
  VM_REPLACE_TILE: [0x5b, '@TARGET_TILE_IDX TILEDATA_BANK #TILEDATA @START_IDX LEN'],
  VM_POLL: [0x5c, '@IDX_EVENT @IDX_VALUE MASK'],
  VM_SET_SPRITE_MODE: [0x5d, 'MODE'],
  VM_REPLACE_TILE_XY: [0x5e, 'X Y TILEDATA_BANK #TILEDATA @START_IDX'],
  VM_INPUT_DETACH: [0x5f, 'MASK'],
  VM_MUSIC_PLAY: [0x60, 'TRACK_BANK #TRACK'],
  VM_MUSIC_STOP: [0x61, ''],
  VM_MUSIC_MUTE: [0x62, 'MASK'],
  VM_SOUND_MASTERVOL: [0x63, 'VOL'],
  VM_MUSIC_ROUTINE: [0x65, 'ROUTINE BANK #ADDR'],
  VM_SFX_PLAY: [0x66, 'BANK #ADDR MASK PRIO'],
  VM_MUSIC_SETPOS: [0x67, 'PATTERN ROW'],
  VM_SCENE_PUSH: [0x68, ''],
  VM_SCENE_POP: [0x69, ''],
  VM_SCENE_POP_ALL: [0x6a, ''],
  VM_SCENE_STACK_RESET: [0x6b, ''],
  VM_SIO_SET_MODE: [0x6c, 'MODE'],
  VM_SIO_EXCHANGE: [0x6d, '@SOUR @DEST SIZE'],
  VM_CAMERA_MOVE_TO: [0x70, '@IDX SPEED AFTER_LOCK'],
  VM_CAMERA_SET_POS: [0x71, '@IDX'],
  VM_TIMER_STOP: [0x72, 'TIMER'],
  VM_TIMER_RESET: [0x73, 'TIMER'],
  VM_ACTOR_TERMINATE_UPDATE: [0x74, '@ACTOR'],
  VM_ACTOR_SET_ANIM_FRAME: [0x75, '@ACTOR'],
  VM_MEMSET: [0x76, '@DEST #VALUE #COUNT'],
  VM_MEMCPY: [0x77, '@DEST @SOUR #COUNT'],
  VM_RTC_LATCH: [0x78, ''],
  VM_RTC_GET: [0x79, '@IDX WHAT'],
  VM_RTC_SET: [0x7a, '@IDX WHAT'],
  VM_RTC_START: [0x7b, 'START'],
  VM_LOAD_PALETTE: [0x7c, 'MASK OPTIONS'],
  VM_SGB_TRANSFER: [0x7e, ''],
  VM_RUMBLE: [0x7f, 'ENABLE'],
  VM_PROJECTILE_LAUNCH: [0x80, 'TYPE @IDX'],
  VM_PROJECTILE_LOAD_TYPE: [0x81, 'DEST_TYPE SRC_TYPE BANK #ADDR'],
  VM_ACTOR_GET_ANIM_FRAME: [0x83, '@ACTOR'],
  VM_ACTOR_SET_ANIM_SET: [0x84, '@ACTOR #OFFSET'],
  VM_SWITCH_TEXT_LAYER: [0x85, 'LAYER'],
  VM_ACTOR_GET_ANGLE: [0x86, '@IDX @DEST'],
  VM_ACTOR_SET_SPRITESHEET_BY_REF: [0x87, '@ACTOR @FAR_PTR'],
  VM_ACTOR_MOVE_CANCEL: [0x88, '@ACTOR'],
  VM_SIN_SCALE: [0x89, '@IDX @IDX_ANGLE SCALE'],
  VM_COS_SCALE: [0x8a, '@IDX @IDX_ANGLE SCALE'],
  VM_SET_TEXT_SOUND: [0x8b, 'BANK #ADDR MASK'],
  VM_PRINTER_DETECT: [0x8c, '@ERROR DELAY'],
  VM_PRINT_OVERLAY: [0x8d, '@ERROR START HEIGHT MARGIN'],
  VM_ACTOR_BEGIN_UPDATE: [0x8e, '@ACTOR'],
  VM_ACTOR_MOVE_TO_INIT: [0x8f, '@IDX ATTR'],
  VM_ACTOR_MOVE_TO_X: [0x90, '@IDX ATTR'],
  VM_ACTOR_MOVE_TO_Y: [0x91, '@IDX ATTR'],
  VM_ACTOR_MOVE_TO_XY: [0x92, '@IDX ATTR'],
  VM_ACTOR_MOVE_TO_SET_DIR_X: [0x93, '@IDX'],
  VM_ACTOR_MOVE_TO_SET_DIR_Y: [0x94, '@IDX'],
  VM_ACTOR_SET_ANIM_MOVING: [0x95, '@IDX'],
  // The five-argument VM_ACTOR_SET_BOUNDS of GB Studio 4.1, which has no opcode in 4.2.
  VM_ACTOR_SET_BOUNDS_PX: [0xf0, '@ACTOR LEFT RIGHT TOP BOTTOM'],
} as const;

export type InstructionName = keyof typeof TABLE;

export interface Operand {
  readonly name: string;
  readonly size: 1 | 2;
  readonly use: 'value' | 'variable' | 'function' | 'memory';
}

export interface Instruction {
  readonly name: InstructionName;
  readonly opcode: number;
  readonly operands: readonly Operand[];
}

/** Besides the marks above, `*` is an address in memory. */
export function parseOperands(text: string): Operand[] {
  return (text.match(/\S+/g) ?? []).map((word) => ({
    name: word.replace(/^\W+/, ''),
    size: /[#@*]/.test(word) ? 2 : 1,
    use: word[0] === '@' ? 'variable' : word[0] === '!' ? 'function' : word[0] === '*' ? 'memory' : 'value',
  }));
}

export const INSTRUCTIONS: readonly Instruction[] = Object.entries(TABLE).map(([name, [opcode, operands]]) => ({
  name: name as InstructionName,
  opcode,
  operands: parseOperands(operands),
}));

/** By their codes. 0 ends a block. */
export const RPN_OPERATORS = (
  'STOP EQ LT LTE GT GTE NE AND OR NOT ADD SUB MUL DIV MOD B_AND B_OR B_XOR SHL SHR MIN MAX ATAN2 ABS B_NOT NEG ' +
  'ISQRT RND'
).split(' ');

export const RpnItem = {
  INT8: -1,
  INT16: -2,
  REF: -3,
  REF_IND: -4,
  REF_SET: -5,
  REF_SET_IND: -6,
  REF_MEM: -7,
  REF_MEM_SET: -8,
  REF_MEM_IND: -9,
} as const;

export const MemoryType = { MEM_I8: 0x69, MEM_U8: 0x75, MEM_I16: 0x49 } as const;
