/** A file, flag or stored value that cannot be used. The message names it and the cause; users see no trace. */
export class InputError extends Error {}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
