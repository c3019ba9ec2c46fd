/** A game's sound on its way to the `audio` channels, with silence wherever the game has none, so that players keep time. */
import { Pacer } from '../../../adapters/sound/pacer.js';
import { toPcm } from '../../../adapters/sound/pcm.js';
import type { SoundOutput } from '../../../tui/play/game-loop.js';
import { post } from './post.js';

const TICK_MS = 10;

export class SoundFeed implements SoundOutput {
  readonly status = { kind: 'playing' };
  volume = 1;
  readonly #pacer = new Pacer((bytes) => post({ kind: 'sound', bytes: new Uint8Array(bytes) }));
  #ticker: NodeJS.Timeout | undefined;

  get isListening(): boolean {
    return this.#ticker !== undefined;
  }

  set isListening(isListening: boolean) {
    clearInterval(this.#ticker);
    this.#ticker = isListening ? setInterval(() => this.#pacer.tick(performance.now()), TICK_MS) : undefined;
  }

  play(samples: Float32Array): void {
    this.#pacer.play(toPcm(samples, this.volume), performance.now());
  }
}
