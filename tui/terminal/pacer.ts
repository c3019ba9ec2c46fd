/**
 * Decides when a terminal may get its next picture.
 *
 * Streams accept megabytes before they push back, which is seconds of lag on a slow link. So each picture ends with
 * a status query, and only as many pictures are on their way as the round trip needs to keep the link busy.
 */
export const ACKNOWLEDGEMENT_QUERY = '\x1b[5n';
export const ACKNOWLEDGEMENT = '[0n';

const SHORTEST_INTERVAL = 1000 / 60;
/** For a terminal that never acknowledges. */
const BLIND_INTERVAL = 100;
const MOST_IN_FLIGHT = 12;
/** A link that is quick on average gets no picture while one this much later than its round trip is still out. */
const LONGEST_QUEUE = 50;
const MEASURING_PERIOD = 1000;

/** The last whole second. */
export interface LinkFigures {
  readonly pictures: number;
  /** Pictures that were ready, but had to wait for the link. */
  readonly delayed: number;
  readonly bytes: number;
  /** From sending a picture to its acknowledgement. Absent when none came. */
  readonly lag: number | undefined;
  /** The least lag ever seen. */
  readonly roundTrip: number | undefined;
}

export class Pacer {
  figures: LinkFigures = { pictures: 0, delayed: 0, bytes: 0, lag: undefined, roundTrip: undefined };
  /** It has acknowledged at least once. */
  isHeard = false;

  /** When each unacknowledged picture was sent. */
  readonly #inFlight: number[] = [];
  #lastSent = -Infinity;
  #roundTrip = Infinity;
  #period = newPeriod(-Infinity);
  #isDelayed = false;

  get oldestInFlight(): number | undefined {
    return this.#inFlight[0];
  }

  /** How long until a picture may go: 0 for now, and infinite until the next acknowledgement. */
  wait(now: number): number {
    if (!this.isHeard) return Math.max(0, this.#lastSent + BLIND_INTERVAL - now);
    const window = Math.min(MOST_IN_FLIGHT, 2 + Math.round(this.#roundTrip / SHORTEST_INTERVAL));
    const isQueueing = this.#inFlight.length >= 2 && now - this.#inFlight[0] > this.#roundTrip + LONGEST_QUEUE;
    if (this.#inFlight.length >= window || isQueueing) {
      this.#isDelayed = true;
      return Infinity;
    }
    // The slack lets pictures that come 60 times a second with some jitter pass at once.
    return Math.max(0, this.#lastSent + SHORTEST_INTERVAL / 2 - now);
  }

  /** Notes a query that went without a picture. */
  asked(now: number): void {
    if (this.#inFlight.length < 10 * MOST_IN_FLIGHT) this.#inFlight.push(now);
  }

  sent(now: number, bytes: number): void {
    this.asked(now);
    this.#lastSent = now;
    this.#period.pictures++;
    this.#period.bytes += bytes;
    if (this.#isDelayed) this.#period.delayed++;
    this.#isDelayed = false;
  }

  acknowledged(now: number): void {
    const sentAt = this.#inFlight.shift();
    if (sentAt === undefined) return;
    this.isHeard = true;
    this.#roundTrip = Math.min(this.#roundTrip, now - sentAt);
    this.#period.totalLag += now - sentAt;
    this.#period.acknowledgements++;
  }

  /** Gives up on acknowledgements that were lost. */
  forgetInFlight(): void {
    this.#inFlight.length = 0;
  }

  /** True when a period has ended, and `figures` are new. */
  measure(now: number): boolean {
    const { start, pictures, delayed, bytes, totalLag, acknowledgements } = this.#period;
    if (now - start < MEASURING_PERIOD) return false;
    const perSecond = (count: number): number => Math.round((count * 1000) / (now - start));
    this.figures = {
      pictures: perSecond(pictures),
      delayed: perSecond(delayed),
      bytes: perSecond(bytes),
      lag: acknowledgements > 0 ? totalLag / acknowledgements : undefined,
      roundTrip: this.isHeard ? this.#roundTrip : undefined,
    };
    this.#period = newPeriod(now);
    return true;
  }
}

function newPeriod(
  start: number,
): Record<'start' | 'pictures' | 'delayed' | 'bytes' | 'totalLag' | 'acknowledgements', number> {
  return { start, pictures: 0, delayed: 0, bytes: 0, totalLag: 0, acknowledgements: 0 };
}
