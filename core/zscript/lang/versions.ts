import type { Version } from './symbols.js';

export function version(major: number, minor: number, revision = 0): Version {
  return major * 1_000_000 + minor * 1000 + revision;
}

export const DEFAULT_VERSION = version(2, 3);
export const NEWEST_VERSION = version(4, 15, 1);

/** The version from which each rule of the language holds. */
export const SINCE = {
  scopes: version(2, 4),
  noDefaultsInOverrides: version(3, 3),
  unsignedShift: version(3, 7),
  strictVoidReturn: version(3, 7),
  rowsFirst: version(3, 7, 2),
  narrowerResults: version(4, 4),
  unsignedMixing: version(4, 9),
  maps: version(4, 10),
  containerAssignment: version(4, 11, 1),
  functionPointers: version(4, 12),
  strictResultCount: version(4, 12),
  translationType: version(4, 12),
  freeNamedArguments: version(4, 13),
  spaceship: version(4, 15, 1),
  strictConst: version(4, 15, 1),
} as const;

export function parseVersion(text: string): Version | undefined {
  const parts = /^(\d{1,3})\.(\d{1,3})(?:\.(\d{1,3}))?$/.exec(text.trim());
  return parts ? version(Number(parts[1]), Number(parts[2]), Number(parts[3] ?? 0)) : undefined;
}

export function versionText(value: Version): string {
  const revision = value % 1000;
  return `${Math.floor(value / 1_000_000)}.${Math.floor(value / 1000) % 1000}${revision > 0 ? `.${revision}` : ''}`;
}
