/** Key names as people write and read them. See `KeyEvent.name` for the form that is compared. */
import { NAMED_KEYS } from '../input/key-codes.js';

const MODIFIERS = ['ctrl', 'alt', 'shift'];
const SPELLINGS = new Map([
  ['esc', 'escape'],
  ['return', 'enter'],
  ['del', 'delete'],
  ['pgup', 'pageup'],
  ['pgdn', 'pagedown'],
  [' ', 'space'],
]);
const LABELS = new Map([
  ['up', '↑'],
  ['down', '↓'],
  ['left', '←'],
  ['right', '→'],
  ['escape', 'Esc'],
  ['pageup', 'PgUp'],
  ['pagedown', 'PgDn'],
]);

function split(name: string): { modifiers: string[]; key: string } {
  const [, modifiers, key] = /^((?:(?:ctrl|alt|shift)[+-](?=.))*)(.*)$/is.exec(name)!;
  return { modifiers: modifiers.toLowerCase().split(/[+-]/), key };
}

/** The name that events carry, from one such as `Ctrl-S` or `shift+a`. Undefined when there is no such key. */
export function normaliseKeyName(written: string): string | undefined {
  const { modifiers, key } = split(written.trim() || written);
  const isCharacter = /^[^\p{C}\s]$/u.test(key);
  let name = SPELLINGS.get(key.toLowerCase()) ?? key.toLowerCase();
  if (!isCharacter && !NAMED_KEYS.includes(name)) return undefined;
  if (isCharacter) {
    const isChord = modifiers.includes('ctrl') || modifiers.includes('alt');
    // Which character Shift makes of a digit or a sign depends on the keyboard's layout.
    if (modifiers.includes('shift') && key.toUpperCase() === name) return undefined;
    name = modifiers.includes('shift') ? key.toUpperCase() : isChord ? name : key;
  }
  const kept = MODIFIERS.filter((modifier) => modifiers.includes(modifier) && !(isCharacter && modifier === 'shift'));
  return [...kept, name].join('+');
}

export function keyLabel(name: string): string {
  const { modifiers, key } = split(name);
  const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
  const label = LABELS.get(key) ?? (key.length === 1 ? key : capitalised(key.replace(/^kp/, 'num')));
  return [...modifiers.filter(Boolean).map(capitalised), label].join('+');
}
