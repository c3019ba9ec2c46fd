import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { testRefusals } from '../helpers/capped.js';
import { pngFile, zipFile } from '../helpers/file-formats.js';

const MAIN = { 'scripts/main.lemon': 'function void Engine.scriptMainEntryPoint()\n{\n}\n' };
const SPRITE = { ...MAIN, 'data/sprites/a.json': '{ "a": { "File": "a.png" } }' };
const RAW = { ...MAIN, 'data/rawdata/a.json': '{ "a": { "File": "a.bin" } }', 'data/rawdata/a.bin': '' };
/** A sparse file, which takes no room. */
const grow = (path, bytes) => (folder) => truncateSync(join(folder, path), bytes);
const bombs = { ...MAIN, a: 'a', b: 'b', c: 'c' };
const claiming = (size) => (entry) => (entry.size === 1 ? { size } : {});

testRefusals([
  [
    'a huge text file',
    { ...MAIN, 'a.play': '' },
    'run . --script a.play',
    /a\.play.*limit is 64 MiB/,
    grow('a.play', 2 ** 27),
  ],
  ['a huge data file', RAW, 'check .', /a\.bin.*limit is 512 MiB/, grow('data/rawdata/a.bin', 2 ** 32)],
  ['a huge archive', { 'g.zip': 'PK\x03\x04' }, 'check g.zip', /g\.zip.*limit is 1024 MiB/, grow('g.zip', 2 ** 32)],
  [
    'an archive that unpacks to 9 GB',
    { 'g.zip': zipFile(bombs, claiming(3e9)) },
    'check g.zip',
    /once unpacked.*limit/,
  ],
  ['a deep archive', { 'g.zip': zipFile({ ['a/'.repeat(30_000) + 'a']: '' }) }, 'check g.zip', /limit of 64/],
  [
    'a huge picture',
    { ...SPRITE, 'data/sprites/a.png': pngFile([[[0, 0, 0, 0]]], { size: [30_000, 30_000] }) },
    'check .',
    /a\.png.*too large at 30000x30000/,
  ],
  ['deep JSON', { ...MAIN, 'oxygenproject.json': '['.repeat(1e6) }, 'check .', /oxygenproject\.json.*200/],
  ['a long play script', { ...MAIN, 'a.play': 'hash\n'.repeat(1_000_001) }, 'run . --script a.play', /a\.play.*lines/],
  [
    'a huge save state',
    { ...MAIN, 'a.play': 'load a.state', 'a.state': 'HBSTATE\n' },
    'run . --script a.play',
    /a\.state.*limit/,
    grow('a.state', 2 ** 32),
  ],
]);
