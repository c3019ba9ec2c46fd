import { blankRom, paletteFile, planeOf, rawDataFiles, spriteSheet, standing } from '../../tools/formats.js';
import { FLAME } from './colours.js';
import { enemySprites } from './enemies.js';
import { heroSprites } from './hero.js';
import { themes } from './themes.js';
import { thingSprites } from './things.js';
import { tileData, tilePalette } from './tiles.js';

// Where scripts/world/video.lemon puts the scenery in VRAM: after the tiles, and before the first name table.
const FIRST_SCENERY_PATTERN = 512;
const SCENERY_PATTERN_LIMIT = 768;
const BLUE_FLAME = { outer: 0x30b8ffff, middle: 0x90e8ffff, core: 0xffffffff, feet: 0x1868d8ff };

export function artFiles() {
  const files = {
    ...spriteSheet('data/sprites', 'hero', heroSprites(FLAME)),
    ...spriteSheet('data/sprites', 'enemies', enemySprites()),
    ...spriteSheet('data/sprites', 'things', thingSprites()),
    ...spriteSheet('example-mod/sprites', 'hero', heroSprites(BLUE_FLAME)),
  };
  const rawData = tileData();
  for (const [name, { sky, plane, planeColours, prop, tileColours }] of Object.entries(themes())) {
    const sprites = { [`${name}_sky`]: { canvas: sky, centre: [0, 0] }, [`${name}_prop`]: standing(prop) };
    Object.assign(
      files,
      spriteSheet('data/sprites', name, sprites),
      paletteFile(`${name}_scenery`, [0, ...planeColours]),
      paletteFile(`${name}_tiles`, tilePalette(tileColours)),
    );
    const { patterns, names } = planeOf(plane, FIRST_SCENERY_PATTERN, SCENERY_PATTERN_LIMIT);
    Object.assign(rawData, { [`${name}_patterns`]: patterns, [`${name}_names`]: names });
  }
  return { ...files, ...rawDataFiles('graphics', rawData), ...blankRom() };
}
