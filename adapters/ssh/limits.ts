/** What a client may ask of the server. */
export interface SshLimits {
  readonly connections: number;
  readonly connectionsPerAddress: number;
  /** For logging in, and again for asking for something. */
  readonly loginSeconds: number;
  /** Each key that is offered is one. */
  readonly loginAttempts: number;
}

export const CHANNELS_PER_CONNECTION = 4;
/** Enough for a 640x480 picture at 1:1. */
export const LARGEST_WINDOW = { columns: 640, rows: 250 } as const;
/** Typed bytes, after decompression. A moving mouse sends under 2,000 a second. */
export const INPUT_RATE = { bytesPerSecond: 32 * 1024, burst: 128 * 1024 } as const;
/** All that a connection sends, whatever it is. */
export const WIRE_RATE = { bytesPerSecond: 256 * 1024, burst: 4 * 1024 * 1024 } as const;
/** Pictures and sound stop long before this much waits for a client. */
export const MOST_UNSENT_BYTES = 16 * 1024 * 1024;

/** A token bucket. */
export class Allowance {
  readonly #perSecond: number;
  readonly #burst: number;
  #left: number;
  #countedAt = performance.now();

  constructor(perSecond: number, burst: number) {
    this.#perSecond = perSecond;
    this.#burst = this.#left = burst;
  }

  /** False, and nothing is taken, when there is not that much left. */
  take(amount: number): boolean {
    const now = performance.now();
    this.#left = Math.min(this.#burst, this.#left + ((now - this.#countedAt) * this.#perSecond) / 1000);
    this.#countedAt = now;
    if (amount > this.#left) return false;
    this.#left -= amount;
    return true;
  }
}

/** An IPv4 client of an IPv6 socket, in its usual spelling. */
export function plainAddress(address: string): string {
  return address.replace(/^::ffff:(?=\d+\.)/i, '');
}

/** What counts as one address. An IPv6 user has a whole /64 to choose from. */
export function addressGroup(address: string): string {
  const plain = plainAddress(address);
  if (!plain.includes(':')) return plain;
  const [head, tail = []] = plain.split('::').map((half) => half.split(':').filter((group) => group !== ''));
  const zeros = Array.from({ length: Math.max(0, 8 - head.length - tail.length) }, () => '0');
  return `${[...head, ...zeros, ...tail].slice(0, 4).join(':')}::/64`;
}
