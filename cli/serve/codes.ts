/** The codes that a player hands out. Each has 59 random bits, so guessing needs no limit of its own. */
import { randomInt } from 'node:crypto';

/** Without those that are mistaken for each other. */
const LETTERS = 'abcdefghjkmnpqrstuvwxyz23456789';
const GROUPS = 3;
const GROUP_LENGTH = 4;

export function newCode(): string {
  const group = (): string => Array.from({ length: GROUP_LENGTH }, () => LETTERS[randomInt(LETTERS.length)]).join('');
  return Array.from({ length: GROUPS }, group).join('-');
}

/** Letter case, dashes and blanks do not count. */
export function isSameCode(typed: string, code: string): boolean {
  return typed.toLowerCase().replace(/[\s-]/g, '') === code.replaceAll('-', '');
}
