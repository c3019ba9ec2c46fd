/** What `.include "vm.i"` and `.include "macro.i"` give a script. */
import { INSTRUCTIONS, MemoryType, parseOperands, RPN_OPERATORS, RpnItem, type Operand } from './instructions.js';
import { textMacro, type TextMacro } from './macro-text.js';

/** A macro that only emits its arguments. */
export interface Encoding {
  readonly kind: 'encoding';
  readonly name: string;
  /** The byte before the operands. */
  readonly prefix?: number;
  readonly operands: readonly Operand[];
  /** Otherwise it is data that follows one: operands in order, words with the low byte first. */
  readonly isInstruction: boolean;
}

export type Macro = Encoding | TextMacro;

export interface BuiltInInclude {
  readonly constants: ReadonlyMap<string, number>;
  /** By name in upper case. `NAME/N` is the form that takes N arguments instead of the usual number. */
  readonly macros: ReadonlyMap<string, Macro>;
}

const CONSTANT_GROUPS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  EXCEPTION_: { RESET: 1, CHANGE_SCENE: 2, SAVE: 3, LOAD: 4 },
  '.': { ...RpnItem, ...MemoryType, TEST_WAIT_VBL: 1, MENU_CLOSED_Y: 18, OVERRIDE_DEFAULT: 0x80 },
  '.GET_': { BYTE: 0, WORD: 1 },
  '.DIR_': { DOWN: 0, RIGHT: 1, UP: 2, LEFT: 3 },
  '.ACTOR_': { VISIBLE: 0, HIDDEN: 1, COLLISION_DISABLED: 0, COLLISION_ENABLED: 1 },
  '.ACTOR_ATTR_': { H_FIRST: 1, DIAGONAL: 4, RELATIVE_SNAP_PX: 8, RELATIVE_SNAP_TILE: 0x10, CHECK_COLL: 0x22 },
  '.ACTOR_ATTR_CHECK_COLL_': { WALLS: 2, ACTORS: 0x20 },
  '.ACTOR_FLAG_': { PINNED: 1, HIDDEN: 2, ANIM_NOLOOP: 4, COLLISION: 8, PERSISTENT: 0x10 },
  '.UI_': { NONMODAL: 0, MODAL: 1, COLOR_BLACK: 0, COLOR_WHITE: 1, DRAW_FRAME: 1, AUTO_SCROLL: 2 },
  '.UI_PRINT_': { LEFTTORIGHT: 0, RIGHTTOLEFT: 1 },
  '.UI_WAIT_': { NONE: 0, WINDOW: 1, TEXT: 2, BTN_A: 4, BTN_B: 8, BTN_ANY: 16 },
  '.UI_MENU_': { STANDARD: 0, LAST_0: 1, CANCEL_B: 2, SET_START: 4 },
  '.OVERLAY_': { IN_SPEED: -1, TEXT_IN_SPEED: -1, OUT_SPEED: -2, TEXT_OUT_SPEED: -2, SPEED_INSTANT: -3 },
  '.DISPLAY_': { DEFAULT: 0, PRESERVE_POS: 1 },
  '.TEXT_': { TILE_CONTINUE: 0xff, LAYER_BKG: 0, LAYER_WIN: 1 },
  '.FRAME_': { TILE_ID: 0xc0, LENGTH: 9 },
  '.CURSOR_': { TILE_ID: 0xcb, LENGTH: 1 },
  '.CAMERA_': { UNLOCK: 0, LOCK: 3, SHAKE_X: 1, SHAKE_Y: 2 },
  '.CAMERA_LOCK_': { X: 1, Y: 2, X_MIN: 4, X_MAX: 8, Y_MIN: 16, Y_MAX: 32 },
  '.FADE_': { NONMODAL: 0, MODAL: 1, OUT: 0, IN: 2 },
  '.PALETTE_': { COMMIT: 1, BKG: 2, SPRITE: 4 },
  '.SPRITES_': { SHOW: 0, HIDE: 1 },
  '.MODE_': { '8X8': 0, '8X16': 1 },
  '.JOY': { 0: 0, 1: 1, 2: 2, 3: 3 },
  '.POLL_EVENT_': { INPUT: 1, MUSIC: 2 },
  '.MUSIC_': { NO_LOOP: 0, LOOP: 1 },
  '.MUTE_': { CH1: 1, DUTY1: 1, CH2: 2, DUTY2: 2, CH3: 4, WAVE: 4, CH4: 8, NOISE: 8 },
  '.SFX_PRIORITY_': { MINIMAL: 0, NORMAL: 4, HIGH: 8 },
  '.SIO_MODE_': { NONE: 0, MASTER: 1, SLAVE: 2 },
  '.RTC_': { SECONDS: 0, MINUTES: 1, HOURS: 2, DAYS: 3, STOP: 0, START: 1 },
  '.PROJECTILE_': { ANIM_ONCE: 1, STRONG: 2 },
};

export const STACK_NAMES = 17;

function vmConstants(): Map<string, number> {
  const constants = new Map<string, number>();
  for (const [prefix, group] of Object.entries(CONSTANT_GROUPS)) {
    for (const [name, value] of Object.entries(group)) constants.set(prefix + name, value);
  }
  for (let index = 0; index < STACK_NAMES; index++) {
    constants.set(`.ARG${index}`, -1 - index).set(`.PARAM${index}`, -3 - index);
  }
  RPN_OPERATORS.forEach((name, code) => constants.set(`.${name}`, code));
  for (const { name, opcode } of INSTRUCTIONS) {
    constants.set(`OP_${name.replace(/(?<=RET|RET_FAR)_N$|(?<=DISPLAY_TEXT)_EX$/, '')}`, opcode);
  }
  return constants;
}

export const VM_CONSTANTS: ReadonlyMap<string, number> = vmConstants();

const DATA_ITEMS: readonly [name: string, prefix: number | undefined, operands: string][] = [
  ['.R_INT8', RpnItem.INT8, 'VAL'],
  ['.R_INT16', RpnItem.INT16, '#VAL'],
  ['.R_REF', RpnItem.REF, '@IDX'],
  ['.R_REF_IND', RpnItem.REF_IND, '@IDX'],
  ['.R_REF_SET', RpnItem.REF_SET, '@IDX'],
  ['.R_REF_SET_IND', RpnItem.REF_SET_IND, '@IDX'],
  ['.R_REF_MEM', RpnItem.REF_MEM, 'TYP *ADDR'],
  ['.R_REF_MEM_SET', RpnItem.REF_MEM_SET, 'TYP *ADDR'],
  ['.R_REF_MEM_IND', RpnItem.REF_MEM_IND, 'TYP @IDX'],
  ['.R_OPERATOR', undefined, 'OPERATOR'],
  ['.R_STOP', 0, ''],
  ['.CASE', undefined, '#VAL #LABEL'],
  ['.SAVE_SLOT', undefined, 'SLOT'],
  ['.MENUITEM', undefined, 'X Y iL iR iU iD'],
];

/** Each is the name, the parameters and the body, whose lines end with `;`. */
type Shorthand = readonly [name: string, parameters: string, body: string];

function memoryShorthands(suffix: string, type: string, constant: string): Shorthand[] {
  const store = `.R_REF_MEM_SET ${type} ^\`ADDR\`; .R_STOP`;
  return [
    [`VM_GET_${suffix}`, 'IDXA ADDR', `VM_RPN; .R_REF_MEM ${type} ^\`ADDR\`; .R_REF_SET ^\`IDXA\`; .R_STOP`],
    [`VM_SET_${suffix}`, 'ADDR IDXA', `VM_RPN; .R_REF ^\`IDXA\`; ${store}`],
    [`VM_SET_CONST_${suffix}`, 'ADDR VAL', `VM_RPN; ${constant} ^\`VAL\`; ${store}`],
  ];
}

const colour = (n: number): string => `.dw (R${n}) & 31 | ((G${n}) & 31) << 5 | ((B${n}) & 31) << 10`;
const fade = (direction: string): string =>
  `.if IS_MODAL; VM_FADE ${direction}|.FADE_MODAL; .else; VM_FADE ${direction}; .endif`;

const SHORTHANDS: readonly Shorthand[] = [
  ['VM_RET', '', 'VM_RET_N 0'],
  ['VM_RET_FAR', '', 'VM_RET_FAR_N 0'],
  ...memoryShorthands('INT8', '.MEM_I8', '.R_INT8'),
  ...memoryShorthands('UINT8', '.MEM_U8', '.R_INT8'),
  ...memoryShorthands('INT16', '.MEM_I16', '.R_INT16'),
  [
    'VM_RANDOMIZE',
    '',
    'VM_RPN; .R_REF_MEM .MEM_U8 _DIV_REG; .R_REF_MEM .MEM_U8 _game_time; .R_INT16 256; .R_OPERATOR .MUL;' +
      '.R_OPERATOR .ADD; .R_STOP; VM_INIT_RNG .ARG0; VM_POP 1',
  ],
  ['VM_ACTOR_SET_HIDDEN', 'ACTOR HIDDEN', 'VM_ACTOR_SET_FLAGS ^`ACTOR` ^`(HIDDEN) << 1` .ACTOR_FLAG_HIDDEN'],
  ['VM_ACTOR_SET_COLL_ENABLED', 'ACTOR ENABLED', 'VM_ACTOR_SET_FLAGS ^`ACTOR` ^`(ENABLED) << 3` .ACTOR_FLAG_COLLISION'],
  ['VM_DISPLAY_TEXT', '', 'VM_DISPLAY_TEXT_EX .DISPLAY_DEFAULT .TEXT_TILE_CONTINUE'],
  ['VM_OVERLAY_HIDE', '', 'VM_OVERLAY_SETPOS 0 .MENU_CLOSED_Y'],
  ['VM_SET_PRINT_DIR', 'DIRECTION', 'VM_SET_CONST_UINT8 _vwf_direction ^`(DIRECTION) & 1`'],
  ['VM_SHOW_SPRITES', '', 'VM_SET_SPRITE_VISIBLE .SPRITES_SHOW'],
  ['VM_HIDE_SPRITES', '', 'VM_SET_SPRITE_VISIBLE .SPRITES_HIDE'],
  ['VM_FADE_IN', 'IS_MODAL', fade('.FADE_IN')],
  ['VM_FADE_OUT', 'IS_MODAL', fade('.FADE_OUT')],
  ['.DMG_PAL', 'C1 C2 C3 C4', '.dw (C1) & 3 | ((C2) & 3) << 2 | ((C3) & 3) << 4 | ((C4) & 3) << 6, 0, 0, 0'],
  ['.CGB_PAL', 'R1 G1 B1 R2 G2 B2 R3 G3 B3 R4 G4 B4', [1, 2, 3, 4].map(colour).join(';')],
  ['VM_MUSIC_PLAY/3', 'TRACK_BANK TRACK LOOP', 'VM_MUSIC_PLAY ^`TRACK_BANK` ^`TRACK`'],
  ['VM_PROJECTILE_LOAD_TYPE/3', 'TYPE BANK ADDR', 'VM_PROJECTILE_LOAD_TYPE ^`TYPE` 0 ^`BANK` ^`ADDR`'],
  ['VM_ACTOR_SET_BOUNDS/5', 'ACTOR L R T B', 'VM_ACTOR_SET_BOUNDS_PX ^`ACTOR` ^`L` ^`R` ^`T` ^`B`'],
];

const POINTER_SHORTHANDS: readonly Shorthand[] = [
  ['FAR_PTR', 'SYM', ".db b'SYM; .dw SYM"],
  ['IMPORT_FAR_PTR', 'SYM', ".globl SYM, b'SYM; FAR_PTR SYM"],
  ['FAR_PTR_DATA', 'SYM', ".db ___bank'SYM; .dw SYM"],
  ['IMPORT_FAR_PTR_DATA', 'SYM', ".globl SYM, ___bank'SYM; FAR_PTR_DATA SYM"],
];

function fromShorthand([name, parameters, body]: Shorthand): Macro {
  return { ...textMacro(name, parameters.match(/\S+/g) ?? [], body.split(/; ?/)), needsAllArguments: true };
}

function byName(macros: readonly Macro[]): Map<string, Macro> {
  return new Map(macros.map((macro) => [macro.name, macro]));
}

export const VM_INCLUDE: BuiltInInclude = {
  constants: VM_CONSTANTS,
  macros: byName([
    ...INSTRUCTIONS.map(({ name, opcode, operands }): Macro => ({
      kind: 'encoding',
      name,
      prefix: opcode,
      operands,
      isInstruction: true,
    })),
    ...DATA_ITEMS.map(([name, prefix, operands]): Macro => ({
      kind: 'encoding',
      name,
      prefix,
      operands: parseOperands(operands),
      isInstruction: false,
    })),
    ...SHORTHANDS.map(fromShorthand),
  ]),
};

export const BUILT_IN_INCLUDES: ReadonlyMap<string, BuiltInInclude> = new Map([
  ['vm.i', VM_INCLUDE],
  ['macro.i', { constants: new Map(), macros: byName(POINTER_SHORTHANDS.map(fromShorthand)) }],
]);
