import test from 'ava';
import { BUSY_TOY } from '../helpers/toy-games.js';
import { TOY_SYSTEM, toyGame } from '../helpers/toy-machine.js';
import { machineContract } from './contract-suite.js';

machineContract(test, 'toy', () => ({ system: TOY_SYSTEM, game: toyGame(BUSY_TOY) }));
