/** Keeps what was used last, up to a total size. The newest entry always stays. */
export class SizedCache<Value> {
  readonly #capacity: number;
  readonly #entries = new Map<string, { readonly value: Value; readonly size: number }>();
  #used = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string, make: () => { value: Value; size: number }): Value {
    let entry = this.#entries.get(key);
    if (!entry) {
      entry = make();
      this.#used += entry.size + key.length;
    }
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    for (const [oldest, { size }] of this.#entries) {
      if (this.#used <= this.#capacity || oldest === key) break;
      this.#entries.delete(oldest);
      this.#used -= size + oldest.length;
    }
    return entry.value;
  }
}
