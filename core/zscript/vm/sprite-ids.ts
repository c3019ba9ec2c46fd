/** A `spriteid` is its four characters in one number, so it means the same in every program. `TNT1` is 0. */
export function spriteId(name: string): number {
  const letters = name.toUpperCase();
  if (letters === 'TNT1') return 0;
  return [0, 1, 2, 3].reduce((id, index) => (id << 8) | (letters.charCodeAt(index) & 0x7f), 0);
}

export function spriteName(id: number): string {
  return id === 0 ? 'TNT1' : String.fromCharCode(...[24, 16, 8, 0].map((shift) => (id >> shift) & 0x7f));
}
