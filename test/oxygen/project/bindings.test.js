import test from 'ava';
import { openDiskStorage } from '#adapters/storage/disk-storage.js';
import { DATA_BINDINGS } from '#core/oxygen/bindings/data.js';
import { STORAGE_BINDINGS } from '#core/oxygen/bindings/storage.js';
import { GameMemory } from '#core/oxygen/vm/game-memory.js';
import { pngFile } from '../../helpers/file-formats.js';
import { projectOf } from '../../helpers/oxygen-project.js';
import { scratchFolder } from '../../helpers/scratch-folder.js';

const RAM = 0xffff0000;

function engine(t) {
  const project = projectOf(
    {
      'data/rawdata/r.json': { level: { File: 'a' } },
      'data/rawdata/a': 'game',
      'data/palettes/sky.png': pngFile([
        [
          [1, 2, 3, 4],
          [5, 6, 7, 8],
        ],
      ]),
    },
    {
      mod: {
        'mod.json': { Metadata: { UniqueID: 'id' } },
        'rawdata/r.json': { level: { File: 'b' } },
        'rawdata/b': 'MODDED',
      },
    },
  );
  const memory = new GameMemory(new ArrayBuffer(1 << 24));
  const context = { project, memory, storage: openDiskStorage(scratchFolder(t)), warn: t.fail, callerMod: () => -1 };
  const call = (name, ...args) =>
    [...DATA_BINDINGS.bindings, ...STORAGE_BINDINGS.bindings]
      .find(({ signature }) => signature.includes(`${name}(`) && signature.split(',').length === args.length)
      .run(context, ...args);
  return { context, call, loaded: (count) => Buffer.from(memory.range(RAM, count)).toString() };
}

test('raw data comes from the last version that the flags allow', (t) => {
  const { call, loaded } = engine(t);
  t.is(loaded(call('loadExternalRawData', 'level', RAM)), 'MODDED');
  t.is(loaded(call('loadExternalRawData', 'level', RAM, 1, 0, true, false)), 'ame');
  t.is(loaded(call('loadExternalRawData', 'level', RAM, 1, 2, true, true)), 'OD');
  t.is(call('loadExternalRawData', 'level', RAM, 6, 0, true, true), 0);
  t.is(call('loadExternalRawData', 'level', RAM, 0, 0, false, false), 0);
});

test('palette colours are written with alpha first', (t) => {
  const { call, context } = engine(t);
  t.deepEqual(
    [255, 0].map((most) => call('loadExternalPaletteData', 'sky', 0, RAM, most)),
    [2, 0],
  );
  t.is(context.memory.range(RAM, 8).join(''), '43218765');
  t.is(call('loadExternalPaletteData', 'sky', 1, RAM, 255), 0);
});

test("a local file is the calling mod's own, and the game has none", (t) => {
  const { call, context, loaded } = engine(t);
  call('loadExternalRawData', 'level', RAM);
  call('savePersistentData', RAM, 3, 'f', 'k', true);
  context.callerMod = () => 0;
  call('savePersistentData', RAM + 3, 3, 'f', 'k', true);
  call('debugDumpToFile', 'ram.bin', RAM, 2);
  t.deepEqual(context.storage.names(), ['f.bin', 'id/f.bin', 'output/ram.bin']);
  t.is(loaded(call('loadPersistentData', RAM, 0, 'f', 'k', true)), 'DED');
  t.is(loaded(call('loadPersistentData', RAM, 1, 9, 'f', 'k', false)), 'OD');
});
