/**
 * Decides when a terminal may get its next picture.
 *
 * Streams accept megabytes before they push back, which is seconds of lag on a slow link. So each picture ends with
 * a status query. The acknowledgements give the round trip and the time that a byte takes, compression and the
 * terminal's own work included, and the next picture goes when the link is about to run empty.
 */
export const ACKNOWLEDGEMENT_QUERY = '\x1b[5n';
export const ACKNOWLEDGEMENT = '[0n';

/** A little under a frame, and each picture may be half of it early, so that a game's 60 pictures never wait. */
export const PAINT_INTERVAL = 16;
/** For a terminal that never acknowledges. */
const BLIND_INTERVAL = 100;
const MOST_IN_FLIGHT = 30;
/** Milliseconds of pictures that may wait for the link, so that jitter does not leave it idle. */
const ALLOWED_QUEUE = 20;
/** How much of the estimate of the link's speed outlasts each acknowledgement. */
const MEMORY = 0.85;
const MEASURING_PERIOD = 1000;

/** The last whole second. */
export interface LinkFigures {
  /** Pictures that were drawn, including those that changed nothing and so were not sent. */
  readonly drawn: number;
  readonly pictures: number;
  /** Pictures that were ready, but had to wait for the link. */
  readonly delayed: number;
  readonly bytes: number;
  /** From sending a picture to its acknowledgement. Absent when none came. */
  readonly lag?: number;
  /** Milliseconds for which a picture kept the link busy. Absent when none was acknowledged. */
  readonly pictureTime?: number;
}

class Period {
  readonly start: number;
  drawn = 0;
  pictures = 0;
  delayed = 0;
  bytes = 0;
  acknowledgements = 0;
  lag = 0;
  busyTime = 0;

  constructor(start: number) {
    this.start = start;
  }

  figures(now: number): LinkFigures {
    const perSecond = (count: number): number => Math.round((count * 1000) / (now - this.start));
    const mean = (total: number): number | undefined =>
      this.acknowledgements ? total / this.acknowledgements : undefined;
    return {
      drawn: perSecond(this.drawn),
      pictures: perSecond(this.pictures),
      delayed: perSecond(this.delayed),
      bytes: perSecond(this.bytes),
      lag: mean(this.lag),
      pictureTime: mean(this.busyTime),
    };
  }
}

export class Pacer {
  figures: LinkFigures = { drawn: 0, pictures: 0, delayed: 0, bytes: 0 };

  readonly #inFlight: { readonly sentAt: number; readonly bytes: number }[] = [];
  #lastSentAt = -Infinity;
  #lastAcknowledgedAt = -Infinity;
  /** The least lag ever seen. */
  #roundTrip = Infinity;
  #recentBusyTime = 0;
  #recentBytes = 1;
  #period = new Period(-Infinity);
  #isDelayed = false;

  /** It has acknowledged at least once. */
  get isHeard(): boolean {
    return this.#roundTrip !== Infinity;
  }

  /** When the oldest unacknowledged picture was sent. */
  get oldestInFlight(): number | undefined {
    return this.#inFlight.at(0)?.sentAt;
  }

  /** How long until a picture may go: 0 for now, and infinite until the next acknowledgement. */
  wait(now: number): number {
    if (!this.isHeard) return Math.max(0, this.#lastSentAt + BLIND_INTERVAL - now);
    const forLink = this.#waitForLink(now);
    this.#isDelayed ||= forLink > 0;
    return Math.max(0, forLink);
  }

  /** Notes a query that went without a picture. */
  asked(now: number, bytes = 0): void {
    if (this.#inFlight.length < 10 * MOST_IN_FLIGHT) this.#inFlight.push({ sentAt: now, bytes });
  }

  drew(): void {
    this.#period.drawn++;
  }

  sent(now: number, bytes: number): void {
    this.asked(now, bytes);
    this.#lastSentAt = now;
    this.#period.pictures++;
    this.#period.bytes += bytes;
    if (this.#isDelayed) this.#period.delayed++;
    this.#isDelayed = false;
  }

  acknowledged(now: number): void {
    const picture = this.#inFlight.shift();
    if (!picture) return;
    this.#roundTrip = Math.min(this.#roundTrip, now - picture.sentAt);
    const busyTime = now - Math.max(this.#lastAcknowledgedAt, picture.sentAt + this.#roundTrip);
    this.#lastAcknowledgedAt = now;
    this.#recentBusyTime = this.#recentBusyTime * MEMORY + busyTime;
    this.#recentBytes = this.#recentBytes * MEMORY + picture.bytes;
    this.#period.lag += now - picture.sentAt;
    this.#period.busyTime += busyTime;
    this.#period.acknowledgements++;
  }

  /** Gives up on acknowledgements that were lost. */
  forgetInFlight(): void {
    this.#inFlight.length = 0;
  }

  /** True when a period has ended, and `figures` are new. */
  measure(now: number): boolean {
    if (now - this.#period.start < MEASURING_PERIOD) return false;
    this.figures = this.#period.figures(now);
    this.#period = new Period(now);
    return true;
  }

  #waitForLink(now: number): number {
    const inFlight = this.#inFlight;
    if (inFlight.length === 0) return 0;
    // The estimate is no help when the link slows down suddenly, or stalls.
    if (inFlight.length >= Math.min(MOST_IN_FLIGHT, 3 + this.#roundTrip / PAINT_INTERVAL)) return Infinity;
    const timePerByte = this.#recentBusyTime / this.#recentBytes;
    let emptyAt = this.#lastAcknowledgedAt - this.#roundTrip;
    for (const { sentAt, bytes } of inFlight) emptyAt = Math.max(emptyAt, sentAt) + bytes * timePerByte;
    return emptyAt - ALLOWED_QUEUE - now;
  }
}
