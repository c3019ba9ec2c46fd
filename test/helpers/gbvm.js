/** Small GBVM games in memory: lone scripts, and exports around the template's font and sprite. */
import { readdirSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createCodecs } from '#adapters/codecs/codecs.js';
import { gbvm } from '#core/gbvm/system.js';
import { renderDiagnostic } from '#core/machine/diagnostics.js';
import { buttonMask } from '#core/machine/input.js';
import { memoryTree } from '#core/machine/memory-tree.js';
import { PLAY_COMMANDS } from '#core/play/commands/all.js';
import { Session } from '#core/play/session.js';
import { seededRandom } from './random.js';
import { play } from './toy-session.js';

const codecs = createCodecs();
const TEMPLATE_FOLDER = fileURLToPath(new URL('../../templates/gbvm', import.meta.url));

export const TEMPLATE = Object.fromEntries(
  readdirSync(TEMPLATE_FOLDER, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => `${entry.parentPath}/${entry.name}`)
    .map((path) => [relative(TEMPLATE_FOLDER, path), readFileSync(path, 'utf8')]),
);

/** One line, so that the script's own lines count from 2. ` | ` separates lines too. */
export function loneScript(source) {
  return {
    'game.s': `.include "head.i"\n${source.replaceAll(' | ', '\n')}`,
    'head.i': '.include "vm.i"\n.include "macro.i"\nA = 0\nB = 1\nC = 2\nD = 3\nE = 4',
  };
}

/** `files` may change later, for a reload. */
export function gameOf(files, extra = {}) {
  const methods = ['find', 'list', 'read', 'hostPath'].map((name) => [
    name,
    (...args) => memoryTree(files)[name](...args),
  ]);
  const tree = extra.isEdited ? Object.fromEntries(methods) : memoryTree(files);
  return { name: 'game', files: tree, mods: [], script: 'game.s' in files ? 'game.s' : undefined, ...extra };
}

export function sessionOf(files, { game, start, storage, ...options } = {}) {
  return new Session({
    system: gbvm,
    game: gbvm.load(gameOf(typeof files === 'string' ? loneScript(files) : files, game), codecs),
    codecs,
    commands: PLAY_COMMANDS,
    mode: 'headless',
    start: { seed: 0, tier: 'auto', ...start },
    stored: storage?.files,
    disk: storage,
    ...options,
  });
}

/** The first line of each. */
export function diagnosticsOf(files) {
  const found = gbvm.check(gameOf(typeof files === 'string' ? loneScript(files) : files), codecs);
  return found.map((diagnostic) => renderDiagnostic(diagnostic, 'name').split('\n')[0]);
}

/** Runs commands, and gives the values of some expressions with blanks between. */
export function after(session, commands, expressions) {
  if (commands) play(session, commands);
  return expressions
    .split(', ')
    .map((text) => session.machine.compileExpression(text).evaluate().text)
    .join(' ');
}

/** Gives each frame's input: a walk at random, with many presses of A. */
export function randomPads(seed) {
  const random = seededRandom(seed);
  const extras = Object.entries({ a: 0.35, b: 0.15, start: 0.08, back: 0.03 });
  let held = [];
  return () => {
    if (random.chance(1 / 8)) {
      held = extras.flatMap(([button, share]) => (random.chance(share) ? button : []));
      held.push(random.pick(['up', 'down', 'left', 'right']));
    }
    return { pads: [held.reduce((mask, button) => mask | buttonMask(button), 0), 0, 0, 0] };
  };
}

export function increment(variable) {
  return `VM_RPN | .R_REF ${variable} | .R_INT8 1 | .R_OPERATOR .ADD | .R_REF_SET ${variable} | .R_STOP`;
}

export function pushAll(...values) {
  return values.map((value) => `VM_PUSH_CONST ${value}`).join(' | ');
}

const COLLISIONS = { '#': 15, '-': 1, H: 0x10, T: 0x11, '/': 0x20, '\\': 0x30, r: 0x15 };
const WORD_FIELDS = /(vel(_[xy])?|acc|dec|grav|dist|kick|boost|reduction)$/;
export const ROOM = Array.from({ length: 18 }, (_, y) => (y % 17 === 0 ? '#'.repeat(20) : `#${' '.repeat(18)}#`));

export function actorAt(x, y, fields = '') {
  const usual = '.bounds = {0, 511, 0, 255}, .sprite = TO_FAR_PTR_T(sprite_person), .move_speed = 32';
  return `{.pos = {${x * 256}, ${y * 256}}, ${usual}, .flags = ACTOR_FLAG_COLLISION, ${fields}}`;
}

/**
 * An export with the scene `room`. A cell of `map` shows tile 1 unless it is blank, and is a key of `COLLISIONS`.
 * `scripts` go into one file with the bank `BANK`, where `_init` starts the scene. `at` is in tiles.
 */
export function exportOf({
  type = 'TOPDOWN',
  map = ROOM,
  at = [4, 8],
  facing = 'RIGHT',
  defines = [],
  fields = {},
  ...parts
} = {}) {
  const {
    init = '',
    scripts = '',
    actors = [],
    triggers = [],
    data = '',
    scene = '',
    background = '',
    palette = '',
  } = parts;
  const [width, height, cells] = [map[0].length, map.length, map.join('').split('')];
  const settings = Object.entries({ topdown_grid: 8, ...fields }).map(
    ([name, value]) => `VM_SET_CONST_INT${WORD_FIELDS.test(name) ? 16 : 8} _${name}, ${value}`,
  );
  const list = (name, element, items) =>
    items.length > 0 ? `const ${element} ${name}_list[] = {${items.join()}};` : '';
  const counted = (name, items) =>
    items.length > 0 ? `.n_${name} = ${items.length}, .${name} = TO_FAR_PTR_T(${name}_list),` : '';
  return {
    'src/data/ui.c': TEMPLATE['src/data/ui.c'],
    'src/data/sprite_person.c': TEMPLATE['src/data/sprite_person.c'],
    'include/data/game_globals.i': 'A = 0\nB = 1\nC = 2\nD = 3\nE = 4\nMAX_GLOBAL_VARS = 5\nSTATE_OPEN = 2',
    'include/data/states_defines.h': defines.map((define) => `#define ${define}\n`).join(''),
    'src/data/script_engine_init.s': TEMPLATE['src/data/script_engine_init.s']
      .replace('4 * 256', `${at[0] * 256}`)
      .replace('8 * 256', `${at[1] * 256}`)
      .replace('RIGHT', facing)
      .replace(/VM_SET_CONST_INT8.*/, settings.join('\n')),
    'src/data/scripts.s': [
      '.include "vm.i" | .include "macro.i" | .include "data/game_globals.i" | .area _CODE_255 | ___bank_init == 255',
      `BANK = ___bank_init | _init:: | VM_SET_CONST_INT8 _fade_frames_per_step, 0 | VM_FADE_IN 1 | ${init} | VM_STOP`,
      scripts,
    ]
      .join('\n')
      .replaceAll(' | ', '\n'),
    'src/data/room.c': `#pragma bank 255
      const tileset_t tiles = {2, {${'0,'.repeat(16)} ${'0xF0,0xF0,'.repeat(8)}}};
      const UBYTE tilemap[] = {${cells.map((cell) => Number(cell !== ' ')).join()}};
      const UBYTE walls[] = {${cells.map((cell) => COLLISIONS[cell] ?? 0).join()}};
      const background_t picture = {${width}, ${height}, .tileset = TO_FAR_PTR_T(tiles), .tilemap = TO_FAR_PTR_T(tilemap), ${background}};
      const palette_t shades = {.palette = {DMG_PALETTE(0, 1, 2, 3), DMG_PALETTE(0, 1, 2, 3)}, ${palette}};
      const far_ptr_t sheets[] = {TO_FAR_PTR_T(sprite_person)};
      ${list('actors', 'actor_t', actors)} ${list('triggers', 'trigger_t', triggers)} ${data}
      const scene_t scene_room = {
        ${width}, ${height}, SCENE_TYPE_${type}, .background = TO_FAR_PTR_T(picture), .collisions = TO_FAR_PTR_T(walls),
        .palette = TO_FAR_PTR_T(shades), .sprite_palette = TO_FAR_PTR_T(shades), .script_init = TO_FAR_PTR_T(init),
        .player_sprite = TO_FAR_PTR_T(sprite_person), .n_sprites = 1, .sprites = TO_FAR_PTR_T(sheets),
        .scroll_bounds = {0, ${8 * width - 160}, 0, ${8 * height - 144}},
        ${counted('actors', actors)} ${counted('triggers', triggers)} ${scene}
      };`,
  };
}

/** Once it has faded in. */
export function sceneOf(parts, options) {
  const session = sessionOf(exportOf(parts), options);
  play(session, 'wait 8');
  return session;
}
