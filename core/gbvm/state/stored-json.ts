/** The files that a game keeps for its player. */
import * as v from 'valibot';
import { packData } from '../../machine/state.js';
import { decodeText } from '../../machine/text.js';
import type { Engine } from '../engine/engine.js';

const VERSION = 1;

export class StoredJson<Schema extends v.GenericSchema<object>> {
  readonly #schema: Schema;
  /** Scripts peek into a slot in loops. A string says what is wrong with the file. */
  readonly #parsed = new WeakMap<Uint8Array, v.InferOutput<Schema> | string>();

  constructor(schema: Schema) {
    this.#schema = schema;
  }

  read(engine: Engine, name: string): v.InferOutput<Schema> | undefined {
    const bytes = engine.host.storage.read(name);
    const data = bytes && this.#parse(bytes, name);
    if (typeof data !== 'string') return data;
    engine.warn(`the stored file ${name} ${data}, and counts as empty`, 'halfblock');
    return undefined;
  }

  /** Without data it removes the file. One that cannot be read is kept beside it. */
  write(engine: Engine, name: string, data?: v.InferOutput<Schema>): void {
    const { storage } = engine.host;
    const old = storage.read(name);
    if (old && typeof this.#parse(old, name) === 'string') storage.write(`${name}.unreadable`, old);
    if (data) storage.write(name, packData({ version: VERSION, ...data }));
    else storage.remove(name);
  }

  #parse(bytes: Uint8Array, name: string): v.InferOutput<Schema> | string {
    if (!this.#parsed.has(bytes)) this.#parsed.set(bytes, this.#check(bytes, name));
    return this.#parsed.get(bytes)!;
  }

  #check(bytes: Uint8Array, name: string): v.InferOutput<Schema> | string {
    try {
      const data: unknown = JSON.parse(decodeText(bytes, name).text);
      const { version } = v.parse(v.object({ version: v.number() }), data);
      if (version > VERSION) return `has format version ${version}, from a newer halfblock`;
      return v.parse(this.#schema, data, { abortEarly: true });
    } catch {
      return 'is damaged';
    }
  }
}
