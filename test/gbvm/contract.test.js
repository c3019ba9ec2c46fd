import { readFileSync } from 'node:fs';
import test from 'ava';
import { openGame } from '#adapters/files/open-game.js';
import { gbvm } from '#core/gbvm/system.js';
import { actorAt, exportOf, gameOf, increment, pushAll } from '../helpers/gbvm.js';
import { machineContract } from '../machine/contract-suite.js';

const from = (files) => (codecs) => ({ system: gbvm, game: gbvm.load(gameOf(files), codecs) });

const busy = readFileSync(new URL('../fixtures/gbvm/busy.s', import.meta.url));
machineContract(test, 'a GBVM script', from({ 'game.s': busy }), { frames: 60, start: { autoChoices: [2] } });

const platformer = exportOf({
  type: 'PLATFORM',
  at: [4, 16],
  defines: ['FEAT_PLATFORM_JUMP'],
  fields: { plat_walk_vel: 6400, plat_walk_acc: 900, plat_grav: 1792, plat_max_fall_vel: 20000, plat_jump_vel: 16384 },
  actors: [actorAt(9, 16, '.script_update = TO_FAR_PTR_T(patrol)')],
  scripts: `_patrol:: | ${pushAll(1, 0, 4096, 0)} | VM_ACTOR_MOVE_TO_INIT .ARG3, 0 | 1$: | ${increment('A')} | VM_IDLE | VM_JUMP 1$`,
});
machineContract(test, 'a GBVM export', from(platformer));

machineContract(
  test,
  'Daybreak',
  async (codecs) => ({ system: gbvm, game: gbvm.load((await openGame('daybreak')).game, codecs) }),
  { frames: 150, start: { autoChoices: [1] } },
);
