import { fileURLToPath } from 'node:url';
import test from 'ava';
import { openGame } from '#adapters/files/open-game.js';
import { machineContract } from '../../machine/contract-suite.js';

machineContract(test, 'ZScript', async (codecs) => {
  const { system, game } = await openGame(fileURLToPath(new URL('../../fixtures/zscript/tangle', import.meta.url)));
  return { system, game: system.load(game, codecs) };
});
