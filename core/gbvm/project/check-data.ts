/** Checks that the linked data holds what its records claim, which a C compiler would not. */
import { nearTo, sizeOf, type Struct, type Type, type ViewOf } from '../data/layout.js';
import * as records from '../data/records.js';
import type { Rom } from '../data/rom.js';
import { farOfPlace, type Label, type Module } from '../link/module.js';
import type { Problems } from '../link/problems.js';

const { ACTOR, BACKGROUND, FONT, HUGE_SONG, MOST, PALETTE, SCENE, SPRITE_SHEET, TILE_BYTES, TILESET } = records;
const PATTERN_BYTES = 64 * 3;

interface Definition {
  readonly label: Label;
  readonly far: number;
  readonly size: number;
}

export function checkData(
  rom: Rom,
  modules: readonly Module[],
  sceneTypes: readonly string[],
  problems: Problems,
): void {
  const definitions = new Map<number, Definition>();
  for (const { labels } of modules) {
    labels.forEach((label, index) => {
      const { section, offset } = label.place;
      const end = labels[index + 1]?.place.section === section ? labels[index + 1].place.offset : section.bytes.length;
      const far = farOfPlace(label.place);
      if (section.area !== 'ram') definitions.set(far, { label, far, size: end - offset });
    });
  }
  for (const definition of definitions.values()) {
    if (definition.label.type) new RecordCheck(rom, definitions, definition, problems).run(sceneTypes);
  }
}

function elementOf(type: Type): Type {
  return typeof type !== 'string' && type.kind === 'array' ? type.element : type;
}

class RecordCheck {
  readonly #rom: Rom;
  readonly #all: ReadonlyMap<number, Definition>;
  readonly #own: Definition;
  readonly #problems: Problems;

  constructor(rom: Rom, all: ReadonlyMap<number, Definition>, own: Definition, problems: Problems) {
    this.#rom = rom;
    this.#all = all;
    this.#own = own;
    this.#problems = problems;
  }

  run(sceneTypes: readonly string[]): void {
    for (const scene of this.#each(SCENE)) this.#scene(scene, sceneTypes);
    for (const { width, height, tileset, cgbTileset, tilemap, cgbTilemapAttr } of this.#each(BACKGROUND)) {
      this.#pointsTo('tileset', tileset, TILESET);
      this.#pointsTo('cgb_tileset', cgbTileset, TILESET);
      this.#pointsTo('tilemap', tilemap, 'u8', width * height, true);
      this.#pointsTo('cgb_tilemap_attr', cgbTilemapAttr, 'u8', width * height);
    }
    for (const { nTiles } of this.#each(TILESET)) {
      const bytes = this.#own.size - TILESET.size;
      if (bytes < nTiles * TILE_BYTES)
        this.#fail(`has ${bytes} bytes of tiles, but n_tiles asks for ${nTiles * TILE_BYTES}`);
    }
    for (const sheet of this.#each(SPRITE_SHEET)) {
      this.#pointsTo('metasprites', this.#near(sheet.metasprites), 'u16', sheet.nMetasprites);
      this.#pointsTo('tileset', sheet.tileset, TILESET);
      this.#pointsTo('cgb_tileset', sheet.cgbTileset, TILESET);
    }
    for (const { sprite, script, scriptUpdate } of this.#each(ACTOR)) {
      this.#pointsTo('sprite', sprite, SPRITE_SHEET);
      this.#isScript('script', script);
      this.#isScript('script_update', scriptUpdate);
    }
    for (const { script } of this.#each(records.TRIGGER)) this.#isScript('script', script);
    for (const { sprite } of this.#each(records.PROJECTILE_TYPE)) this.#pointsTo('sprite', sprite, SPRITE_SHEET);
    for (const { bitmaps } of this.#each(FONT)) this.#pointsTo('bitmaps', this.#near(bitmaps), 'u8', TILE_BYTES, true);
    for (const song of this.#each(HUGE_SONG)) this.#song(song);
  }

  #scene(scene: records.Scene, sceneTypes: readonly string[]): void {
    this.#pointsTo('background', scene.background, BACKGROUND, 1, true);
    this.#pointsTo('collisions', scene.collisions, 'u8', scene.width * scene.height);
    this.#pointsTo('palette', scene.palette, PALETTE);
    this.#pointsTo('sprite_palette', scene.spritePalette, PALETTE);
    this.#pointsTo('player_sprite', scene.playerSprite, SPRITE_SHEET);
    this.#isScript('script_init', scene.scriptInit);
    this.#isScript('script_p_hit1', scene.scriptPHit1);
    const lists = [
      ['sprites', scene.sprites, 'far', scene.nSprites, MOST.sceneSprites],
      ['actors', scene.actors, ACTOR, scene.nActors, MOST.actors - 1],
      ['triggers', scene.triggers, records.TRIGGER, scene.nTriggers, MOST.triggers],
      ['projectiles', scene.projectiles, records.PROJECTILE_TYPE, scene.nProjectiles, MOST.projectileTypes],
    ] as const;
    const { name, at } = this.#own.label;
    for (const [field, far, type, count, most] of lists) {
      if (count > 0) this.#pointsTo(field, far, type, count, true);
      if (count > most) this.#problems.warn(`'${name.slice(1)}' has ${count} ${field}; the engine loads ${most}`, at);
    }
    const type = sceneTypes[scene.type] ?? String(scene.type);
    if (/^(TOPDOWN|PLATFORM|ADVENTURE|SHMUP|POINTNCLICK|LOGO)$/.test(type)) return;
    this.#problems.warn(
      `the custom scene type ${type} is not supported; in '${name.slice(1)}' only scripts move the player`,
      at,
    );
  }

  #song(song: ViewOf<typeof HUGE_SONG>): void {
    const orders = this.#rom.byte(this.#near(song.orderCnt)) >> 1;
    for (const list of [song.order1, song.order2, song.order3, song.order4]) {
      this.#pointsTo('an order list', this.#near(list), 'u16', orders, true);
      for (let order = 0; order < orders; order++) {
        this.#pointsTo('a pattern', this.#near(this.#rom.word(this.#near(list) + 2 * order)), 'u8', PATTERN_BYTES);
      }
    }
  }

  #each<T extends Struct>(type: T): ViewOf<T>[] {
    const { label, far } = this.#own;
    if (elementOf(label.type!) !== type) return [];
    return Array.from({ length: sizeOf(label.type!) / type.size }, (_, index) =>
      this.#rom.view(type, far + index * type.size),
    );
  }

  #near(address: number): number {
    return address && nearTo(this.#own.far, address);
  }

  #pointsTo(field: string, far: number, type: Type, count = 1, isNeeded = false): void {
    if (far === 0 && isNeeded) return this.#fail(`has no ${field}`);
    const target = this.#all.get(far);
    if (!target?.label.type) return;
    const name = target.label.name.slice(1);
    const element = elementOf(target.label.type);
    if (element !== type && sizeOf(element) + sizeOf(type) > 2)
      return this.#fail(`cannot use '${name}' as its ${field}: it has another type`);
    const length = Math.floor(target.size / sizeOf(type));
    if (length >= count) return;
    const user = this.#own.label.name.slice(1);
    this.#problems.error(`'${name}' has ${length} values, but '${user}' needs ${count}`, target.label.at, name);
  }

  #isScript(field: string, far: number): void {
    const target = this.#all.get(far)?.label;
    if (target?.type) this.#fail(`cannot use '${target.name.slice(1)}' as its ${field}: it is no script`);
  }

  #fail(text: string): void {
    const { name, at } = this.#own.label;
    this.#problems.error(`'${name.slice(1)}' ${text}`, at, name.slice(1));
  }
}
