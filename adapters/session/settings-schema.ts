/** Checks the settings of a game that come as an object, from a program or an editor. */
import * as v from 'valibot';
import { InputError } from '../../core/machine/errors.js';
import { didYouMean } from '../../core/machine/suggest.js';

export const OPTIONAL_TEXT = v.optional(v.pipe(v.string('a text'), v.nonEmpty('a text that is not empty')));
const OPTIONAL_TEXTS = v.optional(v.array(v.string('a text'), 'a list of texts'));

export function optionalWholeNumber(least: number, most: number): v.OptionalSchema<v.GenericSchema<number>, undefined> {
  const fits = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
  return v.optional(v.custom<number>(fits, `a whole number from ${least} to ${most}`));
}

export const GAME_OPTIONS = {
  seed: optionalWholeNumber(0, 2 ** 32 - 1),
  mods: OPTIONAL_TEXTS,
  modSettings: OPTIONAL_TEXTS,
  system: OPTIONAL_TEXT,
  encoding: OPTIONAL_TEXT,
  map: OPTIONAL_TEXT,
  dataDir: OPTIONAL_TEXT,
};

/** Each entry's message says what it must be. Throws an `InputError` that names the setting. */
export function checkedSettings<Schema extends v.GenericSchema & { readonly entries: object }>(
  schema: Schema,
  given: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, given);
  if (result.success) return result.output;
  const [issue] = result.issues;
  const name = v.getDotPath(issue);
  if (name === null) throw new InputError(`the options must be an object, not ${issue.received}`);
  if (issue.expected !== 'never') throw new InputError(`'${name}' must be ${issue.message}, not ${issue.received}`);
  const names = Object.keys(schema.entries);
  throw new InputError(`unknown option '${name}'${didYouMean(name, names) || `; there are ${names.join(', ')}`}`);
}
