/** What the stored forms are built from. Absent values are null, so that fields keep their order through JSON. */
import * as v from 'valibot';
import { InputError } from '../../machine/errors.js';
import { integerIn } from '../../machine/state.js';

export const INT = integerIn(-(2 ** 31), 2 ** 31 - 1);
export const COUNT = integerIn(0, Number.MAX_SAFE_INTEGER);
export const NUMBER = v.pipe(v.number(), v.finite());
export const TEXT = v.string();
export const FLAG = v.boolean();
export const BOX = v.object({ x: NUMBER, y: NUMBER, width: NUMBER, height: NUMBER });

export type Infer<Schema extends v.GenericSchema> = v.InferOutput<Schema>;

/** Of every format here. A field that a later version adds gets its default in `parseStored`. */
export const FORMAT_VERSION = 1;

export function stringifyStored(data: object): string {
  return JSON.stringify({ version: FORMAT_VERSION, ...data });
}

/**
 * Checks the text, and gives the data as it was written, not the schema's copy with its own order of fields: equal
 * states must pack to equal bytes. Throws an `InputError` that starts with `what`.
 */
export function parseStored<Schema extends v.GenericSchema>(text: string, schema: Schema, what: string): Infer<Schema> {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    throw new InputError(`${what} is damaged: it cannot be read`);
  }
  if (!v.is(v.object({ version: COUNT }), parsed)) throw new InputError(`${what} is damaged: it has no version`);
  const { version, ...data } = parsed;
  if (version > FORMAT_VERSION) throw new InputError(`${what} has version ${version}, and needs a later halfblock`);
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (result.success) return data;
  throw new InputError(`${what} is damaged: it has a wrong value at '${v.getDotPath(result.issues[0]) ?? ''}'`);
}
