/** What a player can set. It imports nothing heavy, since the command line's flags are declared from it. */
import type { Rebindings } from './keys/keymap.js';

import { COLOUR_DEPTHS } from './screen/colour.js';

export const CHOICES = {
  view: ['fit', 'crop'],
  filter: ['smooth', 'sharp'],
  graphics: ['blocks', 'auto', 'kitty', 'sixel'],
  colours: ['auto', ...COLOUR_DEPTHS],
  quality: ['auto', 'full'],
} as const;

export const RANGES = {
  volume: [0, 100],
  tapMilliseconds: [20, 2000],
  jumpMilliseconds: [20, 2000],
} as const;

export type Preferences = { [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] } & {
  [Name in keyof typeof RANGES]: number;
} & { muted: boolean };

export interface Settings extends Readonly<Preferences> {
  readonly keys: Rebindings;
  /** Play commands by key. */
  readonly commands: ReadonlyMap<string, string>;
}

export const DEFAULT_SETTINGS: Settings = {
  view: 'fit',
  filter: 'smooth',
  graphics: 'blocks',
  colours: 'auto',
  quality: 'auto',
  volume: 100,
  muted: false,
  tapMilliseconds: 150,
  jumpMilliseconds: 450,
  keys: new Map(),
  commands: new Map(),
};
