import { readFileSync } from 'node:fs';
import { SshHome } from '../helpers/ssh.js';

export const PADS = readFileSync(new URL('../fixtures/serve/pads.lemon', import.meta.url), 'utf8');
/** What the game shows for each key. */
export const BITS = { up: 1, down: 2, left: 4, right: 8, a: 64 };

/** A home with `games/pads.lemon`, and the listed keys of Ann and Bob. */
export function padsHome(t, files) {
  const home = new SshHome(t, { 'games/pads.lemon': PADS, ...files });
  home.addKey('ann');
  home.addKey('bob');
  return home;
}

/** Presses a key, and waits for a text. */
export function answer(screen, key, text) {
  screen.press(key);
  return screen.until(text);
}

export function closeDialog(screen, text) {
  return answer(screen, 'backspace', () => !screen.text().includes(text));
}
