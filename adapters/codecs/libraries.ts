/** Each library loads at its first use, because a game that has no such file should not wait for it. */
import { createRequire } from 'node:module';

interface Libraries {
  'adm-zip': typeof import('adm-zip');
  'bmp-ts': typeof import('bmp-ts');
  'fast-png': typeof import('fast-png');
  fontkit: typeof import('fontkit');
  'jpeg-js': typeof import('jpeg-js');
  'node:zlib': typeof import('node:zlib');
  'seek-bzip': typeof import('seek-bzip');
}

const require = createRequire(import.meta.url);

export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  return require(name) as Libraries[Name];
}
