import type { Argv } from 'yargs';
import { CHOICES, type Preferences } from '../../tui/preferences.js';
import { choiceFlag, GAME_POSITIONAL, textFlag } from '../game-flags.js';
import { sessionFlags, type SessionFlags } from '../run/session-flags.js';

export type PreferenceFlags = Partial<Pick<Preferences, keyof typeof CHOICES>>;

export interface ScreenFlags extends SessionFlags, PreferenceFlags {
  readonly game: string | undefined;
  readonly settings: string | undefined;
  readonly mute: boolean | undefined;
  readonly watch: boolean | undefined;
  readonly attach: boolean;
  readonly 'await-editor': string | undefined;
}

export const PREFERENCE_FLAGS = {
  view: choiceFlag('view', 'Fit the picture to the window, or crop it at 1:1', CHOICES.view),
  filter: choiceFlag('filter', 'How the picture is scaled', CHOICES.filter),
  graphics: choiceFlag('graphics', 'Half blocks, or full resolution where offered', CHOICES.graphics),
  colours: { ...choiceFlag('colours', "The terminal's colours", CHOICES.colours), alias: 'colors' },
  quality: choiceFlag('quality', 'Lower the quality on a slow link, or never', CHOICES.quality),
};

/** The flags of `play` and `debug`. */
export function screenFlags(parser: Argv): Argv<ScreenFlags> {
  return sessionFlags(
    parser.positional('game', { ...GAME_POSITIONAL, describe: `${GAME_POSITIONAL.describe}; or a recording` }).options({
      ...PREFERENCE_FLAGS,
      mute: { type: 'boolean', describe: 'Start without sound' },
      watch: { type: 'boolean', describe: "Reload when one of the game's files is saved" },
      attach: { type: 'boolean', default: true, describe: 'Let an editor attach; --no-attach opens no socket' },
      'await-editor': {
        ...textFlag('await-editor', 'Wait at this socket for the editor that launched it'),
        hidden: true,
      },
      settings: textFlag('settings', 'Settings file, instead of settings.json in the data folder'),
    }),
  ) as Argv<ScreenFlags>;
}

/** The preferences that the flags override. */
export function preferencesOf(flags: PreferenceFlags & { readonly mute?: boolean }): Partial<Preferences> {
  const { view, filter, graphics, colours, quality, mute: muted } = flags;
  const given = Object.entries({ view, filter, graphics, colours, quality, muted });
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}
