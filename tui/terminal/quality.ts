/** Trades the picture's quality for its rate when the link is the limit, and takes it back when it is not. */
import type { LinkFigures } from './pacer.js';

export interface QualityStep {
  readonly name: string;
  /** Averaging pixels makes new colours, which cost bytes and compress badly. */
  readonly smooth: boolean;
  readonly truecolor: boolean;
  /** The share of the picture's width and height that is kept. */
  readonly size: number;
}

export const QUALITY_STEPS: readonly QualityStep[] = [
  { name: 'full', smooth: true, truecolor: true, size: 1 },
  { name: 'sharp', smooth: false, truecolor: true, size: 1 },
  { name: '256 colours', smooth: false, truecolor: false, size: 1 },
  { name: '3/4 size', smooth: false, truecolor: false, size: 0.75 },
  { name: '1/2 size', smooth: false, truecolor: false, size: 0.5 },
];

/** Milliseconds of the link that a picture may take: a little under a thirtieth of a second. */
const LONGEST_PICTURE = 31;
/** A step up can double a picture's size. */
const SHORT_PICTURE = LONGEST_PICTURE / 2;
/** Smaller pictures than this are slow for another reason than their size. */
const SMALL_PICTURE_BYTES = 2000;
const FIRST_PATIENCE = 3;
const MOST_PATIENCE = 48;

export class QualityControl {
  #level = 0;
  #calmSeconds = 0;
  /** Calm seconds before a step up. It doubles when a step up has to be taken back, so the picture does not flicker. */
  #patience = FIRST_PATIENCE;
  #secondsSinceRaised = Infinity;

  get step(): QualityStep {
    return QUALITY_STEPS[this.#level];
  }

  /** Called once a second. */
  update({ pictures, delayed, bytes, pictureTime = 0 }: LinkFigures): void {
    this.#secondsSinceRaised++;
    if (pictureTime > LONGEST_PICTURE && delayed > pictures / 3 && bytes > pictures * SMALL_PICTURE_BYTES) {
      if (this.#secondsSinceRaised <= 2 * FIRST_PATIENCE) this.#patience = Math.min(MOST_PATIENCE, this.#patience * 2);
      this.#level = Math.min(QUALITY_STEPS.length - 1, this.#level + 1);
      this.#secondsSinceRaised = Infinity;
    }
    this.#calmSeconds = pictureTime > SHORT_PICTURE && delayed > 0 ? 0 : this.#calmSeconds + 1;
    if (this.#level > 0 && this.#calmSeconds >= this.#patience) {
      this.#level--;
      this.#calmSeconds = this.#secondsSinceRaised = 0;
    }
  }
}
