import { readFileSync } from 'node:fs';
import { createCodecs } from '#adapters/codecs/codecs.js';
import { readContents } from '#core/zscript/package/contents.js';
import { Assets } from '#core/zscript/world/assets.js';
import { freedoomPath, gameOf } from '../../helpers/doom-files.js';
import { testWith } from '../../helpers/optional.js';

const MAPS = [
  {
    wad: 2,
    name: 'MAP01',
    counts: [1008, 1069, 1666, 198, 162],
    sector: { heights: [0, 128], light: 144, flats: ['AQF001', 'FLOOR5_2'] },
  },
  { wad: 1, name: 'E1M1', counts: [819, 812, 1254, 133, 238], sector: { heights: [-160, 376], light: 208 } },
];

for (const { wad, name, counts, sector } of MAPS) {
  const path = freedoomPath(wad);
  testWith(path)(`Freedoom 0.12.1's ${name} has its counts, and every texture that it names`, (t) => {
    const contents = readContents(gameOf(readFileSync(path)), createCodecs());
    const assets = new Assets(contents);
    const { vertexes, lines, sides, sectors, things } = assets.map(name).map;
    t.deepEqual(contents.diagnostics, []);
    t.deepEqual(
      [vertexes, lines, sides, sectors, things].map(({ length }) => length),
      counts,
    );
    t.like(sectors[0], sector);
    const names = new Set([...sides.flatMap(({ textures }) => textures), ...sectors.flatMap(({ flats }) => flats)]);
    const isWhole = (texture) => texture !== undefined && texture.flaw === undefined;
    const broken = [...names].filter((named) => !isWhole(assets.textures.get(assets.textures.find(named))));
    t.deepEqual(broken, ['-']);
  });
}
