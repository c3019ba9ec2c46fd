import type { Control } from '../keys/held-keys.js';
import type { ActionInfo } from '../keys/keymap.js';
import type { Viewer } from './viewer.js';

/**
 * What a viewer may do beyond looking. `play` is holding buttons. `control` changes the game for everyone who sees
 * it: pausing, speed, saves. `debug` looks inside it. `files` reads or writes the host's files.
 */
export type Permission = 'play' | 'control' | 'debug' | 'files';

/** A row of the key table with what it does. One without `run` or `holds` belongs to a screen mode. */
export interface Action extends ActionInfo {
  readonly needs?: Permission;
  /** Without it, or when true, the action is offered. */
  isAvailable?(viewer: Viewer): boolean;
  /** It runs again while its key is held. */
  readonly repeats?: boolean;
  run?(viewer: Viewer): void;
  /** The control that is down while its key is. */
  readonly holds?: Control;
}
