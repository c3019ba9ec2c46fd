/** How the panels show what variables hold. */
import { InputError } from '../../core/machine/errors.js';
import type { Value, Variable } from '../../core/machine/inspection.js';
import type { Style } from '../screen/grid.js';
import { THEME } from '../screen/theme.js';

export const CHANGED: Style = { colour: THEME.onAccent, background: THEME.warning, bold: true };
export const WATCH_MARK = { text: '◆ ', colour: THEME.error };

/** More than any panel has room for. */
const MOST_CHARACTERS = 1000;

/** One that cannot be read says why. */
export function readValue(variable: Variable): Value {
  try {
    return variable.read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { text: `(${error.message})`, type: '', plain: null, isTrue: false };
  }
}

export function shownValue({ text, plain, children }: Pick<Value, 'text' | 'plain'> & { children?: unknown }): string {
  const shown = text.slice(0, MOST_CHARACTERS);
  return typeof plain === 'string' && !children ? `"${shown}"` : shown;
}

/** Nothing for a value that is no integer, or reads the same in both. */
export function inHex({ text }: Value): string {
  return /^\d{2,20}$/.test(text) ? `0x${BigInt(text).toString(16)}` : '';
}
