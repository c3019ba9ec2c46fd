import { InputError } from '../machine/errors.js';
import type { System } from '../machine/system.js';

function unsupported(): never {
  throw new InputError('lemon script is not supported yet');
}

export const oxygen: System = { check: unsupported, load: unsupported, commands: [], highlight: () => [] };
