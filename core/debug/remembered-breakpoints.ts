/** The file in which a game's breakpoints and watches wait for its next run. */
import * as v from 'valibot';
import { InputError } from '../machine/errors.js';
import type { Storage } from '../machine/host.js';
import { MAX_BREAKPOINTS, type BreakpointRequest } from './breakpoints.js';

const FILE = 'breakpoints.json';
const VERSION = 1;

export function rememberBreakpoints(storage: Storage, all: readonly BreakpointRequest[]): void {
  const breakpoints = all.map(({ kind, target, condition, isDisabled }) => ({ kind, target, condition, isDisabled }));
  storage.write(FILE, new TextEncoder().encode(`${JSON.stringify({ version: VERSION, breakpoints }, null, 2)}\n`));
}

export function recallBreakpoints(storage: Storage): BreakpointRequest[] {
  const bytes = storage.read(FILE);
  if (!bytes) return [];
  let data: unknown;
  try {
    data = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new InputError(`${FILE} is damaged`);
  }
  if (v.is(v.object({ version: v.number() }), data) && data.version > VERSION) {
    throw new InputError(`${FILE} has version ${data.version}, from a newer halfblock`);
  }
  const request = v.object({
    kind: v.picklist(['break', 'watch']),
    target: v.string(),
    condition: v.optional(v.string()),
    isDisabled: v.optional(v.boolean()),
  });
  const file = v.safeParse(v.object({ breakpoints: v.pipe(v.array(request), v.maxLength(MAX_BREAKPOINTS)) }), data);
  if (!file.success) throw new InputError(`${FILE} is damaged`);
  return file.output.breakpoints;
}
