/** `#rrggbb`, `rrggbb` or `rr gg bb`. */
export function parseColour(text: string): number | undefined {
  const digits = /^#?([\da-f]{2}) ?([\da-f]{2}) ?([\da-f]{2})$/i.exec(text.trim());
  return digits ? parseInt(digits.slice(1).join(''), 16) : undefined;
}
