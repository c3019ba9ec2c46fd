/** Builds the binary files of Doom. */
import { existsSync } from 'node:fs';
import { memoryTree } from '#core/machine/memory-tree.js';

/** Debian's `freedoom` puts them here. */
export function freedoomPath(number) {
  const path = `/usr/share/games/doom/freedoom${number}.wad`;
  return existsSync(path) ? path : undefined;
}

/** Numbers become 16 bits, strings names of 8 bytes, and arrays bytes. */
export function record(...fields) {
  const bytesOf = (field) => {
    if (typeof field === 'string') return Buffer.from(field.padEnd(8, '\0'), 'latin1');
    return Buffer.from(typeof field === 'number' ? [field, field >> 8] : field);
  };
  return Buffer.concat(fields.map(bytesOf));
}

export const long = (number) => record(number, number >> 16);

/** `lumps` are pairs of a name and its content. */
export function wadFile(lumps) {
  const contents = lumps.map(([, content = '']) => Buffer.from(content));
  let offset = 12;
  const directory = lumps.map(([name], index) => {
    const entry = record(long(offset), long(contents[index].length), name);
    offset += contents[index].length;
    return entry;
  });
  return Buffer.concat([Buffer.from('PWAD'), long(lumps.length), long(offset), ...contents, ...directory]);
}

/** From rows of palette indices, in which null is transparent. Each pixel is a run of its own. */
export function patchFile(rows, left = 0, top = 0) {
  const columns = rows[0].map((_, x) =>
    Buffer.from([...rows.flatMap((row, y) => (row[x] === null ? [] : [y, 1, 0, row[x], 0])), 255]),
  );
  let offset = 8 + columns.length * 4;
  const table = columns.map(({ length }) => long((offset += length) - length));
  return Buffer.concat([record(columns.length, rows.length, left, top), ...table, ...columns]);
}

/** Index N is red N, green 1 and blue 2. */
export const PALETTE = Buffer.from(Array.from({ length: 256 }, (_, index) => [index, 1, 2]).flat());

// Two square rooms side by side: sector 0 from x 0 to 128, and sector 1 from 128 to 256. Line 6 is between them.
const VERTEXES = [
  [0, 0],
  [0, 128],
  [128, 128],
  [256, 128],
  [256, 0],
  [128, 0],
];
const WALLS = [
  [0, 1, 0],
  [1, 2, 0],
  [2, 3, 1],
  [3, 4, 1],
  [4, 5, 1],
  [5, 0, 0],
];
const joined = (records) => Buffer.concat(records.map((fields) => record(...fields)));

/** The lumps of those rooms. The walls of each room share one side in the file. */
export function binaryRooms(name, format = 'doom') {
  const isHexen = format === 'hexen';
  const walls = WALLS.map(([from, to, side]) =>
    isHexen ? [from, to, 1, [0, 0, 0, 0, 0, 0], side, -1] : [from, to, 1, 0, 0, side, -1],
  );
  const door = isHexen ? [2, 5, 4 | 0x200 | (1 << 10), [112, 7, 33, 0, 0, 0], 2, 3] : [2, 5, 4, 63, 7, 2, 3];
  const things = isHexen
    ? [
        [0, 32, 64, 0, 90, 1, 0x707, [0, 0, 0, 0, 0, 0]],
        [5, 200, 64, 10, 180, 20000, 0x707, [80, 1, 2, 3, 4, 5]],
      ]
    : [
        [32, 64, 90, 1, 7],
        [200, 64, 180, 20000, 7],
        [220, 30, 0, 3001, 7],
        [220, 90, 0, 3001, 0x17],
      ];
  return [
    [name],
    ['THINGS', joined(things)],
    ['LINEDEFS', joined([...walls, door])],
    [
      'SIDEDEFS',
      joined([
        [0, 0, '-', '-', 'STONE', 0],
        [0, 0, '-', '-', 'STONE', 1],
        [3, 4, 'UPPER', 'LOWER', '-', 0],
        [0, 0, '-', '-', '-', 1],
      ]),
    ],
    ['VERTEXES', joined(VERTEXES)],
    [
      'SECTORS',
      joined([
        [0, 128, 'GRASS', 'F_SKY1', 160, isHexen ? 0x400 : 9, 0],
        [24, 96, 'MUD', 'ROOF', 96, isHexen ? 71 : 7, 7],
      ]),
    ],
    ...(isHexen ? [['BEHAVIOR', 'ACS\0']] : []),
  ];
}

export const TEXT_ROOMS = [
  'namespace = "zdoom";',
  ...VERTEXES.map(([x, y]) => `vertex { x = ${x}.0; y = ${y}.0; }`),
  ...WALLS.map(([from, to, side]) => `linedef { v1 = ${from}; v2 = ${to}; sidefront = ${side}; blocking = true; }`),
  `linedef { v1 = 2; v2 = 5; sidefront = 0; sideback = 1; twosided = true; id = 9; moreids = "10 11"; special = 112;
     arg0 = 7; arg1 = 33; playeruse = true; user_Count = 0x10; user_word = "a \\"door\\""; } // between the rooms`,
  'sidedef { sector = 0; texturemiddle = "STONE"; offsetx = 2; offsetx_mid = 0.5; }',
  'sidedef { sector = 1; user_share = 0.25; }',
  'sector { heightceiling = 128; texturefloor = "GRASS"; textureceiling = "ROOF"; }',
  `sector { heightfloor = 24; heightceiling = 96; texturefloor = "MUD"; textureceiling = "ROOF"; lightlevel = 96; id = 7;
     lightcolor = 0xff8000; floorplane_a = -0.5; floorplane_b = 0; floorplane_c = 1; floorplane_d = 40; }`,
  'thing { x = 32.0; y = 64.0; angle = 90; type = 1; skill3 = true; single = true; }',
  'thing { x = 200.0; y = 64.0; type = 20000; id = 5; skill3 = true; single = true; user_charge = 12; }',
].join('\n');

export const textRooms = (name, text = TEXT_ROOMS) => [[name], ['TEXTMAP', text], ['ENDMAP']];

/** A game from paths to contents. A mod is such an object too, or the bytes of a WAD. */
export function gameOf(files, ...mods) {
  const packageOf = (content, name) =>
    content instanceof Uint8Array
      ? { name: `${name}.wad`, files: memoryTree({ [`${name}.wad`]: content }), script: `${name}.wad` }
      : { name, files: memoryTree(content) };
  return { ...packageOf(files, 'game'), mods: mods.map((mod, index) => packageOf(mod, `mod${index + 1}`)) };
}
