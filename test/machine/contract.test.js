import { fileURLToPath } from 'node:url';
import test from 'ava';
import { openGame } from '#adapters/files/open-game.js';
import { BUSY_TOY } from '../helpers/toy-games.js';
import { TOY_SYSTEM, toyGame } from '../helpers/toy-machine.js';
import { machineContract } from './contract-suite.js';

const fromPath = (path) => async (codecs) => {
  const { system, game } = await openGame(fileURLToPath(new URL(path, import.meta.url)));
  return { system, game: system.load(game, codecs) };
};

machineContract(test, 'toy', () => ({ system: TOY_SYSTEM, game: toyGame(BUSY_TOY) }), { trustsStates: true });
machineContract(test, 'lemon', fromPath('../fixtures/play/tangle.lemon'));
machineContract(test, 'Ember', fromPath('../../samples/ember'), { frames: 40 });
machineContract(test, 'NScripter', fromPath('../fixtures/nscripter/tangle'), { frames: 40 });
