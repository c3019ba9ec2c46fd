import type { AudioPlayer } from '../audio/player.js';
import type { ScriptContext } from './script-context.js';

export interface AudioContext extends ScriptContext {
  readonly audio: AudioPlayer;
}
