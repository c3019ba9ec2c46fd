/** Pictures that a game has saved. They lie among the player's stored files, since its own folder is never written. */
import type { Storage } from '../../machine/host.js';
import { digestOf } from '../../play/digest.js';
import { assetKey } from './assets.js';

const REFERENCE = /^>(picture-\w+\.bmp) /;

export function storedNameOf(file: string): string {
  return `picture-${digestOf([new TextEncoder().encode(assetKey(file))])}.bmp`;
}

/** Stands for the file in a picture string. It changes with the content, so that no cache shows an older picture. */
export function referenceTo(storage: Storage, file: string): string | undefined {
  const name = storedNameOf(file);
  const bytes = storage.read(name);
  return bytes && `>${name} ${digestOf([bytes])}`;
}

export function readReference(storage: Storage, reference: string): Uint8Array | undefined {
  const name = REFERENCE.exec(reference)?.[1];
  return name === undefined ? undefined : storage.read(name);
}
